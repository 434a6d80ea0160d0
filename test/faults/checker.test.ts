import { expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { FaultBook } from '../../src/faults/book.js';
import { Checker } from '../../src/faults/checker.js';
import { TABLES } from '../../src/faults/defect.js';
import { parseCircuit } from '../../src/formats/circuit.js';

// The two flip-flops are always equal, so y is 0, which no bounded search can show.
const TEXT = 'INPUT(a)\nOUTPUT(y)\nn = XOR(a, p)\nm = XOR(a, q)\np = DFF(n)\nq = DFF(m)\ny = XOR(p, q)\n';

it("a block's last fault is decided although the first pass takes the block's whole share", () => {
  const netlist = parseCircuit(new TextEncoder().encode(TEXT), 'twins.bench');
  const defect = { lines: [{ kind: 'stem', net: netlist.outputs[0].net }], tables: [TABLES.zero] };
  const openAfter = (copies: number): number => {
    const book = new FaultBook(Array(copies).fill(defect), 'reset');
    new Checker({ netlist, invariants: [] }, book, { start: [0, 0], inputs: [] }, 1, new Budget()).run(
      900_000,
    );
    return book.open().length;
  };
  expect(openAfter(1)).toBe(0);
  expect(openAfter(3)).toBe(3);
});

import { describe, expect, it } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import { X } from '../../src/core/types.js';
import { parseBench } from '../../src/formats/bench/reader.js';
import { withStart } from '../../src/netlist/netlist.js';
import { exploringSequence, settledState } from '../../src/sim/explore.js';
import { simulate } from '../../src/sim/simulate.js';

describe('exploring', () => {
  it('opens a lock that takes 32 right bits in a row', () => {
    const stages = range(8).map((i) => `s${i + 1} = DFF(d${i})\nd${i} = AND(s${i}, a, b, c, d)`);
    const ports = 'INPUT(s0)\nINPUT(a)\nINPUT(b)\nINPUT(c)\nINPUT(d)\nOUTPUT(s8)';
    const netlist = parseBench([ports, ...stages].join('\n'), 'lock.bench');
    const inputs = exploringSequence(netlist, 64, 1, new Budget());
    expect(simulate(netlist, new Array<0>(8).fill(0), inputs).flat()).toContain(1);
  });

  it('settles in the value that a flip-flop keeps, and leaves unknown what nothing sets', () => {
    const text = 'INPUT(a)\nOUTPUT(p)\nOUTPUT(q)\np = DFF(d)\nd = OR(p, a)\nq = DFF(e)\ne = XOR(q, a)\n';
    expect(settledState(withStart(parseBench(text, 't.bench'), [0, X]), 1, new Budget())).toEqual([1, X]);
  });
});

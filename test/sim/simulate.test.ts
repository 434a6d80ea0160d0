import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Bit, Ternary } from '../../src/core/types.js';
import { X } from '../../src/core/types.js';
import { simulate } from '../../src/sim/simulate.js';
import { read } from '../formats/helpers.js';
import { run } from '../support/oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';

const CYCLES = 5;

const cases = sequentialNetlist().chain((netlist) => {
  const bits = (length: number): fc.Arbitrary<Bit[]> =>
    fc.array(fc.constantFrom<Bit>(0, 1), { minLength: length, maxLength: length });
  return fc.record({
    netlist: fc.constant(netlist),
    start: bits(netlist.flipFlops.length),
    hidden: bits(netlist.flipFlops.length),
    inputs: fc.array(bits(netlist.inputs.length), { minLength: CYCLES, maxLength: CYCLES }),
  });
});

describe('simulate', () => {
  it('agrees with the oracle, and turns a value only into X when the start is hidden', () => {
    fc.assert(
      fc.property(cases, ({ netlist, start, hidden, inputs }) => {
        const expected = run(netlist, start, inputs).map(({ outputs }) => outputs);
        expect(simulate(netlist, start, inputs)).toEqual(expected);
        const partial = simulate(
          netlist,
          start.map((value, i) => (hidden[i] === 1 ? X : value)),
          inputs,
        );
        const filled = partial.map((row, t) => row.map((value, i) => (value === X ? expected[t][i] : value)));
        expect(filled).toEqual(expected);
      }),
      { seed: 4, numRuns: 1000 },
    );
  });

  it.each<[string, Ternary[]]>([
    ['AND', [0, X]],
    ['NOR', [X, 0]],
    ['XOR', [X, X]],
    ['LUT 0x7', [1, X]],
  ])('lets only a controlling input hide an X at %s', (type, expected) => {
    const netlist = read('bench', `INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = ${type}(a, b)`);
    expect(
      simulate(
        netlist,
        [],
        [
          [X, 0],
          [X, 1],
        ],
      ).flat(),
    ).toEqual(expected);
  });
});

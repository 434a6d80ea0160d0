import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { X } from '../../src/core/types.js';
import { NetlistBuilder } from '../../src/netlist/builder.js';
import { Kind } from '../../src/netlist/netlist.js';
import { allVectors, compareFromReset, evaluateGate, reachableLayers, reachableStates } from './oracle.js';
import { equivalentPair, MIXED_STARTS, mutatedPair, sequentialNetlist } from './random-netlist.js';

/** A shift register whose stages `s0`, `s1`, ... are all outputs. */
function shiftRegister(source, inits) {
  const builder = new NetlistBuilder();
  builder.input('a');
  builder.gate('source', source, ['a']);
  inits.forEach((init, i) => {
    builder.flipFlop(`s${i}`, i === 0 ? 'source' : `s${i - 1}`, init);
    builder.output(`s${i}`);
  });
  return builder.build({ name: 'shift', declaresInit: true });
}

describe('the oracle', () => {
  it.each([
    [Kind.And, undefined, '00000001'],
    [Kind.Nand, undefined, '11111110'],
    [Kind.Or, undefined, '01111111'],
    [Kind.Nor, undefined, '10000000'],
    [Kind.Xor, undefined, '01101001'],
    [Kind.Xnor, undefined, '10010110'],
    [Kind.Cover, { cubes: ['10-'], value: 1 }, '01000100'],
    [Kind.Cover, { cubes: ['10-', '--1'], value: 0 }, '10110000'],
  ])('knows the truth table of kind %i %j', (kind, cover, table) => {
    expect(
      allVectors(3)
        .map((pins) => evaluateGate(kind, pins, cover))
        .join(''),
    ).toBe(table);
  });

  it('finds each state in its first cycle', () => {
    expect(reachableLayers(shiftRegister(Kind.Buf, [0, 0, 0])).map((layer) => layer.length)).toEqual([
      1, 1, 2, 4,
    ]);
  });

  it('gives each output its first differing cycle', () => {
    const result = compareFromReset(shiftRegister(Kind.Buf, [0, 0]), shiftRegister(Kind.Not, [0, 0]));
    expect(Object.fromEntries(result.firstDifference)).toEqual({ s0: 1, s1: 2 });
    expect(result.cycle).toBe(1);
  });

  it('keeps the unknown starts of two circuits independent', () => {
    const netlist = shiftRegister(Kind.Buf, [0, X, 1]);
    expect(Object.fromEntries(compareFromReset(netlist, netlist).firstDifference)).toEqual({ s1: 0, s2: 1 });
  });
});

describe('the random circuits', () => {
  const sample = (arbitrary) => fc.sample(arbitrary, { numRuns: 200, seed: 1 });

  it.each([{}, { inits: MIXED_STARTS }, { maxFlipFlops: 0 }])(
    'keep equivalent pairs equivalent: %j',
    (options) => {
      const property = fc.property(
        equivalentPair(options),
        ({ spec, impl }) => compareFromReset(spec, impl).equivalent,
      );
      fc.assert(property, { numRuns: 200, seed: 1 });
    },
    30_000,
  );

  it('use every kind of gate, and often have unreachable states', () => {
    const netlists = sample(sequentialNetlist());
    const kinds = new Set(netlists.flatMap((netlist) => [...netlist.kinds]));
    expect(Object.values(Kind).filter((kind) => typeof kind === 'number' && !kinds.has(kind))).toEqual([
      Kind.Undriven,
    ]);
    const partial = netlists.filter(
      (netlist) => reachableStates(netlist).length < 2 ** netlist.flipFlops.length,
    );
    expect(partial.length).toBeGreaterThan(80);
  });

  it('have mutations that are masked, and mutations that show late', () => {
    const cycles = sample(mutatedPair()).map(({ spec, impl }) => compareFromReset(spec, impl).cycle);
    expect(cycles.filter((cycle) => cycle === undefined).length).toBeGreaterThan(10);
    expect(cycles.filter((cycle) => cycle >= 3).length).toBeGreaterThan(10);
  });
});

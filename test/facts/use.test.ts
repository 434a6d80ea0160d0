import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { X } from '../../src/core/types.js';
import { countFacts, usableFromStart } from '../../src/facts/use.js';
import { withInit } from '../../src/netlist/netlist.js';
import { factChecker } from '../support/facts-oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { factsOf, literal, register, truePairs } from './helpers.js';

test('exactly those `after` facts are usable that hold in all reachable states', () => {
  let refused = 0;
  fc.assert(
    fc.property(sequentialNetlist({ inits: MIXED_STARTS }), (netlist) => {
      const after = [1, 2].map((cycles) => truePairs(netlist, { after: cycles }));
      const usable = usableFromStart(netlist, factsOf([], after), new Budget());
      expect(usable).toEqual(after.flat().filter(factChecker(netlist, 'reachable')));
      refused += after.flat().length - usable.length;
    }),
    { seed: 4, numRuns: 20 },
  );
  expect(refused).toBeGreaterThan(0);
});

const [a, b, c] = [0, 1, 2].map((net) => [literal(net, 0)]);

test('invariants need a start that theirs covers', () => {
  const zero = register(2);
  const unknown = withInit(zero, 'unknown');
  expect(usableFromStart(zero, factsOf([a], [], [b], unknown), new Budget())).toEqual([a, b]);
  expect(() => usableFromStart(unknown, factsOf([], [], [b], zero), new Budget())).toThrow(
    /'q0' is 0, but here it starts unknown/,
  );
  const { reachable } = factsOf([], [], [b], zero);
  const synchronized = {
    ...factsOf([]),
    reachable: reachable && { ...reachable, start: [X, 0] as const, synchronizingSequence: [[]] },
  };
  expect(usableFromStart(zero, synchronized, new Budget())).toEqual([b]);
  expect(() => usableFromStart(unknown, synchronized, new Budget())).toThrow(/synchronizing sequence/);
});

test('facts are counted in every scope', () => {
  expect(countFacts(factsOf([a, b], [[b, c], [c]], [a]))).toBe(6);
});

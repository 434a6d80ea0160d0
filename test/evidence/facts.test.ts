import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { discharge } from '../../src/evidence/discharge.js';
import { factsParts } from '../../src/evidence/facts-parts.js';
import { formatFacts, parseFacts } from '../../src/facts/file.js';
import { MINE_DEFAULTS, mineInvariants, staticFactsFor } from '../../src/mine/mine.js';
import { withInit } from '../../src/netlist/netlist.js';
import { anyClause, bench, clauseOf, factsOf } from '../facts/helpers.js';
import { factHolds } from '../support/facts-oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { KERNEL } from './helpers.js';

const failureOf = (netlist, facts) =>
  discharge(factsParts(netlist, facts, new Budget()), KERNEL, new Budget()).failure;
const netlists = sequentialNetlist({ inits: MIXED_STARTS });

test('what learn and mine store is valid', () => {
  fc.assert(
    fc.property(netlists, fc.boolean(), fc.integer({ min: 1, max: 2 }), (netlist, synchronize, depth) => {
      const known = staticFactsFor(netlist, new Budget());
      const { invariants } = mineInvariants(
        netlist,
        known,
        { ...MINE_DEFAULTS, synchronize, depth },
        new Budget(),
      );
      const text = formatFacts(netlist, { ...known, reachable: invariants });
      expect(failureOf(netlist, parseFacts(text, 'test.facts', netlist))).toBeUndefined();
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a static fact is valid exactly if it holds, and an invariant only if it does', () => {
  const seen = new Set();
  const cases = netlists.chain((netlist) =>
    fc.tuple(fc.constant(netlist), anyClause(netlist.names.length, 2)),
  );
  fc.assert(
    fc.property(cases, ([netlist, clause]) => {
      const after = [[], factHolds(netlist, { after: 2 }, clause) ? [clause] : []];
      const valid = [
        factsOf([clause]),
        factsOf([], [[], [clause]]),
        factsOf([], after, [clause], netlist),
      ].map((facts) => failureOf(netlist, facts) === undefined);
      expect(valid[0]).toBe(factHolds(netlist, 'always', clause));
      expect(valid[1]).toBe(after[1].length > 0);
      if (valid[2]) expect(factHolds(netlist, 'reachable', clause)).toBe(true);
      seen.add(valid.map(Number).join(''));
    }),
    { seed: 2, numRuns: 1000 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(['000', '001', '010', '011', '111']));
});

const GATED = bench('INPUT(a)\nOUTPUT(q)\nq = DFF(d)\nd = AND(a, q)\n');
const LOW = factsOf([], [], [clauseOf(GATED, '!q')], GATED);

test('the stored start has to cover that of the circuit', () => {
  expect(failureOf(GATED, LOW)).toBeUndefined();
  expect(failureOf(withInit(GATED, 'unknown'), LOW)).toContain(
    "has 'q' at 0, which the start of the circuit",
  );
});

test('a synchronizing sequence has to lead to the stored start from every state', () => {
  const after = (synchronizingSequence) => ({
    ...LOW,
    reachable: { ...LOW.reachable, synchronizingSequence },
  });
  expect(failureOf(GATED, after([[1], [0]]))).toBeUndefined();
  expect(failureOf(GATED, after([[1], [1]]))).toContain('the synchronizing sequence does not ensure');
});

test('an after fact that is false in an early cycle does not make an invariant', () => {
  const pulse = bench('OUTPUT(r)\nn = NOT(p)\none = OR(p, n)\np = DFF(one)\nr = DFF(n)\n');
  const low = clauseOf(pulse, '!r');
  expect(failureOf(pulse, factsOf([], [[], [low]]))).toBeUndefined();
  expect(failureOf(pulse, factsOf([], [[], [low]], [low], pulse))).toContain('can be false in cycle 1');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { discharge } from '../../src/evidence/discharge.js';
import { equalNodes } from '../../src/evidence/equal-nodes.js';
import { withLemmas } from '../../src/evidence/lemmas.js';
import { equalityClauses, Obligations } from '../../src/evidence/obligations.js';
import { aigOf } from '../../src/netlist/to-aig.js';
import { allCycles, edgeValue } from '../support/aig-oracle.js';
import { combinationalNetlist } from '../support/random-netlist.js';
import { KERNEL } from './helpers.js';

test('the sweep merges a node exactly if an earlier one is equal or opposite', () => {
  fc.assert(
    fc.property(combinationalNetlist({ maxInputs: 9 }), (netlist) => {
      const { aig } = aigOf(netlist);
      const cycles = allCycles(aig);
      const table = (edge) => cycles.map(({ values }) => edgeValue(values, edge)).join('');
      const edges = Array.from({ length: aig.size }, (_, node) => 2 * node);
      const equalities = equalNodes(aig, edges, new Budget());
      for (const { signal, replacement } of equalities) expect(table(signal)).toBe(table(replacement));
      const functions = new Set(edges.map((edge) => table(edge ^ edgeValue(cycles[0].values, edge))));
      expect(aig.size - equalities.length).toBe(functions.size);
    }),
    { seed: 1, numRuns: 100 },
  );
});

/** The middle bit of a product, by full adders that use `xor`. */
function middleBit(logic, a, b, xor) {
  const sum = a.map(() => 0);
  for (const [row, factor] of b.entries()) {
    for (let column = row, carry = 0; column < a.length; column++) {
      const term = logic.and(a[column - row], factor);
      const half = xor(sum[column], term);
      [sum[column], carry] = [
        xor(half, carry),
        logic.or(logic.and(sum[column], term), logic.and(half, carry)),
      ];
    }
  }
  return sum.at(-1);
}

test.each([
  ['holds', 0, undefined],
  ['fails', 1, 'differs'],
])('a hard goal gets lemmas, and what follows it still %s', (_, falseGoals, failure) => {
  const obligations = new Obligations();
  const { logic } = obligations;
  const [a, b] = [0, 1].map(() => Array.from({ length: 14 }, () => logic.addInput()));
  const first = middleBit(logic, a, b, (p, q) => logic.xor(p, q));
  const second = middleBit(logic, a, b, (p, q) => logic.and(logic.or(p, q), logic.and(p, q) ^ 1));
  for (const clause of equalityClauses(first, second)) obligations.require(clause, () => 'unequal');
  if (falseGoals > 0) obligations.require([a[0]], () => 'differs');
  obligations.assume([a[0]]);
  obligations.require([logic.or(a[0], second)], () => 'not assumed');
  expect(withLemmas(obligations, new Budget()).goals.length).toBeGreaterThan(100);
  expect(discharge([{ name: 'part', attempts: [() => obligations] }], KERNEL, new Budget()).failure).toBe(
    failure,
  );
});

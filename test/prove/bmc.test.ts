import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { interleave, runToEnd } from '../../src/core/task.js';
import { replay } from '../../src/equiv/counterexample.js';
import { productOf } from '../../src/problem/product.js';
import { boundedModelChecking } from '../../src/prove/bmc.js';
import { Ledger } from '../../src/prove/ledger.js';
import { compareFromReset } from '../support/oracle.js';
import { matched } from '../support/pairs.js';
import { MIXED_STARTS, mutatedPair } from '../support/random-netlist.js';

const DEPTH = 12;

test('it finds a shortest failure, and never calls a failing cycle safe', () => {
  fc.assert(
    fc.property(mutatedPair({ inits: MIXED_STARTS }).map(matched), (pair) => {
      const budget = new Budget();
      const ledger = new Ledger(productOf(pair));
      const deepEnough = () => ledger.openTargets().every((target) => ledger.safeCycles[target] >= DEPTH);
      runToEnd(
        interleave([{ task: boundedModelChecking(ledger, budget), share: () => 1 }], deepEnough, budget),
      );

      const { cycle, firstDifference } = compareFromReset(pair.spec, pair.impl);
      pair.spec.outputs.forEach(({ name }, output) => {
        expect(ledger.safeCycles[output]).toBeLessThanOrEqual(firstDifference.get(name) ?? Infinity);
      });
      if (cycle < DEPTH) expect(replay(pair, ledger.failure).cycle).toBe(cycle);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import { runToEnd } from '../../src/core/task.js';
import { productOf } from '../../src/problem/product.js';
import { proveCorrespondence } from '../../src/mine/correspondence.js';
import { edgeOf } from '../../src/netlist/aig.js';
import { extract } from '../../src/netlist/extract.js';
import { inductiveClasses } from '../support/aig-oracle.js';
import { matched } from '../support/pairs.js';
import { anyPair, MIXED_STARTS } from '../support/random-netlist.js';

const products = anyPair({ inits: MIXED_STARTS, maxFlipFlops: 4, maxInputs: 2 })
  .map((pair) => productOf(matched(pair)).aig)
  .filter((aig) => aig.latches.length <= 9);

test('the fixpoint is the largest inductive set of classes, with or without simulation', () => {
  fc.assert(
    fc.property(products, fc.nat(3), fc.constantFrom(0, 64), fc.nat(), (aig, depth, quietCycles, seed) => {
      const options = { depth, conflicts: Infinity, seed, quietCycles };
      const { leaders, dropped } = runToEnd(proveCorrespondence(aig, options, new Budget()));
      expect(dropped).toBe(0);
      expect(Array.from(leaders)).toEqual(inductiveClasses(aig, depth));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test('putting candidates off and sweeping their cones changes nothing in the fixpoint', () => {
  fc.assert(
    fc.property(products, fc.nat(3), (aig, depth) => {
      const options = { depth, conflicts: Infinity, seed: 1, quietCycles: 0, quickConflicts: 0 };
      const { leaders } = runToEnd(proveCorrespondence(aig, options, new Budget()));
      expect(Array.from(leaders)).toEqual(inductiveClasses(aig, depth));
    }),
    { seed: 3, numRuns: 500 },
  );
});

test('what is left when hard candidates are dropped is still part of the largest classes', () => {
  let drops = 0;
  fc.assert(
    fc.property(products, fc.nat(2), (aig, depth) => {
      const options = { depth, conflicts: 1, seed: 1, quietCycles: 0 };
      const { leaders, dropped } = runToEnd(proveCorrespondence(aig, options, new Budget()));
      const largest = inductiveClasses(aig, depth);
      drops += dropped;
      expect(Array.from(leaders, (leader) => largest[leader >> 1] ^ (leader & 1))).toEqual(largest);
    }),
    { seed: 2, numRuns: 1000 },
  );
  expect(drops).toBeGreaterThan(50);
});

test('assuming only the latches proves part of the largest classes, and all that holds in any state', () => {
  const latchesFirst = products.map((aig) => extract(aig, range(aig.size).map(edgeOf)).aig);
  let beyondSweeping = 0;
  fc.assert(
    fc.property(latchesFirst, fc.constantFrom(0, 64), fc.nat(), (aig, quietCycles, seed) => {
      const options = { depth: 1, onlyLatches: true, conflicts: Infinity, seed, quietCycles };
      const { leaders } = runToEnd(proveCorrespondence(aig, options, new Budget()));
      const [always, largest] = [inductiveClasses(aig, 0), inductiveClasses(aig, 1)];
      expect(Array.from(leaders, (leader) => largest[leader >> 1] ^ (leader & 1))).toEqual(largest);
      expect(always.map((leader) => leaders[leader >> 1] ^ (leader & 1))).toEqual(Array.from(leaders));
      beyondSweeping += Number(always.some((leader, node) => leader !== leaders[node]));
    }),
    { seed: 4, numRuns: 400 },
  );
  expect(beyondSweeping).toBeGreaterThan(100);
});

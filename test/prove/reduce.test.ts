import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { interleave, runToEnd } from '../../src/core/task.js';
import { productOf } from '../../src/problem/product.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { proveCorrespondence } from '../../src/mine/correspondence.js';
import { Ledger } from '../../src/prove/ledger.js';
import { merge } from '../../src/prove/model.js';
import { Reducer } from '../../src/prove/reduce.js';
import { binaryCounter, oneHotCounter } from '../support/counters.js';
import { matched } from '../support/pairs.js';

test('a binary and a one-hot counter need mined invariants: equal nets alone do not prove them', () => {
  const [spec, impl] = [binaryCounter(4), oneHotCounter(4)].map((text) =>
    parseCircuit(Buffer.from(text), 'counter.bench'),
  );
  const budget = new Budget();
  const ledger = new Ledger(productOf(matched({ spec, impl })));
  for (const depth of [1, 2, 8, 32]) {
    const classes = runToEnd(
      proveCorrespondence(ledger.model.aig, { depth, conflicts: Infinity, seed: 1 }, budget),
    );
    expect(merge(ledger.model, classes, depth).targets).not.toEqual([0]);
  }

  runToEnd(
    interleave(
      [{ task: new Reducer(ledger, { seed: 1 }, budget).run(), share: () => 1 }],
      () => ledger.allProved,
      budget,
    ),
  );
  expect(ledger.allProved).toBe(true);
  expect(ledger.steps.map(({ method }) => method)).toContain('mining');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { interleave, runToEnd } from '../../src/core/task.js';
import { replay } from '../../src/equiv/counterexample.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { productOf } from '../../src/problem/product.js';
import { propertyProblemOf } from '../../src/problem/properties.js';
import { boundedModelChecking } from '../../src/prove/bmc.js';
import { Ledger } from '../../src/prove/ledger.js';
import { binaryCounter } from '../support/counters.js';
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

test('what another engine finds in the middle of a question is not counted again', () => {
  const problem = propertyProblemOf(parseCircuit(Buffer.from(binaryCounter(3)), 'counter.bench'), 'counter');
  for (let steps = 0; steps < 12; steps++) {
    const ledger = new Ledger(problem);
    const task = boundedModelChecking(ledger, new Budget());
    for (let step = 0; step < steps; step++) task.next();
    ledger.raiseSafeCycles([7]);
    runToEnd(task);
    expect([ledger.safeCycles, ledger.failure.trace.inputs.length]).toEqual([[7], 8]);
  }
});

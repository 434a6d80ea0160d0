import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { replay } from '../../src/equiv/counterexample.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { inImplOrder } from '../../src/problem/product.js';
import { compareFromReset, run, startStates } from '../support/oracle.js';
import { matched } from '../support/pairs.js';
import {
  anyPair,
  equivalentPair,
  KNOWN_STARTS,
  MIXED_STARTS,
  UNKNOWN_STARTS,
} from '../support/random-netlist.js';

/** Stops after a number of polls, so that the test does not depend on the clock. */
function budgetOf(polls) {
  return new Budget({ isCancelled: () => polls-- <= 0 });
}

function expectTrueCounterexample({ spec, impl, ports }, { cycle, output, inputs, start, dependsOnStart }) {
  const specValue = (state) => run(spec, state, inputs)[cycle].outputs[output];
  const implInputs = inputs.map((vector) => inImplOrder(ports, vector));
  const implValue = (state) => run(impl, state, implInputs)[cycle].outputs[ports.outputs[output]];
  expect(startStates(spec)).toContainEqual(start.spec);
  expect(startStates(impl)).toContainEqual(start.impl);
  expect(specValue(start.spec)).not.toBe(implValue(start.impl));
  if (dependsOnStart) return;
  const differsFromAnyStart = startStates(spec).every((specState) =>
    startStates(impl).every((implState) => {
      const implRun = run(impl, implState, implInputs);
      return run(spec, specState, inputs).some(({ outputs }, t) =>
        outputs.some((value, i) => value !== implRun[t].outputs[ports.outputs[i]]),
      );
    }),
  );
  expect(differsFromAnyStart).toBe(true);
}

function checkAgainstOracle(pair, seed, polls) {
  const result = checkEquivalence(pair, { seed }, budgetOf(polls));
  const { equivalent, firstDifference } = compareFromReset(pair.spec, pair.impl);
  expect(result.verdict).not.toBe(equivalent ? 'refuted' : 'proved');
  pair.spec.outputs.forEach(({ name }, output) => {
    expect(result.outputs[output].agreeingCycles).toBeLessThanOrEqual(firstDifference.get(name) ?? Infinity);
  });
  if (result.verdict === 'refuted') expectTrueCounterexample(pair, result.refutation);
  return result.verdict;
}

describe('random pairs agree with the oracle', () => {
  test.each([
    ['known starts', { inits: KNOWN_STARTS }, 1000],
    ['some unknown starts', { inits: MIXED_STARTS }, 700],
    ['unknown starts', { inits: UNKNOWN_STARTS, maxFlipFlops: 3 }, 500],
    ['no flip-flops', { maxFlipFlops: 0, maxInputs: 6, maxGates: 25 }, 500],
  ])('%s', (_, options, numRuns) => {
    const counts = { proved: 0, refuted: 0, undecided: 0 };
    fc.assert(
      fc.property(anyPair(options).map(matched), fc.nat(), (pair, seed) => {
        counts[checkAgainstOracle(pair, seed, 100)]++;
      }),
      { seed: 1, numRuns },
    );
    expect(counts.proved).toBeGreaterThan(numRuns / 5);
    expect(counts.refuted).toBeGreaterThan(numRuns / 5);
    expect(counts.undecided).toBeLessThan(numRuns / 100);
  });

  test('with `all`, every output gets its own verdict', () => {
    fc.assert(
      fc.property(anyPair({ inits: MIXED_STARTS, maxFlipFlops: 4 }).map(matched), (pair) => {
        const { outputs } = checkEquivalence(pair, { seed: 1, all: true }, new Budget());
        const { firstDifference } = compareFromReset(pair.spec, pair.impl);
        const expected = pair.spec.outputs.map(({ name }) =>
          firstDifference.has(name) ? 'refuted' : 'proved',
        );
        expect(outputs.map(({ verdict }) => verdict)).toEqual(expected);
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  test('a run that is stopped early claims nothing false', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(anyPair({ inits: MIXED_STARTS }).map(matched), fc.nat(3), (pair, polls) => {
        verdicts.add(checkAgainstOracle(pair, 1, polls));
      }),
      { seed: 2, numRuns: 500 },
    );
    expect(verdicts).toContain('undecided');
  });
});

test('a run that shows no difference is never reported', () => {
  const [pair] = fc.sample(equivalentPair().map(matched), { seed: 1, numRuns: 1 });
  const start = [...pair.spec.flipFlops, ...pair.impl.flipFlops].map(({ init }) => init);
  expect(() =>
    replay(pair, { target: 0, trace: { start, inputs: [pair.spec.inputs.map(() => 0)] } }),
  ).toThrow('self-check failed');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { propertyProblemOf } from '../../src/problem/properties.js';
import { proveProperties } from '../../src/prove/prove.js';
import { run, startStates } from '../support/oracle.js';
import { firstViolations, meetsConstraints, propertiesOf, randomModel } from '../support/random-model.js';

function expectTrueViolation(model, { property, start, inputs }) {
  const cycles = run(model, start, inputs);
  expect(startStates(model)).toContainEqual(start);
  expect(cycles.every((cycle) => meetsConstraints(model, cycle))).toBe(true);
  expect(cycles.at(-1).values[propertiesOf(model)[property].net]).toBe(1);
}

/** Stops after a number of polls, so that the test does not depend on the clock. */
function checkAgainstOracle(model, options, polls) {
  const budget = new Budget({ isCancelled: () => polls-- <= 0 });
  const result = proveProperties(model, propertyProblemOf(model, 'model'), options, budget);
  const first = firstViolations(model);
  expect(result.verdict).not.toBe(first.some(Number.isFinite) ? 'proved' : 'refuted');
  result.properties.forEach(({ verdict, safeCycles, violation }, property) => {
    expect(safeCycles).toBeLessThanOrEqual(first[property]);
    if (verdict === 'proved') expect(first[property]).toBe(Infinity);
    if (verdict === 'refuted') expectTrueViolation(model, { ...violation, property });
  });
  if (result.verdict === 'refuted') expectTrueViolation(model, result.refutation);
  return result;
}

test('random models agree with the oracle', () => {
  const counts = { proved: 0, refuted: 0, undecided: 0, provedByConstraints: 0 };
  fc.assert(
    fc.property(randomModel(), fc.nat(), (model, seed) => {
      const { verdict } = checkAgainstOracle(model, { seed }, 1000);
      const unconstrained = { ...model, properties: { ...model.properties, constraints: [] } };
      counts[verdict]++;
      if (verdict === 'proved' && firstViolations(unconstrained).some(Number.isFinite))
        counts.provedByConstraints++;
    }),
    { seed: 1, numRuns: 800 },
  );
  expect(counts.undecided).toBe(0);
  expect(counts.refuted).toBeGreaterThan(200);
  expect(counts.provedByConstraints).toBeGreaterThan(100);
  expect(counts.proved - counts.provedByConstraints).toBeGreaterThan(10);
});

test('with `all`, every property gets its verdict', () => {
  let mixed = 0;
  fc.assert(
    fc.property(randomModel({ maxBad: 5 }), fc.nat(), (model, seed) => {
      const verdicts = checkAgainstOracle(model, { seed, all: true }, 1000).properties.map(
        ({ verdict }) => verdict,
      );
      expect(verdicts).not.toContain('undecided');
      if (new Set(verdicts).size > 1) mixed++;
    }),
    { seed: 2, numRuns: 400 },
  );
  expect(mixed).toBeGreaterThan(20);
});

test('a run that is stopped early claims nothing false', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(randomModel(), fc.nat(3), (model, polls) => {
      verdicts.add(checkAgainstOracle(model, { seed: 1, all: true }, polls).verdict);
    }),
    { seed: 3, numRuns: 200 },
  );
  expect(verdicts).toContain('undecided');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { productOf } from '../../src/problem/product.js';
import { propertyProblemOf } from '../../src/problem/properties.js';
import { Ledger } from '../../src/prove/ledger.js';
import { Portfolio } from '../../src/prove/portfolio.js';
import { proveProperties } from '../../src/prove/prove.js';
import { checkReplacement } from '../../src/replace/replace.js';
import { check, equivSubject, REDUCTIONS, textOf } from '../evidence/helpers.js';
import { binaryCounter, oneHotCounter } from '../support/counters.js';
import { compareFromReset } from '../support/oracle.js';
import { matched } from '../support/pairs.js';
import { firstViolations, randomModel } from '../support/random-model.js';
import { anyPair, MIXED_STARTS } from '../support/random-netlist.js';
import { smallestDelay } from '../support/replace-oracle.js';
import { steppedTeam } from './job-support.js';

const teams = fc.record({
  helpers: fc.constantFrom(1, 1, 2, 6),
  pace: fc.integer({ min: 1, max: 3 }),
  lifetime: fc.constantFrom(0, 1, 2, Infinity, Infinity, Infinity),
});

const counters = (bits) => {
  const [spec, impl] = [binaryCounter(bits), oneHotCounter(bits)].map((text) =>
    parseCircuit(Buffer.from(text), 'counter.bench'),
  );
  return matched({ spec, impl });
};

test('with any team, also a dying one, each output gets the verdict of the oracle, and proofs check', () => {
  const seen = { model: 0, failure: 0 };
  fc.assert(
    fc.property(anyPair({ inits: MIXED_STARTS }).map(matched), teams, (pair, shape) => {
      const team = steppedTeam(shape);
      const result = checkEquivalence(pair, { seed: 1, all: true, helpAfter: 0 }, new Budget({ team }));
      const { firstDifference } = compareFromReset(pair.spec, pair.impl);
      expect(result.outputs.map(({ verdict }) => verdict)).toEqual(
        pair.spec.outputs.map(({ name }) => (firstDifference.has(name) ? 'refuted' : 'proved')),
      );
      if (result.verdict === 'proved')
        expect(
          check(textOf(equivSubject(pair), result.steps), [pair.spec, pair.impl]).failure,
        ).toBeUndefined();
      expect(team.running).toBe(0);
      for (const key of ['model', 'failure'])
        seen[key] += Number(team.reports.some((report) => key in report));
    }),
    { seed: 1, numRuns: 50 },
  );
  expect(seen.model).toBeGreaterThan(1);
  expect(seen.failure).toBeGreaterThan(5);
});

test('properties and safe cycles agree with the oracle', () => {
  fc.assert(
    fc.property(randomModel(), teams, (model, shape) => {
      const budget = new Budget({ team: steppedTeam(shape) });
      const options = { seed: 1, all: true, helpAfter: 0 };
      const { properties } = proveProperties(model, propertyProblemOf(model, 'model'), options, budget);
      firstViolations(model).forEach((first, property) => {
        expect(properties[property].verdict).toBe(first === Infinity ? 'proved' : 'refuted');
        expect(properties[property].safeCycles).toBeLessThanOrEqual(first);
      });
    }),
    { seed: 2, numRuns: 30 },
  );
});

test('replace agrees with the oracle', () => {
  let reports = 0;
  fc.assert(
    fc.property(anyPair({ maxFlipFlops: 3 }).map(matched), teams, (pair, shape) => {
      const team = steppedTeam(shape);
      const { verdict } = checkReplacement(
        pair,
        { maxDelay: 1, seed: 1, helpAfter: 0 },
        new Budget({ team }),
      );
      expect(verdict).toBe(smallestDelay(pair.spec, pair.impl, 1) === Infinity ? 'refuted' : 'proved');
      expect(team.running).toBe(0);
      reports += team.reports.length;
    }),
    { seed: 3, numRuns: 25 },
  );
  expect(reports).toBeGreaterThan(0);
});

test.each([
  ['follows the newest model', 1],
  ['stays with its first model', 3],
])("a helper's proof goes on from the steps of the model that it had, if it %s", (_, helpers) => {
  const pair = counters(4);
  const ledger = new Ledger(productOf(pair));
  const team = steppedTeam({ helpers });
  const hire = team.hire;
  // Only the last helper works.
  team.hire = (thread, ...rest) =>
    (thread === helpers - 1 ? hire : steppedTeam({ pace: 0 }).hire)(thread, ...rest);
  const portfolio = new Portfolio(ledger, 1);
  ledger.simplify(REDUCTIONS.lookahead(ledger));
  portfolio.hire(team);
  ledger.simplify(REDUCTIONS.rewrite(ledger));
  while (!ledger.allProved) portfolio.exchange();
  portfolio.dismiss();
  expect(ledger.steps.map(({ method }) => method)).toEqual(
    helpers === 1 ? ['induction', 'rewriting', 'PDR'] : ['induction', 'PDR'],
  );
  expect(check(textOf(equivSubject(pair), ledger.steps), [pair.spec, pair.impl]).failure).toBeUndefined();
});

test('engines leave when their helper has begun, and come home when it dies', () => {
  const portfolio = new Portfolio(new Ledger(productOf(counters(4))), 1);
  const engines = portfolio.atHome;
  portfolio.hire(steppedTeam({ helpers: 5, lifetime: 1 }));
  expect(portfolio.atHome).toBe(engines);
  portfolio.exchange();
  expect(portfolio.atHome).toEqual([]);
  portfolio.exchange();
  expect(portfolio.atHome.toSorted()).toEqual(engines.toSorted());
});

test('a small job hires nobody', () => {
  const team = { helpers: 1, hire: () => expect.unreachable() };
  expect(checkEquivalence(counters(2), { seed: 1 }, new Budget({ team })).verdict).toBe('proved');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { productOf } from '../../src/problem/product.js';
import { Ledger } from '../../src/prove/ledger.js';
import { ProofJournal } from '../../src/prove/proof-journal.js';
import { checkReplacement } from '../../src/replace/replace.js';
import { check, equivSubject, REDUCTIONS, textOf } from '../evidence/helpers.js';
import { binaryCounter, oneHotCounter } from '../support/counters.js';
import { compareFromReset } from '../support/oracle.js';
import { matched } from '../support/pairs.js';
import { anyPair, MIXED_STARTS } from '../support/random-netlist.js';
import { memoryJournal } from './job-support.js';

const pairs = anyPair({ inits: MIXED_STARTS }).map(matched);
const reductions = fc.array(fc.constantFrom(...Object.keys(REDUCTIONS)), { minLength: 1, maxLength: 4 });

/** A record for each reduction. */
function recordsOf(pair, names) {
  const journal = memoryJournal();
  const ledger = new Ledger(productOf(pair));
  const keep = new ProofJournal(journal).resume(ledger);
  for (const name of names) {
    ledger.simplify(REDUCTIONS[name](ledger));
    keep(false);
  }
  return { records: journal.kept, steps: ledger.steps };
}

function resumed(pair, records) {
  const ledger = new Ledger(productOf(pair));
  new ProofJournal(memoryJournal(records)).resume(ledger);
  return ledger;
}

test('a run goes on from the steps before the first lost record, to a valid certificate', () => {
  fc.assert(
    fc.property(pairs, reductions, fc.nat(5), (pair, names, lost) => {
      const { records, steps } = recordsOf(pair, names);
      const left = records.filter((_, index) => index !== lost);
      const recalled = resumed(pair, left).steps;
      expect(recalled.length).toBeGreaterThanOrEqual(Math.min(lost, steps.length));
      expect(recalled.slice(0, lost)).toEqual(steps.slice(0, lost));
      const journal = memoryJournal(left);
      const result = checkEquivalence(pair, { seed: 1, journal }, new Budget());
      expect(result.verdict).toBe(compareFromReset(pair.spec, pair.impl).equivalent ? 'proved' : 'refuted');
      expect(resumed(pair, [...left, ...journal.kept]).isDecided).toBe(true);
      if (result.verdict === 'proved')
        expect(
          check(textOf(equivSubject(pair), result.steps), [pair.spec, pair.impl]).failure,
        ).toBeUndefined();
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('after a whole run with `all`, the next has the same verdicts and finds nothing new', () => {
  fc.assert(
    fc.property(pairs, (pair) => {
      const first = memoryJournal();
      const second = memoryJournal(first.kept);
      const [before, after] = [first, second].map((journal) =>
        checkEquivalence(pair, { seed: 1, all: true, journal }, new Budget()),
      );
      expect(after).toEqual(before);
      expect(second.kept).toEqual([]);
    }),
    { seed: 2, numRuns: 30 },
  );
});

test('records of another problem, and those out of shape or range, are passed over', () => {
  const [spec, impl] = [binaryCounter(3), oneHotCounter(3)].map((text) =>
    parseCircuit(Buffer.from(text), 'a.bench'),
  );
  const pair = matched({ spec, impl });
  const [[, good]] = recordsOf(pair, ['lookahead']).records;
  expect(resumed(pair, [['steps', good]]).steps).toHaveLength(1);
  expect(resumed(matched({ spec: impl, impl: spec }), [['steps', good]]).steps).toEqual([]);

  const { problem, model, steps } = good;
  const { aig } = productOf(pair);
  const run = {
    start: aig.latches.map(({ init }) => init).join(''),
    inputs: ['0'.repeat(aig.inputs.length)],
  };
  const ledger = resumed(pair, [
    ['steps', null],
    ['steps', { ...good, after: 'sha256:0' }],
    ['steps', { ...good, steps: [{ ...steps[0], clauses: [[1e9]] }] }],
    ['steps', { ...good, steps: [{ ...steps[0], gates: 7 }] }],
    ['steps', { ...good, model: { ...model, targets: [] } }],
    ['steps', { ...good, model: { ...model, neverTrue: [-2] } }],
    ['steps', { ...good, model: { ...model, nodes: model.nodes.with(-2, 1e6) } }],
    ['steps', { ...good, model: { ...model, signals: model.signals.map(() => 0) } }],
    ['safe-cycles', { problem, cycles: model.targets.map(() => '5') }],
    ['failure', { problem, target: 0, method: 'PDR', ...run }],
  ]);
  expect(ledger).toMatchObject({ steps: [], failure: undefined, safeCycles: model.targets.map(() => 0) });
});

test('replace recalls its proof without any work, and its refutations', () => {
  const seen = { proof: 0, refutation: 0 };
  fc.assert(
    fc.property(anyPair({ maxFlipFlops: 3 }).map(matched), (pair) => {
      const journal = memoryJournal();
      const before = checkReplacement(pair, { maxDelay: 2, seed: 1, journal }, new Budget());
      const again = (budget) =>
        checkReplacement(pair, { maxDelay: 2, seed: 2, journal: memoryJournal(journal.kept) }, budget);
      const { proof } = again(new Budget({ isCancelled: () => true }));
      expect(proof?.delay).toBe(before.proof?.delay);
      if (proof !== undefined) {
        const subject = { kind: 'replace', pair, ...proof };
        expect(check(textOf(subject, proof.steps), [pair.spec, pair.impl]).failure).toBeUndefined();
        seen.proof++;
      } else if (before.verdict === 'refuted') {
        expect(again(new Budget()).refutation).toEqual(before.refutation);
        seen.refutation++;
      }
    }),
    { seed: 3, numRuns: 30 },
  );
  expect(Math.min(seen.proof, seen.refutation)).toBeGreaterThan(3);
});

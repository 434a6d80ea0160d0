import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget, Stopped } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { fingerprintOf } from '../../src/facts/fingerprint.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { propertyProblemOf } from '../../src/problem/properties.js';
import { checkReplacement } from '../../src/replace/replace.js';
import { loadMiniSat } from '../../src/sat/minisat.js';
import { binaryCounter, oneHotCounter } from '../support/counters.js';
import { matched } from '../support/pairs.js';
import { anyPair, equivalentPair, MIXED_STARTS } from '../support/random-netlist.js';
import { check, equivSubject, KERNEL, proveBy, REDUCTIONS, textOf } from './helpers.js';

const circuit = (text, name = 'test.bench') => parseCircuit(Buffer.from(text), name);
const counters = [binaryCounter(3), oneHotCounter(3)].map((text) => circuit(text));

function countersCertificate() {
  const subject = equivSubject(matched({ spec: counters[0], impl: counters[1] }));
  return textOf(subject, proveBy(subject.problem, ['induction', 'mine']).steps);
}

test('every certificate of equiv is valid', () => {
  fc.assert(
    fc.property(equivalentPair({ inits: MIXED_STARTS }).map(matched), (pair) => {
      const { verdict, steps } = checkEquivalence(pair, { seed: 1 }, new Budget());
      expect(verdict).toBe('proved');
      expect(check(textOf(equivSubject(pair), steps), [pair.spec, pair.impl]).failure).toBeUndefined();
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('the stages of all engines hold in any order, on the first attempt; only a true claim is valid', () => {
  const methods = new Set();
  let retries = 0;
  const options = { ...KERNEL, onRetry: ({ name }) => (retries += Number(name !== 'targets')) };
  const reductions = fc.array(fc.constantFrom(...Object.keys(REDUCTIONS)), { maxLength: 4 });
  fc.assert(
    fc.property(anyPair({ inits: MIXED_STARTS }).map(matched), reductions, (pair, names) => {
      const subject = equivSubject(pair);
      const { proved, steps } = proveBy(subject.problem, names);
      const { failure } = check(textOf(subject, steps), [pair.spec, pair.impl], options);
      expect(failure ?? 'valid').toMatch(proved ? /^valid$/ : /^the claims do not imply/);
      for (const { method, gates, equalities, clauses } of steps)
        if (equalities.length + clauses.length > 0)
          methods.add(method).add(`${method} with ${gates.length > 0 ? '' : 'no '}gates`);
    }),
    { seed: 2, numRuns: 600 },
  );
  const wanted = ['sweeping', 'induction with gates', 'rewriting with gates', 'mining', 'PDR'];
  expect([...methods]).toEqual(expect.arrayContaining(wanted));
  expect(retries).toBe(0);
});

test('every certificate of replace is valid', () => {
  const delays = new Set();
  fc.assert(
    fc.property(equivalentPair({ maxFlipFlops: 3 }).map(matched), (pair) => {
      let polls = 30;
      const { proof } = checkReplacement(
        pair,
        { maxDelay: 2, seed: 1 },
        new Budget({ isCancelled: () => polls-- <= 0 }),
      );
      if (proof === undefined) return;
      const text = textOf({ kind: 'replace', pair, delay: proof.delay, problem: proof.problem }, proof.steps);
      expect(check(text, [pair.spec, pair.impl]).failure).toBeUndefined();
      delays.add(proof.delay);
    }),
    { seed: 3, numRuns: 80 },
  );
  expect([...delays]).toEqual(expect.arrayContaining([0, 1]));
});

test('a certificate of prove may rest on the constraints of earlier cycles', () => {
  const netlist = circuit('aag 2 1 1 0 0 1 1\n2\n4 2\n4\n3\n', 'model.aag');
  const problem = propertyProblemOf(netlist, 'model.aag');
  const text = textOf({ kind: 'prove', netlist, init: 'declared', problem }, proveBy(problem, []).steps);
  expect(text).toContain('auxiliary "constraints held"');
  expect(check(text, [netlist]).failure).toBeUndefined();
});

test('a certificate stays valid when the same gates are declared, numbered and decomposed otherwise', () => {
  const cubes = ['11-- 1', '1-1- 1', '-1-1 1', '--11 1'];
  const blif = (inputs, rows) =>
    circuit(
      `.model m\n.inputs ${inputs}\n.outputs y\n.latch d q 0\n.names q y\n1 1\n.names a b c e d\n${rows.join('\n')}\n.end\n`,
      'm.blif',
    );
  const spec = blif('a b c e', cubes);
  const impl = circuit(
    'INPUT(a)\nINPUT(b)\nINPUT(c)\nINPUT(e)\nOUTPUT(y)\ny = DFF(d)\nu = OR(a, e)\nv = OR(b, c)\nd = AND(u, v)\n',
  );
  const subject = equivSubject(matched({ spec, impl }));
  const text = textOf(subject, proveBy(subject.problem, ['sweep', 'induction']).steps);
  const reordered = blif('e c b a', [cubes[2], cubes[0], cubes[3], cubes[1]]);
  expect(fingerprintOf(reordered)).toBe(fingerprintOf(spec));
  expect(check(text, [reordered, impl]).failure).toBeUndefined();
});

test('MiniSat checks what the kernel checks', async () => {
  const options = { solver: await loadMiniSat() };
  const text = countersCertificate();
  expect(check(text, counters, options)).toEqual({ goals: check(text, counters).goals, fellBack: [] });
  expect(check(text.replace(/^clause.*\n/gm, ''), counters, options).failure).toContain("'y' agrees");
});

test('obligations that do not fit the solver go to the fallback, and without one they are undecided', () => {
  const solver = (budget) =>
    Object.assign(KERNEL.solver(budget), {
      solve() {
        throw new Stopped('memory');
      },
    });
  const text = countersCertificate();
  const { failure, fellBack } = check(text, counters, { solver, fallback: KERNEL.solver });
  expect(failure).toBeUndefined();
  expect(fellBack).toContain('stage-2-step');
  expect(() => check(text, counters, { solver })).toThrow(Stopped);
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { miterOf } from '../../src/equiv/miter.js';
import { formatWitnessCircuit } from '../../src/evidence/witness-circuit.js';
import { formatAigerModel } from '../../src/formats/aiger/writer.js';
import { formatCircuit, parseCircuit } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';
import { edgeOf, FALSE, mapEdge, not } from '../../src/netlist/aig.js';
import { productOf } from '../../src/problem/product.js';
import { propertyProblemOf } from '../../src/problem/properties.js';
import { proveProperties } from '../../src/prove/prove.js';
import { read } from '../formats/helpers.js';
import { allCycles, edgeValue, inductiveClasses, successors } from '../support/aig-oracle.js';
import { benchmarkPath, hasBenchmarks } from '../support/benchmarks.js';
import { failedChecks } from '../support/certifaiger.js';
import { matched } from '../support/pairs.js';
import { firstViolations, randomModel } from '../support/random-model.js';
import { equivalentPair, MIXED_STARTS } from '../support/random-netlist.js';

/** `file` has the bytes of the model. */
const modelCase = (netlist, file = formatCircuit(netlist, 'model.aig')) => ({
  subject: { kind: 'prove', netlist, init: 'declared', problem: propertyProblemOf(netlist, 'model') },
  file,
});
const pairCase = (pair) => ({
  subject: { kind: 'equiv', pair, init: 'declared', problem: productOf(pair) },
  file: formatAigerModel(miterOf(pair, productOf(pair)), 'binary'),
});
const check = ({ subject, file }, proof) => failedChecks(file, formatWitnessCircuit(subject, proof, 'w.aig'));

function enginesProof({ subject: { kind, pair, netlist, problem } }) {
  const { verdict, steps } =
    kind === 'equiv'
      ? checkEquivalence(pair, { seed: 1 }, new Budget())
      : proveProperties(netlist, problem, { seed: 1 }, new Budget());
  expect(verdict).toBe('proved');
  return steps;
}

/** The least depth up to 4 at which the targets of a safe problem are 0 by plain induction, or infinity. */
function inductionDepth({ aig, targets }) {
  const all = allCycles(aig);
  const isGood = ({ values }) => targets.every((target) => edgeValue(values, target) === 0);
  let cycles = all;
  for (let depth = 1; depth <= 4; depth++) {
    cycles = successors(all, cycles.filter(isGood));
    if (cycles.every(isGood)) return depth;
  }
  return Infinity;
}

const plainInduction = ({ subject }, depth) => [
  { depth, gates: [], equalities: [], clauses: subject.problem.targets.map((target) => [not(target)]) },
];

const models = fc.sample(randomModel({ maxInputs: 2, maxBad: 1 }), { seed: 1, numRuns: 4000 });
const isSafe = (model) => !firstViolations(model).some(Number.isFinite);
const pairs = fc.sample(equivalentPair({ inits: MIXED_STARTS, maxInputs: 2, maxFlipFlops: 3 }), {
  seed: 1,
  numRuns: 150,
});

describe.each([
  ['models', models.filter(isSafe).map((model) => modelCase(model))],
  [
    'pairs',
    pairs
      .map((pair) => pairCase(matched(pair)))
      .filter(({ subject }) => subject.problem.aig.latches.length <= 8),
  ],
])('random %s', (_, safe) => {
  const cases = safe.map((each) => ({ ...each, depth: inductionDepth(each.subject.problem) }));
  const hard = cases.filter(({ depth }) => depth > 1);

  test("the engines' proofs pass", () => {
    expect(hard.length).toBeGreaterThan(30);
    for (const each of hard.slice(0, 20)) expect(check(each, enginesProof(each))).toEqual([]);
  });

  test.each([2, 3])('induction of %i steps passes, and fails with one step fewer', (depth) => {
    const chosen = cases.filter((each) => each.depth === depth).slice(0, 10);
    expect(chosen.length).toBeGreaterThan(2);
    for (const each of chosen) {
      expect(check(each, plainInduction(each, depth))).toEqual([]);
      expect(check(each, plainInduction(each, depth - 1))).toEqual(['step']);
    }
  });

  test('equalities of depth 3 pass, also those of gates that read inputs', () => {
    let proofs = 0;
    for (const each of hard.slice(0, 15)) {
      const { aig, targets } = each.subject.problem;
      const leaders = inductiveClasses(aig, 3);
      if (targets.some((target) => mapEdge(leaders, target) !== FALSE)) continue;
      const equalities = leaders.map((replacement, node) => ({
        signal: edgeOf(node),
        replacement,
        kept: true,
      }));
      expect(check(each, [{ depth: 3, gates: [], equalities, clauses: [] }])).toEqual([]);
      proofs++;
    }
    expect(proofs).toBeGreaterThan(5);
  });
});

test('no witness circuit of an unsafe model passes', () => {
  const late = models
    .filter((model) => !isSafe(model) && Math.min(...firstViolations(model)) > 0)
    .slice(0, 15);
  expect(late).toHaveLength(15);
  for (const each of late.map((model) => modelCase(model))) {
    expect(check(each, plainInduction(each, 4))).toEqual(['step']);
  }
});

describe('a model whose literals are out of order', () => {
  // Latch 2 starts at 1 and stays there, and latch 10 samples it. Latch 4 holds an unknown value.
  const text = 'aag 7 2 3 0 2 1 1\n8\n6\n10 3\n4 4 4\n2 2 1\n14\n6\n14 12 8\n12 10 4\n';
  const sorted = 'aag 7 2 3 0 2 1 1\n2\n4\n6 11\n8 8 8\n10 10 1\n14\n4\n12 8 6\n14 12 2\n';
  const original = modelCase(read('aag', text));

  test.each([
    ['', '', []],
    ['10 10 1', '10 10 0', ['reset']],
    ['6 11', '6 10', ['transition']],
    ['14 12 2', '14 13 2', ['property']],
  ])("is matched by position, so that changing '%s' to '%s' fails %j", (from, to, failed) => {
    const file = encodeText(sorted.replace(from, to));
    expect(check({ ...original, file }, enginesProof(original))).toEqual(failed);
  });

  test('a claim that is false at the start fails the base check', () => {
    const latch = edgeOf(original.subject.problem.aig.latches[1].node);
    const claim = { depth: 1, gates: [], equalities: [], clauses: [[latch]] };
    expect(check(original, [...enginesProof(original), claim])).toEqual(['base']);
  });
});

test('an undriven net is no input of the witness circuit', () => {
  const netlist = read('bench', 'INPUT(a)\nOUTPUT(y)\np = DFF(y)\ny = AND(a, p)\nq = DFF(floating)');
  const each = modelCase(netlist);
  expect(netlist.undriven).toHaveLength(1);
  expect(check(each, plainInduction(each, 2))).toEqual([]);
});

test.skipIf(!hasBenchmarks).each(['eijks208', 'eijks344', 'pdtvispeterson', 'vcegar_QF_BV_itc99_b13_p10'])(
  'the proof of %s passes',
  (name) => {
    const file = readFileSync(benchmarkPath('hwmcc', `${name}.aig`));
    const each = modelCase(parseCircuit(file, 'model.aig'), file);
    expect(check(each, enginesProof(each))).toEqual([]);
  },
);

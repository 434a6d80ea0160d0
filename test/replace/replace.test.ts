import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { inImplOrder } from '../../src/problem/product.js';
import { checkReplacement } from '../../src/replace/replace.js';
import { allVectors, run } from '../support/oracle.js';
import { matched } from '../support/pairs.js';
import { anyPair, equivalentPair, MIXED_STARTS } from '../support/random-netlist.js';
import { smallestDelay } from '../support/replace-oracle.js';

/** Stops after a number of polls, so that the test does not depend on the clock. */
function budgetOf(polls) {
  return new Budget({ isCancelled: () => polls-- <= 0 });
}

function expectTrueRefutation({ spec, impl, ports }, { powerUp, warmUp, inputs, outputs }) {
  const vectors = [...warmUp, ...inputs].map((vector) => inImplOrder(ports, vector));
  const cycles = run(impl, powerUp, vectors).slice(warmUp.length);
  expect(cycles.map((cycle) => ports.outputs.map((output) => cycle.outputs[output]))).toEqual(outputs);
  const responses = allVectors(spec.flipFlops.length).map((state) =>
    run(spec, state, inputs)
      .map((cycle) => cycle.outputs)
      .join(),
  );
  expect(responses).not.toContain(outputs.join());
}

function checkAgainstOracle(pair, maxDelay, seed, polls) {
  const { verdict, proof, refutation } = checkReplacement(pair, { maxDelay, seed }, budgetOf(polls));
  const truth = smallestDelay(pair.spec, pair.impl, maxDelay);
  expect(verdict).not.toBe(truth === Infinity ? 'proved' : 'refuted');
  if (verdict === 'proved') expect(proof.delay).toBeGreaterThanOrEqual(truth);
  if (verdict === 'proved') expect(proof.delay).toBeLessThanOrEqual(maxDelay);
  if (verdict === 'refuted') expect(refutation.warmUp).toHaveLength(maxDelay);
  if (refutation !== undefined) {
    expect(refutation.warmUp.length).toBeLessThan(truth);
    expectTrueRefutation(pair, refutation);
  }
  return { verdict, truth, delay: proof?.delay };
}

describe('random pairs agree with the oracle', () => {
  test.each([
    ['any pairs', anyPair({ maxFlipFlops: 4 }), 300],
    ['unknown starts', anyPair({ maxFlipFlops: 3, inits: MIXED_STARTS }), 100],
    [
      'moved and re-encoded flip-flops',
      equivalentPair({ maxFlipFlops: 4, rewrites: ['retimeForward', 'reencode', 'duplicateFlipFlop'] }),
      150,
    ],
  ])('%s', (_, pairs, numRuns) => {
    const results = [];
    fc.assert(
      fc.property(pairs.map(matched), fc.constantFrom(0, 1, 3, 8), fc.nat(), (pair, maxDelay, seed) => {
        results.push(checkAgainstOracle(pair, maxDelay, seed, 200));
      }),
      { seed: 1, numRuns },
    );
    const share = (holds) => results.filter(holds).length / numRuns;
    expect(share(({ verdict }) => verdict === 'undecided')).toBeLessThanOrEqual(0.05);
    expect(share(({ verdict }) => verdict === 'refuted')).toBeGreaterThan(0.05);
    expect(share(({ delay }) => delay > 0)).toBeGreaterThan(0.02);
    expect(share(({ delay, truth }) => delay > truth)).toBeLessThan(0.03);
  });

  test('a run that is stopped early claims nothing false', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(anyPair({ maxFlipFlops: 4 }).map(matched), fc.nat(4), (pair, polls) => {
        verdicts.add(checkAgainstOracle(pair, 2, 1, polls).verdict);
      }),
      { seed: 2, numRuns: 150 },
    );
    expect(verdicts).toEqual(new Set(['proved', 'refuted', 'undecided']));
  });
});

function decide(spec, impl, maxDelay = 8) {
  const [left, right] = [spec, impl].map((lines) => parseCircuit(Buffer.from(lines.join('\n')), 'a.bench'));
  const pair = matched({ spec: left, impl: right });
  const { verdict, proof, refutation } = checkReplacement(pair, { maxDelay, seed: 1 }, budgetOf(5000));
  return { verdict, proved: proof?.delay, refuted: refutation?.warmUp.length };
}

const SAFE = { verdict: 'proved', proved: 0, refuted: undefined };
/** Too many for patches, so only partners can prove these. */
const WIDTH = 24;
const bits = (make) => Array.from({ length: WIDTH }, (_, i) => make(i)).flat();

describe('a flip-flop that is moved forward over a fanout stem', () => {
  const ports = bits((i) => [`INPUT(a${i})`, `OUTPUT(x${i})`, `OUTPUT(y${i})`]);
  const stem = [
    ...ports,
    ...bits((i) => [`q${i} = DFF(a${i})`, `x${i} = BUFF(q${i})`, `y${i} = NOT(q${i})`]),
  ];
  const moved = [
    ...ports,
    ...bits((i) => [`x${i} = DFF(a${i})`, `n${i} = NOT(a${i})`, `y${i} = DFF(n${i})`]),
  ];

  test('is safe only after one cycle', () => {
    expect(decide(stem, moved)).toEqual({ verdict: 'proved', proved: 1, refuted: 0 });
    expect(decide(stem, moved, 0)).toEqual({ verdict: 'refuted', proved: undefined, refuted: 0 });
  });

  test('is safe at once when it is moved back', () => {
    expect(decide(moved, stem)).toEqual(SAFE);
  });
});

test('a flip-flop that is moved through a gate in a loop needs no delay backwards, and at most one cycle forwards', () => {
  const ports = bits((i) => [`INPUT(a${i})`, `OUTPUT(s${i})`]);
  const after = bits((i) => [`s${i} = DFF(d${i})`, `d${i} = XOR(s${i}, a${i})`]);
  const before = bits((i) => [`p${i} = DFF(s${i})`, `r${i} = DFF(a${i})`, `s${i} = XOR(p${i}, r${i})`]);
  expect(decide([...ports, ...after], [...ports, ...before])).toEqual(SAFE);
  const forwards = decide([...ports, ...before], [...ports, ...after]);
  expect(forwards).toMatchObject({ verdict: 'proved', refuted: undefined });
  expect(forwards.proved).toBeLessThanOrEqual(1);
});

test('twins that never agree again make a replacement in one direction only', () => {
  const one = ['INPUT(t)', 'OUTPUT(x)', 'OUTPUT(y)', 'x = DFF(d)', 'd = XOR(x, t)'];
  const shared = [...one, 'y = BUFF(x)'];
  const twins = [...one, 'y = DFF(e)', 'e = XOR(y, t)'];
  expect(decide(twins, shared)).toEqual(SAFE);
  expect(decide(shared, twins)).toEqual({ verdict: 'refuted', proved: undefined, refuted: 8 });
});

test.each([
  ['that is loaded', (i) => `d${i} = BUFF(a${i})`],
  ['that nothing synchronizes', (i) => `d${i} = XOR(q${i}, a${i}, q${(i + 1) % WIDTH})`],
])('a resetless register %s is replaced by its own inverse', (_, next) => {
  const common = bits((i) => [`INPUT(a${i})`, `OUTPUT(q${i})`, next(i)]);
  const plain = [...common, ...bits((i) => `q${i} = DFF(d${i})`)];
  const inverse = [
    ...common,
    ...bits((i) => [`q${i} = NOT(r${i})`, `r${i} = DFF(e${i})`, `e${i} = NOT(d${i})`]),
  ];
  expect(decide(plain, inverse)).toEqual(SAFE);
  expect(decide(inverse, plain)).toEqual(SAFE);
});

test('flip-flops that never leave their start are paired without names or positions', () => {
  const ports = ['INPUT(a)', ...bits((i) => `OUTPUT(y${i})`)];
  const stuck = (name) =>
    bits((i) => [
      `${name(i)} = DFF(d${i})`,
      `d${i} = AND(${name(i)}, a)`,
      `y${i} = XOR(${name(i)}, ${name((i + 1) % WIDTH)})`,
    ]);
  const reversed = stuck((i) => `r${i}`).reverse();
  expect(decide([...ports, ...stuck((i) => `q${i}`)], [...ports, ...reversed], 0)).toEqual(SAFE);
});

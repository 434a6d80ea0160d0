import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget, Stopped } from '../../src/core/budget.js';
import { Kind } from '../../src/netlist/netlist.js';
import { read } from '../formats/helpers.js';
import { factHolds } from '../support/facts-oracle.js';
import { run, startStates } from '../support/oracle.js';
import {
  allFaults,
  cyclePairs,
  faultKey,
  isTest,
  meetsFacts,
  passesThrough,
  testability,
} from '../support/paths-oracle.js';
import { combinationalNetlist, MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { firstStates, lock, prepared, walk, withoutFacts } from './helpers.js';

const circuits = sequentialNetlist({ inits: MIXED_STARTS, maxGates: 10 });
const netNamed = (netlist, name) => netlist.names.indexOf(name);

/** By fault key: whether it is testable. At `exact` the facts are not taken on trust. */
function oracle(netlist, allowed, through) {
  const faults = allFaults(netlist).filter(
    (fault) => through === undefined || passesThrough(netlist, fault, through),
  );
  const facts = allowed.level === 'exact' ? [] : allowed.constraints;
  const pairs = cyclePairs(netlist, firstStates(netlist, allowed)).filter((pair) => meetsFacts(pair, facts));
  return testability(netlist, faults, pairs);
}

/** Every test is one that the level allows, and tests each fault that names it. */
function expectTestsConfirmed(netlist, allowed, { findings, tests }) {
  const states = allowed.level === 'exact' ? startStates(netlist) : firstStates(netlist, allowed);
  const starts = new Set(states.map((state) => state.join('')));
  const pairs = new Map();
  const wrong = [];
  for (const [id, { start, inputs }] of tests) {
    const pair = run(netlist, start, inputs)
      .slice(-2)
      .map(({ values }) => values);
    const fits = allowed.level === 'exact' ? inputs.length >= 2 : inputs.length === 2;
    if (!fits || !starts.has(start.join('')) || !meetsFacts(pair, allowed.constraints))
      wrong.push(`test ${id}`);
    pairs.set(id, pair);
  }
  const testable = findings.filter(({ verdict }) => verdict === 'testable');
  wrong.push(...testable.filter((fault) => !isTest(netlist, pairs.get(fault.test), fault)).map(faultKey));
  expect(wrong).toEqual([]);
}

/** No fault is settled twice or wrongly, and the counts are those of the findings. */
function expectTrue(truth, { counts, findings }) {
  const keys = [...truth.keys()];
  const settled = new Set();
  const sums = { testable: 0n, untestable: 0n };
  const wrong = [];
  for (const finding of findings) {
    const key = faultKey(finding);
    const below = finding.end ? [key] : keys.filter((each) => each.startsWith(key));
    const isRight = (each) => truth.get(each) === (finding.verdict === 'testable') && !settled.has(each);
    if (BigInt(below.length) !== finding.faults || !below.every(isRight))
      wrong.push(`${key}: ${finding.verdict}`);
    below.forEach((each) => settled.add(each));
    sums[finding.verdict] += finding.faults;
  }
  expect(wrong).toEqual([]);
  expect(counts).toMatchObject({
    ...sums,
    total: BigInt(truth.size),
    undecided: BigInt(truth.size - settled.size),
  });
}

function expectAgreement(netlist, allowed, through) {
  const walked = walk(netlist, allowed, { through });
  expectTrue(oracle(netlist, allowed, through), walked);
  expect(walked.counts.undecided).toBe(0n);
  expectTestsConfirmed(netlist, allowed, walked);
  return walked;
}

describe('on random circuits, each fault gets the verdict of the oracle', () => {
  test('the circuits have XORs, covers, repeated pins and shared ends', () => {
    const sample = fc.sample(circuits, { seed: 1, numRuns: 40 });
    const repeats = (nets) => new Set(nets).size < nets.length;
    const features = [
      ({ kinds }) => kinds.includes(Kind.Xor),
      ({ kinds }) => kinds.includes(Kind.Cover),
      ({ names, fanins, faninStart }) =>
        names.some((_, net) => repeats(fanins.subarray(faninStart[net], faninStart[net + 1]))),
      ({ outputs, flipFlops }) =>
        repeats([...outputs.map(({ net }) => net), ...flipFlops.map(({ next }) => next)]),
    ];
    expect(features.map((has) => sample.some(has))).toEqual([true, true, true, true]);
  });

  test('at none, also without flip-flops', () => {
    fc.assert(
      fc.property(fc.oneof(circuits, combinationalNetlist({ maxInputs: 4, maxGates: 14 })), (netlist) => {
        expectAgreement(netlist, prepared(netlist, 'none'));
      }),
      { seed: 1, numRuns: 120 },
    );
  });

  test('at unroll, with any number of frames', () => {
    fc.assert(
      fc.property(circuits, fc.integer({ min: 2, max: 7 }), (netlist, frames) => {
        const allowed = prepared(netlist, 'unroll', frames);
        expect(allowed.frames).toBe(frames);
        expectAgreement(netlist, allowed);
      }),
      { seed: 2, numRuns: 80 },
    );
  });

  test('at static, inductive and exact, and inductive never exceeds exact', () => {
    let constrained = 0;
    fc.assert(
      fc.property(circuits, (netlist) => {
        const allowed = prepared(netlist, 'inductive');
        expectAgreement(netlist, prepared(netlist, 'static'));
        const inductive = expectAgreement(netlist, allowed).counts.untestable;
        const exact = expectAgreement(netlist, { ...allowed, level: 'exact' }).counts.untestable;
        expect(inductive).toBeLessThanOrEqual(exact);
        if (inductive > walk(netlist, prepared(netlist, 'none')).counts.untestable) constrained++;
      }),
      { seed: 1, numRuns: 40 },
    );
    expect(constrained).toBeGreaterThan(5);
  });

  test('at exact without facts, and what it proves on the way holds', () => {
    let proved = 0;
    fc.assert(
      fc.property(circuits, (netlist) => {
        const { provedFacts } = expectAgreement(netlist, withoutFacts(netlist, 'exact'));
        expect(provedFacts.filter((fact) => !factHolds(netlist, 'reachable', fact))).toEqual([]);
        proved += provedFacts.length;
      }),
      { seed: 4, numRuns: 80 },
    );
    expect(proved).toBeGreaterThan(20);
  });

  test('through any net', () => {
    fc.assert(
      fc.property(circuits, fc.nat(), fc.constantFrom('none', 'unroll', 'exact'), (netlist, net, level) => {
        expectAgreement(netlist, withoutFacts(netlist, level), net % netlist.names.length);
      }),
      { seed: 5, numRuns: 100 },
    );
  });

  test('under arbitrary clauses, which reachable states need not meet', () => {
    const literal = fc.record({
      net: fc.nat(),
      value: fc.constantFrom(0, 1),
      frame: fc.constantFrom(0, 0, 1, 2),
    });
    const clauses = fc.array(fc.array(literal, { minLength: 2, maxLength: 3 }), {
      minLength: 1,
      maxLength: 8,
    });
    fc.assert(
      fc.property(circuits, fc.noBias(clauses), (netlist, drawn) => {
        const constraints = drawn.map((clause) =>
          clause.map(({ net, value, frame }, i) => ({
            net: net % netlist.names.length,
            value,
            frame: i === 0 ? 0 : frame,
          })),
        );
        expectAgreement(netlist, { ...withoutFacts(netlist, 'static'), constraints });
      }),
      { seed: 6, numRuns: 100 },
    );
  });
});

test('a run that is stopped adds up, and claims nothing false', () => {
  class Rationed extends Budget {
    limit = Infinity;

    spend(work) {
      super.spend(work);
      if (this.work > this.limit) throw new Stopped('timeout');
    }
  }
  let partial = 0;
  fc.assert(
    fc.property(
      circuits,
      fc.constantFrom('none', 'exact'),
      fc.noBias(fc.nat(99)),
      (netlist, level, percent) => {
        const allowed = withoutFacts(netlist, level);
        const [whole, budget] = [new Rationed(), new Rationed()];
        let setUp = 0;
        walk(netlist, allowed, { budget: whole, before: () => (setUp = whole.work) });
        const before = () => (budget.limit = setUp + ((whole.work - setUp) * percent) / 100);
        const walked = walk(netlist, allowed, { budget, before });
        expectTrue(oracle(netlist, allowed), walked);
        expectTestsConfirmed(netlist, allowed, walked);
        const { undecided, total, stopped } = walked.counts;
        if (undecided > 0n) expect(stopped).toBe('timeout');
        if (undecided > 0n && undecided < total) partial++;
      },
    ),
    { seed: 7, numRuns: 50 },
  );
  expect(partial).toBeGreaterThan(20);
});

test('facts outside the cone of a path rule out its tests, or shape them', () => {
  const lines = ['INPUT(a)', 'OUTPUT(y)', 'OUTPUT(z)', 'y = AND(a, q)', 'z = AND(a, t)'];
  const netlist = read(
    'bench',
    [...lines, ...[...'pqrt'].map((name) => `${name} = DFF(${name})`)].join('\n'),
  );
  const clause = (values) =>
    Object.entries(values).map(([name, value]) => ({ net: netNamed(netlist, name), value, frame: 0 }));
  // No value of p and r goes with q = 1, and t = 1 needs values of them that no run from the start has.
  const constraints = [0, 1, 2, 3].map((code) => clause({ q: 0, p: code & 1, r: code >> 1 }));
  constraints.push(clause({ t: 0, p: 1 }), clause({ t: 0, r: 1 }));
  const allowed = { ...withoutFacts(netlist, 'static'), constraints };
  expect(expectAgreement(netlist, allowed, netNamed(netlist, 'y')).counts.testable).toBe(0n);
  expect(expectAgreement(netlist, allowed, netNamed(netlist, 'z')).counts.testable).toBe(2n);
});

test('exact finds states that random inputs never reach, and refutes those beyond them', () => {
  const netlist = read('bench', lock(5, 20));
  const { tests, provedFacts } = expectAgreement(netlist, withoutFacts(netlist, 'exact'));
  const opens = ({ start, inputs }) => run(netlist, start, inputs).at(-1).outputs[0] === 1;
  expect([...tests.values()].some(opens)).toBe(true);
  expect(provedFacts).not.toEqual([]);
});

test('tests are still named rightly after the bank has overwritten its oldest', () => {
  // Each stage doubles the paths, and a test picks one of the two. The XOR takes all later stages thrice.
  const STAGES = 12;
  const lines = ['INPUT(x0)', `OUTPUT(x${STAGES})`];
  for (let i = 0; i < STAGES; i++) {
    lines.push(
      `INPUT(s${i})`,
      `n${i} = NOT(s${i})`,
      i === 3 ? 'w3 = XOR(x3, x3, x3)' : `w${i} = BUFF(x${i})`,
    );
    lines.push(`h${i} = AND(w${i}, s${i})`, `l${i} = AND(w${i}, n${i})`, `x${i + 1} = OR(h${i}, l${i})`);
  }
  const netlist = read('bench', lines.join('\n'));
  const allowed = withoutFacts(netlist, 'none');
  const walked = walk(netlist, allowed, { through: netNamed(netlist, 'x0') });
  expect(walked.counts).toMatchObject({ testable: BigInt(6 << STAGES), untestable: 0n, undecided: 0n });
  expect(walked.tests.size).toBeGreaterThanOrEqual(2 << STAGES);
  expect(walked.findings.some((each) => each.test > 6000 && each.testsSoFar - each.test > 256)).toBe(true);
  expectTestsConfirmed(netlist, allowed, walked);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import { close, runToEnd } from '../../src/core/task.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { edgeOf } from '../../src/netlist/aig.js';
import { coneOf } from '../../src/netlist/extract.js';
import { chainWeights, faninsOf } from '../../src/prove/chains.js';
import { Ledger } from '../../src/prove/ledger.js';
import { reachability } from '../../src/prove/reachability.js';
import { Reducer } from '../../src/prove/reduce.js';
import { Slice } from '../../src/prove/slice.js';
import { settledLatches, slicesOf } from '../../src/prove/slicing.js';
import { check, equivSubject, isProof, REDUCTIONS, textOf } from '../evidence/helpers.js';
import { edgeValue, runAig } from '../support/aig-oracle.js';
import { binaryCounter, oneHotCounter } from '../support/counters.js';
import { matched } from '../support/pairs.js';
import { anyPair, MIXED_STARTS } from '../support/random-netlist.js';

const subjects = anyPair({ inits: MIXED_STARTS, maxFlipFlops: 4, maxInputs: 2 })
  .map((pair) => equivSubject(matched(pair)))
  .filter(({ problem }) => problem.aig.latches.length <= 8);

test('a chain weighs its own strongly connected part and the heaviest chain before it', () => {
  fc.assert(
    fc.property(subjects, ({ problem: { aig } }) => {
      const nodes = range(aig.size);
      const cones = nodes.map((node) => coneOf(aig, [edgeOf(node)]));
      const weights = chainWeights(aig);
      const expected = nodes.map((node) => {
        const cone = nodes.filter((other) => cones[node][other] === 1);
        const before = cone.filter((other) => cones[other][node] === 0);
        return cone.length - before.length + Math.max(0, ...before.map((other) => weights[other]));
      });
      expect(Array.from(weights)).toEqual(expected);
    }),
    { seed: 1, numRuns: 100 },
  );
});

/** The nodes that `picks` name, and the gates that they read. */
function regionOf({ aig }, picks) {
  const inside = new Uint8Array(aig.size);
  const nodes = new Set(picks.map((pick) => pick % aig.size));
  for (const node of nodes) {
    inside[node] = Number(aig.isAnd(node) || aig.isLatch(node));
    for (const fanin of faninsOf(aig, node)) if (aig.isAnd(fanin)) nodes.add(fanin);
  }
  return inside;
}

test('whatever is done to whichever slices, the steps are a proof of the whole, and its runs stay runs', () => {
  const turn = fc.record({
    picks: fc.array(fc.nat(200), { minLength: 4, maxLength: 30 }),
    reductions: fc.array(fc.constantFrom(...Object.keys(REDUCTIONS)), { minLength: 1, maxLength: 3 }),
  });
  const seen = { proofs: 0, failures: 0, claims: 0 };
  fc.assert(
    fc.property(subjects, fc.array(turn, { minLength: 1, maxLength: 3 }), (subject, turns) => {
      const { problem, pair } = subject;
      const ledger = new Ledger(problem);
      for (const { picks, reductions } of turns) {
        const slice = new Slice(ledger.model, regionOf(ledger.model, picks), []);
        for (const name of reductions) slice.simplify(REDUCTIONS[name](slice));
        ledger.simplify(slice.joined());
      }
      seen.claims += Number(ledger.steps.some((step) => step.equalities.length + step.clauses.length > 0));
      if (!ledger.allProved) runToEnd(reachability(ledger, new Budget()));
      if (ledger.failure !== undefined) {
        const { target, trace } = ledger.failure;
        expect(edgeValue(runAig(problem.aig, trace).at(-1), problem.targets[target])).toBe(1);
        seen.failures++;
        return;
      }
      expect(isProof(problem, ledger.steps)).toBe(true);
      expect(check(textOf(subject, ledger.steps), [pair.spec, pair.impl]).failure).toBeUndefined();
      seen.proofs++;
    }),
    { seed: 2, numRuns: 200 },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});

/** Copies of a counter, each of which is driven by the output of the one before. The last is listed first. */
function chainOf(text, copies) {
  const [input, output] = ['INPUT', 'OUTPUT'].map((port) => new RegExp(`${port}\\((\\w+)\\)`).exec(text)[1]);
  const lines = range(copies).map((copy) =>
    text
      .replace(`INPUT(${input})`, copy === 0 ? '$&' : `${input} = XOR(@${output}, own)\nINPUT(own)`)
      .replace(/@?\w+(?=\s*[=,)])/g, (net) =>
        net[0] === '@' ? `${net.slice(1)}_${copy - 1}` : `${net}_${copy}`,
      ),
  );
  return parseCircuit(Buffer.from(lines.reverse().join('\n')), 'chain.bench');
}

const counters = (copies) =>
  equivSubject(matched({ spec: chainOf(binaryCounter(2), copies), impl: chainOf(oneHotCounter(2), copies) }));

test('a chain of machines is proved from upstream, a slice at a time, and the checker agrees', () => {
  const subject = counters(6);
  const ledger = new Ledger(subject.problem);
  const sliceNodes = 30;
  const open = new Set();
  const reduction = new Reducer(ledger, { seed: 1, sliceNodes }, new Budget()).run();
  while (reduction.next().done !== true) open.add(ledger.openTargets().join(''));
  expect([...open]).toEqual(['012345', '01234', '0123', '012', '01', '0', '']);
  const { spec, impl } = subject.pair;
  expect(check(textOf(subject, ledger.steps), [spec, impl]).failure).toBeUndefined();
});

test('slices that prove nothing grow until they end, and a small model has none', () => {
  const ledger = new Ledger(counters(12).problem);
  const { size } = ledger.model.aig;
  const sizes = [...slicesOf(ledger, 1, new Set())].map(({ model }) => model.aig.size);
  expect(sizes.length).toBeGreaterThan(1);
  expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
  expect(sizes.at(-1)).toBeGreaterThan(2 * sizes[0]);
  expect([...slicesOf(ledger, size / 4, new Set())]).toEqual([]);
});

test('a resumed proof knows what is settled, and goes on in slices though the model has shrunk', () => {
  const ledger = new Ledger(counters(6).problem);
  expect(settledLatches(ledger).size).toBe(0);
  const reduction = new Reducer(ledger, { seed: 1, sliceNodes: 30 }, new Budget()).run();
  while (ledger.openTargets().length > 4) reduction.next();
  close(reduction);
  expect(settledLatches(ledger).size).toBe(ledger.problem.aig.latches.length / 3);
  expect([...slicesOf(ledger, 40, settledLatches(ledger))]).not.toEqual([]);
  expect([...slicesOf(ledger, 40, new Set())]).toEqual([]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { close, runToEnd } from '../../src/core/task.js';
import { X } from '../../src/core/types.js';
import { aigOf } from '../../src/netlist/to-aig.js';
import { Pdr } from '../../src/prove/pdr/pdr.js';
import { read } from '../formats/helpers.js';
import { allCycles, edgeValue, runAig, successors } from '../support/aig-oracle.js';
import { binaryCounter } from '../support/counters.js';
import { Choices, fromChoices } from '../support/draft.js';
import { KNOWN_STARTS, MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';

const meets = (values, goal) => goal.every((edge) => edgeValue(values, edge) === 1);
const satisfies = (values, clauses) =>
  clauses.every((clause) => clause.some((edge) => edgeValue(values, edge) === 1));

/** The reachable cycles, each with the least number of cycles before it. */
function reachableCycles(all) {
  const depths = new Map();
  let layer = all.filter(({ isStart }) => isStart);
  for (let depth = 0; layer.length > 0; depth++) {
    for (const cycle of layer) depths.set(cycle, depth);
    layer = successors(all, layer).filter((cycle) => !depths.has(cycle));
  }
  return depths;
}

/** Mostly latches, as goals over gates and inputs are soon met. */
function randomEdges(aig, choices, count) {
  const node = () => (choices.oneIn(4) ? choices.between(0, aig.size - 1) : choices.pick(aig.latches).node);
  return Array.from({ length: count }, () => 2 * node() + choices.between(0, 1));
}

/** Asks one question, gives it up after `steps`, and checks whatever came of it. */
function ask({ pdr, aig, all, depths, given }, goals, steps = Infinity) {
  const isGoal = ({ values }) => goals.some((goal) => meets(values, goal));
  const firstMet = [...depths].find(([cycle]) => isGoal(cycle))?.[1] ?? Infinity;
  const task = pdr.reach(goals);
  let step = task.next();
  let safeCycles = pdr.safeCycles;
  for (let left = steps; !step.done && left > 0; left--) {
    step = task.next();
    safeCycles = Math.max(safeCycles, pdr.safeCycles);
  }
  close(task);
  expect(safeCycles).toBeLessThanOrEqual(firstMet);

  const proved = pdr.invariants();
  const inside = all.filter(({ values }) => satisfies(values, given) && satisfies(values, proved));
  const mustHold = [...all.filter(({ isStart }) => isStart), ...successors(all, inside)];
  expect(mustHold.every(({ values }) => satisfies(values, proved))).toBe(true);
  if (!step.done) return 'given up';
  if (step.value === undefined) {
    expect(firstMet).toBe(Infinity);
    expect(inside.some(isGoal)).toBe(false);
    return proved.length > 0 ? 'proved' : 'trivial';
  }
  const { goal, trace } = step.value;
  expect(aig.latches.every(({ init }, i) => init === X || init === trace.start[i])).toBe(true);
  expect(meets(runAig(aig, trace).at(-1), goals[goal])).toBe(true);
  return firstMet > 2 ? 'deep' : 'shallow';
}

test.each([
  ['known starts', KNOWN_STARTS, 0],
  ['unknown starts', MIXED_STARTS, 0],
  ['known starts and given invariants', KNOWN_STARTS, 25],
  ['unknown starts and given invariants', MIXED_STARTS, 25],
])('with %s, one instance answers many questions as brute force does', (_, inits, candidates) => {
  const outcomes = { proved: 0, deep: 0, 'given up': 0, shallow: 0, trivial: 0 };
  const tapes = fromChoices((choices) => Array.from({ length: 251 }, () => choices.between(0, 0xffff)));
  fc.assert(
    fc.property(sequentialNetlist({ inits, maxInputs: 2, maxFlipFlops: 6 }), tapes, (netlist, tape) => {
      const choices = new Choices(tape);
      const { aig } = aigOf(netlist);
      const all = allCycles(aig);
      const depths = reachableCycles(all);
      const given = Array.from({ length: candidates }, () =>
        randomEdges(aig, choices, choices.between(2, 3)),
      ).filter((clause) => [...depths.keys()].every(({ values }) => satisfies(values, [clause])));
      const pdr = new Pdr(aig, given, new Budget());
      for (let question = 0; question < 8; question++) {
        const goals = Array.from({ length: choices.pick([1, 1, 2, 3]) }, () =>
          choices.oneIn(2)
            ? aig.latches.map(({ node }) => 2 * node + choices.between(0, 1))
            : randomEdges(aig, choices, choices.between(1, 4)),
        );
        const steps = choices.oneIn(5) ? choices.between(0, 8) : Infinity;
        outcomes[ask({ pdr, aig, all, depths, given }, goals, steps)]++;
      }
      pdr.dispose();
    }),
    { seed: 1 + candidates, numRuns: 150 },
  );
  expect(Math.min(outcomes.proved, outcomes.deep, outcomes['given up'])).toBeGreaterThan(10);
});

test('it finds the long run to the last count of a counter', () => {
  const netlist = read('bench', binaryCounter(6));
  const { aig, edges } = aigOf(netlist);
  const goal = [edges[netlist.outputs[0].net]];
  const pdr = new Pdr(aig, [], new Budget());
  const { trace } = runToEnd(pdr.reach([goal]));
  expect(meets(runAig(aig, trace).at(-1), goal)).toBe(true);
  expect(pdr.safeCycles).toBeGreaterThan(0);
  expect(pdr.safeCycles).toBeLessThan(64);
  pdr.dispose();
});

/**
 * Shares the work among guides and delays. The cheapest attempt runs next, and one that stalls comes back with
 * more work. A guide's smallest delay that has not failed is its best hope, so its larger ones count as dearer.
 */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { within } from '../core/task.js';
import type { Attempt, Prover } from './attempt.js';
import type { Findings } from './findings.js';
import { guessGuides } from './guesses.js';
import type { Guide } from './guide.js';
import { isSameGuide } from './guide.js';
import type { Machines } from './machines.js';

/** What an attempt gets at first: so much for each node of the two circuits, and the second on top. */
const WORK_PER_NODE = 20_000;
const MIN_WORK = 10_000_000;
const GROWTH = 4;
/** Patches wait for the guides that are cheap to find. */
const PATCH_HANDICAP = 2;

export function firstWork({ spec, impl }: Machines): number {
  return MIN_WORK + WORK_PER_NODE * (spec.aig.size + impl.aig.size);
}

export function* tryGuides(
  machines: Machines,
  prover: Prover,
  findings: Findings,
  seed: number,
  budget: Budget,
): Task<void> {
  const unit = firstWork(machines);
  const guesses = guessGuides(machines, seed, budget);
  const guides: Guide[] = [];
  /** For each guide, the attempts that are left, by ascending delay. */
  let ladders: Attempt[][] = [];
  const addLadder = (guide: Guide, patched: boolean): void => {
    ladders.push(range(findings.maxDelay + 1).map((delay) => ({ guide, delay, patched, stalls: 0 })));
  };
  /** In units of `firstWork`. Infinite when there are no more guesses. */
  let guessingCost = 1;
  let patching = false;
  try {
    while (!findings.settled) {
      ladders = ladders.map((ladder) => ladder.filter(({ delay }) => findings.isOpen(delay)));
      const { attempt, cost } = cheapest(ladders);
      if (attempt !== undefined && cost <= guessingCost) {
        budget.report(`delay ${attempt.delay}`, findings.lowestOpen, findings.maxDelay + 1);
        const ended = yield* within(unit * GROWTH ** attempt.stalls, prover.run(attempt), budget);
        if (ended === true) ladders = ladders.map((ladder) => ladder.filter((other) => other !== attempt));
        else attempt.stalls++;
      } else if (guessingCost < Infinity) {
        const before = budget.work;
        const step = guesses.next();
        guessingCost = step.done === true ? Infinity : guessingCost + (budget.work - before) / unit;
        const guide = step.done === true ? undefined : step.value;
        if (guide !== undefined && !guides.some((other) => isSameGuide(guide, other, machines.spec.aig))) {
          guides.push(guide);
          addLadder(guide, false);
        }
        if (!patching && guides.length > 0 && guessingCost > PATCH_HANDICAP) {
          patching = true;
          addLadder(
            guides.reduce((best, each) => (each.partners.size > best.partners.size ? each : best)),
            true,
          );
        }
        yield;
      } else {
        return;
      }
    }
  } finally {
    guesses.return();
  }
}

function cheapest(ladders: readonly (readonly Attempt[])[]): { attempt?: Attempt; cost: number } {
  let best: { attempt?: Attempt; cost: number } = { cost: Infinity };
  for (const ladder of ladders) {
    ladder.forEach((attempt, rung) => {
      const cost = GROWTH ** attempt.stalls * (1 + rung) ** 2 * (attempt.patched ? PATCH_HANDICAP : 1);
      if (cost < best.cost) best = { attempt, cost };
    });
  }
  return best;
}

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
/** What a guide may spend on failures before the next is looked for. */
const HEAD_START = 0.1;
/** The search for guides gets as much work as so many guides do. */
const GUESSING_SHARE = 2;
/** Patches wait for the guides that are cheap to find. */
const PATCH_HANDICAP = 2;

/** The attempts that are left of one guide, by ascending delay. */
interface Ladder {
  attempts: Attempt[];
  /** What its attempts took, in units of `firstWork`, as all costs are. */
  spent: number;
}

interface Offer {
  readonly ladder: Ladder;
  readonly attempt: Attempt;
  readonly cost: number;
}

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
  const ladders: Ladder[] = [];
  const addLadder = (guide: Guide, patched: boolean): void => {
    const attempts = range(findings.maxDelay + 1).map((delay) => ({ guide, delay, patched, stalls: 0 }));
    ladders.push({ attempts, spent: 0 });
  };
  /** Infinite when there are no more guesses. */
  let guessingCost = 1 + HEAD_START;
  let patching = false;

  /** Looks for guides until one is found, or that has become dearer than `limit`. */
  function* guess(limit: number): Task<void> {
    for (const known = guides.length; guides.length === known && guessingCost < limit; yield) {
      const before = budget.work;
      const step = guesses.next();
      guessingCost =
        step.done === true ? Infinity : guessingCost + (budget.work - before) / unit / GUESSING_SHARE;
      const guide = step.done === true ? undefined : step.value;
      if (guide === undefined || guides.some((other) => isSameGuide(guide, other, machines.spec.aig)))
        continue;
      guides.push(guide);
      addLadder(guide, false);
    }
    if (patching || guides.length === 0 || guessingCost <= PATCH_HANDICAP) return;
    patching = true;
    addLadder(
      guides.reduce((best, each) => (each.partners.size > best.partners.size ? each : best)),
      true,
    );
  }

  try {
    while (!findings.settled) {
      const offer = cheapest(ladders, findings);
      if (offer === undefined && guessingCost === Infinity) return;
      if (offer === undefined || offer.cost > guessingCost) {
        yield* guess(offer?.cost ?? Infinity);
        continue;
      }
      const { ladder, attempt } = offer;
      budget.report(`delay ${attempt.delay}`, findings.lowestOpen, findings.maxDelay + 1);
      const before = budget.work;
      const ended = yield* within(unit * GROWTH ** attempt.stalls, prover.run(attempt), budget);
      ladder.spent += (budget.work - before) / unit;
      if (ended === true) ladder.attempts = ladder.attempts.filter((other) => other !== attempt);
      else attempt.stalls++;
    }
  } finally {
    guesses.return();
  }
}

function cheapest(ladders: readonly Ladder[], findings: Findings): Offer | undefined {
  let best: Offer | undefined;
  for (const ladder of ladders) {
    for (const [rung, attempt] of ladder.attempts.filter(({ delay }) => findings.isOpen(delay)).entries()) {
      const cost =
        (ladder.spent + GROWTH ** attempt.stalls * (1 + rung) ** 2) * (attempt.patched ? PATCH_HANDICAP : 1);
      if (best === undefined || cost < best.cost) best = { ladder, attempt, cost };
    }
  }
  return best;
}

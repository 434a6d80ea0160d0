/** Decides a safety problem: the engines that prove and those that refute take turns on one shrinking model. */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { interleave, within } from '../core/task.js';
import { boundedModelChecking } from './bmc.js';
import type { Ledger } from './ledger.js';
import { randomSearch } from './random-search.js';
import type { SafetyOptions } from './reduce.js';
import { reduce } from './reduce.js';

/** What a shorter counterexample is worth: a fraction of a second. */
const SHORTENING_WORK = 20_000_000;

/** Works until all targets are proved, one fails, or the engines have nothing left to try. */
export function* decideSafety(ledger: Ledger, options: SafetyOptions, budget: Budget): Task<void> {
  // Most problems fall to the first few reductions, so the search for failures begins with a small share.
  const searchShare = (): number => Math.min(1, 0.1 * 2 ** ledger.steps.length);
  const runners = [
    { task: randomSearch(ledger, options.seed, budget), share: (): number => searchShare() / 3 },
    { task: boundedModelChecking(ledger, budget), share: searchShare },
    { task: reduce(ledger, options, budget), share: (): number => 1 },
  ];
  yield* interleave(runners, () => ledger.failure !== undefined || ledger.allProved, budget);
  if (ledger.failure !== undefined)
    yield* within(SHORTENING_WORK, boundedModelChecking(ledger, budget), budget);
}

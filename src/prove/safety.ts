/** Decides a safety problem: the engines that prove and those that refute take turns on one shrinking model. */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { interleave, within } from '../core/task.js';
import { boundedModelChecking } from './bmc.js';
import type { Ledger } from './ledger.js';
import { randomSearch } from './random-search.js';
import { reachability } from './reachability.js';
import type { SafetyOptions } from './reduce.js';
import { Reducer } from './reduce.js';

/** What a shorter counterexample is worth: a fraction of a second. */
const SHORTENING_WORK = 20_000_000;

/** Works until all targets are proved, one fails, or the engines have nothing left to try. */
export function* decideSafety(ledger: Ledger, options: SafetyOptions, budget: Budget): Task<void> {
  const reducer = new Reducer(ledger, options, budget);
  // Most problems fall to the first few reductions, so the other engines begin with small shares, which grow.
  const growing = (first: number, last: number) => (): number => Math.min(last, first * 2 ** reducer.passes);
  const runners = [
    { task: reducer.run(), share: (): number => 1 },
    { task: randomSearch(ledger, options.seed, budget), share: growing(0.03, 0.15) },
    { task: boundedModelChecking(ledger, budget), share: growing(0.08, 0.6) },
    { task: reachability(ledger, budget), share: growing(0.03, 1) },
  ];
  yield* interleave(runners, () => ledger.failure !== undefined || ledger.allProved, budget);
  if (ledger.failure !== undefined)
    yield* within(SHORTENING_WORK, boundedModelChecking(ledger, budget), budget);
}

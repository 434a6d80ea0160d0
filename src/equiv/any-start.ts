/**
 * With unknown start values, even a circuit and its copy can differ. The difference that points to a bug is
 * one that shows from every start, and three-valued simulation in a SAT solver finds those.
 */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { interleave, within } from '../core/task.js';
import { X } from '../core/types.js';
import { dualRail } from '../netlist/dual-rail.js';
import { boundedModelChecking } from '../prove/bmc.js';
import type { Failure } from '../prove/ledger.js';
import { Ledger } from '../prove/ledger.js';
import type { SafetyProblem } from '../problem/problem.js';
import { randomSearch } from '../prove/random-search.js';

/** The search is a courtesy, so it gets about as much as some hundred cycles of this size would cost. */
const WORK_PER_NODE = 5000;
const MAX_WORK = 100_000_000;

/** A run that raises a target whatever the unknown start values are, if a short search finds one. */
export function* failureFromAnyStart(
  problem: SafetyProblem,
  seed: number,
  budget: Budget,
): Task<Failure | undefined> {
  const { aig, surely } = dualRail(problem.aig);
  const ledger = new Ledger({ aig, targets: problem.targets.map((target) => surely[target]) });
  const runners = [boundedModelChecking(ledger, budget), randomSearch(ledger, seed, budget)].map((task) => ({
    task,
    share: (): number => 1,
  }));
  const search = interleave(runners, () => ledger.failure !== undefined, budget);
  yield* within(Math.min(MAX_WORK, WORK_PER_NODE * aig.size), search, budget);
  if (ledger.failure === undefined) return undefined;
  const start = problem.aig.latches.map(({ init }) => (init === X ? 0 : init));
  return { ...ledger.failure, trace: { start, inputs: ledger.failure.trace.inputs } };
}

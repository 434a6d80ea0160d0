/** A verdict for each target of a safety problem. */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Journal } from '../core/job.js';
import { runToEnd } from '../core/task.js';
import type { Verdict } from '../core/types.js';
import { FALSE } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { SafetyProblem } from '../problem/problem.js';
import type { ProofStep } from './claims.js';
import type { Failure } from './ledger.js';
import { Ledger } from './ledger.js';
import { ProofJournal } from './proof-journal.js';
import type { SafetyOptions } from './reduce.js';
import type { Support } from './safety.js';
import { decideSafety } from './safety.js';

/** What a command has to say about threads and checkpoints. The threads are those of the budget's team. */
export interface JobOptions extends Pick<Support, 'helpAfter'> {
  readonly journal?: Journal;
}

interface TargetOptions extends SafetyOptions, JobOptions {
  /** Go on after a refutation, until every target has a verdict. */
  readonly all?: boolean;
}

export interface TargetResult<Violation> {
  readonly verdict: Verdict;
  /** The target is 0 in this many first cycles. Infinite when it is proved. */
  readonly safeCycles: number;
  readonly violation?: Violation;
}

export interface Decision<Violation> {
  readonly verdict: Verdict;
  readonly targets: readonly TargetResult<Violation>[];
  /** What the engines proved before the first refutation. If the verdict is `proved`, it is the proof. */
  readonly steps: readonly ProofStep[];
  /** Only with `undecided`. */
  readonly stopped?: StopReason;
}

/** `replay` confirms a failure on the user's netlists, and gives what it shows of its own and of other targets. */
export function decideTargets<Violation>(
  problem: SafetyProblem,
  options: TargetOptions,
  replay: (failure: Failure) => ReadonlyMap<number, Violation>,
  budget: Budget,
): Decision<Violation> {
  let targets = problem.targets.map((): TargetResult<Violation> => ({ verdict: 'undecided', safeCycles: 0 }));
  let steps: readonly ProofStep[] | undefined;
  const support = { team: budget.team, journal: options.journal && new ProofJournal(options.journal) };
  for (;;) {
    const open = targets.map(({ verdict }, index) =>
      verdict === 'undecided' ? problem.targets[index] : FALSE,
    );
    const ledger = new Ledger({ aig: problem.aig, targets: open });
    const stopped = untilStopped(() => {
      runToEnd(decideSafety(ledger, { ...options, ...support }, budget));
    });
    steps ??= ledger.steps;
    const violations = ledger.failure && replay(ledger.failure);
    targets = targets.map((known, index) => updated(known, index, ledger, violations?.get(index)));
    const has = (verdict: Verdict): boolean => targets.some((target) => target.verdict === verdict);
    if (options.all === true && violations !== undefined && stopped === undefined && has('undecided'))
      continue;

    if (has('refuted')) return { verdict: 'refuted', targets, steps };
    return has('undecided')
      ? { verdict: 'undecided', targets, steps, stopped }
      : { verdict: 'proved', targets, steps };
  }
}

/** Those of the first `inputCount` inputs that a target depends on. */
export function relevantInputsOf(
  { aig, targets }: SafetyProblem,
  target: number,
  inputCount: number,
): number[] {
  const cone = coneOf(aig, [targets[target]]);
  return aig.inputs.slice(0, inputCount).flatMap((node, input) => (cone[node] === 1 ? [input] : []));
}

function updated<Violation>(
  known: TargetResult<Violation>,
  target: number,
  ledger: Ledger,
  violation: Violation | undefined,
): TargetResult<Violation> {
  if (known.verdict === 'refuted') return known;
  if (ledger.model.targets[target] === FALSE) {
    ensure(violation === undefined, 'no counterexample violates a proved target');
    return { verdict: 'proved', safeCycles: Infinity };
  }
  const safeCycles = Math.max(known.safeCycles, ledger.safeCycles[target]);
  return violation === undefined
    ? { verdict: 'undecided', safeCycles }
    : { verdict: 'refuted', safeCycles, violation };
}

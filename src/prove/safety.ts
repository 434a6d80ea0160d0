/** Decides a safety problem: the engines that prove and those that refute work on one shrinking model. */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { close, interleave, within } from '../core/task.js';
import type { Team } from '../core/team.js';
import { boundedModelChecking } from './bmc.js';
import { runnersOf } from './engines.js';
import type { Ledger } from './ledger.js';
import { Portfolio } from './portfolio.js';
import type { ProofJournal } from './proof-journal.js';
import type { SafetyOptions } from './reduce.js';
import { Reducer } from './reduce.js';

export interface Support {
  /** Without one, the engines take turns on this thread. */
  readonly team?: Team;
  /** Helpers are hired when the engines that they would take have done this much work. */
  readonly helpAfter?: number;
  readonly journal?: ProofJournal;
}

/** What a shorter counterexample is worth: a fraction of a second. */
const SHORTENING_WORK = 20_000_000;
/** Below this, starting a thread and compiling the engines there costs more than it saves. */
const HELP_AFTER_WORK = 1_000_000;
/** What a pause of the team is booked as, so that a limit on work also limits waiting. */
const PAUSE_WORK = 100_000;
/** After so many passes in which the model has not shrunk, more is to be hoped of PDR than of the reducer. */
const STALLED_PASSES = 4;

/** Works until all targets are proved, one fails, or the engines have nothing left to try. */
export function* decideSafety(ledger: Ledger, options: SafetyOptions & Support, budget: Budget): Task<void> {
  const keep = options.journal?.resume(ledger);
  // Hints are about the problem as it was before the first step.
  const hints = ledger.steps.length === 0 ? options.hints : undefined;
  try {
    for (const step of search(ledger, { ...options, hints }, budget)) {
      keep?.(false);
      yield step;
    }
    keep?.(false);
    if (ledger.failure !== undefined)
      yield* within(SHORTENING_WORK, boundedModelChecking(ledger, budget), budget);
  } finally {
    keep?.(true);
  }
}

function* search(ledger: Ledger, options: SafetyOptions & Support, budget: Budget): Task<void> {
  const { team, seed, helpAfter = HELP_AFTER_WORK } = options;
  const reducer = new Reducer(ledger, options, budget);
  const reduction = reducer.run();
  const portfolio = new Portfolio(ledger, seed);
  /** The budget's work, had no engine but the reducer run. */
  let reducerWork = budget.work;
  /** Leaves the reduction open when it is closed. */
  function* reduce(): Task<void> {
    for (let done = false; !done; yield) {
      const before = budget.work;
      done = reduction.next().done === true;
      reducerWork += budget.work - before;
    }
  }
  let smallest = { size: Infinity, passes: 0 };
  const delegate = (): void => {
    if (team === undefined || ledger.isDecided || budget.work - reducerWork < helpAfter) return;
    portfolio.hire(team);
    if (ledger.model.aig.size < smallest.size)
      smallest = { size: ledger.model.aig.size, passes: reducer.passes };
    if (reducer.passes - smallest.passes >= STALLED_PASSES) portfolio.favourPdr();
    portfolio.exchange();
  };
  try {
    while (!ledger.isDecided) {
      const { atHome } = portfolio;
      const isOver = (): boolean => ledger.isDecided || portfolio.atHome !== atHome;
      const runners = [
        { task: reduce(), share: (): number => 1 },
        ...runnersOf(atHome, ledger, seed, () => reducer.passes, budget),
      ];
      delegate();
      for (const step of interleave(runners, isOver, budget)) {
        delegate();
        yield step;
      }
      for (; !isOver(); yield) {
        if (!portfolio.hasHelpers) return;
        portfolio.favourPdr();
        team?.pause();
        budget.spend(PAUSE_WORK);
        portfolio.exchange();
      }
    }
  } finally {
    portfolio.dismiss();
    close(reduction);
  }
}

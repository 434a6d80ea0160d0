/** Decides the parts of an argument, one after another. */
import type { Budget } from '../core/budget.js';
import { Stopped } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Solver } from '../sat/solver.js';
import { withLemmas } from './lemmas.js';
import type { Goal, Obligations, Part } from './obligations.js';
import { Session } from './session.js';

type SolverMaker = (budget: Budget) => Solver;

interface DischargeOptions {
  readonly solver: SolverMaker;
  /** For the obligations that do not fit the memory of `solver`. */
  readonly fallback?: SolverMaker;
  /** Told of each attempt after a part's first. */
  readonly onRetry?: (part: Part, obligations: Obligations) => void;
}

export interface Discharge {
  /** Why the evidence is invalid, if it is. */
  readonly failure?: string;
  /** The goals that hashing left to the solvers. */
  readonly goals: number;
  /** The parts that needed the fallback. */
  readonly fellBack: readonly string[];
}

/** Stops at the first part that fails. Throws `Stopped`. */
export function discharge(parts: Iterable<Part>, options: DischargeOptions, budget: Budget): Discharge {
  let goals = 0;
  const fellBack = new Set<string>();
  for (const part of parts) {
    let failed: Goal | undefined;
    for (const attempt of part.attempts) {
      const obligations = attempt();
      if (failed !== undefined) options.onRetry?.(part, obligations);
      const eased = withLemmas(obligations, budget);
      goals += eased.goals.length;
      failed = firstFailure(eased, options, () => fellBack.add(part.name), budget);
      if (failed === undefined) break;
    }
    if (failed !== undefined) return { failure: failed.failure(), goals, fellBack: [...fellBack] };
  }
  return { goals, fellBack: [...fellBack] };
}

function firstFailure(
  obligations: Obligations,
  { solver, fallback }: DischargeOptions,
  onFallback: () => void,
  budget: Budget,
): Goal | undefined {
  const { goals } = obligations;
  let maker = solver;
  for (let next = 0; next < goals.length;) {
    const first = next;
    const session = new Session(obligations, maker(budget), budget);
    try {
      for (; next < goals.length && !session.isSpent(); next++) {
        const answer = session.decide(goals[next]);
        ensure(answer !== 'open', 'a solver without limits gives an answer');
        if (answer === 'fails') return goals[next];
      }
    } catch (error) {
      if (!(error instanceof Stopped && error.reason === 'memory')) throw error;
      if (next > first) continue;
      if (fallback === undefined || maker === fallback) throw error;
      maker = fallback;
      onFallback();
    } finally {
      session.dispose();
    }
  }
  return undefined;
}

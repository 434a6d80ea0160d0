/**
 * Decides obligations with a SAT solver. MiniSat searches its whole formula for every question, so a session
 * encodes only the goals' cones, learns of an assumption only when a model breaks it, and is soon replaced.
 */
import { Encoder } from '../cnf/encoder.js';
import type { Budget } from '../core/budget.js';
import { Stopped } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf } from '../netlist/aig.js';
import type { Solver } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import type { Goal, Obligations, Part } from './obligations.js';

export type SolverMaker = (budget: Budget) => Solver;

export interface DischargeOptions {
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

/** A session is replaced when it has more variables than this, and has answered enough to pay for the next. */
const LARGE_SESSION = 2000;
const SESSION_GOALS = 200;
const GOALS_PER_REFINEMENT = 10;

// What a model says of a node.
/** Its value if the inputs that the solver does not know are 0. */
const ONE = 1;
/** It has that value whatever those inputs are. */
const FORCED = 2;
/** It depends on an input that the solver knows. */
const TOUCHED = 4;

/** Stops at the first part that fails. Throws `Stopped`. */
export function discharge(parts: Iterable<Part>, options: DischargeOptions, budget: Budget): Discharge {
  let goals = 0;
  const fellBack = new Set<string>();
  for (const part of parts) {
    let failed: Goal | undefined;
    for (const attempt of part.attempts) {
      const obligations = attempt();
      if (failed !== undefined) options.onRetry?.(part, obligations);
      goals += obligations.goals.length;
      failed = firstFailure(obligations, options, () => fellBack.add(part.name), budget);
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
      for (; next < goals.length && !session.isSpent(); next++)
        if (!session.proves(goals[next])) return goals[next];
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

/** One solver. Goals must come in their order, since it keeps what the earlier ones could assume. */
class Session {
  private readonly encoder: Encoder;
  private readonly added = new Set<number>();
  private questions = 0;
  private refinements = 0;
  private variables = 0;

  constructor(
    private readonly obligations: Obligations,
    private readonly solver: Solver,
    private readonly budget: Budget,
  ) {
    this.encoder = new Encoder(obligations.logic, solver);
  }

  isSpent(): boolean {
    const paid = this.questions >= SESSION_GOALS + GOALS_PER_REFINEMENT * this.refinements;
    return paid && this.variables - this.questions > LARGE_SESSION;
  }

  proves({ clause, given }: Goal): boolean {
    const { solver, encoder } = this;
    const lits = clause.map((edge) => encoder.lit(edge));
    const group = solver.newGroup();
    this.variables = Math.max(this.variables, group >> 1);
    this.questions++;
    for (const lit of lits) solver.addClause([negate(lit)], group);
    for (let answer = solver.solve([group]); answer !== 'unsat'; answer = solver.solve([group])) {
      ensure(answer === 'sat', 'a solver without limits gives an answer');
      const states = this.evaluate();
      ensure(isBroken(states, clause), "a solver's model breaks the goal");
      const broken = this.worstBroken(states, given);
      if (broken.length === 0) return false;
      this.refinements++;
      for (const index of broken) {
        ensure(!this.added.has(index), "a solver's model meets its clauses");
        this.added.add(index);
        solver.addClause(this.obligations.assumptions[index].map((edge) => encoder.lit(edge)));
      }
    }
    solver.retract(group);
    solver.addClause(lits);
    return true;
  }

  dispose(): void {
    this.solver.dispose();
  }

  /** After `sat`: by node, its flags. */
  private evaluate(): Uint8Array {
    const { logic } = this.obligations;
    const states = new Uint8Array(logic.size).fill(FORCED, 0, 1);
    for (let node = 1; node < logic.size; node++) {
      if (logic.isAnd(node)) {
        const left = stateOf(states, logic.left(node));
        const right = stateOf(states, logic.right(node));
        const isForcedZero = (left & (ONE | FORCED)) === FORCED || (right & (ONE | FORCED)) === FORCED;
        states[node] = (isForcedZero ? FORCED : left & right) | ((left | right) & TOUCHED);
      } else if (this.encoder.isEncoded(node)) {
        states[node] = FORCED | TOUCHED | (this.solver.value(this.encoder.lit(edgeOf(node))) ? ONE : 0);
      }
    }
    this.budget.spend(logic.size);
    return states;
  }

  /** Of the assumptions that the model breaks, those that have most to do with the solver's formula. */
  private worstBroken(states: Uint8Array, given: number): number[] {
    const [forced, touched, others]: number[][] = [[], [], []];
    for (let index = 0; index < given; index++) {
      const clause = this.obligations.assumptions[index];
      if (!isBroken(states, clause)) continue;
      if (clause.every((edge) => (states[nodeOf(edge)] & FORCED) !== 0)) forced.push(index);
      else if (clause.some((edge) => (states[nodeOf(edge)] & TOUCHED) !== 0)) touched.push(index);
      else others.push(index);
    }
    return [forced, touched].find(({ length }) => length > 0) ?? others;
  }
}

function stateOf(states: Uint8Array, edge: Edge): number {
  return states[edge >> 1] ^ (edge & ONE);
}

function isBroken(states: Uint8Array, clause: EdgeClause): boolean {
  for (const edge of clause) if ((stateOf(states, edge) & ONE) !== 0) return false;
  return true;
}

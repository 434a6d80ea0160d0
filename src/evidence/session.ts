/**
 * Decides goals with one SAT solver. MiniSat searches its whole formula for every question, so a session
 * encodes only the goals' cones, learns of an assumption only when a model breaks it, and is soon replaced.
 */
import { Encoder } from '../cnf/encoder.js';
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf } from '../netlist/aig.js';
import type { Limits, Solver } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import type { Goal, Obligations } from './obligations.js';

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

/** One solver. Goals must come in their order, since it keeps what the earlier ones could assume. */
export class Session {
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

  /** `open` if a search met one of the `limits`. */
  decide({ clause, given }: Goal, limits?: Limits): 'holds' | 'fails' | 'open' {
    const { solver, encoder } = this;
    const lits = clause.map((edge) => encoder.lit(edge));
    const group = solver.newGroup();
    this.variables = Math.max(this.variables, group >> 1);
    this.questions++;
    for (const lit of lits) solver.addClause([negate(lit)], group);
    let answer = solver.solve([group], limits);
    for (; answer === 'sat'; answer = solver.solve([group], limits)) {
      const states = this.evaluate();
      ensure(isBroken(states, clause), "a solver's model breaks the goal");
      const broken = this.worstBroken(states, given);
      if (broken.length === 0) return 'fails';
      this.refinements++;
      for (const index of broken) {
        ensure(!this.added.has(index), "a solver's model meets its clauses");
        this.added.add(index);
        solver.addClause(this.obligations.assumptions[index].map((edge) => encoder.lit(edge)));
      }
    }
    solver.retract(group);
    if (answer === 'unknown') return 'open';
    solver.addClause(lits);
    return 'holds';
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

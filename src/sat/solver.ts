/** What every SAT solver offers. The kernel's solver adds probing and partial models on top. */
import type { Branded } from '../core/types.js';

/** Twice the variable, plus 1 if negated. */
export type Lit = Branded<'Lit'>;

/** A set of clauses that holds only while this literal is assumed. Never put it in a clause or negate it. */
export type Group = Lit & { readonly group: true };

/** Every solver starts with variable 0, which is false. */
export const LIT_FALSE = 0 as Lit;
export const LIT_TRUE = 1 as Lit;

export function negate(lit: Lit): Lit {
  return (lit ^ 1) as Lit;
}

export function negateIf(lit: Lit, condition: number): Lit {
  return (lit ^ condition) as Lit;
}

/** `unknown` means that a limit was reached. Asking again goes on with what was learned. */
export type Answer = 'sat' | 'unsat' | 'unknown';

export interface Limits {
  readonly conflicts?: number;
  readonly propagations?: number;
}

export interface Solver {
  /** The positive literal of a fresh, free variable. */
  newVariable(): Lit;
  /** A fresh literal defined as the conjunction of `inputs`. */
  defineAnd(inputs: readonly Lit[]): Lit;
  /** A fresh literal defined as `select ? high : low`. */
  defineMux(select: Lit, high: Lit, low: Lit): Lit;
  /** Adds a clause for good, or to `group`. */
  addClause(clause: readonly Lit[], group?: Group): void;
  newGroup(): Group;
  /** Removes a group's clauses. The group must not be used again. */
  retract(group: Group): void;
  /** Throws `Stopped` when the solver's budget runs out. A solver that cannot count ignores `limits`. */
  solve(assumptions?: readonly Lit[], limits?: Limits): Answer;
  /** After `sat` and until the next change: the literal's value in a model of all clauses and definitions. */
  value(lit: Lit): boolean;
  /** After `unsat` and until the next change: assumptions that together contradict the clauses. */
  failedAssumptions(): Lit[];
  /** Gives the memory back. The solver must not be used again. */
  dispose(): void;
}

/** Clauses that hold in a circuit. Each is kept under its scope, and its type keeps it there. */
import type { Bit, Ternary } from '../core/types.js';
import type { Net } from '../netlist/netlist.js';

/** `net` has `value`, `frame` cycles after the cycle that its clause is about. */
export interface Literal {
  readonly net: Net;
  readonly value: Bit;
  readonly frame: number;
}

export type Scope = 'always' | 'after' | 'reachable';

declare const scope: unique symbol;

/**
 * At least one literal holds. The earliest frame is 0, and the scope says which states that frame may be in:
 * any; any that a power-up state has become after some cycles; or any that is reachable from the start.
 */
export type Fact<S extends Scope> = readonly Literal[] & { readonly [scope]: S };

/** Claims a scope for a clause. Only an engine that has proved it, or the reader of its file, may do so. */
export function inScope<S extends Scope>(_scope: S, clause: readonly Literal[]): Fact<S> {
  return clause as Fact<S>;
}

export interface FactsAfter {
  /** At least 1. */
  readonly cycles: number;
  readonly facts: readonly Fact<'after'>[];
}

export interface Invariants {
  /** By flip-flop: the start that the facts were proved from. */
  readonly start: readonly Ternary[];
  /** If present, `start` is what these inputs, by cycle and input, bring any power-up state to. */
  readonly synchronizingSequence?: readonly (readonly Bit[])[];
  /** Together, the facts hold by induction of this many steps. */
  readonly depth: number;
  readonly facts: readonly Fact<'reachable'>[];
}

export interface Facts {
  readonly always: readonly Fact<'always'>[];
  /** In ascending order of cycles. */
  readonly after: readonly FactsAfter[];
  readonly reachable?: Invariants;
}

export const NO_FACTS: Facts = { always: [], after: [] };

/** The levels of constraint: which states the first cycle of a test may start from. */
import type { Budget } from '../core/budget.js';
import type { Facts, Literal } from '../facts/facts.js';
import { usableFromStart } from '../facts/use.js';
import type { Netlist } from '../netlist/netlist.js';

export const LEVELS = ['none', 'unroll', 'static', 'inductive', 'exact'] as const;
export type Level = (typeof LEVELS)[number];

export interface Allowed {
  readonly level: Level;
  /** The test is the last two of this many cycles. */
  readonly frames: number;
  /** Facts that hold in every state. They only help the solver. */
  readonly tautologies: readonly (readonly Literal[])[];
  /** Facts that the test's two cycles have to meet. At `exact`, they hold in every reachable state. */
  readonly constraints: readonly (readonly Literal[])[];
}

/** `facts` has to have invariants for the netlist's start if the level is `inductive` or `exact`. */
export function allowedAt(
  level: Level,
  netlist: Netlist,
  facts: Facts,
  frames: number,
  budget: Budget,
): Allowed {
  const allowed = {
    level,
    frames: level === 'unroll' ? frames : 2,
    tautologies: facts.always,
    constraints: [],
  };
  if (level === 'none' || level === 'unroll') return allowed;
  if (level === 'static') return { ...allowed, constraints: facts.after.flatMap((each) => each.facts) };
  // A fact that needs some cycles after power-up may be false in the start state, which is reachable.
  return { ...allowed, constraints: usableFromStart(netlist, { ...facts, always: [] }, budget) };
}

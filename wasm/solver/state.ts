// The solver's data, after Eén and Sörensson, "An Extensible SAT-solver".
// A literal is twice its variable, plus 1 if negated.
import { Vector } from '../vector';

// A literal's value is one byte. An unassigned literal is 0 inside the cone of the question, else OUTSIDE.
export const TRUE: u8 = 1;
export const FALSE: u8 = 2;
export const OUTSIDE: u8 = 4;

// What a variable stands for.
export const FREE: u8 = 0;
export const AND: u8 = 1;
export const MUX: u8 = 2;
export const GROUP: u8 = 3;

// A reason is NO_REASON, the offset of a clause in the arena, or an odd number for a binary clause.
export const NO_REASON: i32 = 0;

/** 32 bytes. */
@unmanaged
export class Variable {
  level: i32;
  reason: i32;
  activity: f64;
  /** -1 when not in the heap. */
  heapIndex: i32;
  /** -1 when outside the cone. */
  coneIndex: i32;
  /** The address of a `Vector` of the literals that a gate reads, or that a group's clauses have. */
  reads: usize;
  seen: u8;
  /** The sign of its last value. */
  phase: u8;
  kind: u8;
  /** Its value in the model when outside the cone: 0 until evaluated, then TRUE or FALSE. */
  evaluated: u8;
}

/** A clause of three or more literals. The first two are watched; a reason has its implied literal first. */
@unmanaged
export class Clause {
  size: i32;
  /** The number of decision levels in a learnt clause, and 0 in a given one. */
  glue: u8;
  /** The number of reductions that it will outlive without being used again. */
  life: u8;
  garbage: bool;
  vivified: bool;

  @inline at(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2), 8);
  }

  @inline set(index: i32, lit: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), lit, 8);
  }

  @inline get bytes(): i32 {
    return 8 + (this.size << 2);
  }
}

/** The offset of the first clause. Offset 0 is left unused, to mean "no clause". */
export const FIRST_CLAUSE: i32 = 4;

@unmanaged
class State {
  variableCount: i32;
  variableCapacity: i32;
  /** By variable: a `Variable`. */
  variables: usize;
  /** By literal: its value. */
  values: usize;
  /** By literal: a `Vector` of pairs (blocker, clause), with clause 0 for a binary one. 16 bytes apart. */
  watches: usize;
  /** The trail is propagated up to here. */
  head: i32;
  /** The levels up to this one belong to assumptions; those above, to the search. */
  assumedLevels: i32;
  /** The other literal of the conflict, when that is a binary clause. */
  conflictLit: i32;
  /** The clauses contradict each other without any assumption. */
  inconsistent: bool;
  /** The last search met a limit, and nothing has changed since. */
  suspended: bool;
  /** The given clauses are set aside, and the search is on a simplified copy. */
  simplified: bool;
  conflicts: i64;
  propagations: i64;
  /** Watches visited, and other steps of like cost. */
  ticks: i64;
}

export const state = changetype<State>(memory.data(offsetof<State>(), 8));
export const arena = changetype<Vector>(memory.data(12, 4));
/** Has room for every variable. */
export const trail = changetype<Vector>(memory.data(12, 4));
/** Where each level above 0 starts on the trail. */
export const levelStarts = changetype<Vector>(memory.data(12, 4));
/** Those of the last question. Assumption i has level i + 1 to itself. */
export const assumptions = changetype<Vector>(memory.data(12, 4));

// @inline
export function variable(index: i32): Variable {
  return changetype<Variable>(state.variables + ((<usize>index) << 5));
}

// @inline
export function variableOf(lit: i32): Variable {
  return variable(lit >> 1);
}

// @inline
export function valueOf(lit: i32): u8 {
  return load<u8>(state.values + <usize>lit);
}

// @inline
export function isAssigned(lit: i32): bool {
  return (valueOf(lit) & (TRUE | FALSE)) != 0;
}

/** Gives both literals of a variable the value 0 or OUTSIDE. */
// @inline
export function setUnassigned(index: i32, value: u8): void {
  store<u16>(state.values + ((<usize>index) << 1), <u16>value * 0x101);
}

// @inline
export function setTrue(lit: i32): void {
  store<u8>(state.values + <usize>lit, TRUE);
  store<u8>(state.values + <usize>(lit ^ 1), FALSE);
}

/** The clauses to visit when `lit` becomes false. */
// @inline
export function watchesOf(lit: i32): Vector {
  return changetype<Vector>(state.watches + ((<usize>lit) << 4));
}

// @inline
export function clauseAt(offset: i32): Clause {
  return changetype<Clause>(arena.data + <usize>offset);
}

// @inline
export function binaryReason(other: i32): i32 {
  return (other << 1) | 1;
}

// @inline
export function currentLevel(): i32 {
  return levelStarts.size;
}

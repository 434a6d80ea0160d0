// Adding clauses, at any level, while keeping as much of the trail as stays right.
import { Vector } from '../vector';
import { assign, backtrack, propagate, watch } from './propagate';
import {
  FALSE,
  NO_REASON,
  TRUE,
  arena,
  binaryReason,
  clauseAt,
  currentLevel,
  isAssigned,
  state,
  valueOf,
  variableOf,
} from './state';

/** Precondition: two or more literals, of which the first two may be watched. Returns the first one's reason. */
export function attach(lits: Vector, glue: i32): i32 {
  let offset = 0;
  if (lits.size > 2) {
    offset = arena.size << 2;
    arena.reserve(arena.size + 2 + lits.size);
    arena.size += 2 + lits.size;
    const clause = clauseAt(offset);
    clause.size = lits.size;
    clause.glue = <u8>min(glue, 0xff);
    clause.life = 1;
    clause.garbage = false;
    clause.vivified = false;
    for (let i = 0; i < lits.size; i++) clause.set(i, lits.at(i));
  }
  watch(lits.at(0), lits.at(1), offset);
  watch(lits.at(1), lits.at(0), offset);
  return offset == 0 ? binaryReason(lits.at(1)) : offset;
}

/** Drops repeated literals and those that are false for good. Returns false if the clause always holds. */
export function normalize(lits: Vector): bool {
  let kept = 0;
  let needed = true;
  for (let i = 0; i < lits.size && needed; i++) {
    const lit = lits.at(i);
    const record = variableOf(lit);
    const mark = <u8>(1 + (lit & 1));
    if (isAssigned(lit) && record.level == 0) {
      needed = valueOf(lit) != TRUE;
    } else if (record.seen != 0) {
      needed = record.seen == mark;
    } else {
      record.seen = mark;
      lits.set(kept++, lit);
    }
  }
  lits.size = kept;
  for (let i = 0; i < kept; i++) variableOf(lits.at(i)).seen = 0;
  return needed;
}

// @inline
function levelFalsified(lit: i32): i32 {
  return valueOf(lit) == FALSE ? variableOf(lit).level : i32.MAX_VALUE;
}

/** Precondition: `normalize` accepted the clause, and the search was left. What it implies is propagated later. */
export function insert(lits: Vector): void {
  if (lits.size == 0) {
    state.inconsistent = true;
  } else if (lits.size == 1) {
    backtrack(0);
    assign(lits.at(0), NO_REASON);
    if (propagate() != 0) state.inconsistent = true;
  } else {
    for (let slot = 0; slot < 2; slot++) {
      for (let i = slot + 1; i < lits.size; i++) {
        const lit = lits.at(i);
        if (levelFalsified(lit) <= levelFalsified(lits.at(slot))) continue;
        lits.set(i, lits.at(slot));
        lits.set(slot, lit);
      }
    }
    const first = lits.at(0);
    const level = levelFalsified(lits.at(1));
    const settled = isAssigned(first) && variableOf(first).level <= level;
    if (!settled) backtrack(level);
    else if (valueOf(first) == FALSE) backtrack(level - 1);
    const reason = attach(lits, 0);
    if (!settled && level <= currentLevel()) assign(first, reason);
  }
}

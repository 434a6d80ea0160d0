// Conflict analysis: first-UIP learning with recursive minimization, and the failed assumptions.
import { Vector, output } from '../vector';
import { bump } from './order';
import { Clause, NO_REASON, clauseAt, currentLevel, levelStarts, state, trail, variableOf } from './state';

/** A learnt clause with at most this glue outlives two reductions after each use, and not just one. */
const GOOD_GLUE: u8 = 6;

// Values of `Variable.seen`.
const IN_CLAUSE: u8 = 1;
const IMPLIED: u8 = 2;
const NOT_IMPLIED: u8 = 3;
const MAX_DEPTH = 200;

/** The result of `analyze`: the asserting literal, then one of the highest other level, then the rest. */
export const learnt = changetype<Vector>(memory.data(12, 4));
const marked = changetype<Vector>(memory.data(12, 4));
/** By level: the last `stamp` at which it was met. */
const levelStamps = changetype<Vector>(memory.data(12, 4));
let stamp = 0;

function newStamp(): void {
  while (levelStamps.size <= currentLevel()) levelStamps.push(0);
  if (++stamp < i32.MAX_VALUE) return;
  memory.fill(levelStamps.data, 0, (<usize>levelStamps.size) << 2);
  stamp = 1;
}

/** Precondition: all are assigned. Levels of assumptions do not count. Postcondition: their levels are stamped. */
export function glueOf(lits: usize, size: i32): i32 {
  newStamp();
  let glue = 0;
  for (let i = 0; i < size; i++) {
    const level = variableOf(load<i32>(lits + ((<usize>i) << 2))).level;
    if (levelStamps.at(level) == stamp) continue;
    levelStamps.set(level, stamp);
    glue += <i32>(level > state.assumedLevels);
  }
  return max(glue, 1);
}

// @inline
function noteUse(clause: Clause): void {
  if (clause.glue <= 2) return;
  clause.glue = <u8>min<i32>(clause.glue, glueOf(changetype<usize>(clause) + 8, clause.size));
  clause.life = clause.glue <= GOOD_GLUE ? 2 : 1;
}

/** Takes a false literal into the resolvent. Returns 1 if it is new and of the current level. */
// @inline
function meet(lit: i32): i32 {
  const record = variableOf(lit);
  if (record.seen != 0 || record.level == 0) return 0;
  record.seen = IN_CLAUSE;
  bump(lit >> 1, record);
  if (record.level == currentLevel()) return 1;
  learnt.push(lit);
  marked.push(lit);
  return 0;
}

/** Precondition: the conflict is on a level of the search. Fills `learnt`, and returns the level to go back to. */
export function analyze(conflict: i32): i32 {
  learnt.size = 0;
  learnt.push(0);
  let open = meet(conflict & 1 ? state.conflictLit : clauseAt(conflict).at(0));
  let reason = conflict;
  let position = trail.size;
  do {
    if (reason & 1) {
      open += meet(reason >> 1);
    } else {
      const clause = clauseAt(reason);
      noteUse(clause);
      for (let i = 1, size = clause.size; i < size; i++) open += meet(clause.at(i));
      state.ticks += clause.size;
    }
    do position--;
    while (variableOf(trail.at(position)).seen == 0);
    const record = variableOf(trail.at(position));
    record.seen = 0;
    reason = record.reason;
  } while (--open > 0);
  learnt.set(0, trail.at(position) ^ 1);
  minimize();
  return placeSecondWatch();
}

function minimize(): void {
  glueOf(learnt.data, learnt.size);
  let kept = 1;
  for (let i = 1; i < learnt.size; i++) {
    const lit = learnt.at(i);
    if (!reasonIsImplied(variableOf(lit).reason, 0)) learnt.set(kept++, lit);
  }
  learnt.size = kept;
  while (marked.size > 0) variableOf(marked.pop()).seen = 0;
}

/** Whether the false literals of a reason all follow from the literals of the learnt clause. */
function reasonIsImplied(reason: i32, depth: i32): bool {
  if (reason == NO_REASON || depth > MAX_DEPTH) return false;
  if (reason & 1) return isImplied(reason >> 1, depth);
  const clause = clauseAt(reason);
  for (let i = 1, size = clause.size; i < size; i++) if (!isImplied(clause.at(i), depth)) return false;
  return true;
}

// @inline
function isImplied(lit: i32, depth: i32): bool {
  const record = variableOf(lit);
  if (record.level == 0) return true;
  if (record.seen == 0) {
    if (levelStamps.at(record.level) != stamp) return false;
    record.seen = reasonIsImplied(record.reason, depth + 1) ? IMPLIED : NOT_IMPLIED;
    marked.push(lit);
  }
  return record.seen != NOT_IMPLIED;
}

function placeSecondWatch(): i32 {
  let highest = 0;
  for (let i = 1; i < learnt.size; i++) {
    const lit = learnt.at(i);
    if (variableOf(lit).level <= highest) continue;
    highest = variableOf(lit).level;
    learnt.set(i, learnt.at(1));
    learnt.set(1, lit);
  }
  return highest;
}

// @inline
function blame(lit: i32): void {
  const record = variableOf(lit);
  if (record.seen != 0 || record.level == 0) return;
  record.seen = IN_CLAUSE;
  marked.push(lit);
}

function blameReason(reason: i32): void {
  if (reason & 1) return blame(reason >> 1);
  const clause = clauseAt(reason);
  for (let i = 1; i < clause.size; i++) blame(clause.at(i));
}

/**
 * Precondition: every level is an assumption's, `lit` is false, and so is the rest of `reason` if there is
 * one. Appends the assumptions that made them false to `output`.
 */
export function analyzeFinal(lit: i32, reason: i32): void {
  if (levelStarts.size == 0) return;
  blame(lit);
  if (reason != NO_REASON) blameReason(reason);
  for (let i = 0; i < marked.size; i++) {
    const cause = variableOf(marked.at(i)).reason;
    if (cause == NO_REASON) output.push(marked.at(i) ^ 1);
    else blameReason(cause);
  }
  state.ticks += marked.size;
  while (marked.size > 0) variableOf(marked.pop()).seen = 0;
}

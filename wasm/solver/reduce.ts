// Forgetting: learnt clauses by glue (Audemard and Simon, "Predicting Learnt Clauses Quality in Modern SAT
// Solvers"), satisfied clauses, and retracted groups, whose variables are then used again.
import { Vector } from '../vector';
import { watch } from './propagate';
import {
  Clause,
  FIRST_CLAUSE,
  NO_REASON,
  OUTSIDE,
  TRUE,
  arena,
  clauseAt,
  setUnassigned,
  state,
  trail,
  valueOf,
  variableOf,
  watchesOf,
} from './state';

const GLUE_BUCKETS = 64;

/** Retracted groups whose clauses are still there. */
export const retired = changetype<Vector>(memory.data(12, 4));
/** Variables that no clause has any more. */
export const recycled = changetype<Vector>(memory.data(12, 4));
const histogram: usize = memory.data(4 * GLUE_BUCKETS, 4);

// @inline
function isTrueForGood(lit: i32): bool {
  return valueOf(lit) == TRUE && variableOf(lit).level == 0;
}

// @inline
function isReason(clause: Clause, offset: i32): bool {
  return valueOf(clause.at(0)) == TRUE && variableOf(clause.at(0)).reason == offset;
}

// @inline
function isIdle(clause: Clause, offset: i32): bool {
  return clause.glue > 2 && clause.life == 0 && !isReason(clause, offset);
}

// @inline
function bucketOf(clause: Clause): usize {
  return histogram + 4 * <usize>min<i32>(clause.glue, GLUE_BUCKETS - 1);
}

/** Drops three quarters of the learnt clauses that were not used lately: highest glue, then oldest, first. */
export function reduceLearnts(): void {
  memory.fill(histogram, 0, 4 * GLUE_BUCKETS);
  const end = arena.size << 2;
  let quota = 0;
  for (let offset = FIRST_CLAUSE; offset < end; offset += clauseAt(offset).bytes) {
    const clause = clauseAt(offset);
    if (!isIdle(clause, offset)) continue;
    store<i32>(bucketOf(clause), load<i32>(bucketOf(clause)) + 1);
    quota++;
  }
  quota -= quota >> 2;
  for (let bucket = histogram + 4 * (GLUE_BUCKETS - 1); bucket >= histogram; bucket -= 4) {
    store<i32>(bucket, min(load<i32>(bucket), quota));
    quota -= load<i32>(bucket);
  }
  for (let offset = FIRST_CLAUSE; offset < end; offset += clauseAt(offset).bytes) {
    const clause = clauseAt(offset);
    if (isIdle(clause, offset) && load<i32>(bucketOf(clause)) > 0) {
      store<i32>(bucketOf(clause), load<i32>(bucketOf(clause)) - 1);
      clause.garbage = true;
    }
    if (clause.life > 0) clause.life--;
  }
  collectGarbage();
}

/** Precondition: the trail is propagated. Postcondition: the arena is compact, and no group is retired. */
export function collectGarbage(): void {
  keepOpenBinaryWatches();
  const end = arena.size << 2;
  let target = FIRST_CLAUSE;
  for (let offset = FIRST_CLAUSE; offset < end;) {
    const clause = clauseAt(offset);
    const bytes = clause.bytes;
    const wanted = !clause.garbage && !isSatisfiedForGood(clause);
    if (isReason(clause, offset)) variableOf(clause.at(0)).reason = wanted ? target : NO_REASON;
    if (wanted) {
      watch(clause.at(0), clause.at(1), target);
      watch(clause.at(1), clause.at(0), target);
      if (target != offset) memory.copy(arena.data + <usize>target, changetype<usize>(clause), bytes);
      target += bytes;
    }
    offset += bytes;
  }
  state.ticks += arena.size;
  arena.size = target >> 2;
  recycleRetired();
}

function isSatisfiedForGood(clause: Clause): bool {
  for (let i = 0; i < clause.size; i++) if (isTrueForGood(clause.at(i))) return true;
  return false;
}

function keepOpenBinaryWatches(): void {
  for (let lit = 0; lit < 2 * state.variableCount; lit++) {
    const list = watchesOf(lit);
    const size = isTrueForGood(lit) ? 0 : list.size;
    let kept = 0;
    for (let i = 0; i < size; i += 2) {
      if (list.at(i + 1) != 0 || isTrueForGood(list.at(i))) continue;
      list.set(kept++, list.at(i));
      list.set(kept++, 0);
    }
    list.size = kept;
  }
}

/** A group that was refuted outright has its literal on the trail, and stays false. */
function recycleRetired(): void {
  if (retired.size == 0) return;
  for (let i = 0; i < trail.size && variableOf(trail.at(i)).level == 0; i++) variableOf(trail.at(i)).seen = 1;
  while (retired.size > 0) {
    const group = retired.pop();
    if (variableOf(group).seen != 0) continue;
    setUnassigned(group >> 1, OUTSIDE);
    recycled.push(group);
  }
  for (let i = 0; i < trail.size && variableOf(trail.at(i)).level == 0; i++) variableOf(trail.at(i)).seen = 0;
}

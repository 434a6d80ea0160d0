// The trail, and unit propagation over two watched literals with blockers.
import { offer } from './order';
import {
  FALSE,
  OUTSIDE,
  TRUE,
  binaryReason,
  clauseAt,
  currentLevel,
  levelStarts,
  setTrue,
  setUnassigned,
  state,
  trail,
  variable,
  variableOf,
  watchesOf,
} from './state';

/** Precondition: `lit` is unassigned. */
// @inline
export function assign(lit: i32, reason: i32): void {
  setTrue(lit);
  const record = variableOf(lit);
  record.level = currentLevel();
  record.reason = reason;
  trail.set(trail.size++, lit);
}

// @inline
export function watch(lit: i32, blocker: i32, clause: i32): void {
  const list = watchesOf(lit);
  const size = list.size;
  if (size == list.capacity) list.reserve(size + 2);
  store<i64>(list.data + ((<usize>size) << 2), (<i64>(<u32>blocker)) | ((<i64>clause) << 32));
  list.size = size + 2;
}

export function backtrack(level: i32): void {
  unwind(level, true);
}

// @inline
export function unwind(level: i32, savePhases: bool): void {
  if (currentLevel() <= level) return;
  const start = levelStarts.at(level);
  for (let i = trail.size - 1; i >= start; i--) {
    const lit = trail.at(i);
    const record = variable(lit >> 1);
    if (savePhases) record.phase = <u8>(lit & 1);
    if (record.coneIndex < 0) {
      setUnassigned(lit >> 1, OUTSIDE);
    } else {
      setUnassigned(lit >> 1, 0);
      offer(lit >> 1, record);
    }
  }
  trail.size = start;
  state.head = start;
  levelStarts.size = level;
  state.assumedLevels = min(state.assumedLevels, level);
}

/**
 * Returns 0, or a clause that is false, in the form of a reason.
 *
 * On the levels of the search, a literal outside the cone counts as true, so its clauses sleep. Assumptions
 * propagate everywhere: their levels outlive the question, and must be right for the next cone too.
 */
export function propagate(): i32 {
  // V8 would work a conditional out anew for each watch, and turns `&&` into a number before it branches.
  const satisfied = (<i32>TRUE) | (<i32>(currentLevel() > state.assumedLevels) * OUTSIDE);
  const values = state.values;
  let head = state.head;
  let conflict = 0;
  while (head < trail.size) {
    const falsified = trail.at(head++) ^ 1;
    const list = watchesOf(falsified);
    let read = list.data;
    let write = read;
    const end = read + ((<usize>list.size) << 2);
    state.ticks += 2 + (list.size >> 1);
    while (read < end) {
      const pair = load<i64>(read);
      read += 8;
      store<i64>(write, pair);
      write += 8;
      const blocker = <i32>pair;
      const blockerValue = <i32>load<u8>(values + <usize>blocker);
      if (blockerValue & satisfied) continue;
      const offset = <i32>(pair >>> 32);
      if (offset == 0) {
        if (blockerValue == FALSE) {
          state.conflictLit = blocker;
          conflict = binaryReason(falsified);
          break;
        }
        imply(blocker, binaryReason(falsified));
        continue;
      }

      const clause = clauseAt(offset);
      const other = clause.at(0) ^ clause.at(1) ^ falsified;
      const otherValue = <i32>load<u8>(values + <usize>other);
      store<i32>(write - 8, other);
      if (otherValue & satisfied) continue;
      clause.set(0, other);

      let position = 2;
      let candidate = clause.at(2);
      while (load<u8>(values + <usize>candidate) == FALSE) {
        if (++position == clause.size) break;
        candidate = clause.at(position);
      }
      if (position < clause.size) {
        clause.set(1, candidate);
        clause.set(position, falsified);
        write -= 8;
        watch(candidate, other, offset);
        continue;
      }
      clause.set(1, falsified);
      if (otherValue == FALSE) {
        conflict = offset;
        break;
      }
      imply(other, offset);
    }
    if (conflict != 0) {
      for (; read < end; read += 8, write += 8) store<i64>(write, load<i64>(read));
      list.size = <i32>((write - list.data) >> 2);
      break;
    }
    list.size = <i32>((write - list.data) >> 2);
  }
  state.propagations += head - state.head;
  state.head = head;
  return conflict;
}

/** WebAssembly has no prefetch, so a load whose result nobody waits for fetches the watches that come next. */
// @inline
function imply(lit: i32, reason: i32): void {
  assign(lit, reason);
  load<i32>(watchesOf(lit ^ 1).data);
}

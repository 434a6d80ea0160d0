// The trail, and unit propagation over two watched literals with blockers.
import { offer } from './order';
import {
  FALSE,
  OUTSIDE,
  TRUE,
  arena,
  binaryReason,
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
  list.set(size, blocker);
  list.set(size + 1, clause);
  list.size = size + 2;
}

export function backtrack(level: i32): void {
  if (currentLevel() <= level) return;
  const start = levelStarts.at(level);
  for (let i = trail.size - 1; i >= start; i--) {
    const lit = trail.at(i);
    const record = variable(lit >> 1);
    record.phase = <u8>(lit & 1);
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
  const satisfied: u8 = currentLevel() > state.assumedLevels ? TRUE | OUTSIDE : TRUE;
  const values = state.values;
  const clauses = arena.data;
  let head = state.head;
  let conflict = 0;
  let ticks: usize = 0;
  while (conflict == 0 && head < trail.size) {
    const falsified = trail.at(head++) ^ 1;
    const list = watchesOf(falsified);
    let read = list.data;
    let write = read;
    const end = read + ((<usize>list.size) << 2);
    ticks += 2 + ((end - read) >> 3);
    while (read < end) {
      const blocker = load<i32>(read);
      const offset = load<i32>(read, 4);
      read += 8;
      store<i32>(write, blocker);
      store<i32>(write, offset, 4);
      write += 8;
      const blockerValue = load<u8>(values + <usize>blocker);
      if (blockerValue & satisfied) continue;
      if (offset == 0) {
        if (blockerValue == FALSE) {
          state.conflictLit = blocker;
          conflict = binaryReason(falsified);
          break;
        }
        assign(blocker, binaryReason(falsified));
        continue;
      }

      const clause = clauses + <usize>offset;
      const other = load<i32>(clause, 8) ^ load<i32>(clause, 12) ^ falsified;
      const otherValue = load<u8>(values + <usize>other);
      store<i32>(write - 8, other);
      if (otherValue & satisfied) continue;
      store<i32>(clause, other, 8);

      const stop = clause + 8 + ((<usize>load<i32>(clause)) << 2);
      let next = clause + 16;
      let candidate = load<i32>(next);
      while (load<u8>(values + <usize>candidate) == FALSE && (next += 4) < stop) candidate = load<i32>(next);
      if (next < stop) {
        store<i32>(clause, candidate, 12);
        store<i32>(next, falsified);
        watch(candidate, other, offset);
        write -= 8;
        continue;
      }
      store<i32>(clause, falsified, 12);
      if (otherValue == FALSE) {
        conflict = offset;
        break;
      }
      assign(other, offset);
    }
    for (; read < end; read += 8, write += 8) store<i64>(write, load<i64>(read));
    list.size = <i32>((write - list.data) >> 2);
  }
  state.propagations += head - state.head;
  state.ticks += <i64>ticks;
  state.head = head;
  return conflict;
}

// The cone of a question: its assumptions, the variables of the plain clauses and of the assumed groups,
// and all that their gates read. Outside it there are only gate definitions, which every assignment of the
// cone extends to, so the search may ignore them and still give exact answers.
//
// The cone is a stack. The part for the plain clauses is at the bottom, then comes a segment for each group
// or run of other assumptions. The segments of a shared assumption prefix stay from question to question.
import { Vector } from '../vector';
import { cone, offer } from './order';
import { GROUP, OUTSIDE, assumptions, isAssigned, setUnassigned, state, variable, variableOf } from './state';

/** Pairs: where a segment starts in `cone`, and in `roots`. */
const segments = changetype<Vector>(memory.data(12, 4));
/** The assumptions that the segments were made for. */
const roots = changetype<Vector>(memory.data(12, 4));

// @inline
function enter(index: i32): void {
  const record = variable(index);
  if (record.coneIndex >= 0) return;
  record.coneIndex = cone.size;
  cone.push(index);
}

/** Adds all that the variables from `start` on read. Those nearest to them are decided first. */
function close(start: i32): void {
  for (let i = start; i < cone.size; i++) {
    const reads = changetype<Vector>(variable(cone.at(i)).reads);
    if (changetype<usize>(reads) == 0) continue;
    for (let k = 0, size = reads.size; k < size; k++) enter(reads.at(k) >> 1);
  }
  for (let low = start, high = cone.size - 1; low < high; low++, high--) {
    const index = cone.at(low);
    cone.set(low, cone.at(high));
    cone.set(high, index);
  }
  for (let i = start; i < cone.size; i++) {
    const index = cone.at(i);
    const record = variable(index);
    record.coneIndex = i;
    if (isAssigned(index << 1)) continue;
    setUnassigned(index, 0);
    offer(index, record);
  }
  state.ticks += 2 * (cone.size - start);
}

function dropSegment(): void {
  roots.size = segments.pop();
  const start = segments.pop();
  while (cone.size > start) {
    const index = cone.pop();
    variable(index).coneIndex = -1;
    if (!isAssigned(index << 1)) setUnassigned(index, OUTSIDE);
  }
}

/** Puts a literal of a plain clause in every cone from now on. */
export function pin(lit: i32): void {
  const position = variableOf(lit).coneIndex;
  if (position >= 0 && (segments.size == 0 || position < segments.at(0))) return;
  while (segments.size > 0) dropSegment();
  const start = cone.size;
  enter(lit >> 1);
  close(start);
}

/** Takes a group out of the cone, because its clauses are about to change. */
export function leaveCone(group: i32): void {
  while (variableOf(group).coneIndex >= 0) dropSegment();
}

/** Postcondition: the cone is that of `assumptions`. */
export function focusCone(): void {
  let shared = 0;
  while (shared < min(roots.size, assumptions.size) && roots.at(shared) == assumptions.at(shared)) shared++;
  while (roots.size > shared) dropSegment();
  while (roots.size < assumptions.size) {
    const start = cone.size;
    segments.push(start);
    segments.push(roots.size);
    do {
      roots.push(assumptions.at(roots.size));
      enter(roots.last() >> 1);
    } while (
      roots.size < assumptions.size &&
      roots.size != shared &&
      !isGroup(roots.last()) &&
      !isGroup(assumptions.at(roots.size))
    );
    close(start);
  }
}

// @inline
function isGroup(lit: i32): bool {
  return variableOf(lit).kind == GROUP;
}

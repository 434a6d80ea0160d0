// Some time frames of a circuit as clauses, and unit propagation on them. Learning never searches, adds
// clauses in the middle of a probe, and looks at every clause that loses a literal. So it has full occurrence
// lists where the solver has watches. Literal l of frame f is `f * stride + l`.
import { allocateZeros } from '../memory';
import { Vector, output } from '../vector';

export const OPEN: u8 = 0;
export const TRUE: u8 = 1;
export const FALSE: u8 = 2;

/** An occurrence is two other literals of a clause, then the clause's offset times 4 plus these flags. */
export const OCCURRENCE_BYTES: usize = 12;
export const MORE_THAN_THREE: i32 = 1;
export const FACT: i32 = 2;

@unmanaged
class Window {
  ticks: u64;
  stride: i32;
  /** In each frame the literals of nets come first. The rest belong to helper variables. */
  netLiterals: i32;
  frames: i32;
  /** By literal: a byte. */
  values: usize;
  /** By literal: a vector of what it implies through binary clauses. */
  implied: usize;
  /** By literal: a vector of the occurrences of its negation in longer clauses. */
  occurrences: usize;
  /** By variable: the offset of the clause that assigned it, or the complement of the one literal that did. */
  reasons: usize;
  /** The trail below this is propagated. */
  propagated: i32;
}

export const window = changetype<Window>(memory.data(offsetof<Window>(), 8));
export const trail = changetype<Vector>(memory.data(12, 4));
/** Each clause is its size and then its literals. */
export const clauses = changetype<Vector>(memory.data(12, 4));

export function initWindow(stride: i32, netLiterals: i32, frames: i32): void {
  const literals = <usize>stride * <usize>frames;
  window.stride = stride;
  window.netLiterals = netLiterals;
  window.frames = frames;
  window.values = allocateZeros(literals);
  window.implied = allocateZeros(12 * literals);
  window.occurrences = allocateZeros(12 * literals);
  window.reasons = allocateZeros(2 * literals);
  trail.reserve(<i32>(literals >> 1));
}

export function windowTicks(): f64 {
  return <f64>window.ticks;
}

// @inline
export function valueOf(lit: i32): u8 {
  return load<u8>(window.values + <usize>lit);
}

// @inline
export function frameOf(lit: i32): i32 {
  return lit / window.stride;
}

// @inline
export function isNet(lit: i32): bool {
  return lit % window.stride < window.netLiterals;
}

// @inline
export function reasonOf(lit: i32): i32 {
  return load<i32>(window.reasons + ((<usize>(lit >> 1)) << 2));
}

// @inline
function impliedBy(lit: i32): Vector {
  return changetype<Vector>(window.implied + 12 * <usize>lit);
}

// @inline
export function shortenedBy(lit: i32): Vector {
  return changetype<Vector>(window.occurrences + 12 * <usize>lit);
}

// @inline
function assign(lit: i32, reason: i32): void {
  store<u8>(window.values + <usize>lit, TRUE);
  store<u8>(window.values + <usize>(lit ^ 1), FALSE);
  store<i32>(window.reasons + ((<usize>(lit >> 1)) << 2), reason);
  trail.set(trail.size++, lit);
}

/** Assigns the last open literal of a clause whose others are false. Returns false if all are false. */
function enforce(clause: i32): bool {
  let open = -1;
  const last = clause + clauses.at(clause);
  for (let i = clause + 1; i <= last; i++) {
    const value = valueOf(clauses.at(i));
    window.ticks++;
    if (value == FALSE) continue;
    if (value == TRUE || open >= 0) return true;
    open = clauses.at(i);
  }
  if (open >= 0) assign(open, clause);
  return open >= 0;
}

// @inline
function propagateBinary(lit: i32): bool {
  const list = impliedBy(lit);
  const end = list.data + ((<usize>list.size) << 2);
  window.ticks += 1 + list.size;
  for (let at = list.data; at < end; at += 4) {
    const other = load<i32>(at);
    const value = valueOf(other);
    if (value == OPEN) assign(other, ~lit);
    else if (value == FALSE) return false;
  }
  return true;
}

// @inline
function propagateLong(lit: i32): bool {
  const list = shortenedBy(lit);
  const end = list.data + ((<usize>list.size) << 2);
  window.ticks += list.size >> 1;
  for (let at = list.data; at < end; at += OCCURRENCE_BYTES) {
    // Goes on only if neither of the two is true and one is false.
    if ((valueOf(load<i32>(at)) | valueOf(load<i32>(at, 4))) != FALSE) continue;
    if (!enforce(load<i32>(at, 8) >> 2)) return false;
  }
  return true;
}

/** Binary clauses go first, so a longer clause is a reason only where it is needed. False on a conflict. */
function propagate(): bool {
  let binary = window.propagated;
  for (let long = binary; long < trail.size; long++) {
    while (binary < trail.size) if (!propagateBinary(trail.at(binary++))) return false;
    if (!propagateLong(trail.at(long))) return false;
  }
  window.propagated = trail.size;
  return true;
}

/** Makes `lit` true and propagates. After false, a conflict, the caller must `undo`. */
export function assume(lit: i32): bool {
  if (valueOf(lit) != OPEN) return valueOf(lit) == TRUE;
  assign(lit, ~lit);
  return propagate();
}

/** Shortens the trail to a `size` at which it was propagated. */
export function undo(size: i32): void {
  const values = window.values;
  for (let i = trail.size - 1; i >= size; i--) store<u16>(values + <usize>(trail.at(i) & ~1), 0);
  trail.size = size;
  window.propagated = size;
}

/** Brings the clauses from offset `first` on to bear on the present assignment. False on a conflict. */
export function enforceFrom(first: i32): bool {
  for (let clause = first; clause < clauses.size; clause += clauses.at(clause) + 1) {
    if (!enforce(clause)) return false;
  }
  return propagate();
}

function attach(clause: i32, flags: i32): void {
  const size = clauses.at(clause);
  for (let i = 0; i < size && size > 1; i++) {
    const negation = clauses.at(clause + 1 + i) ^ 1;
    const next = clauses.at(clause + 1 + ((i + 1) % size));
    if (size == 2) {
      impliedBy(negation).push(next);
    } else {
      const list = shortenedBy(negation);
      list.push(next);
      list.push(clauses.at(clause + 1 + ((i + 2) % size)));
      list.push((clause << 2) | flags | (size > 3 ? MORE_THAN_THREE : 0));
    }
  }
  window.ticks += 4 * size;
}

/**
 * Adds the distinct literals `list[start]` up to `list[end]` as a clause, and again for each later frame
 * in which it fits. `enforceFrom` must follow.
 */
export function addFromHereOn(list: Vector, start: i32, end: i32, flags: i32): void {
  let latest = 0;
  for (let i = start; i < end; i++) latest = max(latest, frameOf(list.at(i)));
  for (let shift = 0; latest + shift < window.frames; shift++) {
    const clause = clauses.size;
    clauses.push(end - start);
    for (let i = start; i < end; i++) clauses.push(list.at(i) + shift * window.stride);
    attach(clause, flags);
  }
}

/** Precondition: nothing is assumed. Puts in `output` what `lit` implies, bar constants. -1 on a conflict. */
export function consequences(lit: i32): i32 {
  const constants = trail.size;
  const consistent = assume(lit);
  output.size = 0;
  for (let i = constants; i < trail.size; i++) output.push(trail.at(i));
  undo(constants);
  return consistent ? output.size : -1;
}

/** Takes back the clauses from offset `first` on. Precondition: nothing on the trail rests on them. */
export function removeFrom(first: i32): void {
  for (let clause = first; clause < clauses.size; clause += clauses.at(clause) + 1) {
    const size = clauses.at(clause);
    for (let i = 1; i <= size && size > 1; i++) {
      const negation = clauses.at(clause + i) ^ 1;
      if (size == 2) impliedBy(negation).size--;
      else shortenedBy(negation).size -= 3;
    }
  }
  clauses.size = first;
}

// A working copy of clauses with full occurrence lists, for `subsume.ts` and `eliminate.ts`.
import { allocateZeros, release } from '../memory';
import { Vector } from '../vector';
import { state } from './state';

@unmanaged
export class Member {
  /** -1 once it is removed. */
  size: i32;
  /** A bit for each variable, modulo 32. */
  signature: i32;

  @inline at(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2), 8);
  }

  @inline set(index: i32, lit: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), lit, 8);
  }
}

@unmanaged
class Tables {
  lits: usize;
  /** By literal: a `Vector` of the members that have it or had it when removed, then the number of live ones. */
  occurrences: usize;
  /** By literal: a byte. */
  marks: usize;
  /** By variable: a byte, set when one of its clauses goes or shrinks. */
  touched: usize;
}

const tables = changetype<Tables>(memory.data(offsetof<Tables>(), 4));
const words = changetype<Vector>(memory.data(12, 4));
/** The offsets of all members, also the removed ones. */
export const members = changetype<Vector>(memory.data(12, 4));
/** The members that are new or have shrunk, and so may subsume others. */
export const fresh = changetype<Vector>(memory.data(12, 4));

export function openPool(): void {
  tables.lits = 2 * <usize>state.variableCount;
  tables.occurrences = allocateZeros(tables.lits << 4);
  tables.marks = allocateZeros(tables.lits);
  tables.touched = allocateZeros(tables.lits >> 1);
  memory.fill(tables.touched, 1, tables.lits >> 1);
}

export function closePool(): void {
  for (let lit = 0; lit < <i32>tables.lits; lit++) occurrencesOf(lit).free();
  release(tables.occurrences, tables.lits << 4);
  release(tables.marks, tables.lits);
  release(tables.touched, tables.lits >> 1);
  words.free();
  members.free();
  fresh.free();
}

/** Good until the next `addMember`. */
// @inline
export function memberAt(offset: i32): Member {
  return changetype<Member>(words.data + <usize>offset);
}

// @inline
export function occurrencesOf(lit: i32): Vector {
  return changetype<Vector>(tables.occurrences + ((<usize>lit) << 4));
}

// @inline
export function countOf(lit: i32): i32 {
  return load<i32>(changetype<usize>(occurrencesOf(lit)), 12);
}

// @inline
function addToCount(lit: i32, change: i32): void {
  store<i32>(changetype<usize>(occurrencesOf(lit)), countOf(lit) + change, 12);
}

// @inline
export function isMarked(lit: i32): bool {
  return load<bool>(tables.marks + <usize>lit);
}

// @inline
export function setMarks(member: Member, marked: bool): void {
  for (let i = 0, size = member.size; i < size; i++) store<bool>(tables.marks + <usize>member.at(i), marked);
}

// @inline
export function isTouched(index: i32): bool {
  return load<bool>(tables.touched + <usize>index);
}

// @inline
export function setTouched(index: i32, touched: bool): void {
  store<bool>(tables.touched + <usize>index, touched);
}

/** Its literals are `size` items of `lits`, from `start` on. */
export function addMember(lits: Vector, start: i32, size: i32): void {
  const offset = words.size << 2;
  words.reserve(words.size + 2 + size);
  words.size += 2 + size;
  const member = memberAt(offset);
  let signature = 0;
  for (let i = 0; i < size; i++) {
    const lit = lits.at(start + i);
    member.set(i, lit);
    signature |= 1 << (lit >> 1);
    occurrencesOf(lit).push(offset);
    addToCount(lit, 1);
  }
  member.size = size;
  member.signature = signature;
  members.push(offset);
  fresh.push(offset);
  state.ticks += size;
}

export function removeMember(member: Member): void {
  for (let i = 0; i < member.size; i++) {
    addToCount(member.at(i), -1);
    setTouched(member.at(i) >> 1, true);
  }
  member.size = -1;
}

/** The last of the literal's occurrences takes the member's place in that list. */
export function removeLiteral(offset: i32, lit: i32): void {
  const member = memberAt(offset);
  let kept = 0;
  member.signature = 0;
  for (let i = 0; i < member.size; i++) {
    const other = member.at(i);
    setTouched(other >> 1, true);
    if (other == lit) continue;
    member.set(kept++, other);
    member.signature |= 1 << (other >> 1);
  }
  member.size = kept;
  const list = occurrencesOf(lit);
  let position = list.size - 1;
  while (list.at(position) != offset) position--;
  state.ticks += (list.size - position) >> 2;
  list.set(position, list.pop());
  addToCount(lit, -1);
  fresh.push(offset);
}

/** The literal's occurrences, rid of the removed members. */
export function liveOccurrencesOf(lit: i32): Vector {
  const list = occurrencesOf(lit);
  if (list.size == countOf(lit)) return list;
  let kept = 0;
  for (let i = 0; i < list.size; i++) if (memberAt(list.at(i)).size >= 0) list.set(kept++, list.at(i));
  list.size = kept;
  return list;
}

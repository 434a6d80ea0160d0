// Bounded variable elimination in the pool (Eén and Biere, "Effective Preprocessing in SAT through Variable
// and Clause Elimination").
import { Vector } from '../vector';
import { cone } from './order';
import {
  Member,
  addMember,
  countOf,
  isMarked,
  isTouched,
  liveOccurrencesOf,
  memberAt,
  removeMember,
  setMarks,
  setTouched,
} from './pool';
import { TRUE, isAssigned, setTrue, state, valueOf, variable } from './state';
import { subsume } from './subsume';

const ROUNDS = 2;
/** Of a clause with the variable and one with its negation. */
const MAX_PAIRS = 1024;
const MAX_RESOLVENT_SIZE = 20;

/** Until they are restored, these variables are in no clause, and have a value on level 0 but not on the trail. */
export const eliminated = changetype<Vector>(memory.data(12, 4));
/** The clauses that can force an eliminated literal: for each the other literals, their number, and that literal. */
export const witnesses = changetype<Vector>(memory.data(12, 4));
/** For each: its size, then its literals. */
const resolvents = changetype<Vector>(memory.data(12, 4));

/** Eliminates variables of the cone, cheap ones first, until `state.ticks` reaches `limit`. It spares those `seen`. */
export function eliminate(limit: i64): void {
  subsume(limit);
  for (let round = 0; round < ROUNDS; round++) {
    for (let pairs = 4; pairs <= MAX_PAIRS; pairs *= 2) {
      for (let i = 0; i < cone.size && state.ticks < limit; i++) {
        const index = cone.at(i);
        const lit = index << 1;
        if (!isTouched(index) || <i64>countOf(lit) * countOf(lit ^ 1) > pairs) continue;
        setTouched(index, false);
        if (isAssigned(lit) || variable(index).seen != 0 || !findResolvents(lit)) continue;
        replaceByResolvents(countOf(lit) <= countOf(lit ^ 1) ? lit : lit ^ 1);
        subsume(limit);
      }
    }
  }
}

/** Returns false if they are too many or too long. A unit clause stays, since it is worth more on the trail. */
function findResolvents(pivot: i32): bool {
  const positive = liveOccurrencesOf(pivot);
  const negative = liveOccurrencesOf(pivot ^ 1);
  if (isUnit(positive) || isUnit(negative)) return false;
  let room = positive.size + negative.size;
  resolvents.size = 0;
  for (let i = 0; i < positive.size && room >= 0; i++) {
    const first = memberAt(positive.at(i));
    setMarks(first, true);
    for (let k = 0; k < negative.size && room >= 0; k++) {
      const second = memberAt(negative.at(k));
      if (isTautology(second, pivot)) continue;
      room = appendResolvent(first, second, pivot) > MAX_RESOLVENT_SIZE ? -1 : room - 1;
    }
    setMarks(first, false);
    state.ticks += 2 * negative.size;
  }
  return room >= 0;
}

// @inline
function isUnit(list: Vector): bool {
  return list.size == 1 && memberAt(list.at(0)).size == 1;
}

/** Of the resolvent with the marked clause. */
// @inline
function isTautology(second: Member, pivot: i32): bool {
  for (let i = 0, size = second.size; i < size; i++) {
    const opposite = second.at(i) ^ 1;
    if (isMarked(opposite) && opposite != pivot) return true;
  }
  return false;
}

/** Precondition: `first` is marked. Returns the resolvent's size. */
function appendResolvent(first: Member, second: Member, pivot: i32): i32 {
  const start = resolvents.size;
  resolvents.reserve(start + first.size + second.size);
  let end = start + 1;
  for (let i = 0; i < first.size; i++) if (first.at(i) != pivot) resolvents.set(end++, first.at(i));
  for (let i = 0; i < second.size; i++) {
    const lit = second.at(i);
    if (lit != (pivot ^ 1) && !isMarked(lit)) resolvents.set(end++, lit);
  }
  resolvents.set(start, end - start - 1);
  resolvents.size = end;
  state.ticks += end - start;
  return end - start - 1;
}

/** The pivot is false unless one of its clauses needs it. */
function replaceByResolvents(pivot: i32): void {
  const positive = liveOccurrencesOf(pivot);
  for (let k = 0; k < positive.size; k++) {
    const member = memberAt(positive.at(k));
    for (let i = 0; i < member.size; i++) if (member.at(i) != pivot) witnesses.push(member.at(i));
    witnesses.push(member.size - 1);
    witnesses.push(pivot);
    removeMember(member);
  }
  const negative = liveOccurrencesOf(pivot ^ 1);
  for (let k = 0; k < negative.size; k++) removeMember(memberAt(negative.at(k)));
  for (let at = 0; at < resolvents.size; at += 1 + resolvents.at(at)) {
    addMember(resolvents, at + 1, resolvents.at(at));
  }
  eliminated.push(pivot >> 1);
  setTrue(pivot ^ 1);
  variable(pivot >> 1).level = 0;
}

/** Precondition: the cone is assigned. Gives the eliminated variables values that satisfy the clauses they had. */
export function extendModel(): void {
  while (witnesses.size > 0) {
    const pivot = witnesses.pop();
    let satisfied = false;
    for (let left = witnesses.pop(); left > 0; left--) if (valueOf(witnesses.pop()) == TRUE) satisfied = true;
    if (!satisfied) setTrue(pivot);
  }
}

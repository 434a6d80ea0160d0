// A hard question is searched on a simplified copy of its cone, while the given clauses are set aside.
// Every clause of the copy follows from them, so what is learnt stays right. They come back before anything
// else happens, and before a model is reported, so no other part of the solver knows of elimination.
import { Vector } from '../vector';
import { insert, normalize } from './clauses';
import { eliminate, eliminated, witnesses } from './eliminate';
import { offer } from './order';
import { addMember, closePool, memberAt, members, openPool } from './pool';
import { backtrack } from './propagate';
import { collectGarbage } from './reduce';
import {
  FALSE,
  FIRST_CLAUSE,
  OUTSIDE,
  arena,
  assumptions,
  clauseAt,
  setUnassigned,
  state,
  valueOf,
  variable,
  variableOf,
  watchesOf,
} from './state';

/** A simplification cannot be interrupted, so these keep it to a fraction of a second. */
const MAX_TICKS: i64 = 40_000_000;
const MAX_SIZE: i64 = 8_000_000;

/** The given clauses, and all binary ones: for each its size, then its literals. */
const aside = changetype<Vector>(memory.data(12, 4));
const lits = changetype<Vector>(memory.data(12, 4));

/** In words, roughly. */
export function formulaSize(): i64 {
  return <i64>arena.size + 4 * <i64>state.variableCount;
}

/** Precondition: the trail is propagated, and nothing is set aside. The assumptions may have to be made again. */
export function simplify(): void {
  if (formulaSize() > MAX_SIZE) return;
  backtrack(0);
  collectGarbage();
  openPool();
  moveToPool();
  state.simplified = true;
  for (let i = 0; i < assumptions.size; i++) variableOf(assumptions.at(i)).seen = 1;
  eliminate(state.ticks + MAX_TICKS);
  for (let i = 0; i < assumptions.size; i++) variableOf(assumptions.at(i)).seen = 0;
  for (let i = 0; i < eliminated.size; i++) variable(eliminated.at(i)).seen = 1;
  dropGivenAndSeen();
  for (let i = 0; i < eliminated.size; i++) variable(eliminated.at(i)).seen = 0;
  for (let k = 0; k < members.size; k++) {
    const member = memberAt(members.at(k));
    if (member.size < 0) continue;
    lits.size = 0;
    for (let i = 0; i < member.size; i++) lits.push(member.at(i));
    if (normalize(lits)) insert(lits);
  }
  closePool();
}

/** Postcondition: nothing is watched. */
function moveToPool(): void {
  for (let lit = 0; lit < 2 * state.variableCount; lit++) {
    const list = watchesOf(lit);
    for (let i = 0; i < list.size; i += 2) {
      if (list.at(i + 1) != 0 || list.at(i) < lit) continue;
      lits.size = 0;
      lits.push(lit);
      lits.push(list.at(i));
      copyClause();
    }
    list.size = 0;
  }
  for (let offset = FIRST_CLAUSE; offset < arena.size << 2; offset += clauseAt(offset).bytes) {
    const clause = clauseAt(offset);
    if (clause.glue != 0) continue;
    lits.size = 0;
    for (let i = 0; i < clause.size; i++) if (valueOf(clause.at(i)) != FALSE) lits.push(clause.at(i));
    copyClause();
  }
}

function copyClause(): void {
  let inside = true;
  for (let i = 0; i < lits.size; i++) if (valueOf(lits.at(i)) == OUTSIDE) inside = false;
  if (inside) addMember(lits, 0, lits.size);
  aside.push(lits.size);
  for (let i = 0; i < lits.size; i++) aside.push(lits.at(i));
}

/** Of the long clauses, keeps the learnt ones without a variable that is `seen`. */
function dropGivenAndSeen(): void {
  for (let offset = FIRST_CLAUSE; offset < arena.size << 2; offset += clauseAt(offset).bytes) {
    const clause = clauseAt(offset);
    if (clause.glue == 0) clause.garbage = true;
    for (let i = 0; i < clause.size && !clause.garbage; i++)
      clause.garbage = variableOf(clause.at(i)).seen != 0;
  }
  collectGarbage();
}

/** Brings the given clauses back. Every variable keeps its value as its phase. */
export function restore(): void {
  backtrack(0);
  state.simplified = false;
  witnesses.size = 0;
  while (eliminated.size > 0) {
    const index = eliminated.pop();
    variable(index).phase = <u8>(valueOf(index << 1) == FALSE);
    setUnassigned(index, 0);
    offer(index, variable(index));
  }
  dropGivenAndSeen();
  for (let at = 0; at < aside.size; at += 1 + aside.at(at)) {
    lits.size = 0;
    for (let i = 1; i <= aside.at(at); i++) lits.push(aside.at(at + i));
    if (normalize(lits) && !(lits.size == 2 && hasBinary(lits.at(0), lits.at(1)))) insert(lits);
  }
  state.ticks += aside.size;
  aside.free();
}

function hasBinary(a: i32, b: i32): bool {
  if (watchesOf(a).size > watchesOf(b).size) return hasBinary(b, a);
  const list = watchesOf(a);
  for (let i = 0; i < list.size; i += 2) if (list.at(i) == b && list.at(i + 1) == 0) return true;
  return false;
}

/** Ends the search of the last question, and with it its model. */
export function leaveSearch(): void {
  if (state.simplified) restore();
  backtrack(state.assumedLevels);
  state.suspended = false;
}

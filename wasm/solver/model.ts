// Reading a model. The search assigned the cone; a gate outside it is evaluated when it is asked for.
import { Vector, output } from '../vector';
import { cone } from './order';
import { leaveSearch } from './simplify';
import { AND, FALSE, FREE, MUX, TRUE, assumptions, state, valueOf, variable, variableOf } from './state';

const evaluated = changetype<Vector>(memory.data(12, 4));
const pending = changetype<Vector>(memory.data(12, 4));

export function forgetModel(): void {
  while (evaluated.size > 0) variable(evaluated.pop()).evaluated = 0;
}

/** TRUE, FALSE, or 0 for a gate that is still to be evaluated. */
// @inline
function known(lit: i32): u8 {
  const record = variableOf(lit);
  if (record.coneIndex >= 0) return valueOf(lit);
  const value = record.kind == AND || record.kind == MUX ? record.evaluated : FALSE;
  return value != 0 && lit & 1 ? value ^ (TRUE | FALSE) : value;
}

function gateValue(kind: u8, reads: Vector): u8 {
  if (kind == MUX) return known(reads.at(known(reads.at(0)) == TRUE ? 1 : 2));
  for (let i = 0; i < reads.size; i++) if (known(reads.at(i)) == FALSE) return FALSE;
  return TRUE;
}

/** Free variables outside the cone are false. */
export function modelValue(lit: i32): bool {
  if (known(lit) == 0) pending.push(lit);
  while (pending.size > 0) {
    const index = pending.last() >> 1;
    const record = variable(index);
    const reads = changetype<Vector>(record.reads);
    const waiting = pending.size;
    for (let i = 0; i < reads.size; i++) if (known(reads.at(i)) == 0) pending.push(reads.at(i));
    if (pending.size > waiting) continue;
    pending.pop();
    record.evaluated = gateValue(record.kind, reads);
    evaluated.push(index);
  }
  return known(lit) == TRUE;
}

/** Puts the true literals of the cone's free variables in `output`. The others may have any value. */
export function support(): i32 {
  output.size = 0;
  for (let i = 0; i < cone.size; i++) {
    const lit = cone.at(i) << 1;
    if (lit != 0 && variableOf(lit).kind == FREE) output.push(lit | (<i32>(valueOf(lit) == FALSE)));
  }
  return output.size;
}

/** Like `support`, but only those that it takes to make the assumptions true. Clauses play no part. */
export function justification(): i32 {
  output.size = 0;
  for (let i = 0; i < assumptions.size; i++) need(assumptions.at(i));
  for (let i = 0; i < pending.size; i++) {
    const lit = pending.at(i);
    const record = variableOf(lit);
    const reads = changetype<Vector>(record.reads);
    if (record.kind == FREE) {
      if (lit > 1) output.push(lit);
    } else if (record.kind == MUX) {
      need(reads.at(0));
      need(reads.at(valueOf(reads.at(0)) == TRUE ? 1 : 2));
    } else if (record.kind == AND && (lit & 1) == 0) {
      for (let k = 0; k < reads.size; k++) need(reads.at(k));
    } else if (record.kind == AND) {
      need(falseInput(reads));
    }
  }
  state.ticks += pending.size;
  while (pending.size > 0) variableOf(pending.pop()).seen = 0;
  return output.size;
}

// @inline
function need(lit: i32): void {
  if (variableOf(lit).seen != 0) return;
  variableOf(lit).seen = 1;
  pending.push(lit ^ (<i32>(valueOf(lit) == FALSE)));
}

/** One that is needed already, if there is one. */
function falseInput(reads: Vector): i32 {
  let found = 0;
  for (let k = 0; k < reads.size; k++) {
    if (valueOf(reads.at(k)) != FALSE) continue;
    found = reads.at(k);
    if (variableOf(found).seen != 0) break;
  }
  return found;
}

/** Gives the cone's free variables random phases, so that the next model is unlike the last. */
export function shufflePhases(seed: i32): void {
  leaveSearch();
  for (let i = 0; i < cone.size; i++) {
    const record = variable(cone.at(i));
    if (record.kind != FREE) continue;
    seed = seed * 1664525 + 1013904223;
    record.phase = <u8>(seed >>> 31);
  }
}

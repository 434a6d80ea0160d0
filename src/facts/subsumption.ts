/** Finds the clauses that repeat or contain another one. Of two equal clauses, the earlier one stays. */
import type { PackedClauses } from './packed.js';

const NONE = -1;

/** By clause: 1 if it is redundant. Duplicates are always found, the others until `work` is spent. */
export function findSubsumed(clauses: PackedClauses, work: number): Uint8Array {
  const dropped = new Uint8Array(clauses.count);
  markDuplicates(clauses, dropped);
  markSupersets(clauses, dropped, work);
  return dropped;
}

function isSubset({ codes, starts }: PackedClauses, small: number, large: number): boolean {
  let next = starts[small];
  for (let i = starts[large]; i < starts[large + 1] && codes[i] <= codes[next]; i++) {
    if (codes[i] === codes[next] && ++next === starts[small + 1]) return true;
  }
  return false;
}

function markDuplicates(clauses: PackedClauses, dropped: Uint8Array): void {
  const { codes, starts, count } = clauses;
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(NONE);
  const mask = table.length - 1;
  for (let clause = 0; clause < count; clause++) {
    let hash = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      hash = Math.imul(hash + codes[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & mask;
    while (table[slot] !== NONE && !isSubset(clauses, table[slot], clause)) slot = (slot + 1) & mask;
    if (table[slot] === NONE) table[slot] = clause;
    else dropped[clause] = 1;
  }
}

/** Each clause is listed under its rarest literal, where every superset will look. */
function markSupersets(clauses: PackedClauses, dropped: Uint8Array, work: number): void {
  const { codes, starts, count, stride } = clauses;
  const uses = new Int32Array(stride);
  for (let i = 0; i < starts[count]; i++) uses[codes[i] % stride]++;
  const heads = new Int32Array(stride).fill(NONE);
  const links = new Int32Array(count);
  const signatures = new Int32Array(count);
  for (let clause = 0; clause < count; clause++) {
    if (dropped[clause] === 1) continue;
    let rarest = codes[starts[clause]] % stride;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      signatures[clause] |= 1 << (Math.imul(codes[i], 0x9e3779b1) >>> 27);
      if (uses[codes[i] % stride] < uses[rarest]) rarest = codes[i] % stride;
    }
    links[clause] = heads[rarest];
    heads[rarest] = clause;
  }
  for (let clause = count - 1, left = work; clause >= 0 && left > 0; clause--) {
    if (clauses.size(clause) < 3) continue;
    for (let i = starts[clause]; i < starts[clause + 1] && dropped[clause] === 0; i++) {
      for (let other = heads[codes[i] % stride]; other !== NONE; other = links[other], left--) {
        if ((signatures[other] & ~signatures[clause]) !== 0 || other === clause) continue;
        if (isSubset(clauses, other, clause)) dropped[clause] = 1;
      }
    }
  }
}

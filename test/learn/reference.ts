/** Unit propagation and the splits of extended backward learning, straight from their definitions. */
import type { Facts } from '../../src/facts/facts.js';
import type { GateClauses } from '../../src/learn/gate-clauses.js';

type Clause = readonly number[];

/** The gates, and the facts wherever their scopes allow, on `frames` frames. */
export function unroll(gates: GateClauses, frames: number, facts: Facts): Clause[] {
  const clauses: Clause[] = [];
  const addFrom = (first: number, clause: Clause): void => {
    for (let frame = first; frame < frames; frame++)
      clauses.push(clause.map((lit) => lit + frame * gates.stride));
  };
  const list = Array.from(gates.clauses);
  for (let at = 0; at < list.length; at += list[at] + 1) addFrom(0, list.slice(at + 1, at + 1 + list[at]));
  for (const group of [{ cycles: 0, facts: facts.always }, ...facts.after]) {
    for (const fact of group.facts)
      addFrom(group.cycles, [...new Set(fact.map((literal) => gates.encode(literal)))]);
  }
  return clauses.filter((clause) => clause.every((lit) => lit < frames * gates.stride));
}

/** Undefined on a conflict. */
export function propagate(
  clauses: readonly Clause[],
  assumptions: readonly number[],
): Set<number> | undefined {
  const holds = new Set(assumptions);
  for (let size = -1; size < holds.size;) {
    size = holds.size;
    for (const clause of clauses) {
      const left = clause.filter((lit) => !holds.has(lit ^ 1));
      if (left.length === 0) return undefined;
      if (left.length === 1) holds.add(left[0]);
    }
  }
  return holds;
}

/** What both sides imply, for each clause that the assumptions cut down to two literals, beyond `constants`. */
export function impliedBySplits(
  clauses: readonly Clause[],
  assumptions: readonly number[],
  constants: ReadonlySet<number>,
): number[] {
  const holds = propagate(clauses, assumptions);
  if (holds === undefined) return [];
  return clauses.flatMap((clause) => {
    const left = clause.filter((lit) => !holds.has(lit ^ 1));
    const isCut = clause.some((lit) => holds.has(lit ^ 1) && !constants.has(lit ^ 1));
    if (!isCut || left.length !== 2 || left.some((lit) => holds.has(lit))) return [];
    const [a, b] = left.map((lit) => propagate(clauses, [...holds, lit]));
    return [...(a ?? b ?? [])].filter((lit) => !holds.has(lit) && (b?.has(lit) ?? true));
  });
}

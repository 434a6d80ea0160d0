/** Chooses the groups of latches whose patterns are mined. */
import type { Aig, EdgeClause } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';
import { MAX_GROUP } from './patterns.js';

const MAX_GROUPS = 400;

/** Ascending latch nodes, or undefined for more than fit in a group. */
type Support = readonly number[] | undefined;

/**
 * Groups of up to `size` latches: those behind a candidate that simulation left and induction could not prove,
 * as in the thesis, and each latch with its nearest predecessors. `latches` are the ones to choose from.
 */
export function latchGroups(
  aig: Aig,
  latches: readonly number[],
  fallen: readonly EdgeClause[],
  size: number,
): number[][] {
  const supports = latchSupports(aig, new Set(latches));
  const groups = new Map<string, readonly number[]>();
  const add = (group: Support): void => {
    if (group !== undefined && group.length > 2 && group.length <= size) groups.set(group.join(), group);
  };
  for (const latch of latches) add(withPredecessors(aig, latch, supports, size));
  for (const clause of fallen) {
    if (groups.size > 20 * MAX_GROUPS) break;
    add(clause.reduce<Support>((group, edge) => union(group, supports[nodeOf(edge)]), []));
  }
  const chosen: Set<number>[] = [];
  for (const group of [...groups.values()].sort((a, b) => b.length - a.length)) {
    if (chosen.length === MAX_GROUPS) break;
    if (!chosen.some((larger) => group.every((latch) => larger.has(latch)))) chosen.push(new Set(group));
  }
  return chosen.map((group) => [...group]);
}

/** The largest sets of latches that depend on no others and fit in one group. A small circuit is one such set. */
export function closedGroups(aig: Aig, latches: readonly number[]): number[][] {
  if (latches.length <= MAX_GROUP) return [[...latches]];
  const supports = latchSupports(aig, new Set(latches));
  const closures = latches
    .map((latch) => withPredecessors(aig, latch, supports, MAX_GROUP + 1))
    .filter((group) => group.length <= MAX_GROUP)
    .sort((a, b) => b.length - a.length);
  const covered = new Set<number>();
  return closures.filter((group) => {
    const before = covered.size;
    for (const latch of group) covered.add(latch);
    return covered.size > before && group.length > 2;
  });
}

function union(a: Support, b: Support): Support {
  if (a === undefined || b === undefined) return undefined;
  const both = [...new Set(a.concat(b))].sort((x, y) => x - y);
  return both.length > MAX_GROUP ? undefined : both;
}

/** By node: the latches that it reads in its own cycle. */
function latchSupports(aig: Aig, latches: ReadonlySet<number>): Support[] {
  const supports: Support[] = [];
  for (let node = 0; node < aig.size; node++) {
    if (aig.isAnd(node))
      supports.push(union(supports[nodeOf(aig.left(node))], supports[nodeOf(aig.right(node))]));
    else supports.push(latches.has(node) ? [node] : []);
  }
  return supports;
}

function withPredecessors(aig: Aig, latch: number, supports: readonly Support[], size: number): number[] {
  const group = new Set([latch]);
  for (const member of group) {
    for (const predecessor of supports[nodeOf(aig.latchAt(member).next)] ?? []) {
      if (group.size < size) group.add(predecessor);
    }
  }
  return [...group].sort((x, y) => x - y);
}

/** Stored facts about a netlist, as candidate invariants of a problem that contains it. */
import { singleFrameClauses } from '../facts/edges.js';
import type { Facts } from '../facts/facts.js';
import type { Edge } from '../netlist/aig.js';
import type { Hints } from './reduce.js';

/** `edges` has each net's edge in the problem's AIG. */
export function hintsOf(edges: readonly Edge[], { after, reachable }: Facts): Hints {
  const facts = [reachable?.facts ?? [], ...after.map((each) => each.facts)].flat();
  return {
    clauses: singleFrameClauses(edges, facts),
    depth: Math.max(reachable?.depth ?? 1, ...after.map(({ cycles }) => cycles)),
  };
}

/**
 * Candidate clauses of one, two and three nodes: the patterns that simulation never showed, less those that
 * are known. Where there are too many, nodes that are near each other in the circuit's order come first.
 */
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, not } from '../netlist/aig.js';
import type { NodeList, Signatures } from '../sim/signatures.js';
import type { Knowledge } from './knowledge.js';

interface Sources {
  readonly signatures: Signatures;
  readonly knowledge: Knowledge;
}

interface Batch {
  readonly clauses: EdgeClause[];
  /** No candidate was left out for the limit's sake. */
  readonly complete: boolean;
}

function bothEdges(node: number): Edge[] {
  return [edgeOf(node), not(edgeOf(node))];
}

/**
 * Calls `collect` for each position, with a band of distances that doubles from pass to pass, until about
 * `limit` clauses are there. Clauses with the same first edge end up together, and so share their propagation.
 */
function byDistance(
  list: NodeList,
  limit: number,
  maxDistance: number,
  collect: (position: number, from: number, to: number, clauses: EdgeClause[]) => void,
): Batch {
  const clauses: EdgeClause[] = [];
  const count = list.nodes.length;
  let distance = 1;
  for (; distance < Math.min(count, maxDistance) && clauses.length < limit; distance *= 2) {
    for (let i = 0; i + distance < count && clauses.length < limit; i++) {
      collect(i, i + distance, i + 2 * distance, clauses);
    }
  }
  return {
    clauses: clauses.sort((a, b) => a[0] - b[0]),
    complete: distance >= count && clauses.length < limit,
  };
}

export function unitsAndPairs({ signatures, knowledge }: Sources, list: NodeList, limit: number): Batch {
  const never = signatures.neverWith([], list, 0, Infinity);
  const units = knowledge.possibleWith([], never).map((edge) => [not(edge)]);
  const pairs = byDistance(list, limit, Infinity, (position, from, to, clauses) => {
    for (const a of bothEdges(list.nodes[position])) {
      for (const b of knowledge.possibleWith([a], signatures.neverWith([a], list, from, to)))
        clauses.push([not(a), not(b)]);
    }
  });
  return { ...pairs, clauses: (units as EdgeClause[]).concat(pairs.clauses) };
}

/** The most pairs of nodes that are extended to triples. */
const MAX_SCANS = 100_000;

/** Only triples of which no two nodes are a candidate already. */
export function triples({ signatures, knowledge }: Sources, list: NodeList, limit: number): Batch {
  return byDistance(list, limit, MAX_SCANS / list.nodes.length, (position, from, to, clauses) => {
    for (const a of bothEdges(list.nodes[position])) {
      const neverWithA = new Set(signatures.neverWith([a], list, position + 1, to));
      for (let last = from; last < Math.min(to, list.nodes.length); last++) {
        for (const c of bothEdges(list.nodes[last]).filter((edge) => !neverWithA.has(edge))) {
          const missing = signatures
            .neverWith([a, c], list, position + 1, last)
            .filter((b) => !neverWithA.has(b));
          const possible = knowledge.possibleWith([a, c], missing);
          const neverWithC = new Set(
            possible.length > 0 ? signatures.neverWith([c], list, position + 1, last) : [],
          );
          for (const b of possible) if (!neverWithC.has(b)) clauses.push([not(a), not(c), not(b)]);
        }
      }
    }
  });
}

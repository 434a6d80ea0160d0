/**
 * Adds the gates that forward retiming would create (van Eijk, "Sequential Equivalence Checking Based on
 * Structural Similarities"). A gate that reads only latches is known a cycle early, as the same gate on their
 * next values. With those as candidates, nets that are equal only across cycles get partners in one cycle.
 * The latches stay where they are, so runs and proofs need no translation.
 */
import type { Aig } from '../netlist/aig.js';
import { FALSE, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';

/**
 * Adds the values of nodes up to `cycles` cycles ahead, but at most `maxNodes` gates. Returns, for one cycle
 * ahead and so on, each old node's edge, or `NO_EDGE` if it depends on an input that is still to come.
 */
export function addLookahead(aig: Aig, cycles: number, maxNodes: number): Int32Array[] {
  const size = aig.size;
  const tables: Int32Array[] = [];
  let before = new Int32Array(size).map((_, node) => 2 * node);
  for (let cycle = 0; cycle < cycles; cycle++) {
    const ahead = new Int32Array(size).fill(NO_EDGE).fill(FALSE, 0, 1);
    for (let node = 1; node < size && aig.size - size < maxNodes; node++) {
      if (aig.isLatch(node)) {
        const { next } = aig.latchAt(node);
        if (before[nodeOf(next)] !== NO_EDGE) ahead[node] = mapEdge(before, next);
      } else if (aig.isAnd(node)) {
        const [left, right] = [aig.left(node), aig.right(node)];
        const known = [left, right]
          .filter((edge) => ahead[nodeOf(edge)] !== NO_EDGE)
          .map((edge) => mapEdge(ahead, edge));
        if (known.length === 2 || known.includes(FALSE)) ahead[node] = aig.andAll(known);
      }
    }
    tables.push(ahead);
    before = ahead;
  }
  return tables;
}

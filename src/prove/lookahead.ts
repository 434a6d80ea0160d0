/**
 * Adds the gates that forward retiming would create (van Eijk, "Sequential Equivalence Checking Based on
 * Structural Similarities"). A gate that reads only latches is known a cycle early, as the same gate on their
 * next values. With those as candidates, nets that are equal only across cycles get partners in one cycle.
 * The latches stay where they are, so runs and proofs need no translation.
 */
import type { Aig, Edge } from '../netlist/aig.js';
import { FALSE, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';

/** Adds the values of nodes up to `cycles` cycles ahead, but at most `maxNodes` gates. Returns their edges. */
export function addLookahead(aig: Aig, cycles: number, maxNodes: number): Edge[] {
  const size = aig.size;
  const added: Edge[] = [];
  let before = new Int32Array(size).map((_, node) => 2 * node);
  for (let cycle = 0; cycle < cycles; cycle++) {
    const ahead = new Int32Array(size).fill(NO_EDGE).fill(FALSE, 0, 1);
    for (let node = 1; node < size && aig.size - size < maxNodes; node++) {
      if (aig.isLatch(node)) {
        const { next } = aig.latchAt(node);
        if (before[nodeOf(next)] !== NO_EDGE) ahead[node] = mapEdge(before, next);
      } else if (aig.isAnd(node)) {
        const [left, right] = [aig.left(node), aig.right(node)];
        if (ahead[nodeOf(left)] === NO_EDGE || ahead[nodeOf(right)] === NO_EDGE) continue;
        ahead[node] = aig.and(mapEdge(ahead, left), mapEdge(ahead, right));
        added.push(ahead[node] as Edge);
      }
    }
    before = ahead;
  }
  return added;
}

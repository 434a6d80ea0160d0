/** How far downstream the nodes of an AIG lie, by its strongly connected parts (Gabow's path-based search). */
import type { Aig } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';

/**
 * By node: the most nodes on a chain of strongly connected parts that ends with its own. So it is at most the
 * size of the node's cone, and more than that of any node in the cone that does not depend on it in turn.
 */
export function chainWeights(aig: Aig): Int32Array {
  const weights = new Int32Array(aig.size);
  /** The visited nodes that have no weight yet, and by node, 1 more than its place among them. */
  const open: number[] = [];
  const places = new Int32Array(aig.size);
  /** The places at which a part may begin. */
  const starts: number[] = [];
  const close = (part: readonly number[]): void => {
    let heaviest = 0;
    for (const node of part)
      for (const fanin of faninsOf(aig, node)) heaviest = Math.max(heaviest, weights[fanin]);
    for (const node of part) weights[node] = heaviest + part.length;
  };
  for (let root = 0; root < aig.size; root++) {
    // A node's complement marks the return from it.
    for (let stack = [root], node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node < 0) {
        if (starts.at(-1) !== places[~node]) continue;
        starts.pop();
        close(open.splice(places[~node] - 1));
      } else if (places[node] === 0) {
        starts.push((places[node] = open.push(node)));
        stack.push(~node, ...faninsOf(aig, node));
      } else if (weights[node] === 0) {
        while (starts[starts.length - 1] > places[node]) starts.pop();
      }
    }
  }
  return weights;
}

/** The nodes that `node` reads, in its own cycle or in the one before. */
export function faninsOf(aig: Aig, node: number): number[] {
  if (aig.isAnd(node)) return [nodeOf(aig.left(node)), nodeOf(aig.right(node))];
  return aig.isLatch(node) ? [nodeOf(aig.latchAt(node).next)] : [];
}

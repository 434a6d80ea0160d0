/** An order of the nodes in which those that read each other, in one cycle or across one, are mostly near. */
import type { Aig } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';

/** `nodes` in depth-first order, a next-state function at a time. */
export function localityOrder(aig: Aig, nodes: readonly number[]): number[] {
  const position = new Int32Array(aig.size);
  const latches = aig.latches.map(({ node }) => node).reverse();
  const others = nodes.slice();
  let count = 0;
  for (let root = latches.pop() ?? others.pop(); root !== undefined; root = latches.pop() ?? others.pop()) {
    const stack = aig.isLatch(root) ? [nodeOf(aig.latchAt(root).next), root] : [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (position[node] !== 0) continue;
      position[node] = ++count;
      if (aig.isAnd(node)) stack.push(nodeOf(aig.left(node)), nodeOf(aig.right(node)));
      else if (aig.isLatch(node) && node !== root) latches.push(node);
    }
  }
  return nodes.toSorted((a, b) => position[a] - position[b]);
}

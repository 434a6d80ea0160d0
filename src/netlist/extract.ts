/** Copies the part of an AIG that some edges depend on, in any cycle, with equal nodes merged. */
import type { Edge } from './aig.js';
import { Aig, edgeOf, FALSE, mapEdge, NO_EDGE, nodeOf } from './aig.js';

export interface Extract {
  /** It has all the old inputs, in their order. */
  readonly aig: Aig;
  /** By old node: its new edge, or `NO_EDGE` if it was left out. */
  readonly images: Int32Array;
}

/** `leaders` gives for each node an edge of a node that replaces it: a lower one, or itself. */
export function extract(aig: Aig, roots: readonly Edge[], leaders?: Int32Array): Extract {
  const leaderOf = (node: number): Edge => (leaders === undefined ? edgeOf(node) : (leaders[node] as Edge));
  const needed = coneOf(aig, roots, leaderOf);
  const copy = new Aig();
  const images = new Int32Array(aig.size).fill(NO_EDGE);
  images[0] = FALSE;
  for (const node of aig.inputs) images[node] = copy.addInput();
  const latches = aig.latches.filter(({ node }) => needed[node] === 1 && leaderOf(node) === edgeOf(node));
  for (const { node, init } of latches) images[node] = copy.addLatch(init);
  for (let node = 1; node < aig.size; node++) {
    if (needed[node] === 0) continue;
    if (leaderOf(node) !== edgeOf(node)) images[node] = mapEdge(images, leaderOf(node));
    else if (aig.isAnd(node))
      images[node] = copy.and(mapEdge(images, aig.left(node)), mapEdge(images, aig.right(node)));
  }
  for (const { node, next } of latches) copy.setNext(images[node] as Edge, mapEdge(images, next));
  return { aig: copy, images };
}

/** By node: 1 if a root depends on it. */
export function coneOf(
  aig: Aig,
  roots: readonly Edge[],
  leaderOf: (node: number) => Edge = edgeOf,
): Uint8Array {
  const needed = new Uint8Array(aig.size);
  const stack = roots.map(nodeOf);
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (needed[node] === 1) continue;
    needed[node] = 1;
    if (leaderOf(node) !== edgeOf(node)) stack.push(nodeOf(leaderOf(node)));
    else if (aig.isAnd(node)) stack.push(nodeOf(aig.left(node)), nodeOf(aig.right(node)));
    else if (aig.isLatch(node)) stack.push(nodeOf(aig.latchAt(node).next));
  }
  return needed;
}

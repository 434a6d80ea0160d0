/** Three-valued behaviour as a two-valued circuit: each node gets one edge for "surely 1" and one for "surely 0". */
import type { Edge } from './aig.js';
import { Aig, edgeOf, FALSE, not, TRUE } from './aig.js';

interface DualRail {
  /** It has the same inputs, and one start state. */
  readonly aig: Aig;
  /** By old edge: the edge that is 1 when the old one is 1 whatever the unknown start values are. */
  readonly surely: readonly Edge[];
}

/** The nodes in `unknownInputs` are inputs that are always unknown. */
export function dualRail(source: Aig, unknownInputs?: ReadonlySet<number>): DualRail {
  const aig = new Aig();
  const surely = [FALSE, TRUE];
  for (let node = 1; node < source.size; node++) {
    if (source.isAnd(node)) {
      const [left, right] = [source.left(node), source.right(node)];
      surely.push(aig.and(surely[left], surely[right]), aig.or(surely[not(left)], surely[not(right)]));
    } else if (source.isInput(node)) {
      const input = aig.addInput();
      if (unknownInputs?.has(node) === true) surely.push(FALSE, FALSE);
      else surely.push(input, not(input));
    } else {
      const { init } = source.latchAt(node);
      surely.push(aig.addLatch(init === 1 ? 1 : 0), aig.addLatch(init === 0 ? 1 : 0));
    }
  }
  for (const { node, next } of source.latches) {
    aig.setNext(surely[edgeOf(node)], surely[next]);
    aig.setNext(surely[not(edgeOf(node))], surely[not(next)]);
  }
  return { aig, surely };
}

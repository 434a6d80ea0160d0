/**
 * Simplifies gates by what their fanins' fanins show (Brummayer and Biere, "Local Two-Level And-Inverter Graph
 * Minimization without Blowup"). Merging leaves many such gates, and the new ones are new candidates.
 */
import type { Edge } from '../netlist/aig.js';
import { Aig, edgeOf, FALSE, mapEdge, NO_EDGE, nodeOf, not, notIf } from '../netlist/aig.js';
import { withRoom } from '../core/arrays.js';
import { Claims } from './claims.js';
import type { Model } from './model.js';
import { mapped, restrict, signalsOf } from './model.js';

export function rewrite(model: Model): Model {
  const source = model.aig;
  const aig = new Aig();
  const images = new Int32Array(source.size);
  const claims = new Claims(model.history);
  const oldSignals = signalsOf(model);
  let signals = new Int32Array([FALSE]);
  for (let node = 1; node < source.size; node++) {
    const signal = claims.name(source, oldSignals, edgeOf(node));
    let simpler: Edge | undefined;
    if (source.isAnd(node)) {
      const [left, right] = [mapEdge(images, source.left(node)), mapEdge(images, source.right(node))];
      simpler = simplified(aig, left, right);
      images[node] = simpler ?? aig.and(left, right);
    } else {
      images[node] = source.isInput(node) ? aig.addInput() : aig.addLatch(source.latchAt(node).init);
    }
    const image = images[node] as Edge;
    signals = withRoom(signals, aig.size, NO_EDGE);
    if (simpler !== undefined) claims.equal(signal, claims.name(aig, signals, image), false);
    else if (signals[nodeOf(image)] === NO_EDGE) signals[nodeOf(image)] = notIf(signal, image & 1);
  }
  for (const { node, next } of source.latches) aig.setNext(images[node] as Edge, mapEdge(images, next));
  return restrict({ ...mapped(model, { aig, images }), signals, history: claims.finish('rewriting', 0) });
}

/** An edge for `a AND b` that a rule gives, or undefined if none applies. It adds at most one gate. */
function simplified(aig: Aig, a: Edge, b: Edge): Edge | undefined {
  let pair: readonly [Edge, Edge] | undefined;
  for (let next = step(aig, a, b); next !== undefined; next = step(aig, ...pair)) pair = next;
  return pair && aig.and(...pair);
}

/** Two edges with the same conjunction that are nearer to the inputs. */
function step(aig: Aig, a: Edge, b: Edge): readonly [Edge, Edge] | undefined {
  return a === b ? undefined : (oneSided(aig, a, b) ?? oneSided(aig, b, a));
}

function oneSided(aig: Aig, gate: Edge, other: Edge): readonly [Edge, Edge] | undefined {
  const pins = faninsOf(aig, gate);
  const otherPins = faninsOf(aig, other);
  /** What `other` being 1 makes 1. */
  const known = [other, ...((other & 1) === 0 ? otherPins : [])];
  const isInverted = (gate & 1) === 1;
  for (const [index, pin] of pins.entries()) {
    const sibling = pins[1 - index];
    if (known.includes(not(pin))) return isInverted ? [other, other] : [FALSE, FALSE];
    if (isInverted && known.includes(pin)) return [not(sibling), other];
    if (!isInverted && pin === other) return [gate, gate];
    const resolves =
      isInverted && (other & 1) === 1 && otherPins.includes(pin) && otherPins.includes(not(sibling));
    if (resolves) return [not(pin), not(pin)];
  }
  return undefined;
}

function faninsOf(aig: Aig, edge: Edge): Edge[] {
  return aig.isAnd(nodeOf(edge)) ? [aig.left(nodeOf(edge)), aig.right(nodeOf(edge))] : [];
}

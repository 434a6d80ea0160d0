/**
 * Symbolic simulation of which values each signal can take (Liang, Lee and Chen's, as Syal et al. use it).
 *
 * The paper starts each flip-flop with no value, and takes what is never reached as impossible. That proves
 * nothing: a flip-flop that toggles reaches neither value and takes both. So that run only chooses start states
 * here, and the constants come from a run that begins in a real state.
 */
import type { Budget } from '../../core/budget.js';
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Aig, Edge } from '../../netlist/aig.js';
import { edgeOf, not, TRUE } from '../../netlist/aig.js';
import type { FaultModel } from '../defect.js';

/** Sets of edges that are 1 in every cycle from some start. What is untestable under one is so in `model`. */
export function constantSets(aig: Aig, model: FaultModel, budget: Budget): Edge[][] {
  if (model === 'scan') return [[]];
  const starts = model === 'reset' ? [aig.latches.map(({ init }) => init)] : quietStarts(aig, budget);
  return starts.map((start) => {
    const possible = possibleEdges(aig, start, budget);
    return aig.latches
      .flatMap(({ node }) => [edgeOf(node), not(edgeOf(node))])
      .filter((edge) => possible[not(edge)] === 0);
  });
}

/** A flip-flop that is controllable to one value only starts with it. The others start all at 0, or all at 1. */
function quietStarts(aig: Aig, budget: Budget): Ternary[][] {
  const possible = possibleEdges(aig, undefined, budget);
  return ([0, 1] as const).map((fill) =>
    aig.latches.map(({ node }) => {
      const [one, zero] = [possible[edgeOf(node)], possible[not(edgeOf(node))]];
      return one === zero ? fill : one === 1 ? 1 : 0;
    }),
  );
}

/** By edge: 0 if the simulation never makes it 1. In `start`, X is both values. */
function possibleEdges(aig: Aig, start: readonly Ternary[] | undefined, budget: Budget): Uint8Array {
  const possible = new Uint8Array(2 * aig.size);
  possible[TRUE] = 1;
  for (const node of aig.inputs) possible.fill(1, 2 * node, 2 * node + 2);
  start?.forEach((value, index) => {
    const edge = edgeOf(aig.latches[index].node);
    if (value === X || value === 1) possible[edge] = 1;
    if (value === X || value === 0) possible[not(edge)] = 1;
  });
  for (let grew = true; grew;) {
    budget.spend(aig.size);
    for (let node = 1; node < aig.size; node++) {
      if (!aig.isAnd(node)) continue;
      possible[2 * node] = possible[aig.left(node)] & possible[aig.right(node)];
      possible[2 * node + 1] = possible[not(aig.left(node))] | possible[not(aig.right(node))];
    }
    grew = false;
    for (const { node, next } of aig.latches) {
      for (const sign of [0, 1]) {
        grew ||= possible[next ^ sign] > possible[2 * node + sign];
        possible[2 * node + sign] |= possible[next ^ sign];
      }
    }
  }
  return possible;
}

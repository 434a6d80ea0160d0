/** The two circuits as AIGs of their own, which are cheap to copy cycle by cycle. */
import type { Edge } from '../netlist/aig.js';
import { Aig, FALSE, mapEdge } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { addNetlist } from '../netlist/to-aig.js';
import type { CircuitPair } from '../problem/product.js';
import { inImplOrder } from '../problem/product.js';

export interface Machine {
  /** Its first inputs are SPEC's, and its latches are the flip-flops. */
  readonly aig: Aig;
  /** By output of SPEC. */
  readonly outputs: readonly Edge[];
}

export interface Machines {
  readonly pair: CircuitPair;
  readonly spec: Machine;
  readonly impl: Machine;
}

/** What copying one node costs, in the budget's ticks. */
export const COPY_WORK = 10;

export function machinesOf(pair: CircuitPair): Machines {
  const { spec, impl, ports } = pair;
  const machineOf = (netlist: Netlist, order: (inputs: Edge[]) => Edge[], nets: number[]): Machine => {
    const aig = new Aig();
    const edges = addNetlist(aig, netlist, order(spec.inputs.map(() => aig.addInput())));
    return { aig, outputs: nets.map((net) => edges[net]) };
  };
  return {
    pair,
    spec: machineOf(
      spec,
      (inputs) => inputs,
      spec.outputs.map(({ net }) => net),
    ),
    impl: machineOf(
      impl,
      (inputs) => inImplOrder(ports, inputs),
      ports.outputs.map((output) => impl.outputs[output].net),
    ),
  };
}

/**
 * Copies one cycle of `source` into `target`, and returns each node's edge. Inputs that `inputs` lacks are 0.
 * `override` may put another edge in place of a node's own.
 */
export function copyCycle(
  target: Aig,
  source: Aig,
  inputs: readonly Edge[],
  state: readonly Edge[],
  override?: (node: number, own: Edge) => Edge,
): Int32Array {
  const images = new Int32Array(source.size);
  for (let node = 1; node < source.size; node++) {
    const own = source.isAnd(node)
      ? target.and(mapEdge(images, source.left(node)), mapEdge(images, source.right(node)))
      : ((source.isLatch(node) ? state : inputs).at(source.indexOf(node)) ?? FALSE);
    images[node] = override === undefined ? own : override(node, own);
  }
  return images;
}

/** By latch: its value after the cycle that `images` is of. */
export function stateAfter(source: Aig, images: Int32Array): Edge[] {
  return source.latches.map(({ next }) => mapEdge(images, next));
}

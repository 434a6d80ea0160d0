/** Derives an AIG from a netlist, keeping the edge of every net. */
import type { Edge } from './aig.js';
import { Aig, FALSE, not, TRUE } from './aig.js';
import { coverEdge } from './factor.js';
import type { Cover, Netlist } from './netlist.js';
import { firstGate, Kind, kindOf } from './netlist.js';

export interface NetlistAig {
  /** Its inputs are the netlist's inputs and then its undriven nets; its latches are the flip-flops. */
  readonly aig: Aig;
  /** By net. */
  readonly edges: readonly Edge[];
}

export function aigOf(netlist: Netlist): NetlistAig {
  const aig = new Aig();
  const inputs = netlist.inputs.map(() => aig.addInput());
  return { aig, edges: addNetlist(aig, netlist, inputs) };
}

/**
 * Adds a copy of `netlist` that reads `inputs`, with new latches for its flip-flops and new inputs for its
 * undriven nets. Returns the edge of each net.
 */
export function addNetlist(aig: Aig, netlist: Netlist, inputs: readonly Edge[]): Edge[] {
  const edges = addCycle(
    aig,
    netlist,
    inputs,
    netlist.flipFlops.map(({ init }) => aig.addLatch(init)),
  );
  for (const { net, next } of netlist.flipFlops) aig.setNext(edges[net], edges[next]);
  return edges;
}

/** The same for one cycle: the flip-flops are the edges of `state`. */
export function addCycle(
  aig: Aig,
  netlist: Netlist,
  inputs: readonly Edge[],
  state: readonly Edge[],
): Edge[] {
  const edges = inputs.concat(state);
  while (edges.length < firstGate(netlist)) edges.push(aig.addInput());
  const { faninStart, fanins } = netlist;
  for (let net = edges.length; net < netlist.names.length; net++) {
    const pins: Edge[] = [];
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) pins.push(edges[fanins[pin]]);
    edges.push(gateEdge(aig, kindOf(netlist, net), pins, netlist.covers[net]));
  }
  return edges;
}

export function gateEdge(aig: Aig, kind: Kind, pins: readonly Edge[], cover: Cover | undefined): Edge {
  if (cover !== undefined) return coverEdge(aig, cover, pins);
  switch (kind) {
    case Kind.Const0:
      return FALSE;
    case Kind.Const1:
      return TRUE;
    case Kind.Buf:
    case Kind.And:
      return aig.andAll(pins);
    case Kind.Not:
    case Kind.Nand:
      return not(aig.andAll(pins));
    case Kind.Or:
      return aig.orAll(pins);
    case Kind.Nor:
      return not(aig.orAll(pins));
    case Kind.Xor:
      return aig.xorAll(pins);
    case Kind.Xnor:
      return not(aig.xorAll(pins));
    default:
      throw new Error(`${Kind[kind]} is not a gate`);
  }
}

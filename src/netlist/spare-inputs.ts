/** Inputs that nothing reads, added so that every input of another circuit has a partner. */
import { range } from '../core/arrays.js';
import type { Net, Netlist, Port } from './netlist.js';
import { Kind } from './netlist.js';

interface PaddedNetlist extends Netlist {
  /** The circuit as it was read. The inputs that it lacks come last. */
  readonly unpadded?: Netlist;
}

export function unpadded(netlist: PaddedNetlist): Netlist {
  return netlist.unpadded ?? netlist;
}

/** No net may have one of the names in `spares`. */
export function withSpareInputs(netlist: Netlist, spares: readonly string[]): PaddedNetlist {
  if (spares.length === 0) return netlist;
  const { inputs, properties, sites, clockNets } = netlist;
  const at = inputs.length;
  const move = (net: number): Net => (net < at ? net : net + spares.length) as Net;
  const movePort = ({ name, net }: Port): Port => ({ name, net: move(net) });
  const widen = <T>(byNet: ArrayLike<T>, fill: (spare: string) => T): T[] => {
    const items = Array.from(byNet);
    return items.slice(0, at).concat(spares.map(fill), items.slice(at));
  };
  return {
    ...netlist,
    unpadded: netlist,
    names: widen(netlist.names, (name) => name),
    kinds: Uint8Array.from(widen<number>(netlist.kinds, () => Kind.Input)),
    faninStart: Int32Array.from(widen(netlist.faninStart, () => netlist.faninStart[at])),
    fanins: netlist.fanins.map(move),
    covers: widen(netlist.covers, () => undefined),
    ...(sites && { sites: widen(sites, () => undefined) }),
    ...(clockNets && { clockNets: Uint8Array.from(widen(clockNets, () => 0)) }),
    inputs: range(at + spares.length) as Net[],
    outputs: netlist.outputs.map(movePort),
    flipFlops: netlist.flipFlops.map(({ net, next, init }) => ({ net: move(net), next: move(next), init })),
    undriven: netlist.undriven.map(move),
    properties: {
      bad: properties.bad.map(movePort),
      constraints: properties.constraints.map(movePort),
      fairness: properties.fairness.map(movePort),
      justice: properties.justice.map(({ name, nets }) => ({ name, nets: nets.map(move) })),
    },
  };
}

/** Turns a list by net of `netlist` into one by net of the circuit as it was read. */
export function withoutSpares<T>(netlist: Netlist, byNet: readonly T[]): T[] {
  return byNet.slice(0, unpadded(netlist).inputs.length).concat(byNet.slice(netlist.inputs.length));
}

/** The paths of a netlist: from an input or a flip-flop, pin by pin, to an output or a flip-flop. */
import type { Branded } from '../core/types.js';
import { inputPinName, isInner } from '../formats/pin-names.js';
import type { Net, Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import { withWholeCells } from './cells.js';

/** An input pin of a gate: its position in `Netlist.fanins`. */
export type Pin = Branded<'Pin'>;

export interface PathEnd {
  readonly kind: 'output' | 'flip-flop';
  /** Among the netlist's outputs or flip-flops. */
  readonly index: number;
}

/** The beginning of a path, or all of one but its end. */
export interface Prefix {
  readonly source: Net;
  readonly pins: readonly Pin[];
}

export interface Path extends Prefix {
  readonly end: PathEnd;
}

/** What the source does from the first cycle to the second. */
export type Transition = 'rising' | 'falling';
export const TRANSITIONS: readonly Transition[] = ['rising', 'falling'];

const GRAPHS = new WeakMap<Netlist, PathGraph>();

export class PathGraph {
  /** The circuit's nets, with one gate for each way through a cell. */
  readonly netlist: Netlist;
  readonly sources: readonly Net[];
  /** By net: the pins that read it and lead on to an end. */
  readonly fanouts: readonly (readonly Pin[])[];
  /** By net: the ends that it drives. */
  readonly ends: readonly (readonly PathEnd[])[];
  /** By net: the number of paths from it to an end. */
  readonly pathsFrom: readonly bigint[];

  private readonly gates: Int32Array;

  /** No path is on a net for which `excluded` has a 1. */
  constructor(circuit: Netlist, excluded?: Uint8Array) {
    const netlist = (this.netlist = withWholeCells(circuit));
    const { names, faninStart, fanins, outputs, flipFlops } = netlist;
    const ends = names.map((): PathEnd[] => []);
    outputs.forEach(({ net }, index) => ends[net].push({ kind: 'output', index }));
    flipFlops.forEach(({ next }, index) => ends[next].push({ kind: 'flip-flop', index }));
    excluded?.forEach((flag, net) => flag === 1 && (ends[net] = []));
    const fanouts = names.map((): Pin[] => []);
    const pathsFrom = ends.map(({ length }) => BigInt(length));
    this.gates = new Int32Array(fanins.length);
    for (let gate = names.length - 1; gate >= firstGate(netlist); gate--) {
      for (let pin = faninStart[gate + 1] - 1; pin >= faninStart[gate]; pin--) {
        this.gates[pin] = gate;
        if (excluded?.[fanins[pin]] === 1) continue;
        // A cell that keeps its state does so through no pin.
        if (isInner(netlist, gate) && inputPinName(netlist, gate, pin) === undefined) continue;
        pathsFrom[fanins[pin]] += pathsFrom[gate];
        if (pathsFrom[gate] > 0n) fanouts[fanins[pin]].push(pin as Pin);
      }
    }
    this.sources = netlist.inputs.concat(flipFlops.map(({ net }) => net));
    this.fanouts = fanouts.map((pins) => pins.reverse());
    this.ends = ends;
    this.pathsFrom = pathsFrom;
    if (excluded === undefined) GRAPHS.set(netlist, this);
  }

  /** The graph that has this very `netlist`, or a new one. */
  static of(netlist: Netlist): PathGraph {
    return GRAPHS.get(netlist) ?? new PathGraph(netlist);
  }

  /** The net that the pin's gate drives. */
  gateOf(pin: Pin): Net {
    return this.gates[pin] as Net;
  }

  /** The net that a prefix has got to. */
  tipOf({ source, pins }: Prefix): Net {
    return pins.length === 0 ? source : this.gateOf(pins[pins.length - 1]);
  }

  /** By net: the number of paths from it to an end that have `through` on them. */
  pathsThrough(through: Net): bigint[] {
    const counts = this.pathsFrom.map(() => 0n);
    counts[through] = this.pathsFrom[through];
    for (let net = through - 1; net >= 0; net--) {
      for (const pin of this.fanouts[net]) counts[net] += counts[this.gateOf(pin)];
    }
    return counts;
  }
}

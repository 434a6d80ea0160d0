/** Makes every way through a library cell one gate, so that a path is a sequence of the user's pins. */
import { range } from '../core/arrays.js';
import { logicOf } from '../formats/cell-gate.js';
import { coverOfTable } from '../formats/truth-table.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, TRUE, FALSE } from '../netlist/aig.js';
import type { Cover, Netlist, Site } from '../netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../netlist/netlist.js';
import { gateEdge } from '../netlist/to-aig.js';

/** What a cell's function reads: the net on an input pin, or a state. */
interface Leaf {
  readonly net: number;
  readonly pin: string | undefined;
}

/**
 * The same nets with the same values. But a gate that drives a cell's output or its flip-flop reads the cell's pins
 * and states directly, so that no path takes the other inner gates.
 */
export function withWholeCells(netlist: Netlist): Netlist {
  if (netlist.sites === undefined) return netlist;
  const merger = new Merger(netlist, netlist.sites);
  const stored = new Set<number>(netlist.flipFlops.map(({ next }) => next));
  const [kinds, covers, sites] = [netlist.kinds.slice(), netlist.covers.slice(), netlist.sites.slice()];
  const faninStart = new Int32Array(netlist.faninStart.length);
  const fanins: number[] = [];
  for (let net = 0; net < kinds.length; net++) {
    const site = sites[net];
    const isExit = site !== undefined && (site.output !== undefined || stored.has(net));
    if (isExit && merger.readsInnerGate(net)) {
      const { leaves, cover } = merger.merge(net);
      for (const leaf of leaves) fanins.push(leaf.net);
      sites[net] = { ...site, pins: leaves.map(({ pin }) => pin) };
      kinds[net] = Kind.Cover;
      covers[net] = cover;
    } else for (const fanin of faninsOf(netlist, net)) fanins.push(fanin);
    faninStart[net + 1] = fanins.length;
  }
  return { ...netlist, kinds, covers, sites, faninStart, fanins: Int32Array.from(fanins) };
}

/** Whether the gate gives the complement of the state that it reads at `position`, in some case. */
export function invertsState(netlist: Netlist, gate: number, position: number): boolean {
  const cover = netlist.covers[gate];
  if (cover === undefined) return ![Kind.Buf, Kind.And, Kind.Or].includes(kindOf(netlist, gate));
  return cover.cubes.some((cube) => cube[position] === String(1 - cover.value));
}

class Merger {
  /** By the shape of a cone, which all instances of a cell share: the leaves that matter, and their function. */
  private readonly functions = new Map<string, { used: readonly number[]; cover: Cover }>();
  /** It only ever sees constants. */
  private readonly constants = new Aig();

  constructor(
    private readonly netlist: Netlist,
    private readonly sites: readonly (Site | undefined)[],
  ) {}

  readsInnerGate(net: number): boolean {
    return net >= firstGate(this.netlist) && this.inputsOf(net).some((input) => this.isInnerGate(input));
  }

  merge(exit: number): { leaves: Leaf[]; cover: Cover } {
    const { netlist } = this;
    const leaves: Leaf[] = [];
    const shapeOf = (input: Leaf): Shape => {
      const { net, pin } = input;
      if (this.isInnerGate(input))
        return {
          kind: kindOf(netlist, net),
          cover: netlist.covers[net],
          parts: this.inputsOf(net).map(shapeOf),
        };
      const index = leaves.findIndex((leaf) => leaf.net === net && leaf.pin === pin);
      return index >= 0 ? index : leaves.push(input) - 1;
    };
    const shape = shapeOf({ net: exit, pin: undefined });
    const key = JSON.stringify(shape);
    const found = this.functions.get(key) ?? this.functionOf(shape, leaves.length);
    this.functions.set(key, found);
    return { leaves: found.used.map((index) => leaves[index]), cover: found.cover };
  }

  private functionOf(shape: Shape, width: number): { used: readonly number[]; cover: Cover } {
    const valueOf = (part: Shape, row: number): Edge => {
      if (typeof part === 'number') return ((row >> part) & 1) === 1 ? TRUE : FALSE;
      const pins = part.parts.map((each) => valueOf(each, row));
      return gateEdge(this.constants, part.kind, pins, part.cover);
    };
    const table = Uint8Array.from(range(2 ** width), (row) => Number(valueOf(shape, row) === TRUE));
    const { variables, rows } = logicOf(range(width), table);
    return {
      used: variables,
      cover: coverOfTable(BigInt(`0b${rows.toReversed().join('')}`), variables.length),
    };
  }

  private inputsOf(net: number): Leaf[] {
    return Array.from(faninsOf(this.netlist, net), (fanin, i) => ({
      net: fanin,
      pin: this.sites[net]?.pins[i],
    }));
  }

  private isInnerGate({ net, pin }: Leaf): boolean {
    return pin === undefined && net >= firstGate(this.netlist) && this.sites[net] !== undefined;
  }
}

/** A gate on its parts, or the index of a leaf. */
type Shape =
  number | { readonly kind: Kind; readonly cover: Cover | undefined; readonly parts: readonly Shape[] };

/** A circuit as the user wrote it: their gates and their names. Build one with `NetlistBuilder`. */
import type { Bit, Branded, InitMode, Ternary } from '../core/types.js';
import { X } from '../core/types.js';

/** A net, and the one input, flip-flop or gate that drives it. */
export type Net = Branded<'Net'>;

export enum Kind {
  Input,
  /** Its one fanin is the data input. */
  FlipFlop,
  /** Read but never driven, and seen by no output. It may take any value in any cycle. */
  Undriven,
  Const0,
  Const1,
  Buf,
  Not,
  And,
  Nand,
  Or,
  Nor,
  Xor,
  Xnor,
  /** Any function, given by a `Cover`: a BLIF `.names`, a LUT, an AIGER gate with inverted inputs. */
  Cover,
}

/** The gate gives `value` exactly when some cube matches. A cube has one of `0`, `1`, `-` per fanin. */
export interface Cover {
  readonly cubes: readonly string[];
  readonly value: Bit;
}

export interface Port {
  readonly name: string;
  readonly net: Net;
}

export interface FlipFlop {
  readonly net: Net;
  readonly next: Net;
  readonly init: Ternary;
}

/** The property sections of AIGER 1.9. Empty for the other formats. */
export interface Properties {
  readonly bad: readonly Port[];
  readonly constraints: readonly Port[];
  readonly justice: readonly { readonly name: string; readonly nets: readonly Net[] }[];
  readonly fairness: readonly Port[];
}

/**
 * Nets are numbered in evaluation order: inputs, flip-flops, undriven nets, then every gate after its
 * fanins. One pass upwards therefore evaluates a cycle, and one pass downwards marks a cone.
 */
export interface Netlist {
  readonly name: string;
  /** By net, and distinct. */
  readonly names: readonly string[];
  /** By net: a `Kind`. */
  readonly kinds: Uint8Array;
  /** The fanins of net n are `fanins[faninStart[n]]` up to `fanins[faninStart[n + 1]]`, in pin order. */
  readonly faninStart: Int32Array;
  readonly fanins: Int32Array;
  /** By net, for `Kind.Cover`. */
  readonly covers: readonly (Cover | undefined)[];
  /** In the file's order, as are the outputs and the flip-flops. */
  readonly inputs: readonly Net[];
  /** Output names are distinct. */
  readonly outputs: readonly Port[];
  readonly flipFlops: readonly FlipFlop[];
  readonly undriven: readonly Net[];
  readonly properties: Properties;
  /** False where the format has no start values, so that the zeros in `flipFlops` are our assumption. */
  readonly declaresInit: boolean;
  /** What the reader wants the user to know. */
  readonly notes: readonly string[];
}

export function kindOf(netlist: Netlist, net: number): Kind {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- a typed array cannot name its enum
  return netlist.kinds[net];
}

export function faninsOf(netlist: Netlist, net: number): Int32Array {
  return netlist.fanins.subarray(netlist.faninStart[net], netlist.faninStart[net + 1]);
}

/** The lowest net that a gate drives. */
export function firstGate(netlist: Netlist): number {
  return netlist.inputs.length + netlist.flipFlops.length + netlist.undriven.length;
}

/** The same circuit with the start values that `mode` asks for. */
export function withInit(netlist: Netlist, mode: InitMode): Netlist {
  if (mode === 'declared') return netlist;
  return withStart(netlist, new Array<Ternary>(netlist.flipFlops.length).fill(mode === 'zero' ? 0 : X));
}

/** The same circuit with these start values, by flip-flop. */
export function withStart(netlist: Netlist, start: readonly Ternary[]): Netlist {
  return {
    ...netlist,
    flipFlops: netlist.flipFlops.map((flipFlop, index) => ({ ...flipFlop, init: start[index] })),
  };
}

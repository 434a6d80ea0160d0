/** A circuit as the user wrote it: their gates and their names. Build one with `NetlistBuilder`. */
import type { Bit, Branded, InitMode, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { Phased } from './phases/types.js';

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

interface FlipFlop {
  readonly net: Net;
  readonly next: Net;
  readonly init: Ternary;
}

/** The property sections of AIGER 1.9. Empty for the other formats. */
interface Properties {
  readonly bad: readonly Port[];
  readonly constraints: readonly Port[];
  readonly justice: readonly { readonly name: string; readonly nets: readonly Net[] }[];
  readonly fairness: readonly Port[];
}

export type Direction = 'input' | 'output';

/** Where a gate or a flip-flop lies in an instance of a library cell. */
export interface Site {
  /** With the instances above it, as in `core/alu/U7`. */
  readonly instance: string;
  /** The output pin that it drives. Undefined if its net stays inside the cell. */
  readonly output: string | undefined;
  /** By fanin: the cell's input pin, or undefined for a net from inside the cell. One fanin has each pin. */
  readonly pins: readonly (string | undefined)[];
}

/** The top module as its file declares it, which is what a testbench has to fit. */
export interface Declaration {
  readonly module: string;
  /** `bits` are the names of the inputs or outputs that the port has become, the lowest bit first. */
  readonly ports: readonly { name: string; direction: Direction; bits: readonly string[] }[];
  /** By flip-flop: the instances that it lies in, outermost first, and the name of its output there. */
  readonly registers: readonly { scope: readonly string[]; local: string }[];
}

/** A net that `--tie` or `--reset` gives a value. */
export interface Setting {
  readonly name: string;
  readonly value: Bit;
}

/** What only some formats and options give a circuit. */
export interface Annotations {
  /** The one clock of all flip-flops, if the file names it. If it is an input, no output depends on its value. */
  readonly clock?: { readonly name: string; readonly edge: 'rising' | 'falling' };
  readonly declaration?: Declaration;
  /** Set if a time frame is one phase of the clocks. The netlist is then a model of `phased.drawn`. */
  readonly phased?: Phased;
  /** The flip-flops that are 1 while the latch that they stand for shows 0. */
  readonly storesInverse?: ReadonlySet<number>;
  /** The nets that are held at a value. An input among them has become a constant. */
  readonly ties?: readonly Setting[];
  /** The start values are what so many cycles give, with these inputs held and all others unknown. */
  readonly reset?: { readonly inputs: readonly Setting[]; readonly cycles: number };
  /** Over inputs of the same names, each of its outputs is 1 where the output of that name does not matter. */
  readonly dontCares?: Netlist;
  /** What the model takes for granted. Every verdict repeats it. */
  readonly assumptions?: readonly string[];
}

/**
 * Nets are numbered in evaluation order: inputs, flip-flops, undriven nets, then every gate after its
 * fanins. One pass upwards therefore evaluates a cycle, and one pass downwards marks a cone.
 */
export interface Netlist extends Annotations {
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
  /** By net, if the circuit has library cells. */
  readonly sites?: readonly (Site | undefined)[];
  /** By net: 1 if it only carries a clock. A time frame has no place for a fault on such a net. */
  readonly clockNets?: Uint8Array;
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

/** The input value that decides a gate by itself. */
export function controllingValue(kind: Kind): Bit | undefined {
  if (kind === Kind.And || kind === Kind.Nand) return 0;
  return kind === Kind.Or || kind === Kind.Nor ? 1 : undefined;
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
  return withStart(netlist, mode === 'zero' ? zeroState(netlist) : powerUpState(netlist));
}

function zeroState({ flipFlops, storesInverse }: Netlist): Bit[] {
  return flipFlops.map((_, index) => (storesInverse?.has(index) === true ? 1 : 0));
}

/** Everything is unknown, except that the clocks begin with their first phase. */
export function powerUpState({ flipFlops, phased }: Netlist): Ternary[] {
  return flipFlops.map((_, index) => (index < flipFlops.length - (phased?.counterBits ?? 0) ? X : 0));
}

/** The user's own gates, with latches among the flip-flops. */
export function drawnOf(netlist: Netlist): Netlist {
  return netlist.phased?.drawn ?? netlist;
}

/** The same circuit with these start values, by flip-flop. */
export function withStart(netlist: Netlist, start: readonly Ternary[]): Netlist {
  return {
    ...netlist,
    flipFlops: netlist.flipFlops.map((flipFlop, index) => ({ ...flipFlop, init: start[index] })),
  };
}

/** Circuits with latches, several clocks or gated clocks, for which a time frame is one phase of the clocks. */
import type { Bit, Ternary } from '../../core/types.js';
import type { Net, Netlist } from '../netlist.js';

/** The edge at which a flip-flop takes its data, or the level at which a latch is transparent. */
export type Sense = 'rising' | 'falling' | 'high' | 'low';

/** The common period of the clocks, cut at all their edges. */
export interface Schedule {
  readonly period: number;
  /** By phase: the time at which it begins. The first is 0. */
  readonly starts: readonly number[];
  /** By clock input, then by phase. The first clock also stands for one that a file does not name. */
  readonly levels: ReadonlyMap<string, readonly Bit[]>;
}

/** How a flip-flop or a latch is clocked. */
export interface Element {
  /** Undefined for a clock that the file does not name. */
  readonly clock: Net | undefined;
  readonly sense: Sense;
  /** What it keeps while it takes no data: its output, after any asynchronous clear or preset. */
  readonly held: Net;
}

export interface ClockedCircuit {
  /** The user's gates. Latches too are among its `flipFlops`, and the clocks among its inputs. */
  readonly drawn: Netlist;
  /** By entry of `drawn.flipFlops`. */
  readonly elements: readonly Element[];
  readonly schedule: Schedule;
}

/** What the clocks alone decide, by element and then by phase. X where it depends on data. */
export interface Timing {
  /** The clock pin is at the level that opens a latch, or that follows a flip-flop's edge. */
  readonly active: readonly (readonly Ternary[])[];
  /** A latch is transparent in the phase; a flip-flop's edge opens it. */
  readonly takes: readonly (readonly Ternary[])[];
  /** By element: its clock pin depends on data. */
  readonly isGated: readonly boolean[];
}

/** How the netlist with one frame per phase stands to the circuit that it models. */
export interface Phased extends ClockedCircuit, Timing {
  /** By net of `drawn`: the model's net of the same name and value. */
  readonly nets: Int32Array;
  /** By net of the model: the net of `drawn` that it is, or stands for in some phases. Otherwise -1. */
  readonly carries: Int32Array;
  /**
   * By net of the model: the net of `drawn` whose pins it has, in the same order. Otherwise -1. Of an element,
   * that is the data pin.
   */
  readonly reads: Int32Array;
  /** How many of the model's flip-flops, the last ones, count the phase in binary, the lowest bit first. */
  readonly counterBits: number;
}

export function isLatch({ sense }: Pick<Element, 'sense'>): boolean {
  return sense === 'high' || sense === 'low';
}

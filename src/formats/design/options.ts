/** What a user can say about how a circuit is to be read. */
import type { InitMode, Ternary } from '../../core/types.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Schedule } from '../../netlist/phases/types.js';
import type { Catalog } from './module.js';
import type { OpenSource, SourceText } from './source.js';

/** A net or a vector port, and the number that it is to carry. */
export interface Assignment {
  readonly name: string;
  readonly value: bigint;
}

/** The next state. A 0 or 1 in it holds for every value of the unknowns. */
export type Step = (netlist: Netlist, state: readonly Ternary[], inputs: readonly Ternary[]) => Ternary[];

export interface ReadOptions {
  /** The start values, before any reset. */
  readonly init?: InitMode;
  /** Library cells. The first library that has a name wins. */
  readonly libraries?: readonly Catalog[];
  /** More Verilog or BLIF files with modules. */
  readonly includes?: readonly SourceText[];
  readonly open?: OpenSource;
  /** The first of these that the design has is its top module. */
  readonly tops?: readonly string[];
  /** Without them, a circuit has to have one clock. */
  readonly clocks?: Schedule;
  /** A time frame is a phase even where it could be a cycle. */
  readonly phases?: boolean;
  readonly ties?: readonly Assignment[];
  readonly resets?: readonly Assignment[];
  /** By default, the reset lasts until it changes nothing more. */
  readonly resetCycles?: number;
  /** Computes the cycles of the reset. By default, three-valued simulation does. */
  readonly step?: Step;
  /** Outputs among them are dropped. In a pair, an input among them needs no partner. */
  readonly ignoredPorts?: readonly string[];
}

/** Whether `given` is the name of this single-bit port, or of its vector. */
export function namesPort(given: string, port: string): boolean {
  return port === given || (port.startsWith(given) && /^\[-?\d+\]$/.test(port.slice(given.length)));
}

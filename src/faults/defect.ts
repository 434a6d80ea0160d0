/** What stuck-at faults and bridges have in common: in every cycle, some lines carry other values than drive them. */
import type { Bit } from '../core/types.js';
import type { Net } from '../netlist/netlist.js';

/** A net as all its readers see it, or as one of them does. */
export type Line =
  | { readonly kind: 'stem'; readonly net: Net }
  /** `pin` is a position in `Netlist.fanins`, and `reader` the gate or flip-flop that it belongs to. */
  | { readonly kind: 'pin'; readonly net: Net; readonly reader: Net; readonly pin: number }
  | { readonly kind: 'output'; readonly net: Net; readonly output: number };

/**
 * A function of the values a and b that drive a defect's first and last line: bit `a + 2 * b` is its value.
 * With one line, b is a.
 */
export type Table = number;

export const TABLES = {
  zero: 0b0000,
  one: 0b1111,
  first: 0b1010,
  second: 0b1100,
  notFirst: 0b0101,
  and: 0b1000,
  or: 0b1110,
} as const;

/**
 * A bridge has two stems, and none that it changes feeds the other within a cycle. A stuck-at fault has one line,
 * or the copies of one: stems, or pins of gates.
 */
export interface Defect {
  readonly lines: readonly Line[];
  /** By line: the value that it carries. */
  readonly tables: readonly Table[];
}

/** The first line is left as it is if it is a bridge's aggressor. */
export function changedLines({ lines, tables }: Defect): readonly Line[] {
  return lines.length > 1 && tables[0] === TABLES.first ? lines.slice(1) : lines;
}

export function isConstant(table: Table): boolean {
  return table === TABLES.zero || table === TABLES.one;
}

export function isBridge({ lines, tables }: Defect): boolean {
  return lines.length > 1 && !isConstant(tables[0]);
}

export interface StuckAt {
  readonly line: Line;
  readonly value: Bit;
}

export function stuckAtDefect({ line, value }: StuckAt): Defect {
  return { lines: [line], tables: [value === 1 ? TABLES.one : TABLES.zero] };
}

/** Where a defect is looked for. */
export type FaultModel =
  /** Every state can be set, and the flip-flop inputs are seen. */
  | 'scan'
  /** Both circuits start in the netlist's start state. A value that is unknown there is the same in both. */
  | 'reset'
  /** A test has to work from every pair of power-up states. */
  | 'unknown';

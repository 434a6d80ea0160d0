/** A phase model in the user's terms: their storage elements, and the phase that a state is in. */
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Netlist } from '../netlist.js';
import type { Element, Phased } from './types.js';
import { isLatch } from './types.js';

/** A circuit as a file holds it. Without `elements`, its flip-flops are on one edge of one clock. */
export interface DrawnNetlist extends Netlist {
  readonly elements?: readonly Element[];
}

/** The model's flip-flops for one of the user's flip-flops or latches, by index. */
interface Storage {
  readonly name: string;
  readonly held: number;
  /** For a flip-flop with a gated clock. */
  readonly edge?: { readonly data: number; readonly active: number };
}

/** Without phases, each flip-flop stands for itself. */
export function storageOf({ phased, flipFlops, names }: Netlist): Storage[] {
  if (phased === undefined) return flipFlops.map(({ net }, held) => ({ name: names[net], held }));
  let next = 0;
  return phased.elements.map((element, index) => ({
    name: phased.drawn.names[element.held],
    held: next++,
    ...(!isLatch(element) && phased.isGated[index] && { edge: { data: next++, active: next++ } }),
  }));
}

/** The phase of each frame of a run from `start`. Undefined if `start` leaves it open. */
export function phaseAt(
  { counterBits, schedule }: Phased,
  start: readonly Ternary[],
  frame: number,
): number | undefined {
  const bits = start.slice(start.length - counterBits);
  if (bits.includes(X)) return undefined;
  const code = bits.reduce<number>((sum, bit, place) => sum + (bit << place), 0);
  return (Math.min(code, schedule.starts.length - 1) + frame) % schedule.starts.length;
}

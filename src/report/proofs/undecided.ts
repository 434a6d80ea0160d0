/** How far a run got that left targets open. */
import type { StopReason } from '../../core/budget.js';
import { count, describeStop, shortList } from '../../core/words.js';

interface OpenTarget {
  readonly name: string;
  /** It holds in this many first cycles. */
  readonly cycles: number;
}

export function undecidedHeadline(stopped: StopReason | undefined): string {
  return `undecided: ${stopped === undefined ? 'the engines have nothing left to try' : describeStop(stopped)}.`;
}

/** `quality` is what the targets are in their first cycles, such as "equal". */
export function openLine(open: readonly OpenTarget[], quality: string): string {
  const cycles = open.reduce((least, target) => Math.min(least, target.cycles), Infinity);
  const depth =
    cycles === 0 ? 'not yet checked through cycle 0' : `${quality} in the first ${count(cycles, 'cycle')}`;
  return `The rest are ${depth}: ${shortList(open.map(({ name }) => name))}`;
}

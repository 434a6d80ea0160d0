/** Counts the faults of a run by length and verdict, and keeps the longest of each verdict, in bounded memory. */
import { Heap } from 'heap-js';
import type { FaultVerdict } from '../core/types.js';

/** Of each verdict. */
export const MAX_KEPT = 10_000;

/** Lengths are in ticks. */
export interface LengthCounts extends Record<FaultVerdict, bigint> {
  readonly length: number;
}

interface Ranked<Item> {
  readonly verdict: FaultVerdict;
  readonly length: number;
  readonly item: Item;
}

interface Kept<Item> extends Ranked<Item> {
  readonly age: number;
}

/** Of equal lengths, the first to come goes first. */
function longerFirst<Item>(a: Kept<Item>, b: Kept<Item>): number {
  return b.length - a.length || a.age - b.age;
}

export class Census<Item> {
  /** The number of items that were offered. */
  offered = 0;

  private readonly counts = new Map<number, LengthCounts>();
  private readonly kept = new Map<FaultVerdict, Heap<Kept<Item>>>();

  count(verdict: FaultVerdict, length: number, faults: bigint): void {
    let counts = this.counts.get(length);
    if (counts === undefined)
      this.counts.set(length, (counts = { length, testable: 0n, untestable: 0n, undecided: 0n }));
    counts[verdict] += faults;
  }

  /** `make` is called only if the item is among the longest so far. */
  offer(verdict: FaultVerdict, length: number, make: () => Item): void {
    const age = this.offered++;
    let heap = this.kept.get(verdict);
    if (heap === undefined) this.kept.set(verdict, (heap = new Heap((a, b) => longerFirst(b, a))));
    if (heap.length < MAX_KEPT) heap.add({ verdict, length, age, item: make() });
    else if (length > (heap.peek()?.length ?? 0)) heap.replace({ verdict, length, age, item: make() });
  }

  /** The shortest first. */
  byLength(): LengthCounts[] {
    return [...this.counts.values()].sort((a, b) => a.length - b.length);
  }

  /** The longest first. */
  longest(): Ranked<Item>[] {
    return [...this.kept.values()].flatMap((heap) => heap.toArray()).sort(longerFirst);
  }
}

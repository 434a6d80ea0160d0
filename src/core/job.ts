/** What lets a long analysis be spread over several processes, or over several runs of one. */

/** One of `count` fixed shares of the work. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Whether the item with this number, from 0, is the shard's. Without a shard, every item is. */
export function isInShard(item: number, shard: Shard | undefined): boolean {
  return shard === undefined || item % shard.count === shard.index - 1;
}

/** What earlier runs of the same job have established. Records are JSON, and later releases must understand them. */
export interface Journal {
  /** Those of one kind from earlier runs, the oldest first. */
  recall(kind: string): readonly unknown[];
  /** Once this returns, the record survives the death of the process. */
  keep(kind: string, record: unknown): void;
}

export interface Job {
  readonly shard?: Shard;
  readonly journal?: Journal;
}

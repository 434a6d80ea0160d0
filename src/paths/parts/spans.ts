/** The faults of a run are numbered from 0, and work is handed out as spans of these ranks. */
import type { Shard } from '../../core/job.js';
import { isInShard } from '../../core/job.js';

/** From `from` up to, but without, `to`. */
export interface Span {
  readonly from: bigint;
  readonly to: bigint;
}

export interface Ranking {
  readonly total: bigint;
  /** A good end for a part that begins at `from` and has about `size` faults. It is above `from`. */
  endOfPart(from: bigint, size: bigint): bigint;
}

/** A prefix with at most this many faults is not divided, nor is so short a rest of a part. */
export const MIN_DIVIDED = 1024n;

const PARTS = 1024;
const TAPER = 2;
const PARTS_PER_SHARD = 64;
const MIN_PART = 8n;
/** So many faults are always handed out together. */
const ROUND = 1n << 24n;
/** Beyond that, a round has at most this many times the faults of its first span. */
const ROUND_GROWTH = 16n;
/** The tiers end at 2^24, 2^32, 2^48, 2^80 and so on. */
const TIER_SCALE = 1n << 16n;

export function sizeOf(spans: readonly Span[]): bigint {
  return spans.reduce((sum, { from, to }) => sum + to - from, 0n);
}

/** The faults of a shard, or all. Stored files depend on it. */
export function shareOf(ranking: Ranking, shard: Shard | undefined): Span[] {
  // Low ranks have the sources with few paths. In tiers, they are not lumped together beside a huge one.
  const tiers: Span[] = [];
  for (let from = 0n, to = ROUND; from < ranking.total; from = to, to *= to / TIER_SCALE)
    tiers.push({ from, to: least(to, ranking.total) });
  if (shard === undefined) return tiers;
  return tiers
    .flatMap((tier) => cut(ranking, [tier], Math.max(PARTS, PARTS_PER_SHARD * shard.count)))
    .filter((_, index) => isInShard(index, shard));
}

/**
 * The parts to do next. They are at the front of `open`, so that few results wait for earlier ones. Long parts let a
 * solver use what it has learned, and short ones at the end let the threads finish together.
 */
export function nextRound(ranking: Ranking, open: readonly Span[], threads: number): Span[] {
  let room = ROUND + ROUND_GROWTH * sizeOf(open.slice(0, 1));
  const beyond = open.findIndex(({ from, to }) => (room -= to - from) < 0n);
  return cut(ranking, beyond < 0 ? open : open.slice(0, beyond), PARTS, BigInt(TAPER * threads));
}

/** Into `finest` even parts; or, with a `taper`, each part is that fraction of what is left, if that is more. */
function cut(ranking: Ranking, spans: readonly Span[], finest: number, taper?: bigint): Span[] {
  let left = sizeOf(spans);
  const smallest = greatest(left / BigInt(finest), MIN_PART);
  const parts: Span[] = [];
  for (const span of spans) {
    for (let { from } = span; from < span.to;) {
      const size = taper === undefined ? smallest : greatest(smallest, left / taper);
      const to = from + size < span.to ? least(ranking.endOfPart(from, size), span.to) : span.to;
      parts.push({ from, to });
      left -= to - from;
      from = to;
    }
  }
  return parts;
}

function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** The part of a shard's JSON result that `merge` reads. */
import { InputError } from '../core/errors.js';
import type { Shard } from '../core/job.js';
import { shortList } from '../core/words.js';
import { requireVersion } from './version.js';

export const SHARD_VERSION = 1;
const MAX_SHARDS = 100_000;

/** The value of the key `shard`. */
export interface ShardStamp extends Shard {
  readonly formatVersion: number;
  readonly command: string;
  /** A digest of the circuits and of the options that decide the verdicts. */
  readonly job: string;
  /** What the command needs to join its shards. */
  readonly share: unknown;
}

export interface ShardFile extends ShardStamp {
  readonly file: string;
  /** The whole result. */
  readonly json: Readonly<Record<string, unknown>>;
}

export function parseShard(text: string, file: string): ShardFile {
  const noShard = (cause: string): InputError =>
    new InputError(
      `the file is no result of a shard: ${cause}`,
      'Run that shard again, with --shard I/N --json.',
      { file },
    );
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw noShard(text.trim() === '' ? 'it is empty' : 'it is no JSON, or cut short');
  }
  const result = (json ?? {}) as { shard?: Partial<ShardStamp> | null; error?: unknown; stopped?: unknown };
  const { formatVersion, command, job, index = 0, count = 0, share } = result.shard ?? {};
  if (typeof formatVersion !== 'number')
    throw noShard(
      result.error !== undefined
        ? 'the run failed'
        : result.stopped !== undefined
          ? 'the run stopped too early'
          : 'it has no key "shard"',
    );
  requireVersion(String(formatVersion), SHARD_VERSION, { file });
  if (typeof command !== 'string' || typeof job !== 'string' || !isShard({ index, count }))
    throw noShard('its key "shard" is damaged');
  return { formatVersion, command, job, index, count, share, file, json: result };
}

export function isShard({ index, count }: Shard): boolean {
  return (
    Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count && count <= MAX_SHARDS
  );
}

/** In the order of their indexes. Throws `InputError` for a foreign, a repeated or a missing one. */
export function completeSet(shards: readonly ShardFile[]): ShardFile[] {
  const keyOf = ({ command, job, count }: ShardFile): string => `${command} ${job} ${count}`;
  const votes = new Map<string, number>();
  for (const key of shards.map(keyOf)) votes.set(key, (votes.get(key) ?? 0) + 1);
  const usual = shards.reduce((best, each) =>
    (votes.get(keyOf(each)) ?? 0) > (votes.get(keyOf(best)) ?? 0) ? each : best,
  );
  const byIndex = new Map<number, ShardFile>();
  for (const shard of shards) {
    const { file, index, count } = shard;
    if (keyOf(shard) !== keyOf(usual)) {
      const cause =
        shard.command !== usual.command
          ? 'the command'
          : count !== usual.count
            ? 'the number of shards'
            : 'a circuit or an option';
      throw new InputError(
        `shard ${index}/${count} is of another job than ${usual.file}: ${cause} differs`,
        'Leave it out, or run it again.',
        { file },
      );
    }
    const earlier = byIndex.get(index);
    if (earlier !== undefined)
      throw new InputError(
        `shard ${index}/${count} is repeated; ${earlier.file} has it too`,
        'Give each shard once.',
        { file },
      );
    byIndex.set(index, shard);
  }
  const missing = Array.from({ length: usual.count }, (_, index) => index + 1).filter(
    (index) => !byIndex.has(index),
  );
  if (missing.length > 0)
    throw new InputError(
      `missing shards: ${shortList(missing.map((index) => `${index}/${usual.count}`))}`,
      'Run them, and give their results too.',
    );
  return shards.toSorted((a, b) => a.index - b.index);
}

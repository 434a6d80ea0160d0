/** `--shard` and `--checkpoint`: what makes two runs parts of one job. */
import type { Options } from 'yargs';
import type { Job, Journal, Shard } from '../../core/job.js';
import { count } from '../../core/words.js';
import { digestOf, fingerprintOf } from '../../facts/fingerprint.js';
import { checkpointHeader, checkpointLine, parseCheckpoint } from '../../formats/checkpoint.js';
import type { ShardStamp } from '../../formats/shard.js';
import { isShard, SHARD_VERSION } from '../../formats/shard.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Context, Outcome } from '../command.js';
import { appendTo, readIfPresent, writeAtomically } from '../files/access.js';

export interface JobArguments {
  readonly shard?: Shard;
  readonly checkpoint?: string;
}

export const SHARD_OPTION: Options = {
  type: 'string',
  describe: 'I/N: do the I-th of N fixed shares, from 1/N to N/N; merge joins their --json results',
  coerce: (typed: unknown): Shard => {
    const [index, total] = /^(\d+)\/(\d+)$/.exec(String(typed))?.slice(1).map(Number) ?? [];
    if (isShard({ index, count: total })) return { index, count: total };
    throw new Error(`--shard takes I/N with I from 1 to N, not "${String(typed)}"`);
  },
};

export const CHECKPOINT_OPTION: Options = {
  type: 'string',
  describe: 'Keep what is proved in this file, and go on from it if it exists',
};

/** Stored files depend on it: an option that is added later has to be undefined at its default. */
export interface JobIdentity {
  readonly command: string;
  readonly circuits: readonly Netlist[];
  /** As JSON: every other thing that decides which items there are, and what their verdicts mean. */
  readonly options: unknown;
}

export interface OpenJob extends Job {
  /** Under `--shard`, marks the result as a shard's. `share` gives what the command's `join` needs. */
  stamp(outcome: Outcome, share: () => unknown): Outcome;
}

/** `identify` is called only under one of the two flags. */
export function openJob(
  { shard, checkpoint }: JobArguments,
  identify: () => JobIdentity,
  context: Context,
): OpenJob {
  if (shard === undefined && checkpoint === undefined) return { stamp: (outcome) => outcome };
  const { command, circuits, options } = identify();
  const job = digestOf([...circuits.flatMap(circuitLines), JSON.stringify(options)]);
  const own = shard === undefined ? job : `${job}#${shard.index}/${shard.count}`;
  return {
    shard,
    journal: checkpoint === undefined ? undefined : openJournal(checkpoint, command, own, context),
    stamp: (outcome, share) => {
      if (shard === undefined) return outcome;
      const stamp: ShardStamp = { formatVersion: SHARD_VERSION, command, job, ...shard, share: share() };
      const text = `${outcome.text}\nThis is about shard ${shard.index}/${shard.count} alone.`;
      return { ...outcome, json: { ...outcome.json, shard: stamp }, text };
    },
  };
}

/** Records and shares speak of nets and ports by number, so the order counts too. */
function circuitLines(netlist: Netlist): string[] {
  const { names, outputs, flipFlops, dontCares } = netlist;
  const order = JSON.stringify([names, outputs.map(({ name }) => name), flipFlops.map(({ init }) => init)]);
  return [fingerprintOf(netlist), order, dontCares === undefined ? '' : fingerprintOf(dontCares)];
}

function openJournal(file: string, command: string, job: string, context: Context): Journal {
  const bytes = readIfPresent(file);
  const earlier =
    bytes === undefined || bytes.length === 0 ? undefined : parseCheckpoint(bytes, file, command, job);
  if (earlier === undefined) writeAtomically(file, checkpointHeader(command, job));
  else {
    const lost = earlier.damaged === 0 ? '' : `; passing over ${count(earlier.damaged, 'damaged record')}`;
    context.note(
      `${file}: going on from ${count([...earlier.records.values()].flat().length, 'record')}${lost}`,
    );
  }
  return {
    recall: (kind) => earlier?.records.get(kind) ?? [],
    keep: (kind, record) => {
      appendTo(file, checkpointLine(kind, record));
    },
  };
}

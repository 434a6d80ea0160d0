/** `--shard` for the commands that decide a list of outputs or properties. */
import { InputError } from '../../core/errors.js';
import type { ShardFile } from '../../formats/shard.js';
import { joinTargets } from '../../report/proofs/shards.js';
import type { Outcome } from '../command.js';
import { exitCodeOf } from '../command.js';
import type { JobArguments } from './job.js';

const WHOLE_FILES = ['certificate', 'witness', 'miter'] as const;

/** These files speak of all outputs or properties. */
export function refuseWholeFiles(
  args: JobArguments & Partial<Record<(typeof WHOLE_FILES)[number], string>>,
): void {
  const flag = WHOLE_FILES.find((name) => args[name] !== undefined);
  if (args.shard === undefined || flag === undefined) return;
  throw new InputError(
    `--${flag} is about the whole problem, and a shard decides only a share of it`,
    `Leave out --${flag} or --shard. The JSON of a refuted shard is a witness for "seqsat check".`,
  );
}

export function joinTargetShards(shards: readonly ShardFile[], key: 'outputs' | 'properties'): Outcome {
  const { verdict, json, text } = joinTargets(shards, key);
  return { exitCode: exitCodeOf(verdict), json, text };
}

/** The flags that every command takes. */
import type { Options } from 'yargs';
import type { CommonArguments } from '../command.js';
import { numeric } from './kinds.js';

const LARGEST_SEED = 2 ** 32 - 1;
const MAX_JOBS = 1024;

export const COMMON_OPTIONS: Readonly<Record<Exclude<keyof CommonArguments, 'typedFlags'>, Options>> = {
  json: { type: 'boolean', default: false, describe: 'Print one JSON object on stdout and nothing else' },
  quiet: { type: 'boolean', default: false, describe: 'Print no progress and no remarks on stderr' },
  timeout: {
    ...numeric('timeout', 'a number of seconds above 0', (value) => value > 0 && Number.isFinite(value)),
    describe: 'Stop after this many seconds, with what is proved so far',
  },
  init: {
    choices: ['declared', 'zero', 'unknown'],
    default: 'declared',
    requiresArg: true,
    describe: "Start values of the flip-flops: the file's own, all 0, or any",
  },
  seed: {
    ...numeric(
      'seed',
      `a whole number from 0 to ${LARGEST_SEED}`,
      (value) => Number.isInteger(value) && value >= 0 && value <= LARGEST_SEED,
    ),
    default: 1,
    describe: 'Seed of every random choice',
  },
  jobs: {
    ...numeric(
      'jobs',
      `a whole number from 1 to ${MAX_JOBS}`,
      (value) => Number.isInteger(value) && value >= 1 && value <= MAX_JOBS,
    ),
    defaultDescription: 'one for each core',
    describe: 'The most threads that work at once',
  },
};

/** The options of `paths`: what they are, and which go together. */
import type { Options } from 'yargs';
import { InputError } from '../../core/errors.js';
import type { Level } from '../../paths/levels.js';
import { LEVELS } from '../../paths/levels.js';
import { FACTS_OPTION } from '../files/facts.js';
import type { ReportArguments } from '../files/report.js';
import type { Conflict } from './combinations.js';
import { isGiven, refuseConflicts, refuseSameFile, spelled } from './combinations.js';
import type { JobArguments } from './job.js';
import { CHECKPOINT_OPTION, SHARD_OPTION } from './job.js';
import { wholeNumberOption } from './kinds.js';

export interface PathsArguments extends JobArguments, ReportArguments {
  readonly circuit: string;
  readonly constraints?: Level;
  readonly frames?: number;
  readonly facts?: string;
  readonly through?: string;
  readonly longest?: number;
  readonly longestTestable?: number;
  readonly delays?: string;
  readonly list?: string;
  readonly sample?: number;
  readonly segments?: number;
  readonly study?: boolean;
  readonly output?: string;
  readonly tests?: string;
  readonly explain?: boolean;
}

type Flag = keyof PathsArguments;

export const DEFAULT_LEVEL: Level = 'inductive';
export const DEFAULT_FRAMES = 6;
export const DEFAULT_SEGMENTS = 5;
/** Multi-cycle faults are decided one by one, and no run takes more. */
export const MAX_MULTI_FAULTS = 10_000_000;

export const PATHS_OPTIONS: Readonly<Record<string, Options>> = {
  constraints: {
    choices: LEVELS,
    defaultDescription: DEFAULT_LEVEL,
    describe: 'Which states a test may begin in',
  },
  ...wholeNumberOption('frames', [2, 1000], {
    describe: `For unroll: the test is the last two of this many cycles (default ${DEFAULT_FRAMES})`,
  }),
  facts: FACTS_OPTION,
  through: { type: 'string', describe: 'Only the paths through this net' },
  ...wholeNumberOption('longest', [1, Infinity], { describe: 'Only this many paths, the longest' }),
  ...wholeNumberOption('longest-testable', [1, Infinity], {
    describe: 'Find this many paths, the longest that have a test',
  }),
  delays: { type: 'string', describe: 'Take delays by gate type from this file, and not 1 for each gate' },
  list: { type: 'string', describe: 'Only the paths in this file, one a line' },
  ...wholeNumberOption('sample', [1, MAX_MULTI_FAULTS], {
    describe: 'With latches or several clocks: only this many faults, drawn at random',
  }),
  ...wholeNumberOption('segments', [1, 64], {
    describe: `With latches or several clocks: the most segments of a path (default ${DEFAULT_SEGMENTS})`,
  }),
  study: {
    type: 'boolean',
    describe: 'Compare all five levels of constraint, or the three steps for multi-cycle paths',
  },
  output: {
    type: 'string',
    alias: 'o',
    describe: 'Write a row per fault or untestable prefix to this CSV file',
  },
  tests: { type: 'string', describe: 'Write the tests to this file, for sim --vectors' },
  explain: { type: 'boolean', describe: 'For one path: show its tests, or why it has none' },
  shard: SHARD_OPTION,
  checkpoint: CHECKPOINT_OPTION,
};

const STUDY_ADVICE =
  'A study counts the same faults at all five levels, or after each step. Leave one of the two out.';

const CONFLICTS: readonly Conflict<Flag>[] = [
  ['list', ['through', 'longest', 'longestTestable'], 'Choose the paths in one way.'],
  ['longest', ['longestTestable'], 'Choose the paths in one way.'],
  ['sample', ['list', 'through', 'longest', 'longestTestable'], 'Choose the paths in one way.'],
  ['study', ['longestTestable', 'output', 'tests', 'explain'], STUDY_ADVICE],
  ['longestTestable', ['shard', 'checkpoint'], 'It is one search, which cannot be divided. Use --longest.'],
  ['explain', ['shard', 'checkpoint'], 'One path is not divided. Leave one of the two out.'],
];

export function checkCombination(args: PathsArguments): void {
  refuseConflicts(args, CONFLICTS);
  if (isGiven(args.frames) && args.constraints !== 'unroll' && !isGiven(args.study)) {
    throw new InputError(
      '--frames has an effect only at the level unroll',
      'Add --constraints unroll, or leave it out.',
    );
  }
  for (const written of ['output', 'tests', 'checkpoint'] as const)
    refuseSameFile(args, written, ['circuit', 'facts', 'delays', 'list', 'output', 'tests']);
}

/** The flags that depend on whether a time frame is a phase. */
export function checkFit(args: PathsArguments, hasPhases: boolean): void {
  const unfit: Flag[] = hasPhases ? ['through', 'longestTestable', 'frames'] : ['sample', 'segments'];
  const flag = unfit.find((each) => args[each] !== undefined);
  if (flag !== undefined && hasPhases) {
    throw new InputError(
      `${spelled(flag)} does not apply to multi-cycle paths, which a design with phases has`,
      'Leave it out. Paths are chosen with --list, --longest or --sample.',
      { file: args.circuit },
    );
  }
  if (flag !== undefined) {
    throw new InputError(
      `${spelled(flag)} is for designs with latches or several clocks`,
      'Leave it out, or add --phases.',
      { file: args.circuit },
    );
  }
  if (!hasPhases && args.study === true && args.constraints !== undefined)
    throw new InputError('--study does not go with --constraints', STUDY_ADVICE);
}

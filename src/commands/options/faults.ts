/** The options of `faults`, and which go together. */
import type { Options } from 'yargs';
import { InputError } from '../../core/errors.js';
import type { InitMode } from '../../core/types.js';
import type { FaultMethod } from '../../faults/analyze.js';
import { FAULT_DEFAULTS, FAULT_METHODS } from '../../faults/analyze.js';
import { LARGE_CIRCUIT } from '../../faults/stages.js';
import { extensionOf } from '../../formats/file-name.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { FaultSelection } from '../../report/faults/rows.js';
import { SELECTIONS } from '../../report/faults/rows.js';
import type { Context } from '../command.js';
import { FACTS_OPTION } from '../files/facts.js';
import { ensureWritable } from '../files/stream.js';
import type { Conflict } from './combinations.js';
import { isGiven, LEAVE_ONE_OUT, refuseConflicts, refuseSameFile, spelled } from './combinations.js';
import type { JobArguments } from './job.js';
import { CHECKPOINT_OPTION, SHARD_OPTION } from './job.js';
import { wholeNumberOption } from './kinds.js';

export interface FaultsArguments extends JobArguments {
  readonly circuit: string;
  readonly scan?: boolean;
  readonly threeValued?: boolean;
  readonly method?: FaultMethod;
  readonly depth: number;
  readonly frames: number;
  readonly effort: number;
  readonly facts?: string;
  readonly study?: boolean;
  readonly list?: string;
  readonly output?: string;
  readonly select?: FaultSelection;
  readonly tests?: string;
  readonly removeRedundant?: boolean;
}

type Flag = keyof FaultsArguments;
/** `bridges` has only some of the options. */
type GivenArguments = Partial<FaultsArguments> & { readonly init?: InitMode };

export const FAULTS_OPTIONS: Readonly<Record<string, Options>> = {
  scan: { type: 'boolean', describe: 'Full scan: every flip-flop can be set and seen' },
  'three-valued': {
    type: 'boolean',
    describe: 'With --init unknown: also call untestable what three-valued simulation can never show',
  },
  method: { choices: FAULT_METHODS, defaultDescription: 'all together', describe: 'Use this method alone' },
  ...wholeNumberOption('depth', [1, 8], {
    default: FAULT_DEFAULTS.depth,
    describe: 'Levels of recursive learning',
  }),
  ...wholeNumberOption('frames', [1, 64], {
    default: FAULT_DEFAULTS.frames,
    describe: 'Cycles that a search-free method looks at',
  }),
  ...wholeNumberOption('effort', [1, 1_000_000], {
    default: FAULT_DEFAULTS.effort,
    describe: 'Work this many times as long before a fault is left undecided',
  }),
  facts: FACTS_OPTION,
  study: { type: 'boolean', describe: 'Compare the count and the time of all methods' },
  list: { type: 'string', describe: 'Only the faults in this file, one a line: "A /1" or "A->B /0"' },
  output: {
    type: 'string',
    alias: 'o',
    describe: 'Write verdicts (.csv), a fault list (.flt), or the circuit of --remove-redundant',
  },
  select: {
    choices: SELECTIONS,
    defaultDescription: 'all for .csv, untestable for .flt',
    describe: 'Which faults -o writes; remaining is all but the untestable',
  },
  tests: { type: 'string', describe: 'Write the tests to this file, for sim --vectors' },
  'remove-redundant': {
    type: 'boolean',
    describe: 'Write the circuit to -o without the logic that can safely go',
  },
  shard: SHARD_OPTION,
  checkpoint: CHECKPOINT_OPTION,
};

const CONFLICTS: readonly Conflict<Flag>[] = [
  ['study', ['method', 'output', 'tests', 'removeRedundant', 'shard', 'checkpoint']],
  ['threeValued', ['scan', 'study', 'removeRedundant']],
  ['removeRedundant', ['method', 'list', 'select', 'shard', 'checkpoint']],
];

/** Throws `InputError` before any work is done. */
export function checkFaultsArguments(args: GivenArguments): void {
  refuseConflicts(args, CONFLICTS);
  if (isGiven(args.threeValued) && args.init !== 'unknown')
    throw new InputError('--three-valued is about unknown power-up', 'Add --init unknown.');
  if (isGiven(args.tests) && isGiven(args.method) && args.method !== 'sat')
    throw new InputError(`--method ${args.method ?? ''} finds no tests for --tests`, LEAVE_ONE_OUT);
  if (isGiven(args.shard) && isGiven(args.method) && args.method !== 'sat')
    throw new InputError(
      `--method ${args.method ?? ''} treats all faults at once, and has no shares for --shard`,
      LEAVE_ONE_OUT,
    );
  const { output } = args;
  if (output === undefined) {
    const needy = (['removeRedundant', 'select'] as const).find((flag) => isGiven(args[flag]));
    if (needy !== undefined) throw new InputError(`${spelled(needy)} needs a file to write`, 'Add -o FILE.');
  } else if (!isGiven(args.removeRedundant) && !['.csv', '.flt'].includes(extensionOf(output))) {
    const advice = 'Use .csv for verdicts or .flt for a fault list. For a circuit, add --remove-redundant.';
    throw new InputError('the extension does not tell what to write', advice, { file: output });
  }
  for (const written of ['output', 'tests'] as const) {
    const file = args[written];
    if (file === undefined) continue;
    refuseSameFile(args, written, ['circuit', 'facts', 'list', 'output', 'tests', 'checkpoint']);
    ensureWritable(file);
  }
}

/** Lets the helper threads load while the defects of a large circuit are being listed. */
export function prepareHelpers(netlist: Netlist, { budget }: Context): void {
  if (netlist.names.length >= LARGE_CIRCUIT) budget.team?.prepare();
}

/** With nothing to observe, every fault would be untestable. */
export function checkObservers(netlist: Netlist, args: GivenArguments, context: Context): void {
  const { circuit: file } = args;
  if (netlist.outputs.length + (args.scan === true ? netlist.flipFlops.length : 0) === 0) {
    const advice =
      'Declare the nets that a tester sees as outputs. Converting AIGER to .blif does so for its properties.';
    throw new InputError('the circuit has no output at which a fault could show', advice, { file });
  }
  const { bad, constraints, justice, fairness } = netlist.properties;
  if (bad.length + constraints.length + justice.length + fairness.length === 0) return;
  if (args.removeRedundant === true) {
    const advice = 'Give a circuit that has only outputs.';
    throw new InputError(
      '--remove-redundant would not preserve the AIGER properties and constraints',
      advice,
      { file },
    );
  }
  context.note(`${file}: only outputs are observed; its AIGER properties and constraints play no part`);
}

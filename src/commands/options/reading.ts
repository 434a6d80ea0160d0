/** The flags that say how circuits are read, and the loading of circuits under them. */
import type { Options } from 'yargs';
import { InputError } from '../../core/errors.js';
import { nearestName } from '../../core/nearest.js';
import type { InitMode } from '../../core/types.js';
import { readCircuits } from '../../formats/circuit.js';
import type { Assignment, ReadOptions } from '../../formats/design/options.js';
import type { SourceText } from '../../formats/design/source.js';
import { readLiberty } from '../../formats/liberty/reader.js';
import { parseSdc } from '../../formats/sdc.js';
import { excerpt } from '../../formats/text.js';
import type { Netlist } from '../../netlist/netlist.js';
import { exactStep } from '../../sim/exact-step.js';
import type { Context } from '../command.js';
import { readBytes, readText } from '../files/access.js';
import { disk } from '../files/disk.js';
import { repeatable, wholeNumberOption } from './kinds.js';

export interface ReadingArguments {
  readonly lib?: readonly string[];
  readonly include?: readonly string[];
  readonly top?: readonly string[];
  readonly clocks?: string;
  readonly phases?: boolean;
  readonly tie?: readonly string[];
  readonly reset?: readonly string[];
  readonly resetCycles?: number;
  readonly ignorePort?: readonly string[];
}

export const READING_OPTIONS: Readonly<Record<string, Options>> = {
  lib: repeatable('A Liberty library with the cells of the netlist'),
  include: repeatable('Another file of modules, or a directory in which `include and .search look'),
  top: repeatable('The top module, if the file does not tell'),
  clocks: {
    type: 'string',
    requiresArg: true,
    describe: 'An SDC file with a create_clock line for each clock',
  },
  phases: {
    type: 'boolean',
    describe: 'Take one time frame per clock phase, even where one per cycle would do',
  },
  tie: repeatable('NET=VALUE: hold a net or a vector at a constant'),
  reset: repeatable('NET or NET=0: start from the state that this input gives while it is active'),
  ...wholeNumberOption('reset-cycles', [1, 1_000_000], {
    describe: 'How long the reset lasts. By default, until it changes nothing more',
  }),
  'ignore-port': repeatable('Leave an output out, or let an input go without a partner'),
};

export function readOptionsOf(
  args: ReadingArguments,
  init: InitMode,
  { budget, note }: Pick<Context, 'budget' | 'note'>,
): ReadOptions {
  if (args.resetCycles !== undefined && args.reset === undefined)
    throw new InputError('--reset-cycles needs a reset', 'Name its input with --reset NET.');
  const { paths } = disk();
  const sourceOf = (file: string): SourceText => ({ file: paths.normalize(file), text: readText(file) });
  const { include = [], lib = [], tie = [], reset = [] } = args;
  const folders = include.filter((path) => disk().kindOf(path) === 'folder');
  const sdc = args.clocks === undefined ? undefined : parseSdc(readText(args.clocks), args.clocks);
  for (const remark of sdc?.notes ?? []) note(`${args.clocks ?? ''}: ${remark}`);
  return {
    init,
    clocks: sdc?.schedule,
    phases: args.phases,
    libraries: lib.map((file) => readLiberty(sourceOf(file))),
    includes: include.filter((path) => !folders.includes(path)).map(sourceOf),
    open: (name, from) => {
      const places = paths.isAbsolute(name)
        ? [name]
        : [paths.dirname(from), ...folders, '.'].map((folder) => paths.join(folder, name));
      const path = places
        .flatMap((each) => [each, `${each}.gz`])
        .find((each) => disk().kindOf(each) === 'file');
      return path === undefined ? undefined : sourceOf(path);
    },
    tops: args.top?.map(unescaped),
    ties: tie.map((typed) => assignmentOf('tie', typed, undefined)),
    resets: reset.map((typed) => assignmentOf('reset', typed, 1n)),
    resetCycles: args.resetCycles,
    step: (netlist, state, inputs) => exactStep(netlist, state, inputs, budget),
    ignoredPorts: args.ignorePort?.map(unescaped),
  };
}

/** A name may be typed as Verilog escapes it. */
function unescaped(name: string): string {
  return /^\\(\S+) $/.exec(name)?.[1] ?? name;
}

function assignmentOf(flag: string, typed: string, otherwise: bigint | undefined): Assignment {
  const match = /^(.+)=(?:(\d+|0x[\da-f]+|0b[01]+)|\d*'b([01]+))$/is.exec(typed);
  if (match !== null) return { name: unescaped(match[1]), value: BigInt(match.at(2) ?? `0b${match[3]}`) };
  if (otherwise !== undefined && typed !== '') return { name: unescaped(typed), value: otherwise };
  throw new InputError(
    `--${flag} takes NET=VALUE, not ${excerpt(typed)}`,
    `Write it as in --${flag} scan_enable=0.`,
  );
}

/** Reads circuits and passes on what the reader says. A name in the flags has to be in at least one of them. */
export function loadCircuits(paths: readonly string[], init: InitMode, context: Context): Netlist[] {
  const { ties = [], resets = [], ignoredPorts = [] } = context.reading;
  // Under --reset, --init is about the time before it.
  const options = resets.length > 0 ? context.reading : { ...context.reading, init };
  const readings = readCircuits(
    paths.map((file) => ({ file, bytes: readBytes(file) })),
    options,
  );
  const netlists = readings.map(({ netlist }) => netlist);
  for (const [flag, names] of [
    ['tie', ties.map(({ name }) => name)],
    ['reset', resets.map(({ name }) => name)],
    ['ignore-port', ignoredPorts],
  ] as const) {
    const missing = names.find((name) => !readings.some(({ found }) => found.has(name)));
    if (missing === undefined) continue;
    const known = netlists.flatMap(({ names, inputs, outputs }) =>
      flag === 'tie' ? names : inputs.map((net) => names[net]).concat(outputs.map(({ name }) => name)),
    );
    throw new InputError(
      `--${flag} names ${excerpt(missing)}, which is not in ${paths.join(' or ')}`,
      `The nearest name is ${excerpt(nearestName(missing, known) ?? '')}.`,
    );
  }
  netlists.forEach(({ notes, assumptions = [] }, index) => {
    for (const note of notes) context.note(`${paths[index]}: ${note}`);
    for (const assumption of assumptions) context.assume(`${paths[index]}: ${assumption}`);
  });
  return netlists;
}

export function loadCircuit(path: string, init: InitMode, context: Context): Netlist {
  return loadCircuits([path], init, context)[0];
}

/** For the analyses that are defined on whole cycles only. */
export function refusePhases({ phased }: Netlist, analysis: string): void {
  if (phased === undefined) return;
  throw new InputError(
    `${analysis} needs flip-flops on one edge of one free-running clock`,
    'With latches, several clocks or gated clocks, use equiv, prove, learn, mine, faults or paths.',
  );
}

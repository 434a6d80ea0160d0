/** Reads the command line with yargs, from the descriptions in the registry. */
import { readFileSync } from 'node:fs';
import yargs, { type Argv } from 'yargs';
import { dashed } from '../commands/options/combinations.js';
import { InputError } from '../core/errors.js';
import { nearestName } from '../core/nearest.js';
import type { CommonArguments } from '../commands/command.js';
import { COMMANDS, type RegisteredCommand } from '../commands/index.js';
import { COMMON_OPTIONS } from '../commands/options/common.js';
import { READING_OPTIONS } from '../commands/options/reading.js';

const HELP_WIDTH = 100;

type Request =
  | { readonly kind: 'run'; readonly command: RegisteredCommand; readonly args: CommonArguments }
  /** The text of `--help` or `--version`. */
  | { readonly kind: 'show'; readonly text: string };

/** Leaves yargs early. After a command's handler it would lay out the whole help, which is slow. */
class Accepted extends Error {
  constructor(readonly request: Request) {
    super();
  }
}

const PARSING = {
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'greedy-arrays': false,
  'dot-notation': false,
};

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

function listedPositional(command: RegisteredCommand): string | undefined {
  return command.variadic && Object.keys(command.positionals).at(-1);
}

/** yargs makes a list of every repeated flag. Of those that take one value, the last counts. */
function keepLastOfRepeatedFlags(args: Record<string, unknown> & { _: unknown[] }): void {
  const command = COMMANDS.find(({ name }) => name === args._[0]);
  if (command === undefined) return;
  const isList = (name: string): boolean => {
    const flag = dashed(name);
    return (
      name === '_' ||
      name === listedPositional(command) ||
      (Object.hasOwn(READING_OPTIONS, flag) && READING_OPTIONS[flag].array === true)
    );
  };
  for (const [name, value] of Object.entries(args)) {
    if (Array.isArray(value) && !isList(name)) args[name] = value.at(-1);
  }
}

function describeCommand(parser: Argv, command: RegisteredCommand): Argv {
  for (const [name, describe] of Object.entries(command.positionals)) {
    parser.positional(name, { type: 'string', describe });
  }
  for (const [name, option] of Object.entries(command.options)) {
    parser.option(name, { requiresArg: option.type !== 'boolean', ...option });
  }
  if (command.withoutCircuit !== true)
    parser.options(READING_OPTIONS).group(Object.keys(READING_OPTIONS), 'Reading circuits:');
  for (const [line, effect] of command.examples) parser.example(line, effect);
  return parser.check((args) => {
    for (const name of Object.keys(command.positionals)) {
      // yargs turns a lone "-" into the empty string.
      if ([args[name]].flat().includes(''))
        return `<${name}> must name a file. For a pipe, give /dev/stdin or /dev/stdout.`;
    }
    for (const name of Object.keys(command.options)) {
      if (Number.isNaN(args[name])) return `--${name} takes a number`;
    }
    return true;
  });
}

/** A mistyped flag may swallow a file name, so it is named ahead of whatever else yargs has found. */
function mistypedFlag(command: RegisteredCommand, typedFlags: readonly string[]): string | undefined {
  const reading = command.withoutCircuit === true ? {} : READING_OPTIONS;
  const flags = [...Object.keys({ ...command.options, ...COMMON_OPTIONS, ...reading }), 'help', 'version'];
  const known = new Set([...flags, ...Object.keys(command.positionals)]);
  const typed = typedFlags.find((flag) => !known.has(dashed(flag).replace(/^no-/, '')));
  if (typed === undefined) return undefined;
  const nearest = flags.find((flag) => flag.startsWith(typed)) ?? nearestName(typed, flags) ?? '';
  return `Unknown argument: ${typed}. Did you mean --${nearest}?`;
}

/** Throws `InputError` for a usage error. */
export function parseArguments(argv: readonly string[]): Request {
  const typedFlags = argv.flatMap((word) => /^--([^=]+)/.exec(word)?.[1] ?? []);
  const parser = yargs()
    .scriptName('seqsat')
    .usage('$0 <command> [options]\n\nSAT-based proofs about sequential gate-level circuits.')
    .epilogue('Exit codes: 0 proved or finished, 1 refuted, 2 bad input, 3 undecided, 4 internal error.')
    .locale('en')
    .parserConfiguration(PARSING)
    .middleware(keepLastOfRepeatedFlags, true)
    .options(COMMON_OPTIONS)
    .group([...Object.keys(COMMON_OPTIONS), 'help', 'version'], 'Common options:')
    .version(version())
    .alias('help', 'h')
    .wrap(Math.min(HELP_WIDTH, process.stdout.columns || HELP_WIDTH))
    .demandCommand(1, 'No command given')
    .recommendCommands()
    .strict()
    .fail((message: string | null, error: Error | undefined) => {
      const command = COMMANDS.find(({ name }) => argv.includes(name));
      const advice =
        command === undefined
          ? 'Run "seqsat --help" for the list of commands.'
          : `Usage: seqsat ${synopsis(command)} [options]. Run "seqsat ${command.name} --help" for more.`;
      throw new InputError(
        (command && mistypedFlag(command, typedFlags)) ?? message ?? error?.message ?? 'Bad usage',
        advice,
      );
    })
    .exitProcess(false);
  for (const command of COMMANDS) {
    parser.command(
      synopsis(command),
      command.summary,
      (inner) => describeCommand(inner, command),
      (args) => {
        throw new Accepted({
          kind: 'run',
          command,
          args: { ...(args as unknown as CommonArguments), typedFlags },
        });
      },
    );
  }
  parser.completion('completion', 'Print the script that completes commands and flags in bash or zsh');
  let text = '';
  try {
    parser.parseSync([...argv], {}, (_error: unknown, _args: unknown, output: string) => {
      text = output;
    });
  } catch (error) {
    if (error instanceof Accepted) return error.request;
    throw error;
  }
  return { kind: 'show', text };
}

function synopsis(command: RegisteredCommand): string {
  const wordOf = (name: string): string => (name === listedPositional(command) ? `<${name}..>` : `<${name}>`);
  return [command.name, ...Object.keys(command.positionals).map(wordOf)].join(' ');
}

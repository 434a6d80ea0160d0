/** Runs one command on the calling thread. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Command, CommonArguments, Outcome } from './command.js';
import { mount } from './files/disk.js';
import { MemoryDisk, type MemoryFile } from './files/memory-disk.js';
import { COMMANDS } from './index.js';
import { argumentsOf } from './options/given.js';
import type { ReadingArguments } from './options/reading.js';
import { readOptionsOf } from './options/reading.js';

export interface Invocation {
  readonly command: string;
  readonly args: CommonArguments & ReadingArguments;
}

/** The library's: its arguments are not checked yet, and it brings its own files. */
export interface MemoryInvocation {
  readonly command: string;
  readonly given: Readonly<Record<string, unknown>>;
  readonly files: readonly MemoryFile[];
}

function commandNamed(wanted: string): Command {
  const command = COMMANDS.find(({ name }) => name === wanted);
  ensure(command !== undefined, `there is a command ${wanted}`);
  return command;
}

/** A disk must be mounted. */
export async function runCommand(
  order: Invocation,
  budget: Budget,
  note: (message: string) => void,
): Promise<Outcome> {
  const command = commandNamed(order.command);
  const reading = readOptionsOf(order.args, order.args.init, { budget, note });
  // After a reset, the start is the state that it gives, whatever --init says of the time before.
  const args = order.args.reset === undefined ? order.args : { ...order.args, init: 'declared' };
  const assumed = new Set<string>();
  const assume = (message: string): void => void assumed.add(message);
  // The parser has checked the arguments against this command's own description.
  const outcome = await command.run(args as never, { budget, note, assume, reading });
  if (assumed.size === 0) return outcome;
  const assumptions = [...assumed];
  const text = [outcome.text, ...assumptions.map((assumption) => `Assumed: ${assumption}`)].join('\n');
  return { ...outcome, json: { ...outcome.json, assumptions }, text };
}

/** Gives both the text and the JSON, the latter as a reader of `--json` gets it, and the files that were written. */
export async function runInMemory(
  { command, given, files }: MemoryInvocation,
  budget: Budget,
  note: (message: string) => void,
): Promise<{ outcome: Outcome; files: Map<string, Uint8Array<ArrayBuffer>> }> {
  const args = argumentsOf(commandNamed(command), given);
  const disk = new MemoryDisk(files);
  mount(disk);
  const outcome = await runCommand({ command, args: { ...args, json: true } }, budget, note);
  // `facts` makes only what will be printed.
  const { text } =
    outcome.text === '' ? await runCommand({ command, args }, budget, () => undefined) : outcome;
  const json = JSON.parse(JSON.stringify(outcome.json)) as object;
  return { outcome: { ...outcome, json, text }, files: disk.written() };
}

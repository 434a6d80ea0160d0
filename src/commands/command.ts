/** What a command is. The main thread reads its description; a worker thread calls `run`. */
import type { Options } from 'yargs';
import type { Budget } from '../core/budget.js';
import type { InitMode, Verdict } from '../core/types.js';
import type { ReadOptions } from '../formats/design/options.js';
import type { ShardFile } from '../formats/shard.js';

export const EXIT = { done: 0, refuted: 1, badInput: 2, undecided: 3, internalError: 4 } as const;

export function exitCodeOf(verdict: Verdict): number {
  return { proved: EXIT.done, refuted: EXIT.refuted, undecided: EXIT.undecided }[verdict];
}

/** The flags that every command takes. */
export interface CommonArguments {
  readonly json: boolean;
  readonly quiet: boolean;
  readonly timeout?: number;
  readonly init: InitMode;
  readonly seed: number;
  /** By default, one for each core. */
  readonly jobs?: number;
  /** The long flags that were typed, without their dashes. It tells a default from a choice. */
  readonly typedFlags: readonly string[];
}

export interface Context {
  readonly budget: Budget;
  /** Prints a remark on stderr, unless `--quiet` is given. */
  readonly note: (message: string) => void;
  /** States what the verdict takes for granted, in its text and its JSON. */
  assume(message: string): void;
  readonly reading: ReadOptions;
}

export interface Outcome {
  readonly exitCode: number;
  /** Printed under `--json`. */
  readonly json: object;
  /** Printed otherwise. Has no final newline. */
  readonly text: string;
}

export interface Command<Arguments = never> {
  readonly name: string;
  readonly summary: string;
  /** Required file arguments in order, each with its help text. */
  readonly positionals: Readonly<Record<string, string>>;
  /** The last positional takes one file or more, and arrives as a list. */
  readonly variadic?: true;
  /** It reads no circuit, and so has no flags for that. */
  readonly withoutCircuit?: true;
  readonly options: Readonly<Record<string, Options>>;
  /** Command lines for `--help`, each with what it does. */
  readonly examples: readonly (readonly [string, string])[];
  /** Throws `InputError` for bad input. Options arrive in camel case. */
  run(args: Arguments & CommonArguments, context: Context): Outcome | Promise<Outcome>;
  /** For `merge`: the result of all shards, which are in order. Throws `InputError` for a damaged one. */
  readonly join?: (shards: readonly ShardFile[]) => Outcome;
}

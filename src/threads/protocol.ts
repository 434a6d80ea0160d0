/** What the main thread and the worker say to each other. */
import type { Progress, StopReason } from '../core/budget.js';
import { Stopped } from '../core/budget.js';
import { InputError, type Place } from '../core/errors.js';
import type { Outcome } from '../commands/command.js';
import type { Invocation, MemoryInvocation } from '../commands/run.js';

export type Order = (Invocation | MemoryInvocation) & {
  /** On the clock of `now`. Infinite without `--timeout`. */
  readonly deadline: number;
  readonly wantsProgress: boolean;
  /** How many threads may work beside the command's own. */
  readonly helpers: number;
};

/** How a run ended. Errors travel as plain data, because their classes do not survive the trip. */
export type Ending =
  | {
      readonly kind: 'finished';
      readonly outcome: Outcome;
      readonly files?: Map<string, Uint8Array<ArrayBuffer>>;
    }
  | { readonly kind: 'stopped'; readonly reason: StopReason }
  | { readonly kind: 'rejected'; readonly message: string; readonly place: Place }
  | { readonly kind: 'crashed'; readonly message: string; readonly trace: string };

export type Message =
  | Ending
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'note'; readonly message: string }
  /** The analysis has stopped, and is handing in what it has. */
  | { readonly kind: 'stopping' };

/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

export function endingOf(error: unknown): Ending {
  if (error instanceof Stopped) return { kind: 'stopped', reason: error.reason };
  if (error instanceof InputError) return { kind: 'rejected', message: error.message, place: error.place };
  if (!(error instanceof Error)) return { kind: 'crashed', message: String(error), trace: String(error) };
  if (isOutOfMemory(error)) return { kind: 'stopped', reason: 'memory' };
  return { kind: 'crashed', message: error.message, trace: error.stack ?? error.message };
}

function isOutOfMemory(error: Error): boolean {
  if ('code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') return true;
  return error instanceof RangeError && /allocation failed|not allocate|out of memory/i.test(error.message);
}

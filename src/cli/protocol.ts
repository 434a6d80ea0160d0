/** What the main thread and the worker say to each other. */
import type { MessagePort } from 'node:worker_threads';
import type { Progress, StopReason } from '../core/budget.js';
import { Stopped } from '../core/budget.js';
import { InputError, type Place } from '../core/errors.js';
import type { CommonArguments, Outcome } from '../commands/command.js';
import type { ReadingArguments } from '../commands/options/reading.js';

export interface WorkerData {
  /** One shared word. It becomes 1 when the user cancels. */
  readonly cancelled: Int32Array;
  /** Another. It becomes 1 when the analysis has stopped, and is handing in what it has. */
  readonly stopping: Int32Array;
}

export interface Order {
  readonly command: string;
  readonly args: CommonArguments & ReadingArguments;
  /** On the clock of `now`. Infinite without `--timeout`. */
  readonly deadline: number;
  readonly wantsProgress: boolean;
  /** How many threads may work beside the command's own. */
  readonly helpers: number;
}

/** The words of `Errand.flags`. */
export const [DISMISSED, ENDED] = [0, 1];

/** One routine for a helper thread. Its setup is the first message on the port. */
export interface Errand {
  readonly routine: string;
  readonly port: MessagePort;
  readonly flags: Int32Array;
  readonly deadline: number;
}

/** How a run ended. Errors travel as plain data, because their classes do not survive the trip. */
export type Ending =
  | { readonly kind: 'finished'; readonly outcome: Outcome }
  | { readonly kind: 'stopped'; readonly reason: StopReason }
  | { readonly kind: 'rejected'; readonly message: string; readonly place: Place }
  | { readonly kind: 'crashed'; readonly message: string; readonly trace: string };

export type Message =
  | Ending
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'note'; readonly message: string }
  | { readonly kind: 'prepare'; readonly threads: number }
  | { readonly kind: 'hire'; readonly thread: number; readonly errand: Errand };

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

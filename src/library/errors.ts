/** What a call can reject with. Any other error is a bug in seqsat, or was thrown by `onProgress`. */
import type { StopReason } from './results.js';

/** An input or an option is at fault. The message gives the place, the cause and advice. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The name of the source, if one is at fault. */
  readonly file: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;

  constructor(message: string, place: { readonly file?: string; readonly line?: number } = {}) {
    super(message);
    this.file = place.file;
    this.line = place.line;
  }
}

/** A call that has no verdict to leave undecided was stopped before it had a result. */
export class StoppedError extends Error {
  override readonly name = 'StoppedError';

  constructor(readonly reason: StopReason) {
    super(`stopped before there was a result: ${reason}`);
  }
}

/** One thread's side of a round: it settles spans, and hands in pieces of them as it goes. */
import type { Budget } from '../../core/budget.js';
import type { PartWorker } from '../../core/divide.js';
import type { Piece } from './piece.js';
import type { Span } from './spans.js';
import { MIN_DIVIDED } from './spans.js';

export interface Round<Setup> {
  readonly setup: Setup;
  readonly spans: readonly Span[];
  /** With several threads, a shared word. It is 1 once the round is to end, so that the next can divide what is left. */
  readonly isEnding: Int32Array | undefined;
  /** Pieces wait in memory for the earlier ones, so no thread may be far ahead for long. */
  readonly isOrdered: boolean;
}

export interface SpanSettler<Detail> {
  emptyDetail(): Detail;
  /** Adds faults from `piece.to` on, up to `end` or until `goesOn` says no. Any use of the budget may empty the piece. */
  settle(piece: Piece<Detail>, end: bigint, goesOn: () => boolean): void;
  close(): void;
}

/** In the budget's ticks: a thread goes on for about half a second after the round is to end. */
const GRACE = 50_000_000;
/** A span that takes about half a minute ends an ordered round. */
const LONG_SPAN = 3_000_000_000;

export function spanWorker<Detail>(
  { spans, isEnding, isOrdered }: Round<unknown>,
  settler: SpanSettler<Detail>,
  budget: Budget,
): PartWorker<Piece<Detail>> {
  const emptyAt = (from: bigint): Piece<Detail> => ({
    from,
    to: from,
    testable: 0n,
    untestable: 0n,
    detail: settler.emptyDetail(),
  });
  let deadline = Infinity;
  return {
    empty: () => emptyAt(0n),
    run: (part, piece) => {
      const { from, to } = spans[part];
      const long = isOrdered ? budget.work + LONG_SPAN : Infinity;
      const goesOn = (): boolean => {
        if (isEnding === undefined) return true;
        if (deadline < Infinity) return budget.work < deadline || to - piece.to <= MIN_DIVIDED;
        if (part === spans.length - 1 || budget.work > long) Atomics.store(isEnding, 0, 1);
        if (Atomics.load(isEnding, 0) === 1) deadline = budget.work + GRACE;
        return true;
      };
      piece.from = piece.to = from;
      if (goesOn()) settler.settle(piece, to, goesOn);
    },
    drain: (piece) => {
      if (piece.to === piece.from) return undefined;
      const early = { ...piece };
      Object.assign(piece, emptyAt(piece.to));
      return early;
    },
    close: () => {
      settler.close();
    },
  };
}

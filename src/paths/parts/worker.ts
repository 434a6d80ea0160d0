/** One thread's side of a round: it makes pieces of the spans, none of which takes long. */
import type { Budget } from '../../core/budget.js';
import type { PartWorker } from '../../core/divide.js';
import type { Piece } from './piece.js';
import type { Span } from './spans.js';

export interface Round<Setup> {
  readonly setup: Setup;
  readonly spans: readonly Span[];
  /**
   * A thread that is alone hands in as it goes. One of several breaks a long span off, so that the next round can
   * divide the rest.
   */
  readonly isAlone: boolean;
}

export interface SpanSettler<Detail> {
  emptyDetail(): Detail;
  /** Adds faults from `piece.to` on, up to `end` or until `goesOn` says no. Any use of the budget may empty the piece. */
  settle(piece: Piece<Detail>, end: bigint, goesOn: () => boolean): void;
  close(): void;
}

/** About a second, in the budget's ticks. */
const PIECE_WORK = 100_000_000;

export function spanWorker<Detail>(
  { spans, isAlone }: Round<unknown>,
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
  const drain = (piece: Piece<Detail>): Piece<Detail> | undefined => {
    if (piece.to === piece.from) return undefined;
    const early = { ...piece };
    Object.assign(piece, emptyAt(piece.to));
    return early;
  };
  return {
    empty: () => emptyAt(0n),
    run: (part, piece) => {
      const limit = isAlone ? Infinity : budget.work + PIECE_WORK;
      piece.from = piece.to = spans[part].from;
      settler.settle(piece, spans[part].to, () => budget.work < limit);
    },
    drain: isAlone ? drain : undefined,
    close: () => {
      settler.close();
    },
  };
}

/** Gets the faults of a run settled piece by piece, by threads or from a checkpoint, and passes the pieces on in order. */
import { range } from '../../core/arrays.js';
import type { Budget } from '../../core/budget.js';
import type { Division } from '../../core/divide.js';
import { divide } from '../../core/divide.js';
import type { Job } from '../../core/job.js';
import type { Piece } from './piece.js';
import { pieceOf, recordOf } from './piece.js';
import type { Round } from './worker.js';
import type { Ranking, Span } from './spans.js';
import { nextRound, shareOf, sizeOf } from './spans.js';

export interface FaultCounts {
  readonly total: bigint;
  readonly testable: bigint;
  readonly untestable: bigint;
  readonly undecided: bigint;
}

export interface PieceReader<Detail> {
  /** The pieces of all ranks have rows. */
  readonly isOrdered: boolean;
  /** Whether a recalled piece is sound, and can follow those that have arrived. */
  admits(piece: Piece<unknown>): piece is Piece<Detail>;
  /** In the order in which each thread made them. */
  arrive(piece: Piece<Detail>): void;
  /** In the order of the ranks. */
  read(piece: Piece<Detail>): void;
}

/** With this many faults, helpers are hired at once. */
const LARGE = 200_000n;
const PROGRESS_STEPS = 1000;

export class Ledger<Detail> {
  /** Both in the order of the ranks. */
  private readonly open: Span[];
  private readonly waiting: Piece<Detail>[] = [];
  private readonly total: bigint;
  private readonly sums = { tried: 0n, testable: 0n, untestable: 0n };

  /** `kind` is that of its records in the journal. One that is not sound is passed over, and its work done again. */
  constructor(
    private readonly ranking: Ranking,
    private readonly reader: PieceReader<Detail>,
    private readonly job: Job,
    private readonly kind: string,
  ) {
    this.open = shareOf(ranking, job.shard);
    this.total = sizeOf(this.open);
    for (const record of job.journal?.recall(kind) ?? []) {
      const piece = pieceOf(record);
      if (piece !== undefined && this.placeOf(piece) >= 0 && reader.admits(piece)) this.enter(piece);
    }
  }

  get tried(): bigint {
    return this.sums.tried;
  }

  settle<Setup>(division: Division<Round<Setup>, Piece<Detail>>, setup: Setup, budget: Budget): void {
    const { team } = budget;
    while (this.open.length > 0) {
      const spans =
        team === undefined ? this.open.slice() : nextRound(this.ranking, this.open, team.helpers + 1);
      const take = (part: number, piece: Piece<Detail>): void => {
        if (piece.to === piece.from) return;
        // If its helper dies, this thread goes on from here.
        spans[part] = { from: piece.to, to: spans[part].to };
        this.job.journal?.keep(this.kind, recordOf(piece));
        this.enter(piece);
        budget.report(
          'testing paths',
          Number((BigInt(PROGRESS_STEPS) * this.tried) / this.total),
          PROGRESS_STEPS,
        );
      };
      const isEnding = team && new Int32Array(new SharedArrayBuffer(4));
      const round = { setup, spans, isEnding, isOrdered: this.reader.isOrdered };
      divide(
        division,
        { setup: round, parts: range(spans.length), isLarge: sizeOf(spans) >= LARGE, take },
        budget,
      );
    }
  }

  /** Also passes on the pieces that a stop has left behind a gap. */
  close(): FaultCounts {
    for (const piece of this.waiting.splice(0)) this.reader.read(piece);
    const { total } = this;
    const { testable, untestable } = this.sums;
    return { total, testable, untestable, undecided: total - testable - untestable };
  }

  private placeOf({ from, to }: Span): number {
    return this.open.findIndex((span) => span.from <= from && to <= span.to);
  }

  private enter(piece: Piece<Detail>): void {
    const { open, waiting, sums, reader } = this;
    const place = this.placeOf(piece);
    const around = [
      { from: open[place].from, to: piece.from },
      { from: piece.to, to: open[place].to },
    ];
    open.splice(place, 1, ...around.filter(({ from, to }) => from < to));
    sums.tried += piece.to - piece.from;
    sums.testable += piece.testable;
    sums.untestable += piece.untestable;
    reader.arrive(piece);
    waiting.splice(waiting.findLastIndex(({ from }) => from < piece.from) + 1, 0, piece);
    const gap = open.at(0)?.from ?? this.ranking.total;
    const late = waiting.findIndex(({ from }) => from > gap);
    for (const ready of waiting.splice(0, late < 0 ? waiting.length : late)) reader.read(ready);
  }
}

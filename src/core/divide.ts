/** Divides work among threads, so that the results do not depend on how many there are. */
import { range } from './arrays.js';
import type { Budget } from './budget.js';
import { Stopped, untilStopped } from './budget.js';
import type { Channel, Helper, Routine, Team } from './team.js';

/** What one thread keeps between its parts. */
export interface PartWorker<Result> {
  /** A result with nothing in it yet. It has to be plain data. */
  empty(): Result;
  /** Fills in `result`, which has to be consistent whenever `Stopped` is thrown. */
  run(part: number, result: Result): void;
  /**
   * Moves what `result` holds so far into a new one, unless that is nothing. With it, a long part hands in as it
   * goes: `take` gets several results for it, and may be called in the middle of another part.
   */
  drain?(result: Result): Result | undefined;
  close?(): void;
}

interface Assignment<Setup> {
  readonly setup: Setup;
  readonly parts: readonly number[];
  /** One shared word: the position in `parts` that is to be claimed next. */
  readonly next: Int32Array;
}

interface Piece<Result> {
  readonly position: number;
  readonly result: Result;
  /** More of the part follows an `early` piece. */
  readonly kind: 'whole' | 'early' | 'stopped';
  readonly work: number;
}

/** Work in numbered parts. The verdicts of a part must not depend on which other parts its thread has done. */
export class Division<Setup, Result> implements Routine<Assignment<Setup>, never, Piece<Result>> {
  constructor(
    readonly name: string,
    readonly open: (setup: Setup, budget: Budget) => PartWorker<Result>,
  ) {}

  run(
    { setup, parts, next }: Assignment<Setup>,
    channel: Channel<Piece<Result>, never>,
    budget: Budget,
  ): void {
    if (Atomics.load(next, 0) >= parts.length) return;
    const worker = this.open(setup, budget);
    try {
      for (
        let position = Atomics.add(next, 0, 1);
        position < parts.length;
        position = Atomics.add(next, 0, 1)
      )
        runPart(worker, parts, position, budget, (piece) => {
          channel.send(piece);
        });
    } finally {
      worker.close?.();
    }
  }
}

interface DividedWork<Setup, Result> {
  readonly setup: Setup;
  /** In the order in which they are handed out. The large ones should come first. */
  readonly parts: readonly number[];
  /** Hires helpers at once. Otherwise they come only if the work lasts. */
  readonly isLarge?: boolean;
  /** Gets each part's result once, in any order. Only before `Stopped` is thrown may one be less than whole. See also `drain`. */
  readonly take: (part: number, result: Result, isWhole: boolean) => void;
}

/** Starting a thread takes about this long. */
const WORTH_HELP_MS = 80;
/** How long helpers have to hand in what they have, after a stop. */
const HANDING_IN_MS = 300;
const DRAINING_INTERVAL_MS = 250;

/** Returns when every part is whole. The part of a helper that dies is done again. */
export function divide<Setup, Result>(
  division: Division<Setup, Result>,
  { setup, parts, isLarge, take }: DividedWork<Setup, Result>,
  budget: Budget,
): void {
  if (parts.length === 0) return;
  const { team } = budget;
  const next = new Int32Array(new (team === undefined ? ArrayBuffer : SharedArrayBuffer)(4));
  const open = new Set(range(parts.length));
  /** By position: the first stopped result that follows all that has been taken. */
  const unfinished = new Map<number, Result>();
  const begin = performance.now();
  let booked = budget.work;
  const accept = ({ position, result, kind, work }: Piece<Result>): void => {
    if (kind === 'stopped') {
      if (!unfinished.has(position)) unfinished.set(position, result);
    } else if (kind === 'early') {
      unfinished.delete(position);
      take(parts[position], result, false);
    } else if (open.delete(position)) {
      booked += work;
      take(parts[position], result, true);
    }
  };
  const crew = new Crew<Piece<Result>>(team, accept);
  const hire = (): void => {
    crew.hire(parts.length - Math.max(1, Atomics.load(next, 0)), (thread, from) =>
      from.hire(thread, division, { setup, parts, next }),
    );
  };
  let worker: PartWorker<Result> | undefined;
  try {
    if (isLarge === true) hire();
    const own = (worker = division.open(setup, budget));
    const lookUp = (): void => {
      if (performance.now() - begin > WORTH_HELP_MS) hire();
      if (own.drain !== undefined) crew.collect();
    };
    budget.alongside(lookUp, () => {
      for (
        let position = Atomics.add(next, 0, 1);
        position < parts.length;
        position = Atomics.add(next, 0, 1)
      ) {
        runPart(own, parts, position, budget, accept);
        crew.collect();
      }
    });
    crew.waitWhile(() => {
      budget.check();
      return open.size > 0;
    });
    for (const position of open) runPart(worker, parts, position, budget, accept);
  } catch (error) {
    if (error instanceof Stopped) {
      crew.dismiss();
      const deadline = performance.now() + HANDING_IN_MS;
      crew.waitWhile(() => performance.now() < deadline);
      for (const [position, result] of unfinished)
        if (open.delete(position)) take(parts[position], result, false);
    }
    throw error;
  } finally {
    crew.dismiss();
    worker?.close?.();
  }
  budget.rebook(booked);
}

function runPart<Result>(
  worker: PartWorker<Result>,
  parts: readonly number[],
  position: number,
  budget: Budget,
  deliver: (piece: Piece<Result>) => void,
): void {
  const [result, before] = [worker.empty(), budget.work];
  let drained = performance.now();
  const handIn = (): void => {
    if (worker.drain === undefined || performance.now() - drained < DRAINING_INTERVAL_MS) return;
    drained = performance.now();
    const early = worker.drain(result);
    if (early !== undefined) deliver({ position, result: early, kind: 'early', work: 0 });
  };
  const stopped = untilStopped(() => {
    budget.alongside(handIn, () => {
      budget.check();
      worker.run(parts[position], result);
    });
  });
  deliver({
    position,
    result,
    kind: stopped === undefined ? 'whole' : 'stopped',
    work: budget.work - before,
  });
  if (stopped !== undefined) throw new Stopped(stopped);
}

/** The helpers of one division. */
class Crew<Report> {
  private helpers: Helper<never, Report>[] = [];

  constructor(
    private readonly team: Team | undefined,
    private readonly accept: (report: Report) => void,
  ) {}

  /** Only the first call that wants any hires. */
  hire(wanted: number, hire: (thread: number, team: Team) => Helper<never, Report>): void {
    const { team } = this;
    if (team === undefined || this.helpers.length > 0 || wanted < 1) return;
    this.helpers = range(Math.min(wanted, team.helpers)).map((thread) => hire(thread, team));
  }

  collect(): void {
    for (const helper of this.helpers)
      for (let report = helper.receive(); report !== undefined; report = helper.receive())
        this.accept(report);
  }

  /** Also returns when no helper is left. */
  waitWhile(isWanted: () => boolean): void {
    for (;;) {
      const haveEnded = this.helpers.every(({ hasEnded }) => hasEnded);
      this.collect();
      if (haveEnded || !isWanted()) return;
      this.team?.pause();
    }
  }

  dismiss(): void {
    for (const helper of this.helpers) helper.dismiss();
  }
}

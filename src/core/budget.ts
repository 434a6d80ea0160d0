/** The one way in which every analysis is limited, cancelled and watched. */
import type { Team } from './team.js';

export type StopReason = 'timeout' | 'cancelled' | 'memory';

/** Unwinds an analysis, so that no half-finished argument can be mistaken for a result. */
export class Stopped extends Error {
  override readonly name = 'Stopped';

  constructor(readonly reason: StopReason) {
    super(`stopped: ${reason}`);
  }
}

export interface Progress {
  /** What the analysis is doing, in a few words. */
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

interface BudgetOptions {
  readonly timeoutSeconds?: number;
  /** Polled often, so it must be cheap. */
  readonly isCancelled?: () => boolean;
  /** Is called when the analysis is told to stop. */
  readonly onStop?: () => void;
  readonly onProgress?: (progress: Progress) => void;
  /** Without one, the analysis has its own thread only. */
  readonly team?: Team;
}

const PROGRESS_INTERVAL_MS = 100;
/** About a millisecond of work. */
const POLL_INTERVAL = 100_000;

export class Budget {
  /**
   * Effort spent so far, in ticks of about one clause visit. Engines are scheduled by it and never by the
   * clock, so a run that meets no timeout is repeatable.
   */
  work = 0;

  private readonly deadline: number;
  private nextPoll = 0;
  private lastReport = -Infinity;
  private chore: (() => void) | undefined;

  constructor(private readonly options: BudgetOptions = {}) {
    this.deadline = performance.now() + (options.timeoutSeconds ?? Infinity) * 1000;
  }

  get team(): Team | undefined {
    return this.options.team;
  }

  /** Sets `work` to what it would be whichever thread had done each part. */
  rebook(work: number): void {
    this.work = this.nextPoll = work;
  }

  /** Why the analysis has to stop, if it has to. */
  stopReason(): StopReason | undefined {
    if (this.options.isCancelled?.() === true) return 'cancelled';
    return performance.now() >= this.deadline ? 'timeout' : undefined;
  }

  /** Throws `Stopped` when time is up or the user cancelled. */
  check(): void {
    const reason = this.stopReason();
    if (reason === undefined) {
      this.chore?.();
      return;
    }
    this.options.onStop?.();
    throw new Stopped(reason);
  }

  /** Runs `analysis`, and `chore` at each of its checks. The chore must not use the budget. */
  alongside(chore: () => void, analysis: () => void): void {
    const outer = this.chore;
    this.chore = (): void => {
      outer?.();
      chore();
    };
    try {
      analysis();
    } finally {
      this.chore = outer;
    }
  }

  /** Books `work`, and now and then calls `check`. */
  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextPoll) return;
    this.check();
    this.nextPoll = this.work + POLL_INTERVAL;
  }

  report(stage: string, done: number, total: number): void {
    if (this.options.onProgress === undefined) return;
    const now = performance.now();
    if (now - this.lastReport < PROGRESS_INTERVAL_MS) return;
    this.lastReport = now;
    this.options.onProgress({ stage, done, total });
  }
}

/** Runs `analysis` and returns why it was stopped, or undefined if it finished. */
export function untilStopped(analysis: () => void): StopReason | undefined {
  try {
    analysis();
    return undefined;
  } catch (error) {
    if (error instanceof Stopped) return error.reason;
    throw error;
  }
}

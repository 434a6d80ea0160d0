/** Engines are generators that yield often, so that several can share one thread. */
import type { Budget } from './budget.js';

export type Task<Result> = Generator<undefined, Result, undefined>;

export function runToEnd<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done === true) return step.value;
  }
}

/** Runs `task` until it ends or has spent `work`. In the second case it is closed, and gives undefined. */
export function* within<Result>(work: number, task: Task<Result>, budget: Budget): Task<Result | undefined> {
  try {
    for (let spent = 0; spent < work; yield) {
      const before = budget.work;
      const step = task.next();
      if (step.done === true) return step.value;
      spent += budget.work - before;
    }
    return undefined;
  } finally {
    close(task);
  }
}

/** Ends a task early, which runs its `finally` blocks. */
export function close(task: Task<unknown>): void {
  task.return(undefined);
}

export interface Runner {
  readonly task: Task<void>;
  /** Its part of the work, relative to the others. It is asked again for every slice. */
  readonly share: () => number;
}

const SLICE_WORK = 200_000;

/** Gives each runner its share of the work, until `finished` says so or all have ended. */
export function* interleave(runners: readonly Runner[], finished: () => boolean, budget: Budget): Task<void> {
  let live = runners.map((runner) => ({ ...runner, charged: 0 }));
  try {
    while (live.length > 0 && !finished()) {
      const next = live.reduce((least, runner) => (runner.charged < least.charged ? runner : least));
      const before = budget.work;
      do {
        budget.spend(1);
        if (next.task.next().done === true) live = live.filter((runner) => runner !== next);
      } while (live.includes(next) && budget.work - before < SLICE_WORK && !finished());
      next.charged += (budget.work - before) / next.share();
      yield;
    }
  } finally {
    for (const { task } of live) close(task);
  }
}

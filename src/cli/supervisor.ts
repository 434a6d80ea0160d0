/** The main thread's hold on the worker: starts it, passes on Ctrl-C, and gives up on it if it stays silent. */
import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Progress, StopReason } from '../core/budget.js';
import { HelperPool } from './helper-pool.js';
import { endingOf, now, type Ending, type Message, type Order, type WorkerData } from './protocol.js';

/** How long a command has to notice that it must stop. */
const GRACE_MS = 900;
/** How much longer one that has noticed may take to write its results. Losing them is worse than being late. */
const WRITING_MS = 60_000;
/** How long a thread may take to end once it is terminated. */
const TERMINATION_MS = 2000;
/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export interface Watcher {
  progress(progress: Progress): void;
  note(message: string): void;
}

/** Three quarters of the memory that this process may use. V8's own limit stops at about 4 GB. */
function heapLimitMb(): number {
  const constrained = process.constrainedMemory();
  const bytes = constrained > 0 ? Math.min(constrained, totalmem()) : totalmem();
  return Math.floor((0.75 * bytes) / 2 ** 20);
}

export class Supervisor {
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly stopping = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | undefined;
  private readonly ending: Promise<Ending>;
  /** Settles `ending`. Only the first call counts. */
  private end!: (ending: Ending) => void;
  private watcher: Watcher | undefined;

  private readonly helpers = new HelperPool(
    () => this.startThread(),
    (cause) => this.watcher?.note(`a helper thread died, and the others take over its work: ${cause}`),
  );

  constructor() {
    this.ending = new Promise((resolve) => (this.end = resolve));
    for (const signal of SIGNALS) process.on(signal, this.cancel);
  }

  /** Lets the worker start loading before its job is known. */
  prepare(): Worker {
    if (this.worker !== undefined) return this.worker;
    this.worker = this.startThread();
    this.worker.on('message', (message: Message) => {
      if (message.kind === 'progress') this.watcher?.progress(message.progress);
      else if (message.kind === 'note') this.watcher?.note(message.message);
      else if (message.kind === 'prepare') this.helpers.prepare(message.threads);
      else if (message.kind === 'hire') this.helpers.assign(message.thread, message.errand);
      else this.end(message);
    });
    this.worker.on('error', (error) => {
      this.end(endingOf(error));
    });
    this.worker.on('exit', (code) => {
      this.end(endingOf(new Error(`the worker ended with code ${code} and no result`)));
    });
    return this.worker;
  }

  /** Runs the one job of this worker. Never rejects. */
  async run(job: Order, watcher: Watcher): Promise<Ending> {
    this.watcher = watcher;
    this.prepare().postMessage(job);
    this.giveUpAfter(Math.max(0, job.deadline - now()), 'timeout');
    const ending = await this.ending;
    this.watcher = undefined;
    void this.worker?.terminate();
    this.helpers.terminate();
    // From then on, Ctrl-C ends a process whose output nobody reads.
    setTimeout(this.releaseSignals, GRACE_MS).unref();
    return ending;
  }

  /** Ends the process. Everything must have been printed. */
  async exit(code: number): Promise<never> {
    // Node waits for every thread on exit, and only a signal ends one that is blocked reading a silent pipe.
    setTimeout(() => {
      this.releaseSignals();
      process.kill(process.pid, 'SIGTERM');
    }, TERMINATION_MS);
    await this.worker?.terminate();
    process.exit(code);
  }

  private startThread(): Worker {
    return new Worker(new URL('./worker.js', import.meta.url), {
      workerData: { cancelled: this.cancelled, stopping: this.stopping } satisfies WorkerData,
      resourceLimits: { maxOldGenerationSizeMb: heapLimitMb() },
    });
  }

  /** A second signal changes nothing: under `npx`, one Ctrl-C arrives twice. */
  private readonly cancel = (): void => {
    if (Atomics.exchange(this.cancelled, 0, 1) === 0) this.giveUpAfter(0, 'cancelled');
  };

  private readonly releaseSignals = (): void => {
    for (const signal of SIGNALS) process.off(signal, this.cancel);
  };

  private giveUpAfter(delayMs: number, reason: StopReason): void {
    if (delayMs + GRACE_MS > LONGEST_TIMER_MS) return;
    const giveUp = (): void => {
      this.end({ kind: 'stopped', reason });
    };
    setTimeout(() => {
      if (Atomics.load(this.stopping, 0) === 0) giveUp();
      else setTimeout(giveUp, WRITING_MS).unref();
    }, delayMs + GRACE_MS).unref();
  }
}

/** The main thread's hold on the worker: passes on a cancellation, and gives up on it if it stays silent. */
import type { Progress, StopReason } from '../core/budget.js';
import { now, type Ending, type Message, type Order } from './protocol.js';

/** How long a command has to notice that it must stop. */
export const GRACE_MS = 900;
/** How much longer one that has noticed may take to write its results. Losing them is worse than being late. */
const WRITING_MS = 60_000;
/** Lets in the messages that came while the main thread was busy, since timers go first. */
const MAIL_MS = 10;
/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A worker of Node or of a browser, with its helpers. */
export interface Thread {
  begin(order: Order): void;
  /** False if the worker cannot hear it, for lack of shared memory. */
  cancel(): boolean;
  terminate(): Promise<void>;
}

/** The death of the worker also reaches `listener`, as an ending. */
type StartThread = (listener: (message: Message) => void) => Thread;

/** What the library needs of the platform. */
export interface Host {
  readonly start: StartThread;
  cores(): number;
}

interface Watcher {
  progress(progress: Progress): void;
  note(message: string): void;
}

export class Supervisor {
  private thread: Thread | undefined;
  private readonly ending: Promise<Ending>;
  /** Settles `ending`. Only the first call counts. */
  private end!: (ending: Ending) => void;
  private fail!: (error: unknown) => void;
  private watcher: Watcher | undefined;
  private isCancelled = false;
  private isStopping = false;
  private readonly timers: ReturnType<typeof setTimeout>[] = [];

  constructor(private readonly start: StartThread) {
    this.ending = new Promise((resolve, reject) => {
      this.end = resolve;
      this.fail = reject;
    });
  }

  /** Lets the worker start loading before its job is known. */
  prepare(): Thread {
    return (this.thread ??= this.start(this.hear));
  }

  /** Runs the one job of this worker, and rejects with what the watcher throws. `close` must follow. */
  run(order: Order, watcher: Watcher): Promise<Ending> {
    this.watcher = watcher;
    this.prepare().begin(order);
    this.giveUpAfter(Math.max(0, order.deadline - now()), 'timeout');
    return this.ending.finally(() => (this.watcher = undefined));
  }

  /** A second call changes nothing: under `npx`, one Ctrl-C arrives twice. */
  readonly cancel = (): void => {
    if (this.isCancelled) return;
    this.isCancelled = true;
    if (this.prepare().cancel()) this.giveUpAfter(0, 'cancelled');
    else this.end({ kind: 'stopped', reason: 'cancelled' });
  };

  /** Resolves when no thread and no timer is left. */
  async close(): Promise<void> {
    this.isCancelled = true;
    for (const timer of this.timers) clearTimeout(timer);
    await this.thread?.terminate();
  }

  private readonly hear = (message: Message): void => {
    try {
      if (message.kind === 'progress') this.watcher?.progress(message.progress);
      else if (message.kind === 'note') this.watcher?.note(message.message);
      else if (message.kind === 'stopping') this.isStopping = true;
      else this.end(message);
    } catch (error) {
      this.fail(error);
    }
  };

  private after(delayMs: number, action: () => void): void {
    if (delayMs <= LONGEST_TIMER_MS) this.timers.push(setTimeout(action, delayMs));
  }

  private giveUpAfter(delayMs: number, reason: StopReason): void {
    const giveUp = (): void => {
      this.end({ kind: 'stopped', reason });
    };
    this.after(delayMs + GRACE_MS, () => {
      this.after(MAIL_MS, () => {
        if (this.isStopping) this.after(WRITING_MS, giveUp);
        else giveUp();
      });
    });
  }
}

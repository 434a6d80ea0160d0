/** The main thread's hold on the helper threads. It alone hears of their deaths, and tells the analysis. */
import type { Worker } from 'node:worker_threads';
import type { Errand } from './protocol.js';
import { ENDED } from './protocol.js';

interface Thread {
  readonly worker: Worker;
  readonly errands: Errand['flags'][];
}

export class HelperPool {
  private readonly threads = new Map<number, Thread>();

  constructor(
    private readonly start: () => Worker,
    private readonly onDeath: (cause: string) => void,
  ) {}

  prepare(count: number): void {
    for (let number = 0; number < count; number++) this.thread(number);
  }

  assign(number: number, errand: Errand): void {
    const thread = this.thread(number);
    if (thread === undefined) {
      Atomics.store(errand.flags, ENDED, 1);
      return;
    }
    thread.errands.push(errand.flags);
    thread.worker.postMessage({ errand }, [errand.port]);
  }

  async terminate(): Promise<void> {
    await Promise.all(Array.from(this.threads.values(), ({ worker }) => worker.terminate()));
  }

  /** Undefined if the system has no thread to give. */
  private thread(number: number): Thread | undefined {
    let thread = this.threads.get(number);
    if (thread !== undefined) return thread;
    try {
      thread = { worker: this.start(), errands: [] };
    } catch (error) {
      this.onDeath(String(error));
      return undefined;
    }
    const { worker, errands } = thread;
    this.threads.set(number, thread);
    worker.on('error', (error) => {
      this.onDeath(error.message);
    });
    worker.on('exit', () => {
      this.threads.delete(number);
      for (const flags of errands) Atomics.store(flags, ENDED, 1);
    });
    return thread;
  }
}

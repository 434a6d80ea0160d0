/** The main thread's end of a Node worker and its helpers. */
import { totalmem } from 'node:os';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { endingOf, type Message } from '../threads/protocol.js';
import type { Thread } from '../threads/supervisor.js';
import { HelperPool } from './helper-pool.js';
import type { TeamMessage, WorkerData } from './protocol.js';

/** Three quarters of the memory that this process may use. V8's own limit stops at about 4 GB. */
function heapLimitMb(): number {
  const constrained = process.constrainedMemory();
  const bytes = constrained > 0 ? Math.min(constrained, totalmem()) : totalmem();
  return Math.floor((0.75 * bytes) / 2 ** 20);
}

export function startNodeThread(
  listener: (message: Message) => void,
  entry = new URL('./worker.js', import.meta.url),
  options: WorkerOptions = {},
): Thread {
  const cancelled = new Int32Array(new SharedArrayBuffer(4));
  const startWorker = (): Worker =>
    new Worker(entry, {
      ...options,
      workerData: { cancelled } satisfies WorkerData,
      resourceLimits: { maxOldGenerationSizeMb: heapLimitMb() },
    });
  const helpers = new HelperPool(startWorker, (cause) => {
    listener({ kind: 'note', message: `a helper thread died, and the others take over its work: ${cause}` });
  });
  const worker = startWorker();
  worker.on('message', (message: Message | TeamMessage) => {
    if (message.kind === 'prepare') helpers.prepare(message.threads);
    else if (message.kind === 'hire') helpers.assign(message.thread, message.errand);
    else listener(message);
  });
  worker.on('error', (error) => {
    listener(endingOf(error));
  });
  worker.on('exit', (code) => {
    listener(endingOf(new Error(`the worker ended with code ${code} and no result`)));
  });
  return {
    begin: (order) => {
      worker.postMessage(order);
    },
    cancel: () => {
      Atomics.store(cancelled, 0, 1);
      return true;
    },
    terminate: async () => {
      // A request that is still on its way must not start another helper.
      worker.removeAllListeners('message');
      await Promise.all([worker.terminate(), helpers.terminate()]);
    },
  };
}

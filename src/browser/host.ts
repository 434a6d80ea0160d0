/** How the library gets a Web Worker. */
import { endingOf, type Message, type Order } from '../threads/protocol.js';
import type { Host, Thread } from '../threads/supervisor.js';

/** The bundled worker.ts, which the build puts here, so that no bundler has to know of a second file. */
declare const WORKER_SOURCE: string;

export interface Start {
  readonly order: Order;
  /** One shared word, which becomes 1 when the caller aborts. Only an isolated page can share memory. */
  readonly cancelled: Int32Array | undefined;
}

let address: string | undefined;

function start(listener: (message: Message) => void): Thread {
  address ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  const cancelled = globalThis.crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  const worker = new Worker(address);
  worker.onmessage = ({ data }: MessageEvent<Message>) => {
    listener(data);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    listener(
      endingOf(new Error(event.message || "the worker did not start: allow it by 'worker-src blob:'")),
    );
  };
  return {
    begin: (order) => {
      worker.postMessage({ order, cancelled } satisfies Start);
    },
    cancel: () => cancelled !== undefined && Atomics.store(cancelled, 0, 1) === 1,
    terminate: () => {
      worker.terminate();
      return Promise.resolve();
    },
  };
}

export const HOST: Host = { cores: () => 1, start };

/** The entry of a Web Worker. It has no helpers, because a browser cannot poll for their messages. */
import { serve } from '../threads/serve.js';
import type { Start } from './host.js';

addEventListener('message', ({ data: { order, cancelled } }: MessageEvent<Start>) => {
  void serve(order, {
    send: (message, transfer) => {
      postMessage(message, { transfer });
    },
    isCancelled: () => cancelled !== undefined && Atomics.load(cancelled, 0) !== 0,
  });
});

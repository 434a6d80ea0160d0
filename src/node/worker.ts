/** The entry of a Node worker, which runs one command or helps with it. */
import { parentPort, workerData } from 'node:worker_threads';
import { mount } from '../commands/files/disk.js';
import { ensure } from '../core/errors.js';
import type { Order } from '../threads/protocol.js';
import { serve } from '../threads/serve.js';
import { REAL_DISK } from './disk.js';
import type { Errand, WorkerData } from './protocol.js';
import { runErrand, ThreadTeam } from './team.js';

ensure(parentPort !== null, 'this is a worker');
const main = parentPort;
const { cancelled } = workerData as WorkerData;
const isCancelled = (): boolean => Atomics.load(cancelled, 0) !== 0;

main.on('message', (message: Order | { errand: Errand }) => {
  if ('errand' in message) {
    runErrand(message.errand, isCancelled);
    return;
  }
  // A command that waits for nothing then ends the thread, which is noticed.
  main.unref();
  if (!('files' in message)) mount(REAL_DISK);
  const { helpers, deadline } = message;
  const team = helpers > 0 ? new ThreadTeam(helpers, deadline, main) : undefined;
  void serve(message, { send: main.postMessage.bind(main), isCancelled, team });
});

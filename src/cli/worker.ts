/** Runs one command, or helps with it. Analyses never yield, so they get threads of their own and poll a shared flag. */
import { parentPort, workerData } from 'node:worker_threads';
import { Budget, type Progress } from '../core/budget.js';
import { endingOf, now, type Errand, type Message, type Order, type WorkerData } from './protocol.js';
import { mount } from '../commands/files/disk.js';
import { REAL_DISK } from '../node/disk.js';
import { runCommand } from '../commands/run.js';
import { runErrand, ThreadTeam } from './threads.js';

const { cancelled, stopping } = workerData as WorkerData;
const isCancelled = (): boolean => Atomics.load(cancelled, 0) !== 0;

function send(message: Message): void {
  parentPort?.postMessage(message);
}

function sendProgress(progress: Progress): void {
  send({ kind: 'progress', progress });
}

function note(message: string): void {
  send({ kind: 'note', message });
}

async function run(order: Order): Promise<void> {
  const { deadline, helpers, wantsProgress } = order;
  mount(REAL_DISK);
  const budget = new Budget({
    timeoutSeconds: (deadline - now()) / 1000,
    isCancelled,
    team: helpers > 0 && parentPort !== null ? new ThreadTeam(helpers, deadline, parentPort) : undefined,
    onStop: () => Atomics.store(stopping, 0, 1),
    onProgress: wantsProgress ? sendProgress : undefined,
  });
  send({ kind: 'finished', outcome: await runCommand(order, budget, note) });
}

parentPort?.on('message', (message: Order | { errand: Errand }) => {
  if ('errand' in message) {
    runErrand(message.errand, isCancelled);
    return;
  }
  // A command that waits for nothing then ends the thread, which is noticed.
  parentPort?.unref();
  run(message).catch((error: unknown) => {
    send(endingOf(error));
  });
});

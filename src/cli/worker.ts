/** Runs one command. Analyses never yield, so they get a thread of their own and poll a shared flag. */
import { parentPort, workerData } from 'node:worker_threads';
import { Budget, type Progress } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { COMMANDS } from './commands/index.js';
import { endingOf, now, type Job, type Message, type WorkerData } from './protocol.js';

function send(message: Message): void {
  parentPort?.postMessage(message);
}

function sendProgress(progress: Progress): void {
  send({ kind: 'progress', progress });
}

function note(message: string): void {
  send({ kind: 'note', message });
}

async function run(job: Job): Promise<void> {
  const command = COMMANDS.find(({ name }) => name === job.command);
  ensure(command !== undefined, `the worker knows the command ${job.command}`);
  const { cancelled, stopping } = workerData as WorkerData;
  const budget = new Budget({
    timeoutSeconds: (job.deadline - now()) / 1000,
    isCancelled: () => Atomics.load(cancelled, 0) !== 0,
    onStop: () => Atomics.store(stopping, 0, 1),
    onProgress: job.wantsProgress ? sendProgress : undefined,
  });
  // The parser has checked the arguments against this command's own description.
  const outcome = await command.run(job.args as never, { budget, note });
  send({ kind: 'finished', outcome });
}

parentPort?.once('message', (job: Job) => {
  run(job).catch((error: unknown) => {
    send(endingOf(error));
  });
});

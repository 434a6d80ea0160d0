/** Runs one command, or helps with it. Analyses never yield, so they get a thread of their own and poll a shared flag. */
import { parentPort, workerData } from 'node:worker_threads';
import { Budget, type Progress } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Outcome } from './command.js';
import { COMMANDS } from './commands/index.js';
import { endingOf, now, type Errand, type Message, type Order, type WorkerData } from './protocol.js';
import { readOptionsOf } from './reading.js';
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

function withAssumptions(outcome: Outcome, assumptions: readonly string[]): Outcome {
  if (assumptions.length === 0) return outcome;
  const text = [outcome.text, ...assumptions.map((assumption) => `Assumed: ${assumption}`)].join('\n');
  return { ...outcome, json: { ...outcome.json, assumptions }, text };
}

async function run(job: Order): Promise<void> {
  const command = COMMANDS.find(({ name }) => name === job.command);
  ensure(command !== undefined, `the worker knows the command ${job.command}`);
  const budget = new Budget({
    timeoutSeconds: (job.deadline - now()) / 1000,
    isCancelled,
    team:
      job.helpers > 0 && parentPort !== null
        ? new ThreadTeam(job.helpers, job.deadline, parentPort)
        : undefined,
    onStop: () => Atomics.store(stopping, 0, 1),
    onProgress: job.wantsProgress ? sendProgress : undefined,
  });
  const reading = readOptionsOf(job.args, job.args.init, { budget, note });
  // After a reset, the start is the state that it gives, whatever --init says of the time before.
  const args = job.args.reset === undefined ? job.args : { ...job.args, init: 'declared' };
  const assumptions = new Set<string>();
  const assume = (message: string): void => void assumptions.add(message);
  // The parser has checked the arguments against this command's own description.
  const outcome = await command.run(args as never, { budget, note, assume, reading });
  send({ kind: 'finished', outcome: withAssumptions(outcome, [...assumptions]) });
}

parentPort?.on('message', (job: Order | { errand: Errand }) => {
  if ('errand' in job) {
    runErrand(job.errand, isCancelled);
    return;
  }
  run(job).catch((error: unknown) => {
    send(endingOf(error));
  });
});

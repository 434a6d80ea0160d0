/** Runs one command in a worker of its own, which has ended when the promise settles. */
import type { Outcome } from '../commands/command.js';
import { HOST } from '../node/host.js';
import { now, type Ending, type Order } from '../threads/protocol.js';
import { Supervisor } from '../threads/supervisor.js';
import { InputError, StoppedError } from './errors.js';
import { gather, type Named } from './gather.js';
import type { CommonOptions } from './options.js';
import type { Result, StopReason } from './results.js';

async function supervise(
  order: Order,
  { signal, onProgress }: CommonOptions,
  remarks: string[],
): Promise<Ending> {
  if (signal?.aborted === true) return { kind: 'stopped', reason: 'cancelled' };
  const supervisor = new Supervisor(HOST.start);
  signal?.addEventListener('abort', supervisor.cancel);
  try {
    return await supervisor.run(order, {
      progress: (progress) => onProgress?.(progress),
      note: (message) => remarks.push(message),
    });
  } finally {
    signal?.removeEventListener('abort', supervisor.cancel);
    await supervisor.close();
  }
}

function checkControls({ signal, onProgress }: Named): void {
  if (signal !== undefined && typeof (Object(signal) as Named).addEventListener !== 'function')
    throw new InputError('signal is not an AbortSignal\nGive the signal of an AbortController.');
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw new InputError('onProgress is not a function\nGive one, or leave it out.');
}

/** `whenStopped` gives the outcome if the run is stopped before it has one. Without it, that rejects. */
export async function call<Keys>(
  command: string,
  sources: Named,
  options: CommonOptions,
  whenStopped?: (reason: StopReason) => Outcome,
): Promise<Result<Keys>> {
  const { signal, onProgress, ...flags } = options;
  checkControls({ signal, onProgress });
  // The worker refuses a wrong timeout or number of jobs.
  const seconds = Number(flags.timeout) > 0 ? Number(flags.timeout) : Infinity;
  const order = {
    command,
    ...gather(sources, flags),
    deadline: now() + seconds * 1000,
    wantsProgress: onProgress !== undefined,
    helpers: (flags.jobs ?? HOST.cores()) - 1,
  };
  const remarks: string[] = [];
  const resultOf = ({ json, text }: Outcome, files: Result<Keys>['files'] = new Map()): Result<Keys> => ({
    json: json as Result<Keys>['json'],
    text,
    remarks,
    files,
  });
  const ending = await supervise(order, options, remarks);
  switch (ending.kind) {
    case 'finished':
      return resultOf(ending.outcome, ending.files);
    case 'stopped':
      if (whenStopped === undefined) throw new StoppedError(ending.reason);
      return resultOf(whenStopped(ending.reason));
    case 'rejected':
      throw new InputError(ending.message, ending.place);
    case 'crashed':
      throw new Error(`seqsat: internal error: ${ending.message}`, { cause: ending.trace });
  }
}

/** The worker's side: runs the command of an order, and sends how it goes. */
import { Budget } from '../core/budget.js';
import type { Team } from '../core/team.js';
import { runCommand, runInMemory } from '../commands/run.js';
import { endingOf, now, type Message, type Order } from './protocol.js';

interface Link {
  readonly send: (message: Message, transfer?: ArrayBuffer[]) => void;
  /** Analyses never yield, so they poll. */
  readonly isCancelled: () => boolean;
  readonly team?: Team;
}

/** Never rejects. */
export async function serve(order: Order, { send, isCancelled, team }: Link): Promise<void> {
  let isStopping = false;
  const budget = new Budget({
    timeoutSeconds: (order.deadline - now()) / 1000,
    isCancelled,
    team,
    onStop: () => {
      if (!isStopping) send({ kind: 'stopping' });
      isStopping = true;
    },
    onProgress: order.wantsProgress
      ? (progress) => {
          send({ kind: 'progress', progress });
        }
      : undefined,
  });
  const note = (message: string): void => {
    send({ kind: 'note', message });
  };
  try {
    if ('files' in order) {
      const { outcome, files } = await runInMemory(order, budget, note);
      const buffers = Array.from(files.values(), ({ buffer }) => buffer);
      send({ kind: 'finished', outcome, files }, buffers);
    } else send({ kind: 'finished', outcome: await runCommand(order, budget, note) });
  } catch (error) {
    send(endingOf(error));
  }
}

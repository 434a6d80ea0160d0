/** The worker threads' side of a team: hiring helpers through the main thread, and working as one. */
import type { MessagePort } from 'node:worker_threads';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Budget, untilStopped } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Channel, Helper, Routine, Team } from '../core/team.js';
import type { Errand, TeamMessage } from './protocol.js';
import { DISMISSED, ENDED } from './protocol.js';
import { now } from '../threads/protocol.js';
import { ROUTINES } from '../commands/routines.js';

const PAUSE_MS = 1;

function channelOn<Outgoing, Incoming>(port: MessagePort): Channel<Outgoing, Incoming> {
  return {
    send: (message) => {
      port.postMessage(message);
    },
    receive: () => receiveMessageOnPort(port)?.message as Incoming | undefined,
  };
}

export class ThreadTeam implements Team {
  private readonly silence = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    readonly helpers: number,
    private readonly deadline: number,
    private readonly main: MessagePort,
  ) {}

  prepare(): void {
    this.main.postMessage({ kind: 'prepare', threads: this.helpers } satisfies TeamMessage);
  }

  hire<Setup, Order, Report>(
    thread: number,
    routine: Routine<Setup, Order, Report>,
    setup: Setup,
  ): Helper<Order, Report> {
    ensure(ROUTINES.includes(routine), `the helpers know the routine ${routine.name}`);
    const { port1, port2 } = new MessageChannel();
    const flags = new Int32Array(new SharedArrayBuffer(8));
    port1.postMessage(setup);
    const errand = { routine: routine.name, port: port2, flags, deadline: this.deadline };
    this.main.postMessage({ kind: 'hire', thread, errand } satisfies TeamMessage, [port2]);
    return {
      ...channelOn<Order, Report>(port1),
      get hasEnded(): boolean {
        return Atomics.load(flags, ENDED) === 1;
      },
      dismiss: () => void Atomics.store(flags, DISMISSED, 1),
    };
  }

  pause(): void {
    Atomics.wait(this.silence, 0, 0, PAUSE_MS);
  }
}

/** Any error but `Stopped` ends the thread. */
export function runErrand(
  { routine: name, port, flags, deadline }: Errand,
  isCancelled: () => boolean,
): void {
  const routine = ROUTINES.find((each) => each.name === name);
  ensure(routine !== undefined, `the helper knows the routine ${name}`);
  const budget = new Budget({
    timeoutSeconds: (deadline - now()) / 1000,
    isCancelled: () => isCancelled() || Atomics.load(flags, DISMISSED) === 1,
  });
  untilStopped(() => {
    budget.check();
    const channel = channelOn<unknown, unknown>(port);
    routine.run(channel.receive() as never, channel, budget);
  });
  Atomics.store(flags, ENDED, 1);
}

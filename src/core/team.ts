/** Other threads, as an analysis sees them. It never waits for an event, so it polls for their messages. */
import type { Budget } from './budget.js';

/** One end of a conversation. Messages are plain data, and arrive in order. */
export interface Channel<Outgoing, Incoming> {
  send(message: Outgoing): void;
  /** Undefined if none is waiting. */
  receive(): Incoming | undefined;
}

/** What a helper thread can be asked to do. It runs until it returns, or until its budget stops it. */
export interface Routine<Setup, Order, Report> {
  /** A helper finds it by this name, in `ROUTINES`. */
  readonly name: string;
  run(setup: Setup, channel: Channel<Report, Order>, budget: Budget): void;
}

export interface Helper<Order, Report> extends Channel<Order, Report> {
  /** It has returned, stopped or died. What it sent before can still be received. */
  readonly hasEnded: boolean;
  /** Stops its budget. */
  dismiss(): void;
}

export interface Team {
  /** How many threads may work beside this one. */
  readonly helpers: number;
  /** Lets the threads start loading, ahead of a job that will need them. */
  prepare(): void;
  /** `thread` counts from 0. It gets a copy of `setup`, and begins when its last routine has ended. */
  hire<Setup, Order, Report>(
    thread: number,
    routine: Routine<Setup, Order, Report>,
    setup: Setup,
  ): Helper<Order, Report>;
  /** Waits a moment. */
  pause(): void;
}

/** Runs one command on the calling thread. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { CommonArguments, Outcome } from './command.js';
import { COMMANDS } from './index.js';
import type { ReadingArguments } from './options/reading.js';
import { readOptionsOf } from './options/reading.js';

export interface Invocation {
  readonly command: string;
  readonly args: CommonArguments & ReadingArguments;
}

/** A disk must be mounted. */
export async function runCommand(
  order: Invocation,
  budget: Budget,
  note: (message: string) => void,
): Promise<Outcome> {
  const command = COMMANDS.find(({ name }) => name === order.command);
  ensure(command !== undefined, `there is a command ${order.command}`);
  const reading = readOptionsOf(order.args, order.args.init, { budget, note });
  // After a reset, the start is the state that it gives, whatever --init says of the time before.
  const args = order.args.reset === undefined ? order.args : { ...order.args, init: 'declared' };
  const assumed = new Set<string>();
  const assume = (message: string): void => void assumed.add(message);
  // The parser has checked the arguments against this command's own description.
  const outcome = await command.run(args as never, { budget, note, assume, reading });
  if (assumed.size === 0) return outcome;
  const assumptions = [...assumed];
  const text = [outcome.text, ...assumptions.map((assumption) => `Assumed: ${assumption}`)].join('\n');
  return { ...outcome, json: { ...outcome.json, assumptions }, text };
}

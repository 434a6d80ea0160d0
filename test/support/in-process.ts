/** Runs a command line on the test's own thread, which is much cheaper than a process. */
import { parseArguments } from '../../src/cli/arguments.js';
import type { Outcome } from '../../src/commands/command.js';
import { runCommand } from '../../src/commands/run.js';
import { Budget } from '../../src/core/budget.js';

export function runInProcess(
  words: readonly string[],
  budget = new Budget(),
  note: (text: string) => void = () => undefined,
): Promise<Outcome> {
  const request = parseArguments(words);
  if (request.kind !== 'run') throw new Error(`not a run: ${words.join(' ')}`);
  return runCommand({ ...request, command: request.command.name }, budget, note);
}

/** Turns the end of a run into what is printed and the exit code. */
import type { StopReason } from '../core/budget.js';
import { EXIT, type Outcome } from '../commands/command.js';
import { undecided } from '../commands/stopped.js';
import type { Ending } from '../threads/protocol.js';

export interface Printout {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function printoutOf(
  ending: Ending,
  json: boolean,
  whenStopped: (reason: StopReason) => Outcome = undecided,
): Printout {
  const printout = (outcome: Outcome, stderr = ''): Printout => {
    const text = json ? JSON.stringify(outcome.json) : outcome.text;
    return { exitCode: outcome.exitCode, stdout: text === '' ? '' : `${text}\n`, stderr };
  };
  switch (ending.kind) {
    case 'finished':
      return printout(ending.outcome);
    case 'stopped':
      return printout(whenStopped(ending.reason));
    case 'rejected':
      return printout(
        { exitCode: EXIT.badInput, json: { error: ending.message, ...ending.place }, text: '' },
        `seqsat: ${ending.message}\n`,
      );
    case 'crashed':
      return printout(
        { exitCode: EXIT.internalError, json: { error: `internal error: ${ending.message}` }, text: '' },
        `seqsat: internal error: ${ending.trace}\nThis is a bug in seqsat, not a verdict.\n`,
      );
  }
}

/** Resolves when the last byte has left, with the error if there was one. */
function write(stream: NodeJS.WritableStream, text: string): Promise<NodeJS.ErrnoException | undefined> {
  return new Promise((resolve) => {
    stream.write(text, (error) => {
      resolve(error ?? undefined);
    });
  });
}

/** Returns the exit code. A reader that leaves early, such as `head`, does not change it; a full disk does. */
export async function print({ exitCode, stdout, stderr }: Printout): Promise<number> {
  await write(process.stderr, stderr);
  const error = stdout === '' ? undefined : await write(process.stdout, stdout);
  if (error === undefined || error.code === 'EPIPE' || error.code === 'ECONNRESET') return exitCode;
  await write(process.stderr, `seqsat: cannot write the result: ${error.message}\n`);
  return EXIT.badInput;
}

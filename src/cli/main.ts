/** The main thread: reads the arguments, lets a worker run the command, prints the result. */
import { availableParallelism } from 'node:os';
import { looksSmall, tryAtOnce } from './at-once.js';
import { EXIT } from '../commands/command.js';
import { print, printoutOf, type Printout } from './output.js';
import { ProgressBar } from './progress.js';
import { catchSignals, exitAfter } from './signals.js';
import type { Invocation } from '../commands/run.js';
import { startNodeThread } from '../node/thread.js';
import { endingOf, type Ending, type Order } from '../threads/protocol.js';
import { Supervisor } from '../threads/supervisor.js';

async function watch(supervisor: Supervisor, order: Order & Invocation, isSmall: boolean): Promise<Ending> {
  const bar = new ProgressBar(process.stderr);
  const note = (message: string): void => {
    bar.erase();
    if (!order.args.quiet) process.stderr.write(`${message}\n`);
  };
  const early = isSmall ? await tryAtOnce(order) : undefined;
  if (early !== undefined) {
    early.notes.forEach(note);
    return { kind: 'finished', outcome: early.outcome };
  }
  const ending = await supervisor.run(order, {
    progress(progress): void {
      bar.draw(progress, process.uptime());
    },
    note,
  });
  bar.erase();
  return ending;
}

async function answer(supervisor: Supervisor, argv: readonly string[]): Promise<Printout> {
  const isSmall = looksSmall(argv);
  if (!isSmall) supervisor.prepare();
  // Imported late, so that yargs loads while the worker does.
  const { parseArguments } = await import('./arguments.js');
  try {
    const request = parseArguments(argv);
    if (request.kind === 'show') return { exitCode: EXIT.done, stdout: `${request.text}\n`, stderr: '' };
    const { command, args } = request;
    const order = {
      command: command.name,
      args,
      deadline: performance.timeOrigin + (args.timeout ?? Infinity) * 1000,
      wantsProgress: !args.quiet && process.stderr.isTTY && process.env.TERM !== 'dumb',
      helpers: (args.jobs ?? availableParallelism()) - 1,
    };
    return printoutOf(await watch(supervisor, order, isSmall), args.json, command.whenStopped);
  } catch (error) {
    return printoutOf(endingOf(error), argv.includes('--json') || argv.includes('--json=true'));
  }
}

export async function main(argv: readonly string[]): Promise<never> {
  const supervisor = new Supervisor(startNodeThread);
  catchSignals(supervisor);
  // `print` judges write errors. Without a listener they would also end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const printout = await answer(supervisor, argv);
  return exitAfter(supervisor, () => print(printout));
}

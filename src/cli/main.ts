/** The main thread: reads the arguments, lets the worker run the command, prints the result. */
import { availableParallelism } from 'node:os';
import { EXIT, type CommonArguments } from './command.js';
import { print, printoutOf, type Printout } from './output.js';
import { ProgressBar } from './progress.js';
import { endingOf, type Ending } from './protocol.js';
import { Supervisor } from './supervisor.js';

async function watch(supervisor: Supervisor, command: string, args: CommonArguments): Promise<Ending> {
  const bar = new ProgressBar(process.stderr);
  const deadline = performance.timeOrigin + (args.timeout ?? Infinity) * 1000;
  const wantsProgress = !args.quiet && process.stderr.isTTY && process.env.TERM !== 'dumb';
  const ending = await supervisor.run(
    { command, args, deadline, wantsProgress, helpers: (args.jobs ?? availableParallelism()) - 1 },
    {
      progress(progress): void {
        bar.draw(progress, process.uptime());
      },
      note(message): void {
        bar.erase();
        if (!args.quiet) process.stderr.write(`${message}\n`);
      },
    },
  );
  bar.erase();
  return ending;
}

async function answer(supervisor: Supervisor, argv: readonly string[]): Promise<Printout> {
  // Imported late, so that yargs loads while the worker does.
  const { parseArguments } = await import('./arguments.js');
  try {
    const request = parseArguments(argv);
    if (request.kind === 'show') return { exitCode: EXIT.done, stdout: `${request.text}\n`, stderr: '' };
    const { command, args } = request;
    return printoutOf(await watch(supervisor, command.name, args), args.json, command.whenStopped);
  } catch (error) {
    return printoutOf(endingOf(error), argv.includes('--json') || argv.includes('--json=true'));
  }
}

export async function main(argv: readonly string[]): Promise<never> {
  const supervisor = new Supervisor();
  // `print` judges write errors. Without a listener they would also end the process.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  return supervisor.exit(await print(await answer(supervisor, argv)));
}

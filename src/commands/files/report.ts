/** `--report FILE.html`. */
import { InputError } from '../../core/errors.js';
import type { Shard } from '../../core/job.js';
import type { Page } from '../../report/html/page.js';
import type { Command, CommonArguments, Context, Outcome } from '../command.js';
import { identityOf } from '../options/paths.js';
import { writeAtomically } from './access.js';
import { ensureWritable } from './stream.js';

export interface ReportArguments {
  readonly report?: string;
  readonly shard?: Shard;
}

export interface ReportedOutcome extends Outcome {
  /** Called only under `--report`, so it is the place to import what draws the page. */
  readonly page: () => Promise<Page>;
}

interface ReportingCommand<Arguments> extends Omit<Command<Arguments>, 'run'> {
  run(
    args: Arguments & ReportArguments & CommonArguments,
    context: Context,
  ): ReportedOutcome | Promise<ReportedOutcome>;
}

/** Any other argument may name a file, whether that is read or written. */
function checkReport(file: string, args: object): void {
  const identity = identityOf(file);
  const others = Object.entries(args).flatMap(([name, value]: [string, unknown]) =>
    ['report', 'typedFlags', '_', '$0'].includes(name) ? [] : value,
  );
  if (
    identity !== undefined &&
    others.some((other) => typeof other === 'string' && identityOf(other) === identity)
  )
    throw new InputError('the report would replace another file of this run', 'Give it another name.', {
      file,
    });
  ensureWritable(file);
}

/** Gives `command` the flag. The file is checked before the work, and written after it. */
export function withReport<Arguments extends object>(
  command: ReportingCommand<Arguments>,
): Command<Arguments & ReportArguments> {
  return {
    ...command,
    options: {
      ...command.options,
      report: { type: 'string', describe: 'Write a report to this HTML file, which opens offline' },
    },
    async run(args, context): Promise<Outcome> {
      const { report, shard } = args;
      if (report !== undefined) checkReport(report, args);
      const assumed = new Set<string>();
      const assume = (message: string): void => {
        assumed.add(message);
        context.assume(message);
      };
      const { page, ...outcome } = await command.run(args, { ...context, assume });
      if (report === undefined) return outcome;
      const { formatPage } = await import('../../report/html/page.js');
      const files = Object.entries(args).flatMap(([name, value]) =>
        Object.hasOwn(command.positionals, name) ? String(value) : [],
      );
      const run = { command: command.name, files, shard, assumptions: [...assumed], text: outcome.text };
      writeAtomically(report, formatPage(await page(), run));
      return outcome;
    },
  };
}

/** `--report FILE.html`. */
import type { Shard } from '../../core/job.js';
import type { Page } from '../../report/html/page.js';
import type { ProofReport } from '../../report/html/proof-page.js';
import type { Command, CommonArguments, Context, Outcome } from '../command.js';
import { writeAtomically } from './access.js';
import { ensureOwnFile } from './own-file.js';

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

/** The page of `equiv`, `replace` and `prove`. */
export async function drawProof(report: ProofReport): Promise<Page> {
  const { proofPage } = await import('../../report/html/proof-page.js');
  return proofPage(report);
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
      if (report !== undefined) ensureOwnFile('report', report, args, 'the report');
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

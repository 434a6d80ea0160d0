/** `seqsat faults` against the reference counts, and against the best published counts under unknown power-up. */
import { EXIT } from '../../src/commands/command.js';
import type { FaultModel } from '../../src/faults/defect.js';
import type { Tally } from '../../src/report/faults/summary.js';
import { readRows } from '../../test/support/csv.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsNamed } from '../support/circuits.js';
import { publicPath } from '../support/paths.js';
import { describeExit } from '../support/process.js';
import { runSeqsat } from '../support/seqsat.js';
import { printList, Table } from '../support/table.js';

interface Case {
  readonly name: string;
  readonly file: string;
  readonly model: FaultModel;
  readonly untestable: number;
  /** Absent for a published count, which is only a lower bound. */
  readonly reference?: { readonly total: number; readonly undecided: number };
}

const PUBLISHED =
  's298 s386 s526 s641 s713 s1238 s1423 s5378 s9234 s9234.1 s13207 s13207.1 s15850 s15850.1 s35932 s38417 s38584 s38584.1';
const FLAGS = {
  scan: ['--scan'],
  reset: ['--init', 'zero'],
  unknown: ['--init', 'unknown', '--three-valued'],
} as const;
const TIMEOUTS = { scan: 60, reset: 600, unknown: 600 } as const;
const GRACE_SECONDS = 30;

function cases(): Case[] {
  const measured = (['scan', 'reset'] as const).flatMap((model) =>
    readRows(publicPath('..', 'reference', `stuck-at-${model}.csv`)).flatMap((row) =>
      circuitsNamed([row.circuit]).map(({ name, file }) => ({
        name: `${name}.${model}`,
        file,
        model,
        untestable: Number(row.untestable),
        reference: { total: Number(row.total), undecided: model === 'scan' ? 0 : Number(row.undecided) },
      })),
    ),
  );
  const rows = readRows(publicPath('..', 'published', 'stuck-at.csv')).filter(
    ({ model }) => model === 'sequential',
  );
  const published = circuitsNamed(PUBLISHED.split(' ')).map(({ name, file }): Case => {
    const counts = rows.filter(({ circuit }) => circuit === name).map(({ count }) => Number(count));
    return { name: `${name}.unknown`, file, model: 'unknown', untestable: Math.max(...counts) };
  });
  return [...measured, ...published];
}

function standing({ untestable, reference }: Case, ours: Tally): 'WRONG' | 'short' | 'met' | 'beaten' {
  if (ours.testable + ours.untestable + ours.undecided !== ours.total) return 'WRONG';
  if (reference === undefined)
    return ours.untestable < untestable ? 'short' : ours.untestable > untestable ? 'beaten' : 'met';
  const isPossible =
    ours.total === reference.total &&
    ours.untestable <= untestable + reference.undecided &&
    ours.testable <= ours.total - untestable;
  return !isPossible ? 'WRONG' : ours.undecided > 0 ? 'short' : 'met';
}

function run(settings: Settings): string[] {
  const chosen = select(cases(), settings.only);
  const titles = ['case', 'faults', 'untestable', 'target', 'three-valued', 'undecided', 'seconds', 'result'];
  const table = new Table(
    titles,
    chosen.map(({ name }) => name),
  );
  const short: string[] = [];
  const failures = chosen.flatMap((each) => {
    const timeout = settings.timeout ?? TIMEOUTS[each.model];
    const args = ['faults', each.file, ...FLAGS[each.model], '--json', '--timeout', String(timeout)];
    const process = runSeqsat(args, timeout + GRACE_SECONDS);
    const hasCounts =
      (process.exitCode === EXIT.done || process.exitCode === EXIT.undecided) &&
      process.stdout.includes('"total"');
    if (!hasCounts) return [`${each.name}: ${describeExit(process)}`];
    const counts = JSON.parse(process.stdout) as Tally & { untestableBy: Partial<Record<string, number>> };
    // Without the faults that have only the weaker label, these are the counts of the default.
    const weak = counts.untestableBy['three-valued'] ?? 0;
    const ours = { ...counts, untestable: counts.untestable - weak, undecided: counts.undecided + weak };
    const strictly = standing(each, ours);
    const result = strictly === 'short' && standing(each, counts) === 'beaten' ? 'three-valued' : strictly;
    table.row([
      each.name,
      ours.total,
      ours.untestable,
      each.untestable,
      each.model === 'unknown' ? counts.untestable : '',
      ours.undecided,
      process.seconds.toFixed(1),
      result,
    ]);
    if (result === 'short') short.push(each.name);
    return result === 'WRONG' ? [`${each.name}: the counts contradict the reference`] : [];
  });
  printList('Short of the target', short);
  return failures;
}

export const faults: Suite = {
  name: 'faults',
  summary: 'untestable stuck-at faults against the reference counts and the best published ones',
  run,
};

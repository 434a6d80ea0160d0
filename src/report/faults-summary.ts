/** The counts of a book of defects, for a person and for a script. */
import type { StopReason } from '../core/budget.js';
import type { InitMode } from '../core/types.js';
import { count, describeStop, grouped } from '../core/words.js';
import type { FaultBook } from '../faults/book.js';
import type { FaultModel } from '../faults/defect.js';
import type { Netlist } from '../netlist/netlist.js';
import { describeStart } from './start.js';
import { formatTable } from './table.js';

export interface FaultsSetting {
  readonly netlist: Netlist;
  readonly init: InitMode;
  readonly threeValued?: boolean;
  /** How many nets of the clock network were left out. */
  readonly clockNets?: number;
}

export interface BookResult {
  readonly book: FaultBook;
  readonly stopped?: StopReason;
}

export interface Tally {
  readonly total: number;
  readonly testable: number;
  readonly untestable: number;
  readonly undecided: number;
}

const MEANINGS: Readonly<Record<FaultModel, string>> = {
  scan: 'full scan. Untestable: no input and state shows the fault at an output or a flip-flop',
  reset: 'from reset. Untestable: the good and the faulty circuit are equivalent from the start',
  unknown:
    'unknown power-up. Untestable: no one sequence works from all power-up states; the line may still be needed',
};

const THREE_VALUED =
  'unknown power-up, three-valued. Untestable: no sequence shows the fault in three-valued simulation; a tester may still see it';

export function tallyOf({ entries }: FaultBook): Tally {
  const testable = entries.filter((entry) => entry?.verdict === 'testable').length;
  const untestable = entries.filter((entry) => entry?.verdict === 'untestable').length;
  return { total: entries.length, testable, untestable, undecided: entries.length - testable - untestable };
}

/** How many defects each method was the first to give this verdict. */
function byMethod({ entries }: FaultBook, verdict: 'testable' | 'untestable'): Map<string, number> {
  const counts = new Map<string, number>();
  for (const entry of entries) {
    if (entry?.verdict === verdict) counts.set(entry.method, (counts.get(entry.method) ?? 0) + 1);
  }
  return counts;
}

/** In percent, rounded down so that 100 means all. Null where there is nothing to cover. */
function coverageOf({
  total,
  testable,
  untestable,
}: Tally): Record<'faultCoverage' | 'testCoverage', number | null> {
  const share = (whole: number): number | null =>
    whole === 0 ? null : Math.floor((10_000 * testable) / whole) / 100;
  return { faultCoverage: share(total), testCoverage: share(total - untestable) };
}

function startOf({ netlist, init }: FaultsSetting, model: FaultModel): string {
  return model === 'scan' && netlist.flipFlops.length > 0
    ? 'any state (--scan)'
    : describeStart(netlist, init);
}

export function modelLines(setting: FaultsSetting, model: FaultModel): string[] {
  if (setting.netlist.flipFlops.length === 0)
    return ['Model: combinational. Untestable: no input shows the fault at an output.'];
  const meaning = setting.threeValued === true ? THREE_VALUED : MEANINGS[model];
  const { clockNets = 0 } = setting;
  return [
    `Model: ${meaning}.`,
    `Start: ${startOf(setting, model)}.`,
    ...(clockNets > 0
      ? [`Left out: ${count(clockNets, 'net')} of the clock network, and the clock pins.`]
      : []),
  ];
}

export function stopLines(stopped: StopReason | undefined): string[] {
  return stopped === undefined ? [] : [`Stopped early: ${describeStop(stopped)}.`];
}

export function faultsJson(setting: FaultsSetting, { book, stopped }: BookResult): object {
  const tally = tallyOf(book);
  return {
    ...tally,
    model: book.model,
    threeValued: setting.threeValued,
    clockNetsLeftOut: setting.clockNets === 0 ? undefined : setting.clockNets,
    start: startOf(setting, book.model),
    ...coverageOf(tally),
    untestableBy: Object.fromEntries(byMethod(book, 'untestable')),
    tests: book.tests().length,
    stopped,
  };
}

/** `noun` is what one defect is called. */
export function faultsText(setting: FaultsSetting, { book, stopped }: BookResult, noun: string): string {
  const tally = tallyOf(book);
  const rows = (['testable', 'untestable', 'undecided'] as const).map((verdict) => [
    verdict,
    grouped(tally[verdict]),
    verdict === 'undecided'
      ? ''
      : Array.from(byMethod(book, verdict), ([method, amount]) => `${method} ${grouped(amount)}`).join(', '),
  ]);
  const { faultCoverage, testCoverage } = coverageOf(tally);
  const percent = (share: number | null): string => (share === null ? 'not defined' : `${share.toFixed(2)}%`);
  return [
    `${setting.netlist.name}: ${count(tally.total, noun)}.`,
    ...modelLines(setting, book.model),
    '',
    formatTable(['verdict', 'faults', 'decided by'], rows),
    '',
    `Fault coverage ${percent(faultCoverage)}, test coverage ${percent(testCoverage)}, with ${count(book.tests().length, 'test')}.`,
    ...stopLines(stopped),
  ].join('\n');
}

/** The counts of a book of defects, for a person and for a script. */
import type { StopReason } from '../../core/budget.js';
import type { InitMode } from '../../core/types.js';
import { FAULT_VERDICTS } from '../../core/types.js';
import { count, describeStop, grouped } from '../../core/words.js';
import type { FaultBook } from '../../faults/book.js';
import type { FaultModel } from '../../faults/defect.js';
import type { Netlist } from '../../netlist/netlist.js';
import { describeStart } from '../start.js';
import { formatTable } from '../table.js';

export interface FaultsSetting {
  readonly netlist: Netlist;
  readonly init: InitMode;
  readonly threeValued?: boolean;
  /** How many nets of the clock network were left out. */
  readonly clockNets?: number;
}

interface BookResult {
  readonly book: FaultBook;
  readonly stopped?: StopReason;
}

/** How many defects each method was the first to decide, the most first. */
export type MethodCounts = Readonly<Record<string, number>>;

/** Plain data, which the result of a shard holds. */
export interface FaultsSummary {
  readonly name: string;
  readonly model: FaultModel;
  readonly modelLines: readonly string[];
  readonly start: string;
  readonly threeValued?: boolean;
  readonly clockNets?: number;
  readonly total: number;
  readonly testableBy: MethodCounts;
  readonly untestableBy: MethodCounts;
  readonly tests: number;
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

export function summaryOf(setting: FaultsSetting, { book, stopped }: BookResult): FaultsSummary {
  const { model, entries } = book;
  const counts = { testable: new Map<string, number>(), untestable: new Map<string, number>() };
  for (const entry of entries) {
    if (entry === undefined) continue;
    const byMethod = counts[entry.verdict];
    byMethod.set(entry.method, (byMethod.get(entry.method) ?? 0) + 1);
  }
  return {
    name: setting.netlist.name,
    model,
    modelLines: modelLines(setting, model),
    start: startOf(setting, model),
    threeValued: setting.threeValued,
    clockNets: setting.clockNets,
    total: entries.length,
    testableBy: ranked(counts.testable),
    untestableBy: ranked(counts.untestable),
    tests: book.tests().length,
    stopped,
  };
}

export function ranked(counts: ReadonlyMap<string, number>): MethodCounts {
  return Object.fromEntries([...counts].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1)));
}

export function tallyOf({ total, testableBy, untestableBy }: FaultsSummary): Tally {
  const [testable, untestable] = [testableBy, untestableBy].map((counts) =>
    Object.values(counts).reduce((sum, amount) => sum + amount, 0),
  );
  return { total, testable, untestable, undecided: total - testable - untestable };
}

/** In percent, rounded down so that 100 means all. Null where there is nothing to cover. */
export function coverageOf({
  total,
  testable,
  untestable,
}: Tally): Record<'faultCoverage' | 'testCoverage', number | null> {
  const share = (whole: number): number | null =>
    whole === 0 ? null : Math.floor((10_000 * testable) / whole) / 100;
  return { faultCoverage: share(total), testCoverage: share(total - untestable) };
}

export function percent(share: number | null): string {
  return share === null ? 'not defined' : `${share.toFixed(2)}%`;
}

function startOf({ netlist, init }: FaultsSetting, model: FaultModel): string {
  return model === 'scan' && netlist.flipFlops.length > 0
    ? 'any state (--scan)'
    : describeStart(netlist, init);
}

function modelLines(setting: FaultsSetting, model: FaultModel): string[] {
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

export function faultsJson(summary: FaultsSummary): object {
  const { model, threeValued, clockNets, start, untestableBy, tests, stopped } = summary;
  const tally = tallyOf(summary);
  return {
    ...tally,
    model,
    threeValued,
    clockNetsLeftOut: clockNets === 0 ? undefined : clockNets,
    start,
    ...coverageOf(tally),
    untestableBy,
    tests,
    stopped,
  };
}

/** `noun` is what one defect is called. */
export function faultsText(summary: FaultsSummary, noun: string): string {
  const tally = tallyOf(summary);
  const rows = FAULT_VERDICTS.map((verdict) => [
    verdict,
    grouped(tally[verdict]),
    Object.entries(verdict === 'undecided' ? {} : summary[`${verdict}By`])
      .map(([method, amount]) => `${method} ${grouped(amount)}`)
      .join(', '),
  ]);
  const { faultCoverage, testCoverage } = coverageOf(tally);
  return [
    `${summary.name}: ${count(tally.total, noun)}.`,
    ...summary.modelLines,
    '',
    formatTable(['verdict', 'faults', 'decided by'], rows),
    '',
    `Fault coverage ${percent(faultCoverage)}, test coverage ${percent(testCoverage)}, with ${count(summary.tests, 'test')}.`,
    ...stopLines(summary.stopped),
  ].join('\n');
}

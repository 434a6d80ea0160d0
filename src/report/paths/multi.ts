/** The result of `paths` on a design with phases: rows, text and JSON. */
import type { Trace } from '../../cnf/unrolling.js';
import { count, grouped } from '../../core/words.js';
import type { Delays } from '../../formats/delays.js';
import { TICKS_PER_UNIT } from '../../formats/delays.js';
import type { PathGraph } from '../../paths/graph.js';
import { lengthOf } from '../../paths/longest.js';
import type { MultiFault, MultiGraph, MultiPath } from '../../paths/multi/graph.js';
import type { MultiResult } from '../../paths/multi/run.js';
import type { MultiDecision, TestSchedule } from '../../paths/multi/tester.js';
import { pathFormatter } from '../../paths/notation.js';
import { exactly } from './json.js';
import type { FaultRow } from './rows.js';
import { countsTable, firstState, rowLines, share, stopLines } from './text.js';
import { formatTable } from '../table.js';

interface MultiRow extends FaultRow {
  readonly segments: number;
  readonly step: number;
  readonly schedule: TestSchedule | undefined;
}

export interface ShownRow extends MultiRow {
  readonly values: Trace | undefined;
}

export interface MultiReport {
  /** Both in words. */
  readonly start: string;
  readonly selection: string;
  readonly maxSegments: number;
  /** Of at most that many segments. */
  readonly allFaults: bigint;
  readonly result: Omit<MultiResult, 'facts' | 'tried'>;
  /** The first rows, of `rowCount`. */
  readonly rows: readonly (FaultRow & { readonly values?: Trace })[];
  readonly rowCount: number;
}

export const MULTI_COLUMNS = ['segments', 'step', 'schedule'];

export const STEPS = ['each segment alone', 'flow through the latches', 'all segments together'];
export const COVERS =
  "conditions (i) and (ii) of Syal's Definition 35, the launch and the way to the path's end, with a wait of less " +
  'than a period in each segment; not (iii), the way from a storage element on to an output';

/** In ticks. */
export function multiLength(graph: PathGraph, delays: Delays, segments: MultiPath): number {
  return segments.reduce((sum, segment) => sum + lengthOf(graph, delays, segment), 0);
}

export function multiRowMaker(
  { segments: graph }: MultiGraph,
  delays: Delays,
): (fault: MultiFault, decision: MultiDecision, test: number | undefined) => MultiRow {
  const format = pathFormatter(graph);
  return ({ segments, transition }, { verdict, step, schedule }, test) => ({
    path: segments.map((segment, index) => format(segment, index + 1 < segments.length)).join(' '),
    transition,
    length: multiLength(graph, delays, segments) / TICKS_PER_UNIT,
    verdict,
    faults: 1n,
    test,
    segments: segments.length,
    step,
    schedule,
  });
}

export function multiCells({ segments, step, schedule }: MultiRow): string[] {
  const text = schedule && `phase ${schedule.launchPhase} frames ${schedule.crossings.join(' ')}`;
  return [String(segments), String(step), text ?? ''];
}

export function multiJson(report: MultiReport): object {
  const { start, selection, result, rows, rowCount } = report;
  const { total, testable, untestable, undecided, level, stopped } = result;
  return {
    ...{ total, testable, untestable, undecided, selection, stopped },
    constraints: level,
    start,
    tests: testable,
    segments: report.maxSegments,
    allFaults: exactly(report.allFaults),
    covers: COVERS,
    untestableByStep: result.steps.map((step) => step.untestable),
    rows: rows.map(({ values, ...row }) => ({
      ...row,
      faults: 1,
      values: values && { start: values.start.join(''), inputs: values.inputs.map((bits) => bits.join('')) },
    })),
    rowsOmitted: rowCount - rows.length,
  };
}

export function multiText(report: MultiReport): string {
  const { start, selection, allFaults, maxSegments, result } = report;
  return [
    countsTable('multi-cycle path delay faults', result),
    '',
    `Paths: ${selection}; there are ${count(allFaults, 'fault')} of up to ${count(maxSegments, 'segment')}`,
    `Constraints: ${result.level} (a test begins in ${firstState(result.level, 2)})`,
    `Start: ${start}`,
    `A verdict covers ${COVERS}.`,
    ...stopLines(result),
    ...rowLines(report),
  ].join('\n');
}

export function stepsText({ steps, total, factSeconds }: MultiReport['result']): string {
  let sum = 0;
  const rows = steps.map(({ untestable, seconds }, index) => [
    `${index + 1}: ${STEPS[index]}`,
    grouped(untestable),
    grouped((sum += untestable)),
    share(sum, total),
    `${seconds.toFixed(2)} s`,
  ]);
  const table = formatTable(['step', 'adds', 'untestable', 'share', 'time'], rows);
  return `${table}\nLearning and mining took ${factSeconds.toFixed(2)} s.`;
}

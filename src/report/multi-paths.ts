/** The result of `paths` on a design with phases: rows, text and JSON. */
import type { Trace } from '../cnf/unrolling.js';
import type { InitMode } from '../core/types.js';
import { count, grouped } from '../core/words.js';
import type { Delays } from '../formats/delays.js';
import { TICKS_PER_UNIT } from '../formats/delays.js';
import { lengthOf } from '../paths/longest.js';
import { LAUNCH_FRAME } from '../paths/multi/frames.js';
import type { MultiFault, MultiGraph } from '../paths/multi/graph.js';
import type { MultiResult } from '../paths/multi/run.js';
import type { MultiDecision, TestSchedule } from '../paths/multi/tester.js';
import { pathFormatter } from '../paths/notation.js';
import { namedTest } from './paths-account.js';
import { exactly } from './paths-json.js';
import { describePathStart } from './paths-report.js';
import type { FaultRow } from './paths-rows.js';
import { countsTable, firstState, rowLines, share, stopLines } from './paths-text.js';
import { formatTable } from './table.js';

export interface MultiRow extends FaultRow {
  readonly segments: number;
  readonly step: number;
  readonly schedule: TestSchedule | undefined;
}

export interface ShownRow extends MultiRow {
  readonly values: Trace | undefined;
}

export interface MultiReport {
  readonly graph: MultiGraph;
  readonly init: InitMode;
  /** Which faults were chosen, in words. */
  readonly selection: string;
  readonly result: MultiResult;
  /** The first rows, of `rowCount`. */
  readonly rows: readonly ShownRow[];
  readonly rowCount: number;
}

export const MULTI_COLUMNS = ['segments', 'step', 'schedule'];

const STEPS = ['each segment alone', 'flow through the latches', 'all segments together'];
const COVERS =
  "conditions (i) and (ii) of Syal's Definition 35, the launch and the way to the path's end, with a wait of less " +
  'than a period in each segment; not (iii), the way from a storage element on to an output';

export function multiRowMaker(
  { segments: graph }: MultiGraph,
  delays: Delays,
): (fault: MultiFault, decision: MultiDecision, test: number | undefined) => MultiRow {
  const format = pathFormatter(graph);
  return ({ segments, transition }, { verdict, step, schedule }, test) => ({
    path: segments.map((segment, index) => format(segment, index + 1 < segments.length)).join(' '),
    transition,
    length: segments.reduce((sum, segment) => sum + lengthOf(graph, delays, segment), 0) / TICKS_PER_UNIT,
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

export function multiJson(report: MultiReport, explains: boolean): object {
  const { graph, init, selection, result, rows, rowCount } = report;
  const { total, testable, untestable, undecided, level, stopped } = result;
  const explained = ({ path, transition, verdict, step, schedule, values }: ShownRow): object => ({
    ...{ path, transition, verdict, step, schedule },
    test: values && namedTest(graph.model, values),
  });
  return {
    ...{ total, testable, untestable, undecided, selection, stopped },
    constraints: level,
    start: describePathStart({ netlist: graph.model, init }, result),
    tests: testable,
    segments: graph.maxSegments,
    allFaults: exactly(2n * graph.total),
    covers: COVERS,
    untestableByStep: result.steps.map((step) => step.untestable),
    rows: rows.map(({ values, ...row }) => ({
      ...row,
      faults: 1,
      values: values && { start: values.start.join(''), inputs: values.inputs.map((bits) => bits.join('')) },
    })),
    rowsOmitted: rowCount - rows.length,
    explained: explains ? rows.map(explained) : undefined,
  };
}

export function multiText(report: MultiReport, explains: boolean): string {
  const { graph, init, selection, result, rows } = report;
  return [
    countsTable('multi-cycle path delay faults', result),
    '',
    `Paths: ${selection}; there are ${count(2n * graph.total, 'fault')} of up to ${count(graph.maxSegments, 'segment')}`,
    `Constraints: ${result.level} (a test begins in ${firstState(result.level, 2)})`,
    `Start: ${describePathStart({ netlist: graph.model, init }, result)}`,
    `A verdict covers ${COVERS}.`,
    ...stopLines(result),
    ...rowLines(report),
    ...(explains ? rows.flatMap((row) => ['', ...accountLines(graph, row)]) : []),
  ].join('\n');
}

export function stepsText({ steps, total, factSeconds }: MultiResult): string {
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

function accountLines({ model, phases }: MultiGraph, row: ShownRow): string[] {
  const { transition, verdict, step, schedule, values } = row;
  const heading = `The ${transition} fault is ${verdict}`;
  if (schedule === undefined || values === undefined)
    return [`${heading} in step ${step}: ${STEPS[step - 1]}.`];
  const assigned = (nets: readonly number[], bits: readonly number[]): string =>
    nets.map((net, i) => `${model.names[net]}=${bits[i]}`).join(' ');
  const frames = values.inputs.map((bits, frame) => [
    String(frame),
    String((schedule.launchPhase + phases + frame - LAUNCH_FRAME) % phases),
    [
      ...(frame === LAUNCH_FRAME ? ['launch'] : []),
      ...schedule.crossings.flatMap((crossing, index) =>
        crossing === frame ? [`segment ${index + 1}`] : [],
      ),
    ].join(', '),
    assigned(model.inputs, bits),
  ]);
  const state = model.flipFlops.map(({ net }) => net);
  return [
    `${heading}.`,
    `state: ${assigned(state, values.start)}`,
    formatTable(['frame', 'phase', 'transition', 'inputs'], frames),
  ];
}

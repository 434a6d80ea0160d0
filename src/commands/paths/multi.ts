/** `seqsat paths` on a design with phases: multi-cycle path delay faults. */
import { InputError } from '../../core/errors.js';
import { count, grouped } from '../../core/words.js';
import type { Delays } from '../../formats/delays.js';
import { Census } from '../../paths/census.js';
import { parsePathChains } from '../../paths/list.js';
import type { FaultList } from '../../paths/multi/faults.js';
import { allFaults, bothFaults, listed, multiPathKey, sampledFaults } from '../../paths/multi/faults.js';
import type { MultiGraph } from '../../paths/multi/graph.js';
import { longestPaths } from '../../paths/multi/longest.js';
import type { Recorder } from '../../paths/multi/replay.js';
import type { MultiLevel } from '../../paths/multi/run.js';
import { MULTI_LEVELS, testMultiPaths } from '../../paths/multi/run.js';
import type { MultiFinding } from '../../report/html/multi-paths-page.js';
import type { ShownRow } from '../../report/paths/multi.js';
import { MULTI_COLUMNS, multiCells, multiLength, multiRowMaker } from '../../report/paths/multi.js';
import { multiAccountJson, multiAccountLines } from '../../report/paths/multi-account.js';
import { describePathStart, MAX_ROWS } from '../../report/paths/report.js';
import type { CommonArguments, Context } from '../command.js';
import { loadFacts } from '../files/facts.js';
import { readText } from '../files/access.js';
import { PathFiles } from '../files/paths.js';
import type { ReportedOutcome } from '../files/report.js';
import type { PathsArguments } from '../options/paths.js';
import { DEFAULT_LEVEL, MAX_MULTI_FAULTS } from '../options/paths.js';
import { delaysOf, notOnePath } from '../options/path-choice.js';
import { openPathsJob, pathsShare } from './job.js';
import { multiOutcome } from './outcome.js';
import { unitOf } from './survey.js';

type Arguments = PathsArguments & CommonArguments;

export function runMultiPaths(args: Arguments, graph: MultiGraph, context: Context): ReportedOutcome {
  const { model } = graph;
  const { init, seed, explain = false } = args;
  const level = levelOf(args);
  const delays = delaysOf(args, graph.phased.drawn);
  const given = args.facts === undefined ? undefined : loadFacts(args.facts, model);
  const [faults, selection] = chooseFaults(args, graph, delays, context);
  if (explain && !isOnePath(faults)) throw notOnePath();

  const { maxSegments } = graph;
  const job = openPathsJob(args, model, { selection: [maxSegments, faults.choice], delays, given }, context);
  const files = new PathFiles(model, args, MULTI_COLUMNS);
  const rowOf = multiRowMaker(graph, delays);
  const shown = args.study === true ? 0 : MAX_ROWS;
  const rows: ShownRow[] = [];
  const order: bigint[] = [];
  const census = new Census<MultiFinding>();
  let tests = 0;
  const record: Recorder = (fault, decision, index) => {
    const test = decision.verdict === 'testable' ? ++tests : undefined;
    const values = decision.values?.();
    if (test !== undefined && values !== undefined) files.addTest(test, values);
    if (args.report !== undefined) {
      const length = multiLength(graph.segments, delays, fault.segments);
      census.count(decision.verdict, length, 1n);
      census.offer(decision.verdict, length, () => ({ fault, decision, test }));
    }
    if (index >= shown && args.output === undefined) return;
    const row = rowOf(fault, decision, test);
    files.addRow(row, multiCells(row));
    if (index >= shown) return;
    rows.push({ ...row, values });
    order.push(BigInt(index));
  };
  try {
    const { shard, journal } = job;
    const withValues = args.tests === undefined ? shown : faults.length;
    const recorded = (args.output ?? args.report) === undefined ? withValues : faults.length;
    const options = { level, given, synchronize: init === 'unknown', seed, shard, journal };
    const result = testMultiPaths(
      graph,
      faults,
      { ...options, record, recorded, withValues },
      context.budget,
    );
    files.finish(BigInt(result.total));
    if (args.tests !== undefined && tests === 0) context.note(`${args.tests}: there are no tests to write`);
    const start = describePathStart({ netlist: model, init }, result);
    const rowCount = shown === 0 ? 0 : result.tried;
    const report = { start, selection, maxSegments, allFaults: 2n * graph.total, result, rows, rowCount };
    const outcome = multiOutcome(report, args.study === true);
    const share = (): object => ({
      ...pathsShare(BigInt(faults.length), order),
      factSeconds: result.factSeconds,
    });
    const survey = { graph, delays, unit: unitOf(args), census };
    const page: ReportedOutcome['page'] = async () =>
      (await import('../../report/html/multi-paths-page.js')).multiPathsPage(report, survey);
    if (!explain) return { ...job.stamp(outcome, share), page };
    return {
      ...outcome,
      page,
      json: { ...outcome.json, explained: rows.map((row) => multiAccountJson(graph, row)) },
      text: [outcome.text, ...rows.flatMap((row) => ['', ...multiAccountLines(graph, row)])].join('\n'),
    };
  } finally {
    files.dispose();
  }
}

function levelOf({ constraints = DEFAULT_LEVEL }: Arguments): MultiLevel {
  const level = MULTI_LEVELS.find((each) => each === constraints);
  if (level !== undefined) return level;
  throw new InputError(
    `--constraints ${constraints} does not apply to multi-cycle paths`,
    `Choose one of: ${MULTI_LEVELS.join(', ')}.`,
  );
}

/** The faults, and the choice in words. */
function chooseFaults(
  args: Arguments,
  graph: MultiGraph,
  delays: Delays,
  context: Context,
): [FaultList, string] {
  const { list, longest, sample, seed } = args;
  if (list !== undefined) return [listedFaults(list, graph, context), 'those of the list'];
  if (longest !== undefined) {
    const paths = longestPaths(graph, delays, longest, context.budget);
    return [bothFaults(paths), longest === 1 ? 'the longest' : `the ${grouped(longest)} longest`];
  }
  if (sample !== undefined && sample < 2n * graph.total)
    return [
      sampledFaults(graph, sample, seed),
      `a uniform sample of ${count(sample, 'fault')} (seed ${seed})`,
    ];
  if (2n * graph.total <= MAX_MULTI_FAULTS) return [allFaults(graph), 'all'];
  throw new InputError(
    `there are ${grouped(2n * graph.total)} multi-cycle path delay faults, too many to take one by one`,
    'Choose some with --sample N, --longest N or --list FILE, or give fewer --segments.',
    { file: args.circuit },
  );
}

function listedFaults(file: string, graph: MultiGraph, context: Context): FaultList {
  const faults = parsePathChains(readText(file), file, graph);
  const distinct = new Map(faults.map((fault) => [fault.transition + multiPathKey(fault.segments), fault]));
  const repeats = faults.length - distinct.size;
  if (repeats > 0) context.note(`${file}: left out ${count(repeats, 'repeated fault')}`);
  return listed([...distinct.values()]);
}

function isOnePath(faults: FaultList): boolean {
  const keyAt = (index: number): string => multiPathKey(faults.at(index).segments);
  return faults.length <= 1 || (faults.length === 2 && keyAt(0) === keyAt(1));
}

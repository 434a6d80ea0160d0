/** `seqsat paths`: which path delay faults have a non-robust test. */
import type { Explanation } from '../paths/explain.js';
import { explainFault } from '../paths/explain.js';
import { PathGraph } from '../paths/graph.js';
import type { Allowed } from '../paths/levels.js';
import { MultiGraph } from '../paths/multi/graph.js';
import { studyPaths, testPaths } from '../paths/run.js';
import { totalFaults } from '../paths/selection.js';
import type { PathTest, PathTester } from '../paths/tester.js';
import type { Finding } from '../paths/walk.js';
import { accountJson, accountText } from '../report/paths/account.js';
import { levelReport, MAX_ROWS } from '../report/paths/report.js';
import type { FaultRow } from '../report/paths/rows.js';
import { rowMaker } from '../report/paths/rows.js';
import type { Command, Context } from './command.js';
import { loadFacts } from './files/facts.js';
import { loadCircuit } from './options/reading.js';
import { PathFiles } from './files/paths.js';
import type { ReportedOutcome } from './files/report.js';
import { withReport } from './files/report.js';
import { delaysOf, selectionOf } from './options/path-choice.js';
import { joinPaths } from './paths/join.js';
import { openPathsJob, pathsShare } from './paths/job.js';
import { levelOutcome, studyOutcome } from './paths/outcome.js';
import { runMultiPaths } from './paths/multi.js';
import type { Task } from './paths/survey.js';
import { Survey } from './paths/survey.js';
import type { PathsArguments } from './options/paths.js';
import {
  checkCombination,
  checkFit,
  DEFAULT_FRAMES,
  DEFAULT_LEVEL,
  DEFAULT_SEGMENTS,
  PATHS_OPTIONS,
} from './options/paths.js';

/** From here on, the user is told the total before the work starts. */
const HUGE_TOTAL = 100_000_000n;

/** Keeps the faults and tests of one path, and asks why the untestable ones are so. */
class Inquiry {
  readonly findings: Finding[] = [];
  readonly tests = new Map<number | undefined, PathTest>();
  readonly explanations = new Map<Finding, Explanation>();

  readonly explain = (tester: PathTester, allowed: Allowed): void => {
    for (const finding of this.findings.filter(({ verdict }) => verdict === 'untestable')) {
      this.explanations.set(finding, explainFault(tester, allowed, finding, finding.transition));
    }
  };
}

function runLevel(task: Task, files: PathFiles, context: Context): ReportedOutcome {
  const { job, args, graph, delays, setting, options } = task;
  const level = args.constraints ?? DEFAULT_LEVEL;
  const survey = new Survey(task);
  const surveyed = survey.listenerFor(level);
  const rowOf = rowMaker(graph, delays);
  const showsRows = setting.selection.kind !== 'all';
  const shown = { rows: new Array<FaultRow>(), rowCount: 0 };
  const order: bigint[] = [];
  const inquiry = args.explain === true ? new Inquiry() : undefined;
  const onFinding = (finding: Finding, key: bigint): void => {
    surveyed?.(finding);
    if (showsRows && shown.rowCount++ >= MAX_ROWS && args.output === undefined) return;
    const row = rowOf(finding);
    files.addRow(row);
    inquiry?.findings.push(finding);
    if (!showsRows || shown.rows.length === MAX_ROWS) return;
    shown.rows.push(row);
    order.push(key);
  };
  const onTest = (id: number, test: PathTest): void => {
    files.addTest(id, test);
    inquiry?.tests.set(id, test);
  };
  const listeners = {
    onFinding: showsRows || args.output !== undefined ? onFinding : surveyed,
    onTest: inquiry !== undefined || args.tests !== undefined ? onTest : undefined,
    afterwards: inquiry?.explain,
  };
  const result = testPaths(graph, setting.selection, level, { ...options, ...listeners }, context.budget);
  files.finish(result.total);
  if (args.tests !== undefined && result.tests === 0)
    context.note(`${args.tests}: there are no tests to write`);

  const accounts = inquiry?.findings.map((finding) => ({
    row: rowOf(finding),
    test: inquiry.tests.get(finding.test),
    explanation: inquiry.explanations.get(finding),
  }));
  const { exitCode, json, text } = levelOutcome(levelReport(setting, result), showsRows ? shown : undefined);
  const outcome = {
    exitCode,
    json: { ...json, explained: accounts?.map((account) => accountJson(graph, account)) },
    text: [text, ...(accounts ?? []).map((account) => accountText(graph, account))].join('\n\n'),
  };
  return {
    ...job.stamp(outcome, () => pathsShare(totalFaults(graph, setting.selection), order)),
    page: () => survey.page([result], context.budget),
  };
}

function runStudy(task: Task, { budget }: Context): ReportedOutcome {
  const { job, graph, setting, options } = task;
  const survey = new Survey(task);
  const results = studyPaths(graph, setting.selection, options, budget, survey.listenerFor);
  const outcome = studyOutcome(results.map((result) => levelReport(setting, result)));
  return {
    ...job.stamp(outcome, () => pathsShare(totalFaults(graph, setting.selection), [])),
    page: () => survey.page(results, budget),
  };
}

export const pathsCommand: Command<PathsArguments> = withReport<PathsArguments>({
  name: 'paths',
  summary: 'Find tests for path delay faults, or prove that there are none',
  positionals: { circuit: 'The circuit' },
  options: PATHS_OPTIONS,
  join: joinPaths,
  examples: [
    ['seqsat paths design.bench -o faults.csv --tests tests.vec', 'Decide every fault, and store the tests'],
    ['seqsat paths design.bench --longest-testable 100', 'Find the longest paths that have a test'],
    ['seqsat paths design.bench --longest 1 --explain', 'See why the longest path has no test'],
    ['seqsat paths design.bench --study --report paths.html', 'Compare the levels of constraint'],
    ['seqsat paths design.bench --facts d.facts --shard 3/8 --json', 'Decide the third of eight shares'],
    ['seqsat paths latches.blif --sample 10000 --study', 'Decide multi-cycle faults, step by step'],
  ],

  run(args, context): ReportedOutcome {
    checkCombination(args);
    const { init, seed, frames = DEFAULT_FRAMES } = args;
    const netlist = loadCircuit(args.circuit, init, context);
    const { phased } = netlist;
    checkFit(args, phased !== undefined);
    if (phased !== undefined)
      return runMultiPaths(args, new MultiGraph(netlist, phased, args.segments ?? DEFAULT_SEGMENTS), context);
    const graph = new PathGraph(netlist);
    const delays = delaysOf(args, netlist);
    const selection = selectionOf(args, graph, delays, context);
    const total = totalFaults(graph, selection);
    if (total >= HUGE_TOTAL) {
      context.note(`there are ${total} path delay faults; --longest, --through or --timeout bounds the work`);
    }
    const given = args.facts === undefined ? undefined : loadFacts(args.facts, netlist);
    const job = openPathsJob(args, netlist, { selection, delays, given }, context);
    const { shard, journal } = job;
    const options = { given, synchronize: init === 'unknown', seed, frames, shard, journal };
    const task = { job, args, graph, delays, setting: { netlist, selection, init, frames }, options };
    if (args.study === true) return runStudy(task, context);
    const files = new PathFiles(netlist, args);
    try {
      return runLevel(task, files, context);
    } finally {
      files.dispose();
    }
  },
});

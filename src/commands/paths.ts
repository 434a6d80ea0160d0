/** `seqsat paths`: which path delay faults have a non-robust test. */
import type { Delays } from '../formats/delays.js';
import type { Explanation } from '../paths/explain.js';
import { explainFault } from '../paths/explain.js';
import { PathGraph } from '../paths/graph.js';
import type { Allowed } from '../paths/levels.js';
import { MultiGraph } from '../paths/multi/graph.js';
import type { LevelResult, RunOptions } from '../paths/run.js';
import { studyPaths, testPaths } from '../paths/run.js';
import { totalFaults } from '../paths/selection.js';
import type { PathTest, PathTester } from '../paths/tester.js';
import type { Finding } from '../paths/walk.js';
import { accountJson, accountText } from '../report/paths-account.js';
import { pathsJson, studyJson } from '../report/paths-json.js';
import type { PathsSetting } from '../report/paths-report.js';
import type { FaultRow } from '../report/paths-rows.js';
import { rowMaker } from '../report/paths-rows.js';
import { pathsText, studyText } from '../report/paths-text.js';
import type { Command, Context, Outcome } from './command.js';
import { EXIT } from './command.js';
import { loadFacts } from './files/facts.js';
import { loadCircuit } from './options/reading.js';
import { PathFiles } from './files/paths.js';
import { runMultiPaths } from './paths-multi.js';
import type { PathsArguments } from './options/paths.js';
import {
  checkCombination,
  checkFit,
  DEFAULT_FRAMES,
  DEFAULT_LEVEL,
  DEFAULT_SEGMENTS,
  delaysOf,
  MAX_ROWS,
  PATHS_OPTIONS,
  selectionOf,
} from './options/paths.js';

/** From here on, the user is told the total before the work starts. */
const HUGE_TOTAL = 100_000_000n;

interface Job {
  readonly args: PathsArguments;
  readonly graph: PathGraph;
  readonly delays: Delays;
  readonly setting: PathsSetting;
  readonly options: RunOptions;
}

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

function exitCodeFor(results: readonly LevelResult[]): number {
  return results.every(({ undecided }) => undecided === 0n) ? EXIT.done : EXIT.undecided;
}

function runLevel(
  { args, graph, delays, setting, options }: Job,
  files: PathFiles,
  context: Context,
): Outcome {
  const rowOf = rowMaker(graph, delays);
  const showsRows = setting.selection.kind !== 'all';
  const shown = { rows: new Array<FaultRow>(), rowCount: 0 };
  const inquiry = args.explain === true ? new Inquiry() : undefined;
  const onFinding = (finding: Finding): void => {
    const row = rowOf(finding);
    files.addRow(row);
    if (showsRows && shown.rowCount++ < MAX_ROWS) shown.rows.push(row);
    inquiry?.findings.push(finding);
  };
  const onTest = (id: number, test: PathTest): void => {
    files.addTest(id, test);
    inquiry?.tests.set(id, test);
  };
  const listeners = {
    onFinding: showsRows || args.output !== undefined ? onFinding : undefined,
    onTest: inquiry !== undefined || args.tests !== undefined ? onTest : undefined,
    afterwards: inquiry?.explain,
  };
  const level = args.constraints ?? DEFAULT_LEVEL;
  const result = testPaths(graph, setting.selection, level, { ...options, ...listeners }, context.budget);
  files.finish(result.total);
  if (args.tests !== undefined && result.tests === 0)
    context.note(`${args.tests}: there are no tests to write`);

  const accounts = inquiry?.findings.map((finding) => ({
    row: rowOf(finding),
    test: inquiry.tests.get(finding.test),
    explanation: inquiry.explanations.get(finding),
  }));
  return {
    exitCode: exitCodeFor([result]),
    json: {
      ...pathsJson(setting, result, shown),
      explained: accounts?.map((account) => accountJson(graph, account)),
    },
    text: [
      pathsText(setting, result, shown),
      ...(accounts ?? []).map((account) => accountText(graph, account)),
    ].join('\n\n'),
  };
}

function runStudy({ graph, setting, options }: Job, { budget }: Context): Outcome {
  const results = studyPaths(graph, setting.selection, options, budget);
  return {
    exitCode: exitCodeFor(results),
    json: studyJson(setting, results),
    text: studyText(setting, results),
  };
}

export const pathsCommand: Command<PathsArguments> = {
  name: 'paths',
  summary: 'Find tests for path delay faults, or prove that there are none',
  positionals: { circuit: 'The circuit' },
  options: PATHS_OPTIONS,
  examples: [
    ['seqsat paths design.bench -o faults.csv --tests tests.vec', 'Decide every fault, and store the tests'],
    ['seqsat paths design.bench --longest-testable 100', 'Find the longest paths that have a test'],
    ['seqsat paths design.bench --longest 1 --explain', 'See why the longest path has no test'],
    ['seqsat paths design.bench --study', 'Compare the levels of constraint'],
    ['seqsat paths latches.blif --sample 10000 --study', 'Decide multi-cycle faults, step by step'],
  ],

  run(args, context): Outcome {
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
    const options = { given, synchronize: init === 'unknown', seed, frames };
    const job = { args, graph, delays, setting: { netlist, selection, init, frames }, options };
    if (args.study === true) return runStudy(job, context);
    const files = new PathFiles(netlist, args);
    try {
      return runLevel(job, files, context);
    } finally {
      files.dispose();
    }
  },
};

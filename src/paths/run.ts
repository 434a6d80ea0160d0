/** Tests a selection of paths at one level or at all, from learning to the counts. The counts add up after any stop. */
import type { Budget } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Facts } from '../facts/facts.js';
import { PathGraph } from './graph.js';
import type { Allowed, Level } from './levels.js';
import { allowedAt, LEVELS } from './levels.js';
import type { PrepareOptions } from './prepare.js';
import { prepareFacts } from './prepare.js';
import type { Selection, SelectionResult } from './selection.js';
import { testSelection, totalFaults } from './selection.js';
import type { TesterOptions } from './tester.js';
import { PathTester } from './tester.js';
import type { Finding } from './walk.js';

export interface RunOptions extends PrepareOptions, TesterOptions {
  /** For the level `unroll`. */
  readonly frames: number;
  readonly onFinding?: (finding: Finding) => void;
  /** May ask the tester more, once all faults are settled. */
  readonly afterwards?: (tester: PathTester, allowed: Allowed) => void;
}

export interface LevelResult extends SelectionResult {
  readonly level: Level;
  /** Those that were given, learned and mined. */
  readonly facts: Facts | undefined;
  /** The number of tests. */
  readonly tests: number;
  readonly seconds: { readonly facts: number; readonly paths: number };
}

export function testPaths(
  graph: PathGraph,
  selection: Selection,
  level: Level,
  options: RunOptions,
  budget: Budget,
): LevelResult {
  const total = totalFaults(graph, selection);
  let result: SelectionResult = { total, testable: 0n, untestable: 0n, undecided: total };
  let facts = options.given;
  let tester: PathTester | undefined;
  const began = performance.now();
  let preparedAt: number | undefined;
  const stopped = untilStopped(() => {
    budget.check();
    // Without flip-flops there is one state, so there is nothing to mine, to unroll or to reach.
    const needed =
      graph.netlist.flipFlops.length > 0 ? level : level === 'none' || level === 'unroll' ? 'none' : 'static';
    const prepared = prepareFacts(graph.netlist, needed, options, budget);
    if (needed !== 'none' && needed !== 'unroll') facts = prepared.facts;
    budget.check();
    preparedAt = performance.now();
    const allowed = allowedAt(needed, prepared.netlist, prepared.facts, options.frames, budget);
    const started = prepared.netlist === graph.netlist ? graph : new PathGraph(prepared.netlist);
    tester = new PathTester(started, allowed, options, budget);
    result = testSelection(tester, selection, options.onFinding);
    if (result.stopped === undefined) options.afterwards?.(tester, allowed);
  });
  const tests = tester?.statistics.tests ?? 0;
  tester?.dispose();
  const ended = performance.now();
  preparedAt ??= ended;
  const seconds = { facts: (preparedAt - began) / 1000, paths: (ended - preparedAt) / 1000 };
  return { ...result, stopped: result.stopped ?? stopped, level, facts, tests, seconds };
}

/** Each level hands its facts to the next, so learning and mining run once. */
export function studyPaths(
  graph: PathGraph,
  selection: Selection,
  options: RunOptions,
  budget: Budget,
): LevelResult[] {
  let { given } = options;
  return LEVELS.map((level) => {
    const result = testPaths(graph, selection, level, { ...options, given }, budget);
    given = result.facts;
    return result;
  });
}

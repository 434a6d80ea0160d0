/** Tests a selection of paths at one level or at all, from learning to the counts. The counts add up after any stop. */
import type { Budget } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Job } from '../core/job.js';
import type { Facts } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import { PATH_WALK } from './division.js';
import { PathGraph } from './graph.js';
import type { Allowed, Level } from './levels.js';
import { allowedAt, LEVELS } from './levels.js';
import type { SearchResult } from './longest-testable.js';
import { testLongestTestable } from './longest-testable.js';
import { Ledger } from './parts/ledger.js';
import type { PrepareOptions } from './prepare.js';
import { prepareFacts } from './prepare.js';
import type { Listeners } from './replay.js';
import { Replay } from './replay.js';
import type { FixedSelection, Selection } from './selection.js';
import { GivenOrder, spaceOf, totalFaults } from './selection.js';
import { PathTester } from './tester.js';
import type { Finding } from './walk.js';
import { walkPaths } from './walk.js';

/** The job plays no part with `afterwards` or `longest-testable`, which have one tester for everything. */
export interface RunOptions extends PrepareOptions, Listeners, Job {
  /** For the level `unroll`. */
  readonly frames: number;
  /** May ask the tester more, once all faults are settled. */
  readonly afterwards?: (tester: PathTester, allowed: Allowed) => void;
}

interface Outcome extends SearchResult {
  /** The number of tests. */
  readonly tests: number;
}

export interface LevelResult extends Outcome {
  readonly level: Level;
  /** Those that were given, learned and mined. */
  readonly facts: Facts | undefined;
  readonly seconds: { readonly facts: number; readonly paths: number };
}

/** One way to decide a selection. `close` is called also if a stop came first. */
interface Method {
  decide(netlist: Netlist, allowed: Allowed): void;
  close(): Outcome;
}

export function testPaths(
  graph: PathGraph,
  selection: Selection,
  level: Level,
  options: RunOptions,
  budget: Budget,
): LevelResult {
  let facts = options.given;
  const began = performance.now();
  let preparedAt: number | undefined;
  const method =
    selection.kind === 'longest-testable' || options.afterwards !== undefined
      ? onOneTester(graph, selection, options, budget)
      : divided(graph, selection, level, options, budget);
  const stopped = untilStopped(() => {
    budget.check();
    // Without flip-flops there is one state, so there is nothing to mine, to unroll or to reach.
    const needed =
      graph.netlist.flipFlops.length > 0 ? level : level === 'none' || level === 'unroll' ? 'none' : 'static';
    const prepared = prepareFacts(graph.netlist, needed, options, budget);
    if (needed !== 'none' && needed !== 'unroll') facts = prepared.facts;
    budget.check();
    preparedAt = performance.now();
    method.decide(
      prepared.netlist,
      allowedAt(needed, prepared.netlist, prepared.facts, options.frames, budget),
    );
  });
  const result = method.close();
  const ended = performance.now();
  preparedAt ??= ended;
  const seconds = { facts: (preparedAt - began) / 1000, paths: (ended - preparedAt) / 1000 };
  return { ...result, stopped: result.stopped ?? stopped, level, facts, seconds };
}

/** Each level hands its facts to the next, so learning and mining run once. */
export function studyPaths(
  graph: PathGraph,
  selection: Selection,
  options: RunOptions,
  budget: Budget,
  listenerFor?: (level: Level) => Listeners['onFinding'],
): LevelResult[] {
  let { given } = options;
  return LEVELS.map((level) => {
    const result = testPaths(
      graph,
      selection,
      level,
      { ...options, given, onFinding: listenerFor?.(level) },
      budget,
    );
    given = result.facts;
    return result;
  });
}

function divided(
  graph: PathGraph,
  selection: FixedSelection,
  level: Level,
  options: RunOptions,
  budget: Budget,
): Method {
  const { onFinding, onTest, seed } = options;
  const space = spaceOf(graph, selection);
  const order = onFinding && new GivenOrder(space, onFinding);
  const replay = new Replay(space, { onFinding: order?.add, onTest });
  const ledger = new Ledger(space, replay, options, `paths-${level}`);
  return {
    decide: (netlist, allowed) => {
      ledger.settle(PATH_WALK, { netlist, selection, allowed, seed, ...replay.keeps }, budget);
    },
    close: () => {
      const counts = ledger.close();
      order?.flush();
      return { ...counts, tests: replay.tests };
    },
  };
}

function onOneTester(graph: PathGraph, selection: Selection, options: RunOptions, budget: Budget): Method {
  const total = totalFaults(graph, selection);
  let result: SearchResult = { total, testable: 0n, untestable: 0n, undecided: total };
  let tester: PathTester | undefined;
  let reported = 0n;
  const onFinding = (finding: Finding): void => options.onFinding?.(finding, reported++);
  return {
    decide: (netlist, allowed) => {
      tester = new PathTester(PathGraph.of(netlist), allowed, options, budget);
      if (selection.kind === 'longest-testable') result = testLongestTestable(tester, selection, onFinding);
      else {
        const space = spaceOf(graph, selection, budget);
        const order = new GivenOrder(space, onFinding);
        result = walkPaths(tester, space, order.add);
        order.flush();
      }
      if (result.stopped === undefined) options.afterwards?.(tester, allowed);
    },
    close: () => {
      tester?.dispose();
      return { ...result, tests: tester?.statistics.tests ?? 0 };
    },
  };
}

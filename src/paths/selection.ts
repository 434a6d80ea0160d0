/** Which paths to test, and how each kind of choice is counted and decided. */
import { untilStopped } from '../core/budget.js';
import type { Delays } from '../formats/delays.js';
import type { Net } from '../netlist/netlist.js';
import type { ChosenFault } from './chosen.js';
import { decideFaults, faultsIn } from './chosen.js';
import { Cursor } from './cursor.js';
import type { PathGraph } from './graph.js';
import { TRANSITIONS } from './graph.js';
import type { TestableSearch } from './longest-testable.js';
import { findLongestTestable } from './longest-testable.js';
import { RankedPaths } from './longest.js';
import type { PathTester } from './tester.js';
import type { Finding, WalkResult } from './walk.js';
import { walkPaths } from './walk.js';

export type Selection =
  | { readonly kind: 'all'; readonly through?: Net }
  | {
      readonly kind: 'longest' | 'longest-testable';
      readonly through?: Net;
      readonly paths: number;
      readonly delays: Delays;
    }
  /** The faults are distinct. */
  | { readonly kind: 'list'; readonly faults: readonly ChosenFault[] };

export interface SelectionResult extends WalkResult {
  /** For `longest-testable`. */
  readonly search?: TestableSearch;
}

/** The longest paths are sorted and decided this many faults at a time. */
const BATCH = 8192;

/** The number of faults, without any search. For `longest-testable`, if as many paths are found as are wanted. */
export function totalFaults(graph: PathGraph, selection: Selection): bigint {
  if (selection.kind === 'list') return selection.faults.reduce((sum, set) => sum + faultsIn(graph, set), 0n);
  const from = selection.through === undefined ? graph.pathsFrom : graph.pathsThrough(selection.through);
  const paths = graph.sources.reduce((sum, net) => sum + from[net], 0n);
  return 2n * (selection.kind === 'all' || paths < selection.paths ? paths : BigInt(selection.paths));
}

export function testSelection(
  tester: PathTester,
  selection: Selection,
  onFinding?: (finding: Finding) => void,
): SelectionResult {
  if (selection.kind === 'all') return walkPaths(tester, { through: selection.through, onFinding });
  const { graph } = tester;
  const tally = { testable: 0n, untestable: 0n, undecided: 0n };
  const record = (finding: Finding): void => {
    tally[finding.verdict] += finding.faults;
    onFinding?.(finding);
  };
  const counts = (total: bigint): WalkResult => ({
    total,
    ...tally,
    undecided: total - tally.testable - tally.untestable,
  });
  const total = totalFaults(graph, selection);
  if (selection.kind === 'list') {
    const stopped = untilStopped(() => {
      decideFaults(new Cursor(tester), selection.faults, record);
    });
    return { ...counts(total), stopped };
  }
  const ranked = new RankedPaths(graph, selection.delays, selection.through);
  if (selection.kind === 'longest') {
    const stopped = untilStopped(() => {
      decideLongest(tester, ranked, selection.paths, record);
    });
    return { ...counts(total), stopped };
  }
  const search = findLongestTestable(tester, ranked, selection.paths, record);
  const reported = 2n * BigInt(search.found + search.undecided);
  // After a stop, the paths that are still wanted count as undecided.
  const expected = totalFaults(graph, { ...selection, paths: selection.paths + search.undecided });
  return { ...counts(search.stopped === undefined ? reported : expected), stopped: search.stopped, search };
}

function decideLongest(
  tester: PathTester,
  ranked: RankedPaths,
  wanted: number,
  onFinding: (finding: Finding) => void,
): void {
  const cursor = new Cursor(tester);
  const batch: ChosenFault[] = [];
  let taken = 0;
  for (const [path] of ranked.search([undefined], tester.budget)) {
    for (const transition of TRANSITIONS) batch.push({ ...path, transition });
    if (++taken === wanted) break;
    if (batch.length >= BATCH) decideFaults(cursor, batch.splice(0), onFinding);
  }
  decideFaults(cursor, batch, onFinding);
}

/** The longest paths that have a test for at least one transition. A prefix without a test is not followed. */
import type { StopReason } from '../core/budget.js';
import { Budget, untilStopped } from '../core/budget.js';
import { Cursor } from './cursor.js';
import { TRANSITIONS } from './graph.js';
import { lengthOf, RankedPaths } from './longest.js';
import { pathKey } from './notation.js';
import type { TestableSelection } from './selection.js';
import { totalFaults } from './selection.js';
import type { PathTester } from './tester.js';
import type { Finding, WalkResult } from './walk.js';

/** Its numbers are of paths, not of faults. */
export interface TestableSearch {
  readonly found: number;
  /** Met on the way, with no test and no proof for both transitions. */
  readonly undecided: number;
  /** Longer than the last one found, and untestable for both transitions. Absent if a stop left it unknown. */
  readonly longerUntestable?: bigint;
  readonly stopped?: StopReason;
}

export interface SearchResult extends WalkResult {
  /** For `longest-testable`. */
  readonly search?: TestableSearch;
}

/** What a search that was stopped may still spend on counting. */
const LAST_SECONDS = 0.1;

export function testLongestTestable(
  tester: PathTester,
  selection: TestableSelection,
  onFinding: (finding: Finding) => void,
): SearchResult {
  const { graph } = tester;
  const sums = { testable: 0n, untestable: 0n, undecided: 0n };
  const ranked = new RankedPaths(graph, selection.delays, selection.through);
  const search = findLongestTestable(tester, ranked, selection.paths, (finding) => {
    sums[finding.verdict] += finding.faults;
    onFinding(finding);
  });
  const { found, undecided, stopped } = search;
  // After a stop, the paths that are still wanted count as undecided.
  const total =
    stopped === undefined
      ? 2n * BigInt(found + undecided)
      : totalFaults(graph, { ...selection, paths: selection.paths + undecided });
  return { total, ...sums, undecided: total - sums.testable - sums.untestable, stopped, search };
}

/** Reports both faults of each path that is found or undecided, longest first. */
function findLongestTestable(
  tester: PathTester,
  ranked: RankedPaths,
  wanted: number,
  onFinding: (finding: Finding) => void,
): TestableSearch {
  const { graph, budget } = tester;
  const cursor = new Cursor(tester);
  /** The length of each path that was reported. */
  const reported = new Map<string, number>();
  let found = 0;
  let shortest: number | undefined;
  const stopped = untilStopped(() => {
    const faults = ranked.search(
      TRANSITIONS,
      budget,
      (prefix, transition) => cursor.verdictOf(prefix, transition) !== 'untestable',
    );
    for (const [path, first] of faults) {
      budget.report('finding testable paths', found, wanted);
      if (reported.has(pathKey(path))) continue;
      const known = cursor.decide(path, first);
      if (known.verdict === 'untestable') continue;
      const findings = TRANSITIONS.map((transition) => ({
        ...path,
        ...(transition === first ? known : cursor.decide(path, transition)),
        transition,
        faults: 1n,
      }));
      const length = lengthOf(graph, ranked.delays, path);
      reported.set(pathKey(path), length);
      for (const finding of findings) onFinding(finding);
      if (!findings.some(({ verdict }) => verdict === 'testable')) continue;
      shortest = length;
      if (++found === wanted) return;
    }
  });

  let longerUntestable: bigint | undefined;
  // If the search ended without a find, every path counts as longer.
  const limit = shortest ?? (stopped === undefined ? -1 : undefined);
  if (limit !== undefined) {
    const allowance = stopped === undefined ? budget : new Budget({ timeoutSeconds: LAST_SECONDS });
    const longerReported = [...reported.values()].filter((length) => length > limit).length;
    untilStopped(
      () => (longerUntestable = ranked.countLongerThan(limit, allowance) - BigInt(longerReported)),
    );
  }
  return { found, undecided: reported.size - found, longerUntestable, stopped };
}

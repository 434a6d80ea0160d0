/** One thread's side of the divided walk. */
import type { Budget } from '../core/budget.js';
import type { PartWorker } from '../core/divide.js';
import { Division } from '../core/divide.js';
import type { Netlist } from '../netlist/netlist.js';
import { PathGraph } from './graph.js';
import type { Allowed } from './levels.js';
import type { Piece } from './parts/piece.js';
import { packTest } from './parts/piece.js';
import type { Round, SpanSettler } from './parts/worker.js';
import { spanWorker } from './parts/worker.js';
import type { FixedSelection } from './selection.js';
import { spaceOf } from './selection.js';
import type { PathTest } from './tester.js';
import { PathTester } from './tester.js';
import type { Finding } from './walk.js';
import { Walker } from './walk.js';

export interface WalkSetup {
  readonly netlist: Netlist;
  readonly selection: FixedSelection;
  readonly allowed: Allowed;
  readonly seed: number;
  readonly keepsRows: boolean;
  readonly keepsTests: boolean;
}

export interface WalkDetail {
  /** Names the tester. Each numbers its own tests from 1, and uses them again in its later pieces. */
  readonly tester: string;
  /** How many tests it had before the piece, and after it. */
  readonly testsBefore: number;
  testsAfter: number;
  /** The new tests, packed, if they are kept. */
  readonly tests: string[];
  /** A code for each finding, if they are kept. */
  readonly rows: number[];
}

export const UNDECIDED = 0;
export const UNTESTABLE = -1;

/** A testable fault has the number of its test. */
function codeOf({ end, pins, verdict, test }: Finding): number {
  if (end === undefined) return prefixCode(pins.length);
  return test ?? (verdict === 'untestable' ? UNTESTABLE : UNDECIDED);
}

export function prefixCode(pins: number): number {
  return -2 - pins;
}

export const PATH_WALK = new Division('paths', openWalk);

function openWalk(round: Round<WalkSetup>, budget: Budget): PartWorker<Piece<WalkDetail>> {
  const { netlist, selection, allowed, seed, keepsRows, keepsTests } = round.setup;
  const graph = PathGraph.of(netlist);
  const name = crypto.randomUUID();
  const tests: string[] = [];
  const onTest = keepsTests
    ? (_: number, test: PathTest): void => void tests.push(packTest(test))
    : undefined;
  const space = spaceOf(graph, selection, budget);
  const tester = new PathTester(graph, allowed, { seed, onTest }, budget);
  const walker = new Walker(tester, space);
  const settler: SpanSettler<WalkDetail> = {
    emptyDetail: () => {
      const known = tester.statistics.tests;
      return { tester: name, testsBefore: known, testsAfter: known, tests: [], rows: [] };
    },
    settle: (piece, end, goesOn) => {
      walker.walk({ from: piece.to, to: end }, (finding) => {
        const { detail } = piece;
        piece.to += finding.faults;
        if (finding.verdict === 'testable') piece.testable++;
        else if (finding.verdict === 'untestable') piece.untestable += finding.faults;
        detail.testsAfter = tester.statistics.tests;
        if (keepsTests) detail.tests.push(...tests.splice(0));
        if (keepsRows) detail.rows.push(codeOf(finding));
        return goesOn();
      });
    },
    close: () => {
      tester.dispose();
    },
  };
  return spanWorker(round, settler, budget);
}

/** Decides paths by a depth-first walk of their prefixes. A prefix without a test settles all paths below it. */
import type { StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { FaultVerdict } from '../core/types.js';
import type { Net } from '../netlist/netlist.js';
import { Cursor } from './cursor.js';
import type { PathEnd, Pin } from './graph.js';
import type { FaultCounts } from './parts/ledger.js';
import type { Span } from './parts/spans.js';
import type { FaultSpace, Root, Visitor } from './space.js';
import { visitBelow } from './space.js';
import type { PathTester } from './tester.js';

/** One fault, or, without an `end`, all the faults that begin with a prefix. Its `pins` are good only during the call. */
export interface Finding extends Root {
  readonly verdict: FaultVerdict;
  readonly faults: bigint;
  /** The number of its test. */
  readonly test?: number;
}

export interface WalkResult extends FaultCounts {
  readonly stopped?: StopReason;
}

/** Search is put off to the end of a path, unless propagation has been asked this often in vain. */
const PROBES_PER_SEARCH = 48;
/** What a step of the walk costs, in the budget's ticks. */
const STEP_WORK = 5;

/** All of the space, on one tester. */
export function walkPaths(
  tester: PathTester,
  space: FaultSpace,
  onFinding?: (finding: Finding) => void,
): WalkResult {
  const { total } = space;
  const sums = { testable: 0n, untestable: 0n, undecided: 0n };
  const stopped = untilStopped(() => {
    new Walker(tester, space).walk({ from: 0n, to: total }, (finding) => {
      sums[finding.verdict] += finding.faults;
      onFinding?.(finding);
      return true;
    });
  });
  return { total, ...sums, undecided: total - sums.testable - sums.untestable, ...(stopped && { stopped }) };
}

export class Walker implements Visitor {
  private readonly cursor: Cursor;
  private prefix: Root = { source: 0 as Net, pins: [], transition: 'rising', end: undefined };
  private onFinding: (finding: Finding) => boolean = () => true;
  private goesOn = true;
  private probes = 0;

  constructor(
    private readonly tester: PathTester,
    private readonly space: FaultSpace,
  ) {
    this.cursor = new Cursor(tester);
  }

  /** Findings come in the order of the ranks, without a gap. The walk ends soon after `onFinding` returns false. */
  walk(span: Span, onFinding: (finding: Finding) => boolean): void {
    const { cursor, space } = this;
    this.onFinding = onFinding;
    this.goesOn = true;
    for (const root of space.cover(span)) {
      if (root.end === undefined) {
        const pins = root.pins.slice();
        this.prefix = { ...root, pins };
        cursor.moveTo(root, root.transition);
        visitBelow(space, space.graph.tipOf(root), pins, this);
      } else this.goesOn = onFinding({ ...root, ...cursor.decide(root, root.transition), faults: 1n });
      if (!this.goesOn) return;
    }
  }

  /** Settles the paths that end at `net`, or all that go on from it too. */
  arrive(net: Net, pin: Pin | undefined): boolean {
    const { tester, space } = this;
    if (pin !== undefined) tester.push(pin);
    tester.budget.spend(STEP_WORK);
    if (!this.goesOn) return false;
    const ends = space.endsAt(net);
    let verdict: FaultVerdict = 'testable';
    if (!tester.hasTest) {
      if (ends.length > 0 || space.isListed || this.probes > PROBES_PER_SEARCH) {
        this.probes = 0;
        verdict = tester.decide();
      } else if (pin === undefined || tester.conditions.sensitize(pin).length > 0) {
        this.probes++;
        if (tester.isContradictory()) verdict = 'untestable';
      }
    }
    if (verdict === 'untestable') {
      this.report(undefined, verdict, space.faultsBelow(net));
      return false;
    }
    if (ends.length === 0) return true;
    const test = verdict === 'testable' ? tester.test() : undefined;
    for (const end of ends) this.report(end, verdict, 1n, test);
    return true;
  }

  leave(): void {
    this.tester.pop();
  }

  private report(end: PathEnd | undefined, verdict: FaultVerdict, faults: bigint, test?: number): void {
    const { source, pins, transition } = this.prefix;
    if (!this.onFinding({ source, pins, transition, end, verdict, faults, test })) this.goesOn = false;
  }
}

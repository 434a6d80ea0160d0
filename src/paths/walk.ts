/** Decides all paths by a depth-first walk of their prefixes. A prefix without a test settles all paths below it. */
import { untilStopped } from '../core/budget.js';
import type { StopReason } from '../core/budget.js';
import type { Net } from '../netlist/netlist.js';
import type { PathEnd, Pin, Prefix, Transition } from './graph.js';
import { TRANSITIONS } from './graph.js';
import type { PathTester, PathVerdict } from './tester.js';

export interface FaultCounts {
  readonly total: bigint;
  readonly testable: bigint;
  readonly untestable: bigint;
  readonly undecided: bigint;
}

/** One fault, or, without an `end`, all the faults that begin with a prefix. Its `pins` are good only during the call. */
export interface Finding extends Prefix {
  readonly transition: Transition;
  readonly end: PathEnd | undefined;
  readonly verdict: PathVerdict;
  readonly faults: bigint;
  /** The number of its test. */
  readonly test?: number;
}

export interface WalkOptions {
  /** Only the paths that have this net on them. */
  readonly through?: Net;
  readonly onFinding?: (finding: Finding) => void;
}

export interface WalkResult extends FaultCounts {
  readonly stopped?: StopReason;
}

/** Search is put off to the end of a path, unless propagation has been asked this often in vain. */
const PROBES_PER_SEARCH = 48;
/** What a step of the walk costs, in the budget's ticks. */
const STEP_WORK = 5;

export function walkPaths(tester: PathTester, options: WalkOptions): WalkResult {
  const walker = new Walker(tester, options);
  const { sources } = tester.graph;
  const stopped = untilStopped(() => {
    // Sources with few paths come first, so that one with too many keeps no other waiting.
    const ordered = sources.filter((net) => walker.pathsFrom(net) > 0n);
    ordered.sort((a, b) => Number(walker.pathsFrom(a) - walker.pathsFrom(b)));
    ordered.forEach((source, index) => {
      tester.budget.report('walking paths', index, ordered.length);
      for (const transition of TRANSITIONS) walker.walk(source, transition);
    });
  });
  const total = 2n * sources.reduce((sum, net) => sum + walker.pathsFrom(net), 0n);
  const { testable, untestable } = walker.counts();
  return {
    total,
    testable,
    untestable,
    undecided: total - testable - untestable,
    ...(stopped && { stopped }),
  };
}

class Walker {
  private testable = 0;
  /** By net: how often a prefix that ends there was cut. */
  private readonly cuts: Float64Array;
  /** Nets are in evaluation order, so a path that is past `through` in that order has it or never will. */
  private readonly through: number;
  private readonly pathsThrough: readonly bigint[];
  /** By net: the pins to go on with. */
  private readonly fanouts: readonly (readonly Pin[])[];
  private readonly pins: Pin[] = [];
  private source = 0 as Net;
  private transition: Transition = 'rising';
  private probes = 0;

  constructor(
    private readonly tester: PathTester,
    private readonly options: WalkOptions,
  ) {
    const { graph } = tester;
    const { through } = options;
    this.cuts = new Float64Array(graph.pathsFrom.length);
    this.through = through ?? -1;
    this.pathsThrough = through === undefined ? graph.pathsFrom : graph.pathsThrough(through);
    this.fanouts = graph.fanouts.map((pins, net) =>
      net >= this.through ? pins : pins.filter((pin) => this.pathsThrough[graph.gateOf(pin)] > 0n),
    );
  }

  /** The number of chosen paths that begin at a source. */
  pathsFrom(source: Net): bigint {
    return this.pathsThrough[source];
  }

  counts(): Pick<FaultCounts, 'testable' | 'untestable'> {
    let untestable = 0n;
    this.cuts.forEach((cuts, net) => (untestable += BigInt(cuts) * this.pathsBelow(net)));
    return { testable: BigInt(this.testable), untestable };
  }

  walk(source: Net, transition: Transition): void {
    const { tester, pins, fanouts } = this;
    const { graph, budget } = tester;
    this.source = source;
    this.transition = transition;
    tester.begin(source, transition);
    if (!this.arrive(source, true)) return;
    // For each net on the path, and how many of its pins have been taken.
    const nets = [source];
    const taken = [0];
    while (nets.length > 0) {
      const depth = nets.length - 1;
      const choices = fanouts[nets[depth]];
      if (taken[depth] === choices.length) {
        nets.pop();
        taken.pop();
        if (depth === 0) break;
      } else {
        const pin = choices[taken[depth]++];
        pins.push(pin);
        tester.push(pin);
        budget.spend(STEP_WORK);
        if (this.arrive(graph.gateOf(pin), tester.conditions.sensitize(pin).length > 0)) {
          nets.push(graph.gateOf(pin));
          taken.push(0);
          continue;
        }
      }
      pins.pop();
      tester.pop();
    }
  }

  private pathsBelow(net: number): bigint {
    return net >= this.through ? this.tester.graph.pathsFrom[net] : this.pathsThrough[net];
  }

  /** Settles the paths that end at `net`. Returns false if it has settled all that go on, too. */
  private arrive(net: Net, isNarrower: boolean): boolean {
    const { tester } = this;
    const ends = net >= this.through ? tester.graph.ends[net] : NO_ENDS;
    let verdict: PathVerdict = 'testable';
    if (!tester.hasTest) {
      if (ends.length > 0 || this.probes > PROBES_PER_SEARCH) {
        this.probes = 0;
        verdict = tester.decide();
      } else if (isNarrower) {
        this.probes++;
        if (tester.isContradictory()) verdict = 'untestable';
      }
    }
    if (verdict === 'untestable') {
      this.cuts[net]++;
      this.report(undefined, verdict, this.pathsBelow(net));
      return false;
    }
    if (ends.length === 0) return true;
    const test = verdict === 'testable' ? tester.test() : undefined;
    if (test !== undefined) this.testable += ends.length;
    for (const end of ends) this.report(end, verdict, 1n, test);
    return true;
  }

  private report(end: PathEnd | undefined, verdict: PathVerdict, faults: bigint, test?: number): void {
    this.options.onFinding?.({
      source: this.source,
      pins: this.pins,
      transition: this.transition,
      end,
      verdict,
      faults,
      test,
    });
  }
}

const NO_ENDS: readonly PathEnd[] = [];

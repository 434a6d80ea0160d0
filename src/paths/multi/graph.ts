/** The multi-cycle paths of a latch design: ordinary paths of the user's gates, joined at latches. */
import type { Net, Netlist } from '../../netlist/netlist.js';
import type { Phased } from '../../netlist/phases/types.js';
import { isLatch } from '../../netlist/phases/types.js';
import type { Path, PathEnd, Pin, Transition } from '../graph.js';
import { PathGraph } from '../graph.js';

/** Each segment but the last ends at a latch, and the next one begins there. */
export type MultiPath = readonly Path[];

export interface MultiFault {
  readonly segments: MultiPath;
  readonly transition: Transition;
}

const GRAPHS = new WeakMap<Phased, MultiGraph>();

export class MultiGraph {
  /** Its paths are the segments. */
  readonly segments: PathGraph;
  readonly phases: number;
  /** The number of paths. */
  readonly total: bigint;

  /** By the segments that may follow this one, then by net: the number of paths from it. */
  private readonly counts: bigint[][] = [];
  /** By source: the number of paths from the sources before it. */
  private readonly before = [0n];

  constructor(
    readonly model: Netlist,
    readonly phased: Phased,
    readonly maxSegments: number,
  ) {
    const graph = (this.segments = new PathGraph(phased.drawn, phased.drawn.clockNets));
    this.phases = phased.schedule.starts.length;
    for (let left = 0; left < maxSegments; left++) {
      const counts = graph.pathsFrom.map(() => 0n);
      for (let net = counts.length - 1; net >= 0; net--) {
        for (const end of graph.ends[net]) counts[net] += 1n + this.pathsBeyond(end, left);
        for (const pin of graph.fanouts[net]) counts[net] += counts[graph.gateOf(pin)];
      }
      this.counts.push(counts);
    }
    let total = 0n;
    for (const source of graph.sources) this.before.push((total += this.counts[maxSegments - 1][source]));
    this.total = total;
    GRAPHS.set(phased, this);
  }

  /** The graph that was last made from these, or a new one. */
  static of(model: Netlist, phased: Phased, maxSegments: number): MultiGraph {
    const known = GRAPHS.get(phased);
    const fits = known?.model === model && known.maxSegments === maxSegments;
    return fits ? known : new MultiGraph(model, phased, maxSegments);
  }

  /** The output of the latch at this end, if it is one. */
  readonly latchAt = ({ kind, index }: PathEnd): Net | undefined =>
    kind === 'flip-flop' && isLatch(this.phased.elements[index])
      ? this.phased.drawn.flipFlops[index].net
      : undefined;

  /** The paths are numbered from 0. Neighbours begin alike. */
  pathAt(rank: bigint): MultiPath {
    const { segments: graph, before } = this;
    let [low, high] = [0, graph.sources.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (before[middle] <= rank) low = middle;
      else high = middle;
    }
    const path: Path[] = [];
    let source: Net | undefined = graph.sources[low];
    for (let rest = rank - before[low]; source !== undefined; rest--) {
      const found = this.segmentAt(source, this.maxSegments - 1 - path.length, rest);
      path.push(found.segment);
      rest = found.rest;
      source = rest === 0n ? undefined : this.latchAt(found.segment.end);
    }
    return path;
  }

  private pathsBeyond(end: PathEnd, left: number): bigint {
    const latch = left > 0 ? this.latchAt(end) : undefined;
    return latch === undefined ? 0n : this.counts[left - 1][latch];
  }

  /** `rest` is 0 if the path ends with the segment, and otherwise 1 more than its rank beyond the latch. */
  private segmentAt(source: Net, left: number, rank: bigint): { segment: Path; rest: bigint } {
    const graph = this.segments;
    const counts = this.counts[left];
    const pins: Pin[] = [];
    for (let tip = source, rest = rank; ;) {
      for (const end of graph.ends[tip]) {
        const beyond = this.pathsBeyond(end, left);
        if (rest <= beyond) return { segment: { source, pins, end }, rest };
        rest -= 1n + beyond;
      }
      const fanouts = graph.fanouts[tip];
      let way = 0;
      while (way + 1 < fanouts.length && rest >= counts[graph.gateOf(fanouts[way])])
        rest -= counts[graph.gateOf(fanouts[way++])];
      pins.push(fanouts[way]);
      tip = graph.gateOf(fanouts[way]);
    }
  }
}

/** Numbers the chosen faults: root by root, and below a prefix in the order of a depth-first walk. */
import type { Net } from '../netlist/netlist.js';
import type { ChosenFault } from './chosen.js';
import type { PathEnd, PathGraph, Pin } from './graph.js';
import type { Ranking, Span } from './parts/spans.js';
import { MIN_DIVIDED } from './parts/spans.js';

/** One fault, or a prefix with all the faults below it. */
export interface Root extends ChosenFault {
  /** Of a fault that was chosen singly: its position among those. */
  readonly place?: number;
}

/** Single faults that are only made when they are asked for. */
export interface LazyRoots {
  readonly length: bigint;
  rootAt(index: number): Root;
}

interface SpaceOptions {
  /** Only the paths that have this net on them. */
  readonly through?: Net;
  /** The user named the roots. A prefix among them is tried as a whole, before any path below it. */
  readonly isListed?: boolean;
}

interface Branch extends Span {
  readonly root: Root;
}

const NO_ENDS: readonly PathEnd[] = [];

export class FaultSpace implements Ranking {
  readonly total: bigint;
  readonly isListed: boolean;
  /** By net: the pins to go on with. */
  readonly fanouts: readonly (readonly Pin[])[];

  /** Nets are in evaluation order, so a path that is past `through` in that order has it or never will. */
  private readonly through: number;
  private readonly pathsThrough: readonly bigint[];
  /** By root, unless they are lazy: its first rank. */
  private readonly starts = [0n];

  constructor(
    readonly graph: PathGraph,
    private readonly roots: readonly Root[] | LazyRoots,
    { through, isListed = false }: SpaceOptions = {},
  ) {
    this.isListed = isListed;
    this.through = through ?? -1;
    this.pathsThrough = through === undefined ? graph.pathsFrom : graph.pathsThrough(through);
    this.fanouts = graph.fanouts.map((pins, net) =>
      net >= this.through ? pins : pins.filter((pin) => this.pathsThrough[graph.gateOf(pin)] > 0n),
    );
    let total = 0n;
    if ('rootAt' in roots) total = roots.length;
    else for (const root of roots) this.starts.push((total += this.faultsIn(root)));
    this.total = total;
  }

  endsAt(net: Net): readonly PathEnd[] {
    return net >= this.through ? this.graph.ends[net] : NO_ENDS;
  }

  /** For a prefix that has got to `net`. */
  faultsBelow(net: Net): bigint {
    return net >= this.through ? this.graph.pathsFrom[net] : this.pathsThrough[net];
  }

  endOfPart(from: bigint, size: bigint): bigint {
    const { roots } = this;
    const rank = from + size;
    if ('rootAt' in roots) return rank;
    let branch = this.branchAt(this.indexAt(rank));
    const mayDivide = !this.isListed || branch.from < from;
    while (mayDivide && branch.to - branch.from > size && branch.to - branch.from > MIN_DIVIDED)
      [branch] = this.branchesOf(branch).filter(({ to }) => to > rank);
    return branch.from > from ? branch.from : branch.to;
  }

  /** The fewest roots that make up the span, in order. */
  *cover({ from, to }: Span): Generator<Root, void> {
    for (let index = this.indexAt(from), rank = from; rank < to; index++) {
      const stack = [this.branchAt(index)];
      rank = stack[0].to;
      for (let branch = stack.pop(); branch !== undefined; branch = stack.pop()) {
        if (from <= branch.from && branch.to <= to) yield branch.root;
        else if (from < branch.to && branch.from < to) stack.push(...this.branchesOf(branch).reverse());
      }
    }
  }

  private faultsIn(root: Root): bigint {
    return root.end === undefined ? this.faultsBelow(this.graph.tipOf(root)) : 1n;
  }

  private indexAt(rank: bigint): number {
    if ('rootAt' in this.roots) return Number(rank);
    let [low, high] = [0, this.roots.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= rank) low = middle;
      else high = middle;
    }
    return low;
  }

  private branchAt(index: number): Branch {
    const { roots, starts } = this;
    return 'rootAt' in roots
      ? { root: roots.rootAt(index), from: BigInt(index), to: BigInt(index + 1) }
      : { root: roots[index], from: starts[index], to: starts[index + 1] };
  }

  private branchesOf({ root, from }: Branch): Branch[] {
    const tip = this.graph.tipOf(root);
    const below = [
      ...this.endsAt(tip).map((end) => ({ ...root, end })),
      ...this.fanouts[tip].map((pin) => ({ ...root, pins: [...root.pins, pin] })),
    ];
    let rank = from;
    return below.map((each) => ({ root: each, from: rank, to: (rank += this.faultsIn(each)) }));
  }
}

export interface Visitor {
  /** The prefix has been lengthened by `pin`, which is undefined at the root. Returns whether to go on below it. */
  arrive(net: Net, pin: Pin | undefined): boolean;
  /** The prefix has lost its last pin. */
  leave?(): void;
}

/** Walks the prefixes below the one that has got to `tip` by `pins`. It keeps `pins` up to date. */
export function visitBelow(space: FaultSpace, tip: Net, pins: Pin[], visitor: Visitor): void {
  const { graph, fanouts } = space;
  if (!visitor.arrive(tip, undefined)) return;
  // For each net on the path, and how many of its pins have been taken.
  const nets = [tip];
  const taken = [0];
  for (;;) {
    const depth = nets.length - 1;
    const choices = fanouts[nets[depth]];
    if (taken[depth] === choices.length) {
      if (depth === 0) return;
      nets.pop();
      taken.pop();
    } else {
      const pin = choices[taken[depth]++];
      pins.push(pin);
      if (visitor.arrive(graph.gateOf(pin), pin)) {
        nets.push(graph.gateOf(pin));
        taken.push(0);
        continue;
      }
    }
    pins.pop();
    visitor.leave?.();
  }
}

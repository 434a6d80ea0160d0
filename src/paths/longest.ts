/** Paths in order of length, by best-first search over prefixes. The bound of a prefix is exact, so no step is wasted. */
import { Heap } from 'heap-js';
import type { Budget } from '../core/budget.js';
import type { Delays } from '../formats/delays.js';
import type { Net } from '../netlist/netlist.js';
import type { Path, PathEnd, PathGraph, Pin, Prefix } from './graph.js';

/** A prefix, as a link to the one that is a pin shorter, or with an `end` a whole path. */
interface Branch<Tag> {
  readonly tag: Tag;
  readonly source: Net;
  readonly parent: Branch<Tag> | undefined;
  readonly pin: Pin | undefined;
  readonly end: PathEnd | undefined;
  readonly tip: Net;
  readonly length: number;
  /** The length of the longest path that it begins. */
  readonly bound: number;
  /** Of equal bounds the newest goes first, which finishes a path before it begins another. */
  readonly age: number;
}

/** What a step of the search costs, in the budget's ticks. */
const STEP_WORK = 50;

/** In ticks. */
export function lengthOf(graph: PathGraph, delays: Delays, { source, pins }: Prefix): number {
  return pins.reduce((sum, pin) => sum + delays[graph.gateOf(pin)], delays[source]);
}

/** All paths, or those through one net. */
export class RankedPaths {
  /** Nets are in evaluation order, so a path that is past this one in that order has it or never will. */
  private readonly through: number;
  /** By net: the greatest length that can follow it, or -Infinity. */
  private readonly longestAfter: Float64Array;

  constructor(
    readonly graph: PathGraph,
    readonly delays: Delays,
    through: Net | undefined,
  ) {
    this.through = through ?? -1;
    const after = (this.longestAfter = new Float64Array(delays.length).fill(-Infinity));
    for (let net = delays.length - 1; net >= 0; net--) {
      if (this.endsAt(net).length > 0) after[net] = 0;
      for (const pin of this.pinsAfter(net))
        after[net] = Math.max(after[net], delays[graph.gateOf(pin)] + after[graph.gateOf(pin)]);
    }
  }

  /** Each path comes once for each tag, longest first. Where paths part, `isOpen` can rule out all that follow. */
  *search<Tag>(
    tags: readonly Tag[],
    budget: Budget,
    isOpen?: (prefix: Prefix, tag: Tag) => boolean,
  ): Generator<[Path, Tag], void> {
    const { graph, delays, longestAfter } = this;
    const heap = new Heap<Branch<Tag>>((a, b) => b.bound - a.bound || b.age - a.age);
    let age = 0;
    const add = (tag: Tag, tip: Net, parent?: Branch<Tag>, pin?: Pin): void => {
      const length = (parent?.length ?? 0) + delays[tip];
      const bound = length + longestAfter[tip];
      heap.add({
        tag,
        source: parent?.source ?? tip,
        parent,
        pin,
        end: undefined,
        tip,
        length,
        bound,
        age: age++,
      });
    };
    for (const source of this.sources().reverse()) for (const tag of tags.toReversed()) add(tag, source);

    for (let branch = heap.pop(); branch !== undefined; branch = heap.pop()) {
      budget.spend(STEP_WORK);
      const { tag, tip, end } = branch;
      if (end !== undefined) {
        yield [{ ...prefixOf(branch), end }, tag];
        continue;
      }
      const [pins, ends] = [this.pinsAfter(tip), this.endsAt(tip)];
      if (pins.length + ends.length > 1 && isOpen?.(prefixOf(branch), tag) === false) continue;
      for (const pin of pins.toReversed()) add(tag, graph.gateOf(pin), branch, pin);
      for (const each of ends.toReversed())
        heap.add({ ...branch, end: each, bound: branch.length, age: age++ });
    }
  }

  /** The number of paths that are longer than `limit`. */
  countLongerThan(limit: number, budget: Budget): bigint {
    const { graph, delays, longestAfter } = this;
    // By net, then by length: the prefixes that can still pass the limit. Those that have passed it are one class.
    const prefixes = new Map<number, Map<number, bigint>>();
    const arrive = (net: Net, before: number, amount: bigint): void => {
      const length = before + delays[net] > limit ? Infinity : before + delays[net];
      if (length + longestAfter[net] <= limit) return;
      const byLength = prefixes.get(net) ?? new Map<number, bigint>();
      prefixes.set(net, byLength.set(length, (byLength.get(length) ?? 0n) + amount));
      budget.spend(STEP_WORK);
    };
    for (const source of this.sources()) arrive(source, 0, 1n);
    let longer = 0n;
    for (let net = 0; net < delays.length; net++) {
      const pins = this.pinsAfter(net);
      for (const [length, amount] of prefixes.get(net) ?? []) {
        if (length > limit) longer += amount * BigInt(this.endsAt(net).length);
        for (const pin of pins) arrive(graph.gateOf(pin), length, amount);
      }
      prefixes.delete(net);
    }
    return longer;
  }

  /** The greatest length that can follow `net`, or -Infinity. */
  lengthAfter(net: Net): number {
    return this.longestAfter[net];
  }

  /** Precondition: some path begins with `prefix`. */
  longestFrom(prefix: Prefix): Path {
    const { graph, delays, longestAfter } = this;
    const pins = prefix.pins.slice();
    for (let net = graph.tipOf(prefix); ;) {
      const rest = longestAfter[net];
      const next = this.pinsAfter(net).find(
        (pin) => delays[graph.gateOf(pin)] + longestAfter[graph.gateOf(pin)] === rest,
      );
      if (next === undefined) return { source: prefix.source, pins, end: this.endsAt(net)[0] };
      pins.push(next);
      net = graph.gateOf(next);
    }
  }

  endsAt(net: number): readonly PathEnd[] {
    return net >= this.through ? this.graph.ends[net] : [];
  }

  pinsAfter(net: number): readonly Pin[] {
    const { graph, through } = this;
    if (net >= through) return graph.fanouts[net];
    return graph.fanouts[net].filter(
      (pin) => graph.gateOf(pin) <= through && this.longestAfter[graph.gateOf(pin)] >= 0,
    );
  }

  private sources(): Net[] {
    return this.graph.sources.filter(
      (net) => (this.through < 0 || net <= this.through) && this.longestAfter[net] >= 0,
    );
  }
}

function prefixOf<Tag>(branch: Branch<Tag>): Prefix {
  const pins: Pin[] = [];
  for (let at: Branch<Tag> | undefined = branch; at?.pin !== undefined; at = at.parent) pins.push(at.pin);
  return { source: branch.source, pins: pins.reverse() };
}

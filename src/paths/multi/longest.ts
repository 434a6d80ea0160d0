/** The longest multi-cycle paths, by best-first search with exact bounds. */
import { Heap } from 'heap-js';
import type { Budget } from '../../core/budget.js';
import type { Delays } from '../../formats/delays.js';
import type { Net } from '../../netlist/netlist.js';
import type { Path, PathEnd, Pin } from '../graph.js';
import type { MultiGraph, MultiPath } from './graph.js';

interface Step {
  readonly parent?: Branch;
  /** What leads here from the parent: a pin, or an end. */
  readonly pin?: Pin;
  readonly end?: PathEnd;
  /** Undefined once the path is whole. */
  readonly tip?: Net;
  /** The segments that may follow this one. */
  readonly left: number;
}

interface Branch extends Step {
  readonly length: number;
  readonly bound: number;
  readonly age: number;
}

const STEP_WORK = 50;

export function longestPaths(graph: MultiGraph, delays: Delays, wanted: number, budget: Budget): MultiPath[] {
  const { segments } = graph;
  const after = longestAfter(graph, delays);
  const heap = new Heap<Branch>((a, b) => b.bound - a.bound || b.age - a.age);
  let age = 0;
  const add = (step: Step): void => {
    const { parent, tip, left } = step;
    const length = (parent?.length ?? 0) + (tip === undefined ? 0 : delays[tip]);
    const bound = length + (tip === undefined ? 0 : after[left][tip]);
    if (bound >= 0) heap.add({ ...step, length, bound, age: age++ });
  };
  for (const tip of segments.sources.toReversed()) add({ tip, left: graph.maxSegments - 1 });
  const paths: MultiPath[] = [];
  for (let parent = heap.pop(); parent !== undefined && paths.length < wanted; parent = heap.pop()) {
    budget.spend(STEP_WORK);
    const { tip, left } = parent;
    if (tip === undefined) {
      paths.push(pathOf(parent));
      continue;
    }
    for (const pin of segments.fanouts[tip].toReversed())
      add({ parent, pin, tip: segments.gateOf(pin), left });
    for (const end of segments.ends[tip].toReversed()) {
      const latch = left > 0 ? graph.latchAt(end) : undefined;
      if (latch !== undefined) add({ parent, end, tip: latch, left: left - 1 });
      add({ parent, end, left });
    }
  }
  return paths;
}

/** By the segments that may follow, then by net: the greatest length after it, or -Infinity. */
function longestAfter({ segments, maxSegments, latchAt }: MultiGraph, delays: Delays): Float64Array[] {
  const tables: Float64Array[] = [];
  for (let left = 0; left < maxSegments; left++) {
    const after = new Float64Array(delays.length).fill(-Infinity);
    for (let net = delays.length - 1; net >= 0; net--) {
      for (const end of segments.ends[net]) {
        const latch = left > 0 ? latchAt(end) : undefined;
        const beyond = latch === undefined ? 0 : delays[latch] + tables[left - 1][latch];
        after[net] = Math.max(after[net], 0, beyond);
      }
      for (const gate of segments.fanouts[net].map((pin) => segments.gateOf(pin)))
        after[net] = Math.max(after[net], delays[gate] + after[gate]);
    }
    tables.push(after);
  }
  return tables;
}

function pathOf(last: Branch): MultiPath {
  const path: Path[] = [];
  for (let exit = last; exit.parent !== undefined && exit.end !== undefined;) {
    const pins: Pin[] = [];
    let at = exit.parent;
    for (; at.pin !== undefined && at.parent !== undefined; at = at.parent) pins.push(at.pin);
    path.push({ source: at.tip as Net, pins: pins.reverse(), end: exit.end });
    exit = at;
  }
  return path.reverse();
}

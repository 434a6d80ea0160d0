/** Decides faults that were chosen one by one. They are sorted first, so that neighbours share their prefixes. */
import { range } from '../core/arrays.js';
import type { Cursor, Decision } from './cursor.js';
import type { PathGraph, Prefix, Transition } from './graph.js';
import type { PathSet } from './notation.js';
import { pathKey } from './notation.js';
import type { Finding } from './walk.js';

export interface ChosenFault extends PathSet {
  readonly transition: Transition;
}

export function faultsIn(graph: PathGraph, set: PathSet): bigint {
  return set.end === undefined ? graph.pathsFrom[graph.tipOf(set)] : 1n;
}

/** Without the faults that are there twice, or that a prefix among them covers. */
export function distinctFaults(faults: readonly ChosenFault[]): ChosenFault[] {
  const keys = new Set<string>();
  const kept = new Set<number>();
  let covering: ChosenFault | undefined;
  for (const index of sortedIndices(faults)) {
    const fault = faults[index];
    const key = fault.transition + pathKey(fault);
    if (keys.has(key) || (covering !== undefined && beginsWith(fault, covering))) continue;
    if (fault.end === undefined) covering = fault;
    keys.add(key);
    kept.add(index);
  }
  return faults.filter((_, index) => kept.has(index));
}

/** Single faults are reported in the given order, at the end or at a stop; those below a prefix as they are found. */
export function decideFaults(
  cursor: Cursor,
  faults: readonly ChosenFault[],
  onFinding: (finding: Finding) => void,
): void {
  const decisions = new Array<Decision | undefined>(faults.length);
  try {
    sortedIndices(faults).forEach((index, done) => {
      const fault = faults[index];
      cursor.tester.budget.report('testing paths', done, faults.length);
      if (fault.end === undefined) decideBelow(cursor, fault, onFinding);
      else decisions[index] = cursor.decide(fault, fault.transition);
    });
  } finally {
    faults.forEach((fault, index) => {
      const decision = decisions[index];
      if (decision !== undefined) onFinding({ ...fault, ...decision, faults: 1n });
    });
  }
}

function decideBelow(cursor: Cursor, root: ChosenFault, onFinding: (finding: Finding) => void): void {
  const { graph } = cursor.tester;
  const stack = [root];
  for (let prefix = stack.pop(); prefix !== undefined; prefix = stack.pop()) {
    if (cursor.verdictOf(prefix, root.transition) === 'untestable') {
      onFinding({ ...prefix, verdict: 'untestable', faults: faultsIn(graph, prefix) });
      continue;
    }
    const tip = graph.tipOf(prefix);
    for (const end of graph.ends[tip])
      onFinding({ ...prefix, end, ...cursor.decide(prefix, root.transition), faults: 1n });
    for (const pin of graph.fanouts[tip].toReversed()) stack.push({ ...prefix, pins: [...prefix.pins, pin] });
  }
}

function beginsWith(fault: ChosenFault, { source, transition, pins }: ChosenFault): boolean {
  return (
    fault.source === source &&
    fault.transition === transition &&
    pins.every((pin, i) => pin === fault.pins[i])
  );
}

/** A prefix comes just before all that it covers. */
function sortedIndices(faults: readonly ChosenFault[]): number[] {
  return range(faults.length).sort((i, j) => {
    const [a, b] = [faults[i], faults[j]];
    return (
      a.source - b.source ||
      Number(a.transition === 'falling') - Number(b.transition === 'falling') ||
      comparePins(a, b) ||
      Number(a.end !== undefined) - Number(b.end !== undefined)
    );
  });
}

function comparePins({ pins: a }: Prefix, { pins: b }: Prefix): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

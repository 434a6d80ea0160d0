/** Faults that were chosen one by one: which are distinct, and an order in which neighbours share their prefixes. */
import { range } from '../core/arrays.js';
import type { PathGraph, Prefix, Transition } from './graph.js';
import type { PathSet } from './notation.js';
import { pathKey } from './notation.js';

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

function beginsWith(fault: ChosenFault, { source, transition, pins }: ChosenFault): boolean {
  return (
    fault.source === source &&
    fault.transition === transition &&
    pins.every((pin, i) => pin === fault.pins[i])
  );
}

/** A prefix comes just before all that it covers. */
export function sortedIndices(faults: readonly ChosenFault[]): number[] {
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

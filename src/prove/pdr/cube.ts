/** A set of states: those in which all of some latch edges are 1. The edges are in ascending order. */
import { X } from '../../core/types.js';
import type { Aig, Edge } from '../../netlist/aig.js';
import { nodeOf } from '../../netlist/aig.js';

export type Cube = readonly Edge[];

export function cubeOf(edges: readonly Edge[]): Cube {
  return edges.toSorted((a, b) => a - b);
}

/** Whether `edge` is 0 in every start state. */
export function excludesStart(aig: Aig, edge: Edge): boolean {
  const { init } = aig.latchAt(nodeOf(edge));
  return init !== X && init === (edge & 1);
}

export function hasStartState(aig: Aig, cube: Cube): boolean {
  return !cube.some((edge) => excludesStart(aig, edge));
}

/** Whether `outer` has every state of `inner`. */
export function contains(outer: Cube, inner: Cube): boolean {
  let found = 0;
  for (let i = 0; found < outer.length && outer.length - found <= inner.length - i; i++) {
    if (inner[i] > outer[found]) return false;
    if (inner[i] === outer[found]) found++;
  }
  return found === outer.length;
}

/** If `outer` contains `inner`, its signature has no bit that `inner`'s lacks. */
export function signatureOf(cube: Cube): number {
  return cube.reduce((bits: number, edge) => bits | (1 << (edge % 31)), 0);
}

/** Problems and models as lists of numbers, for another thread or for a file. */
import type { Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, edgeOf } from '../netlist/aig.js';
import type { SafetyProblem } from '../problem/problem.js';
import type { History } from './claims.js';
import type { Model } from './model.js';
import { signalsOf } from './model.js';

export interface PackedProblem {
  /** Two for each node from 1 on: a gate's fanins, -1 and 0 for an input, or -2 - start and a latch's next. */
  readonly nodes: readonly number[];
  readonly targets: readonly Edge[];
}

/** It lacks the history. */
export interface PackedModel extends PackedProblem {
  readonly neverTrue: readonly Edge[];
  readonly signals: readonly number[];
}

const INPUT = -1;
const LATCH = -2;
export const LEAST_CODE = LATCH - X;

export function packProblem({ aig, targets }: SafetyProblem): PackedProblem {
  const nodes: number[] = [];
  for (let node = 1; node < aig.size; node++) {
    if (aig.isAnd(node)) nodes.push(aig.left(node), aig.right(node));
    else if (aig.isInput(node)) nodes.push(INPUT, 0);
    else nodes.push(LATCH - aig.latchAt(node).init, aig.latchAt(node).next);
  }
  return { nodes, targets };
}

export function unpackProblem({ nodes, targets }: PackedProblem): SafetyProblem {
  const aig = new Aig();
  for (let at = 0; at < nodes.length; at += 2) {
    const [first, second] = [nodes[at], nodes[at + 1] as Edge];
    if (first === INPUT) aig.addInput();
    else if (first < 0) aig.setNext(aig.addLatch((LATCH - first) as Ternary), second);
    else aig.and(first as Edge, second);
  }
  return { aig, targets };
}

/** Whether each node reads only what it may. Precondition: the numbers are whole, and at least `LEAST_CODE`. */
export function isWellFormed({ nodes, targets }: PackedProblem): boolean {
  const end = edgeOf(1 + nodes.length / 2);
  for (let at = 0; at < nodes.length; at += 2) {
    const limit = nodes[at] < 0 ? end : edgeOf(1 + at / 2);
    if (nodes[at] >= limit || nodes[at + 1] < 0 || nodes[at + 1] >= limit) return false;
  }
  return nodes.length % 2 === 0 && targets.every((edge) => edge >= 0 && edge < end);
}

export function packModel(model: Model): PackedModel {
  const signals = Array.from(signalsOf(model).subarray(0, model.aig.size));
  return { ...packProblem(model), neverTrue: model.neverTrue, signals };
}

export function unpackModel(packed: PackedModel, history: History): Model {
  const { neverTrue, signals } = packed;
  return { ...unpackProblem(packed), neverTrue, signals: Int32Array.from(signals), history };
}

/** Which inputs and flip-flops reach which flip-flops and outputs through gates alone (Syal, section 3.2.1). */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { nodeOf } from '../netlist/aig.js';
import type { Machine } from './machines.js';

/** A vertex is the index of a flip-flop, or negative for a port. A port is the same vertex in both machines. */
export interface SGraph {
  readonly supports: ReadonlyMap<number, readonly number[]>;
  readonly successors: ReadonlyMap<number, readonly number[]>;
}

export function* sGraphOf({ aig, outputs }: Machine, budget: Budget): Task<SGraph> {
  const supports = new Map<number, number[]>();
  const successors = new Map<number, number[]>();
  const sinks = [
    ...aig.latches.map(({ next }, index) => ({ vertex: index, edge: next })),
    ...outputs.map((edge, index) => ({ vertex: -2 - 2 * index, edge })),
  ];
  const visitedBy = new Int32Array(aig.size).fill(-1);
  for (const [visit, { vertex, edge }] of sinks.entries()) {
    const support: number[] = [];
    const stack = [nodeOf(edge)];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node === 0 || visitedBy[node] === visit) continue;
      visitedBy[node] = visit;
      budget.spend(2);
      if (aig.isAnd(node)) stack.push(nodeOf(aig.left(node)), nodeOf(aig.right(node)));
      else support.push(aig.isLatch(node) ? aig.indexOf(node) : -1 - 2 * aig.indexOf(node));
    }
    supports.set(vertex, support);
    for (const source of support) {
      const known = successors.get(source) ?? [];
      known.push(vertex);
      successors.set(source, known);
    }
    yield;
  }
  return { supports, successors };
}

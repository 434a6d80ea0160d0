/** Writes down what a step has proved about a model, in the terms of the original problem. */
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';
import type { Equality, ProofStage } from '../problem/problem.js';

export type Method = 'sweeping' | 'induction' | 'rewriting' | 'mining' | 'given facts' | 'PDR';

export interface ProofStep extends ProofStage {
  readonly method: Method;
}

/** How a model came from the problem. */
export interface History {
  readonly steps: readonly ProofStep[];
  /** The number of nodes of the problem and of the steps' gates. */
  readonly signalCount: number;
}

export class Claims {
  private readonly gates: [Edge, Edge][] = [];
  private readonly equalities: Equality[] = [];
  private readonly clauses: EdgeClause[] = [];

  constructor(private readonly history: History) {}

  /**
   * The signal that an edge of `aig` stands for. `signals` has them by node; for a gate that has none yet,
   * one is defined and entered.
   */
  name(aig: Aig, signals: Int32Array, edge: Edge): Edge {
    for (const stack = [nodeOf(edge)]; stack.length > 0;) {
      const node = stack[stack.length - 1];
      const fanins = signals[node] === NO_EDGE ? [aig.left(node), aig.right(node)] : [];
      const unnamed = fanins.find((fanin) => signals[nodeOf(fanin)] === NO_EDGE);
      if (unnamed !== undefined) {
        stack.push(nodeOf(unnamed));
        continue;
      }
      stack.pop();
      if (fanins.length === 0) continue;
      signals[node] = edgeOf(this.history.signalCount + this.gates.length);
      this.gates.push([mapEdge(signals, fanins[0]), mapEdge(signals, fanins[1])]);
    }
    return mapEdge(signals, edge);
  }

  equal(signal: Edge, replacement: Edge, kept: boolean): void {
    this.equalities.push({ signal, replacement, kept });
  }

  clause(signals: EdgeClause): void {
    this.clauses.push(signals);
  }

  finish(method: Method, depth: number): History {
    const { history, gates, equalities, clauses } = this;
    return {
      steps: [...history.steps, { method, depth, gates, equalities, clauses }],
      signalCount: history.signalCount + gates.length,
    };
  }
}

/** A stage's equalities as replacements of nodes, and an order in which to apply them. */
import type { Budget } from '../core/budget.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { mapEdge, nodeOf, notIf } from '../netlist/aig.js';
import type { Equality } from '../problem/problem.js';

interface Replacement {
  /** What the node equals. */
  readonly edge: Edge;
  /** The position of the equality that says so. */
  readonly index: number;
}

enum Visit {
  New,
  Open,
  Done,
}

export class Substitution {
  /** By node. */
  readonly replacements: (Replacement | undefined)[];
  /** The equalities that cannot be replacements: of the constant, of a node that has one, or in a cycle. */
  readonly others: number[] = [];
  /** Every node but the constant, each after its fanins and its replacement. */
  readonly order: number[] = [];

  /** The equalities are over edges of `aig`. */
  constructor(
    private readonly aig: Aig,
    equalities: readonly Equality[],
    budget: Budget,
  ) {
    this.replacements = new Array<Replacement | undefined>(aig.size).fill(undefined);
    equalities.forEach(({ signal, replacement }, index) => {
      const node = nodeOf(signal);
      if (signal === replacement) return;
      if (node === 0 || this.replacements[node] !== undefined) this.others.push(index);
      else this.replacements[node] = { edge: notIf(replacement, signal & 1), index };
    });
    this.sort(budget);
  }

  /**
   * Copies `nodes`, a closed part of `order`, into `target`, and returns the image of each. `source` gives the
   * edge of an input or a latch. `visit` gets a node's own function over its replaced fanins, and its image.
   */
  apply(
    nodes: readonly number[],
    target: Aig,
    source: (node: number) => Edge,
    visit: (node: number, own: Edge, image: Edge) => void,
  ): Int32Array {
    const { aig } = this;
    const images = new Int32Array(aig.size);
    for (const node of nodes) {
      const own = aig.isAnd(node)
        ? target.and(mapEdge(images, aig.left(node)), mapEdge(images, aig.right(node)))
        : source(node);
      const replacement = this.replacements[node];
      const image = replacement === undefined ? own : mapEdge(images, replacement.edge);
      images[node] = image;
      visit(node, own, image);
    }
    return images;
  }

  /** Depth first. The stack is a path, so a cycle has a replacement on it, and the last one is given up. */
  private sort(budget: Budget): void {
    const { aig, replacements } = this;
    const visits = new Array<Visit>(aig.size).fill(Visit.New).fill(Visit.Done, 0, 1);
    const unfinished = (edge: Edge | undefined): number | undefined =>
      edge === undefined || visits[nodeOf(edge)] === Visit.Done ? undefined : nodeOf(edge);
    const unfinishedFanin = (node: number): number | undefined =>
      aig.isAnd(node) ? (unfinished(aig.left(node)) ?? unfinished(aig.right(node))) : undefined;
    const path: number[] = [];
    const enter = (node: number): void => {
      visits[node] = Visit.Open;
      path.push(node);
    };
    const breakCycle = (): void => {
      for (let node = path.pop(); node !== undefined; node = path.pop()) {
        visits[node] = Visit.New;
        const replacement = replacements[node];
        if (replacement === undefined || unfinishedFanin(node) !== undefined) continue;
        this.others.push(replacement.index);
        replacements[node] = undefined;
        enter(node);
        return;
      }
    };
    for (let root = 1; root < aig.size; root++) {
      if (visits[root] === Visit.New) enter(root);
      for (let node = path.at(-1); node !== undefined; node = path.at(-1)) {
        budget.spend(1);
        const next = unfinishedFanin(node) ?? unfinished(replacements[node]?.edge);
        if (next === undefined) {
          visits[node] = Visit.Done;
          this.order.push(node);
          path.pop();
        } else if (visits[next] === Visit.New) enter(next);
        else breakCycle();
      }
    }
  }
}

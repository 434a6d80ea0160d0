/**
 * Turns "these clauses hold for all inputs" into clauses over the state alone, by putting input vectors
 * into their cones (circuit cofactoring). Each vector gives a necessary condition; SAT finds those that matter.
 */
import type { Budget } from '../core/budget.js';
import type { Random } from '../core/random.js';
import { Encoder } from '../cnf/encoder.js';
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { FALSE, mapEdge, nodeOf, not, TRUE } from '../netlist/aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';

const MAX_VECTORS = 32;
/** What making a node costs, in the budget's ticks. */
const NODE_WORK = 20;
const MAX_CONFLICTS = 50_000;

export class StateConstraints {
  /** Their cones have no inputs. */
  readonly clauses: EdgeClause[] = [];
  private readonly open: EdgeClause[] = [];
  /** By node of the circuit: 1 if its cone has an input. */
  private readonly readsInput: Uint8Array;
  /** By node of the circuit: its edge under the latest input vector. */
  private readonly images: Int32Array;

  /** Adds nodes to `aig`. */
  constructor(
    private readonly aig: Aig,
    clauses: readonly EdgeClause[],
    private readonly budget: Budget,
  ) {
    const readsInput = (this.readsInput = new Uint8Array(aig.size));
    for (let node = 1; node < aig.size; node++) {
      readsInput[node] = aig.isAnd(node)
        ? readsInput[nodeOf(aig.left(node))] | readsInput[nodeOf(aig.right(node))]
        : Number(aig.isInput(node));
    }
    this.images = new Int32Array(aig.size).map((_, node) => 2 * node);
    for (const clause of clauses) {
      if (clause.some((edge) => readsInput[nodeOf(edge)] === 1)) this.open.push(clause);
      else this.add(clause);
    }
  }

  /** Makes `clauses` exact, and returns true; or gives up after `work`. */
  eliminateInputs(work: number): boolean {
    if (this.open.length === 0) return true;
    const limit = this.budget.work + work;
    const solver = new KernelSolver(this.budget);
    try {
      const encoder = new Encoder(this.aig, solver);
      let added = 0;
      for (const clause of this.open) {
        const violation = clause.map((edge) => encoder.lit(not(edge)));
        let cone: Int32Array | undefined;
        for (;;) {
          for (; added < this.clauses.length; added++)
            solver.addClause(this.clauses[added].map((edge) => encoder.lit(edge)));
          const answer = solver.solve(violation, { conflicts: MAX_CONFLICTS });
          if (answer === 'unsat') break;
          if (answer === 'unknown' || this.budget.work > limit) return false;
          cone ??= this.inputCone([clause]);
          this.cofactor(
            [clause],
            cone,
            (node) => encoder.isEncoded(node) && solver.value(encoder.lit((2 * node) as Edge)),
          );
        }
      }
      return true;
    } finally {
      solver.dispose();
    }
  }

  /** Adds what some random input vectors demand: as many as `work` pays for, and at least one. */
  sampleInputs(random: Random, work: number): void {
    const limit = this.budget.work + work;
    const cone = this.inputCone(this.open);
    for (let vector = 0; vector < MAX_VECTORS && (vector === 0 || this.budget.work < limit); vector++) {
      this.cofactor(this.open, cone, () => random.below(2) === 1);
    }
  }

  private add(clause: EdgeClause): void {
    if (!clause.includes(TRUE)) this.clauses.push(clause.filter((edge) => edge !== FALSE));
  }

  private cofactor(
    clauses: readonly EdgeClause[],
    cone: Int32Array,
    valueOf: (input: number) => boolean,
  ): void {
    const { aig, images } = this;
    for (const node of cone) {
      images[node] = aig.isAnd(node)
        ? aig.and(mapEdge(images, aig.left(node)), mapEdge(images, aig.right(node)))
        : Number(valueOf(node));
    }
    for (const clause of clauses) this.add(clause.map((edge) => mapEdge(images, edge)));
    this.budget.spend(NODE_WORK * (cone.length + clauses.length));
  }

  /** The nodes between the inputs and the clauses, in ascending order. */
  private inputCone(clauses: readonly EdgeClause[]): Int32Array {
    const { aig, readsInput } = this;
    const cone = new Set<number>();
    const reach = (edge: Edge): void => {
      if (readsInput[nodeOf(edge)] === 1) cone.add(nodeOf(edge));
    };
    for (const clause of clauses) clause.forEach(reach);
    for (const node of cone) {
      if (!aig.isAnd(node)) continue;
      reach(aig.left(node));
      reach(aig.right(node));
    }
    return Int32Array.from(cone).sort();
  }
}

/** By node: the number of paths from it to the clauses, which is 0 outside their cones. */
export function pathsToClauses(aig: Aig, clauses: readonly EdgeClause[]): Float64Array {
  const paths = new Float64Array(aig.size);
  for (const clause of clauses) for (const edge of clause) paths[nodeOf(edge)]++;
  for (let node = aig.size - 1; node > 0; node--) {
    if (!aig.isAnd(node)) continue;
    for (const fanin of [nodeOf(aig.left(node)), nodeOf(aig.right(node))]) {
      paths[fanin] = Math.min(paths[fanin] + paths[node], Number.MAX_SAFE_INTEGER);
    }
  }
  return paths;
}

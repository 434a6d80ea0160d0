/**
 * One frame of the circuit with all that is known about it. It is the thesis's static filter, which keeps
 * known clauses from becoming candidates, and it keeps implied ones out of the result.
 */
import { Encoder } from '../cnf/encoder.js';
import type { Budget } from '../core/budget.js';
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, not } from '../netlist/aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';

const CONFLICTS = 100;

export class Knowledge {
  private readonly solver: KernelSolver;
  private readonly encoder: Encoder;

  /** `nodes` are those that will be asked about, in ascending order. */
  constructor(aig: Aig, nodes: readonly number[], budget: Budget) {
    this.solver = new KernelSolver(budget);
    this.encoder = new Encoder(aig, this.solver);
    for (const node of nodes) this.encoder.lit(edgeOf(node));
  }

  add(clause: EdgeClause): void {
    this.solver.addLemma(clause.map((edge) => this.encoder.lit(edge)));
  }

  /** Those of `edges` that propagation does not rule out when all of `cube` are 1. */
  possibleWith(cube: readonly Edge[], edges: readonly Edge[]): Edge[] {
    const { solver, encoder } = this;
    if (edges.length === 0 || !solver.probe(cube.map((edge) => encoder.lit(edge)))) return [];
    return edges.filter((edge) => !solver.isImplied(encoder.lit(not(edge))));
  }

  propagates(clause: EdgeClause): boolean {
    return !this.solver.probe(clause.map((edge) => this.encoder.lit(not(edge))));
  }

  /** True only if `clause` follows from the gates and the added clauses. */
  implies(clause: EdgeClause): boolean {
    const violation = clause.map((edge) => this.encoder.lit(not(edge)));
    return this.solver.solve(violation, { conflicts: CONFLICTS }) === 'unsat';
  }

  dispose(): void {
    this.solver.dispose();
  }
}

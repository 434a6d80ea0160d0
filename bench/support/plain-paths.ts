/**
 * Non-robust path delay faults as in Dsouza's thesis: one SAT call per fault, on one
 * incremental CNF of two frames. What the solver learns stays, but no fault settles another.
 */
import { Encoder } from '../../src/cnf/encoder.js';
import { Budget } from '../../src/core/budget.js';
import type { Edge } from '../../src/netlist/aig.js';
import type { Net } from '../../src/netlist/netlist.js';
import { TestConditions } from '../../src/paths/conditions.js';
import type { PathGraph } from '../../src/paths/graph.js';
import { TRANSITIONS } from '../../src/paths/graph.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import type { Lit } from '../../src/sat/solver.js';

interface PlainCounts {
  readonly testable: number;
  readonly untestable: number;
}

/**
 * The thesis adds a fault's values as unit clauses, and removes them again. As assumptions they cost less: the
 * faults come in depth-first order, and the kernel keeps the trail that neighbours share.
 */
export function testEachFault(graph: PathGraph, valuesAs: 'unit clauses' | 'assumptions'): PlainCounts {
  const conditions = new TestConditions(graph, 2);
  const solver = new KernelSolver(new Budget());
  const encoder = new Encoder(conditions.logic, solver);
  for (const edge of conditions.nets.flat().sort((a, b) => a - b)) encoder.lit(edge);
  const counts = { testable: 0, untestable: 0 };
  const assumptions: Lit[] = [];
  const isTestable = (): boolean => {
    if (valuesAs === 'assumptions') return solver.solve(assumptions) === 'sat';
    const group = solver.newGroup();
    for (const lit of assumptions) solver.addClause([lit], group);
    const answer = solver.solve([group]);
    solver.retract(group);
    return answer === 'sat';
  };
  const visit = (net: Net, needed: readonly Edge[]): void => {
    const before = assumptions.length;
    for (const edge of needed) assumptions.push(encoder.lit(edge));
    for (let left = graph.ends[net].length; left > 0; left--) {
      counts[isTestable() ? 'testable' : 'untestable']++;
    }
    for (const pin of graph.fanouts[net]) visit(graph.gateOf(pin), conditions.sensitize(pin));
    assumptions.length = before;
  };
  for (const source of graph.sources) {
    for (const transition of TRANSITIONS) visit(source, conditions.launch(source, transition));
  }
  solver.dispose();
  return counts;
}

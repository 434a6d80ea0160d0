/**
 * The textbook way to mine one- and two-net invariants: the patterns that 10,000 simulated
 * vectors miss, less those that propagation gives, and then one SAT call per candidate per round.
 */
import { frameAt } from '../../src/cnf/frames.js';
import { Unrolling } from '../../src/cnf/unrolling.js';
import { Budget } from '../../src/core/budget.js';
import { unitsAndPairs } from '../../src/mine/candidates.js';
import { Knowledge } from '../../src/mine/knowledge.js';
import type { Aig, EdgeClause } from '../../src/netlist/aig.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import type { Lit, Solver } from '../../src/sat/solver.js';
import { negate } from '../../src/sat/solver.js';
import { ParallelSimulator } from '../../src/sim/parallel.js';
import { Signatures } from '../../src/sim/signatures.js';

interface PlainResult {
  readonly candidates: number;
  readonly calls: number;
  readonly invariants: readonly EdgeClause[];
}

export function minePlainly(
  aig: Aig,
  nodes: readonly number[],
  newSolver: (budget: Budget) => Solver,
): PlainResult {
  const budget = new Budget();
  const signatures = new Signatures(new ParallelSimulator(aig, 1, budget));
  const sources = { signatures, knowledge: new Knowledge(aig, nodes, budget) };
  const candidates = unitsAndPairs(sources, signatures.list(nodes), Infinity).clauses;
  const base = new Unrolling(aig, newSolver(budget), 'start');
  const step = new Unrolling(aig, newSolver(budget), 'any state');
  const lits = (frames: Unrolling, clause: EdgeClause, frame: number): Lit[] =>
    clause.map((edge) => frames.lit(edge, frameAt(frame)));

  let calls = candidates.length;
  let live = candidates.filter((clause) => base.solver.solve(lits(base, clause, 0).map(negate)) === 'unsat');
  for (let size = Infinity; live.length < size;) {
    size = live.length;
    calls += size;
    const group = step.solver.newGroup();
    for (const clause of live) step.solver.addClause(lits(step, clause, 0), group);
    live = live.filter(
      (clause) => step.solver.solve([group, ...lits(step, clause, 1).map(negate)]) === 'unsat',
    );
    step.solver.retract(group);
  }
  return { candidates: candidates.length, calls, invariants: live };
}

/** Whether every one of `conclusions` follows from `premises` and the gates. */
export function allFollow(
  aig: Aig,
  premises: readonly EdgeClause[],
  conclusions: readonly EdgeClause[],
): boolean {
  const frame = new Unrolling(aig, new KernelSolver(new Budget()), 'any state');
  const lits = (clause: EdgeClause): Lit[] => clause.map((edge) => frame.lit(edge, frameAt(0)));
  for (const clause of premises) frame.solver.addClause(lits(clause));
  return conclusions.every((clause) => frame.solver.solve(lits(clause).map(negate)) === 'unsat');
}

/** One cycle over 0, 1 and unknown without pessimism: a bit stays unknown only if both values can occur. */
import { Encoder } from '../cnf/encoder.js';
import type { Budget } from '../core/budget.js';
import type { Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, FALSE, TRUE } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { addCycle } from '../netlist/to-aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { negate } from '../sat/solver.js';

/** A bit that takes longer stays unknown, which is always safe. */
const LIMITS = { conflicts: 1000 };

export function exactStep(
  netlist: Netlist,
  state: readonly Ternary[],
  inputs: readonly Ternary[],
  budget: Budget,
): Ternary[] {
  const aig = new Aig();
  const edgeOf = (value: Ternary): Edge => (value === X ? aig.addInput() : value === 1 ? TRUE : FALSE);
  const edges = addCycle(aig, netlist, inputs.map(edgeOf), state.map(edgeOf));
  const solver = new KernelSolver(budget);
  try {
    const encoder = new Encoder(aig, solver);
    return netlist.flipFlops.map(({ next }) => {
      const lit = encoder.lit(edges[next]);
      if (solver.solve([lit], LIMITS) === 'unsat') return 0;
      return solver.solve([negate(lit)], LIMITS) === 'unsat' ? 1 : X;
    });
  } finally {
    solver.dispose();
  }
}

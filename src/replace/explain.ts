/** Asks SAT for a state of SPEC that gives observed responses. That there is none is what refutes a replacement. */
import { Encoder } from '../cnf/encoder.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Bit } from '../core/types.js';
import { Aig, mapEdge, notIf } from '../netlist/aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { solveInSlices } from '../sat/sliced.js';
import type { Machine } from './machines.js';
import { copyCycle, stateAfter } from './machines.js';
import type { Sequence } from './runs.js';
import { constants } from './runs.js';

export interface Observation {
  readonly inputs: Sequence;
  readonly outputs: Sequence;
}

/** What copying a node and encoding it cost, in the budget's ticks. */
const VISIT_WORK = 3;
const ENCODE_WORK = 50;

/** One start state that gives all the observations, or undefined if there is none. */
export function* explain(
  spec: Machine,
  observations: readonly Observation[],
  budget: Budget,
): Task<Bit[] | undefined> {
  const solver = new KernelSolver(budget);
  try {
    const logic = new Aig();
    const encoder = new Encoder(logic, solver);
    const start = spec.aig.latches.map(() => logic.addInput());
    const startLits = start.map((edge) => encoder.lit(edge));
    for (const { inputs, outputs } of observations) {
      let state = start;
      for (const [cycle, vector] of inputs.entries()) {
        const before = logic.size;
        const images = copyCycle(logic, spec.aig, constants(vector), state);
        spec.outputs.forEach((edge, output) => {
          solver.addClause([encoder.lit(notIf(mapEdge(images, edge), outputs[cycle][output] ^ 1))]);
        });
        state = stateAfter(spec.aig, images);
        budget.spend(100 + VISIT_WORK * spec.aig.size + ENCODE_WORK * (logic.size - before));
        yield;
      }
    }
    if ((yield* solveInSlices(solver, [])) === 'unsat') return undefined;
    return startLits.map((lit) => (solver.value(lit) ? 1 : 0));
  } finally {
    solver.dispose();
  }
}

/** Widens one state to a cube of states that all do the same under the same inputs. */
import { Encoder } from '../../cnf/encoder.js';
import type { Budget } from '../../core/budget.js';
import { ensure } from '../../core/errors.js';
import type { Aig, Edge } from '../../netlist/aig.js';
import { not } from '../../netlist/aig.js';
import { KernelSolver } from '../../sat/kernel-solver.js';
import type { Cube } from './cube.js';
import { cubeOf } from './cube.js';

export class Lifter {
  private readonly solver: KernelSolver;
  private readonly encoder: Encoder;

  constructor(aig: Aig, budget: Budget) {
    this.solver = new KernelSolver(budget);
    this.encoder = new Encoder(aig, this.solver);
  }

  /** Precondition: `inputs` and `state` make every edge of `goal` 1. Earlier edges of `state` are kept first. */
  lift(state: readonly Edge[], inputs: readonly Edge[], goal: readonly Edge[]): Cube {
    const { solver, encoder } = this;
    const missed = solver.newGroup();
    solver.addClause(
      goal.map((edge) => encoder.lit(not(edge))),
      missed,
    );
    const values = inputs.concat(state).map((edge) => encoder.lit(edge));
    ensure(solver.solve([missed, ...values]) === 'unsat', 'a predecessor leads to its goal');
    const needed = new Set(solver.failedAssumptions());
    solver.retract(missed);
    return cubeOf(state.filter((edge) => needed.has(encoder.lit(edge))));
  }

  dispose(): void {
    this.solver.dispose();
  }
}

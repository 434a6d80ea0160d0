/**
 * Bounded model checking (Biere et al., "Symbolic Model Checking without BDDs"). The targets take turns, each
 * at its own depth, so that a hard one does not hide an easy failure of another.
 */
import { frameAt } from '../cnf/frames.js';
import { Unrolling } from '../cnf/unrolling.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { solveInSlices } from '../sat/sliced.js';
import type { Lit } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import type { Ledger } from './ledger.js';

const CONFLICTS_PER_TURN = 1000;
/** The unrolling grows no further than this, which keeps it to some hundred megabytes. */
const MAX_LOGIC_NODES = 1_500_000;
const MAX_FRAME_NODES = 30_000_000;
const MAX_FRAMES = 100_000;
/** What unrolling and encoding one node cost, in the budget's ticks. */
const NODE_WORK = 50;

/** Once there is a failure, it looks only for a shorter one. It begins anew when the model is simplified. */
export function* boundedModelChecking(ledger: Ledger, budget: Budget): Task<void> {
  let model;
  do {
    model = ledger.model;
    const solver = new KernelSolver(budget);
    try {
      yield* deepen(ledger, solver, budget);
    } finally {
      solver.dispose();
    }
  } while (model !== ledger.model);
}

function* deepen(ledger: Ledger, solver: KernelSolver, budget: Budget): Task<void> {
  const { model, safeCycles } = ledger;
  const unrolling = new Unrolling(model.aig, solver, 'start');
  const maxFrames = Math.min(MAX_FRAMES, Math.ceil(MAX_FRAME_NODES / model.aig.size));
  const isWanted = (target: number): boolean =>
    safeCycles[target] < (ledger.failure === undefined ? maxFrames : ledger.failure.trace.inputs.length - 1);
  const charge = (encode: () => Lit): Lit => {
    const before = unrolling.logic.size;
    const lit = encode();
    budget.spend(
      NODE_WORK * (unrolling.logic.size - before) + model.aig.size / (1 + ledger.openTargets().length),
    );
    return lit;
  };
  let built = 0;

  for (let open = ledger.openTargets(); open.length > 0; open = open.filter(isWanted)) {
    for (const target of open) {
      if (ledger.model !== model || unrolling.logic.size > MAX_LOGIC_NODES + 8 * model.aig.size) return;
      if (!isWanted(target)) continue;
      const frame = frameAt(safeCycles[target]);
      // A restart may be far ahead of the unrolling, and catches up a frame at a time.
      for (; built < frame; built++) {
        charge(() => unrolling.lit(model.targets[target], frameAt(built)));
        yield;
      }
      const raised = charge(() => unrolling.lit(model.targets[target], frame));
      const answer = yield* solveInSlices(solver, [raised], CONFLICTS_PER_TURN);
      if (answer === 'sat') {
        ledger.refute(model, { target, trace: unrolling.trace(frame), method: 'bounded model checking' });
      } else if (answer === 'unsat') {
        solver.addLemma([negate(raised)]);
        // Another engine may have got further in the meantime.
        safeCycles[target] = Math.max(safeCycles[target], frame + 1);
      }
      yield;
    }
  }
}

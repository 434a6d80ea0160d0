/** Shrinks the model by merging the nodes that induction proves equal, with rising depth and effort. */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { proveCorrespondence } from '../mine/correspondence.js';
import { edgeOf } from '../netlist/aig.js';
import type { Ledger } from './ledger.js';
import { merge } from './model.js';

const FIRST_CONFLICTS = 1000;
const MAX_DEPTH = 64;
/** Bounds the memory of the assumed frames. */
const MAX_FRAME_NODES = 1_000_000;

export function* reduce(ledger: Ledger, seed: number, budget: Budget): Task<void> {
  let conflicts = FIRST_CONFLICTS;
  for (let wanted = 1; !ledger.allProved; wanted *= 2) {
    const { model } = ledger;
    const deepest = Math.max(2, Math.min(MAX_DEPTH, Math.floor(MAX_FRAME_NODES / model.aig.size)));
    const depth = model.aig.latches.length === 0 ? 0 : Math.min(wanted, deepest);
    const { leaders, dropped } = yield* proveCorrespondence(model.aig, { depth, conflicts, seed }, budget);
    const merged = leaders.reduce((count, leader, node) => count + Number(leader !== edgeOf(node)), 0);
    if (merged > 0)
      ledger.simplify(merge(model, leaders), {
        method: depth === 0 ? 'sweeping' : 'induction',
        depth,
        merged,
      });
    if (dropped > 0) conflicts *= 4;
    else if (merged === 0 && (depth === 0 || depth === deepest)) return;
  }
}

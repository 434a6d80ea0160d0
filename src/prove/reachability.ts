/** PDR on what the reductions have left, seeded with the invariants that they proved. */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { FALSE } from '../netlist/aig.js';
import type { Ledger } from './ledger.js';
import { invariantsOf, withInvariants } from './model.js';
import { Pdr } from './pdr/pdr.js';

/** A run that has had more work than this begins anew only for a model that is smaller by a tenth. */
const YOUNG_WORK = 30_000_000;
const SHRINKAGE = 0.9;

export function* reachability(ledger: Ledger, budget: Budget): Task<void> {
  for (let finished = false; !finished;) finished = yield* attempt(ledger, budget);
}

/** Returns false if it gave way to a better model. */
function* attempt(ledger: Ledger, budget: Budget): Task<boolean> {
  const { model } = ledger;
  const open = ledger.openTargets();
  const pdr = new Pdr(model.aig, invariantsOf(model), budget);
  const search = pdr.reach(open.map((target) => [model.targets[target]]));
  try {
    for (let spent = 0, recorded = 0; ; yield) {
      if (
        ledger.model !== model &&
        (spent < YOUNG_WORK || ledger.model.aig.size < SHRINKAGE * model.aig.size)
      )
        return false;
      const before = budget.work;
      const { done, value } = search.next();
      spent += budget.work - before;
      if (pdr.safeCycles > recorded) {
        recorded = pdr.safeCycles;
        for (const target of open) ledger.safeCycles[target] = Math.max(ledger.safeCycles[target], recorded);
      }
      if (done !== true) continue;
      if (value !== undefined)
        ledger.refute(model, { target: open[value.goal], trace: value.trace, method: 'PDR' });
      else
        ledger.simplify(
          withInvariants({ ...model, targets: model.targets.map(() => FALSE) }, pdr.invariants(), 'PDR', 1),
        );
      return true;
    }
  } finally {
    pdr.dispose();
  }
}

/**
 * Proves a defect untestable from the start by one step of induction. The good circuit meets its invariants,
 * which the defect cannot touch. The faulty one has the same state, but for some flip-flops that may hold
 * anything. If then no output and no other flip-flop can go wrong, none ever does.
 */
import type { Budget } from '../core/budget.js';
import type { Literal } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import type { FaultBook } from './book.js';
import type { Defect } from './defect.js';
import { Miters, MiterSupply } from './miters.js';

const CONFLICTS = 1000;
/** The set of flip-flops that may be wrong is widened at most this often by SAT. */
const MAX_WIDENINGS = 12;
/** With more of them than this, an output is nearly always reached, and each try is dear. */
const MAX_WRONG = 48;

/** Precondition: the `invariants` hold in every state that is reachable from one start. */
export function proveContained(
  netlist: Netlist,
  book: FaultBook,
  invariants: readonly (readonly Literal[])[],
  budget: Budget,
): void {
  const supply = new MiterSupply(() => new Miters(netlist, invariants, budget));
  try {
    const open = book.open();
    open.forEach((index, done) => {
      budget.report('induction on faults', done, open.length);
      if (isContained(supply.get(), book.defects[index], netlist.outputs.length)) {
        book.record(index, { verdict: 'untestable', method: 'sat' });
      }
    });
  } finally {
    supply.dispose();
  }
}

function isContained(miters: Miters, defect: Defect, outputCount: number): boolean {
  const wrong = new Set<number>();
  for (let widenings = 0; widenings <= MAX_WIDENINGS && wrong.size <= MAX_WRONG; widenings++) {
    const leaks = [...miters.differences(defect, wrong)].filter(
      ([observer]) => !wrong.has(observer - outputCount),
    );
    const edges = leaks.map(([, edge]) => edge);
    miters.encode(edges);
    const answer = miters.solve(miters.aig.orAll(edges), CONFLICTS);
    if (answer !== 'sat') return answer === 'unsat';
    const hit = leaks.filter(([, edge]) => miters.value(edge));
    if (hit.some(([observer]) => observer < outputCount)) return false;
    for (const [observer] of hit) wrong.add(observer - outputCount);
  }
  return false;
}

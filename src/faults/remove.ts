/** Redundancy removal. Removing one fault can make another testable, so each is decided again before it goes. */
import type { Budget } from '../core/budget.js';
import { Stopped } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { X } from '../core/types.js';
import { staticFactsFor } from '../mine/mine.js';
import type { Netlist } from '../netlist/netlist.js';
import { Kind, kindOf } from '../netlist/netlist.js';
import type { FaultOptions } from './analyze.js';
import { analyzeFaults } from './analyze.js';
import type { Confirmation } from './confirm.js';
import { confirmRemoval } from './confirm.js';
import type { FaultModel, StuckAt } from './defect.js';
import { collapsedFaults, faultName } from './list.js';
import { runMethod } from './methods/index.js';
import { tieFault } from './tie.js';

type RemovalOptions = Omit<FaultOptions, 'method' | 'facts'>;

export interface Removal extends Confirmation {
  /** To be used only if the verdict is `proved`. */
  readonly netlist: Netlist;
  /** In order, each named as in the circuit from which it was removed. */
  readonly removed: readonly string[];
  /** What is preserved: the logic of a cycle, the behaviour from the start, or that from any power-up state. */
  readonly model: FaultModel;
}

/** Of some faults, those that may be removed, each with the cycles that this adds to the delay. */
type Judge = (netlist: Netlist, faults: readonly StuckAt[]) => Map<StuckAt, number>;

/** The delays of successive removals add up, and each cycle makes the confirmation dearer. */
const MAX_DELAY = 32;

/** Throws `Stopped`, and then there is no result. */
export function removeRedundancy(original: Netlist, options: RemovalOptions, budget: Budget): Removal {
  const hasOpenStart = original.flipFlops.some(({ init }) => init === X);
  const model = options.model === 'reset' && hasOpenStart ? 'scan' : options.model;
  const judges = [untestableIn('scan', options, budget)];
  if (model === 'reset') judges.push(untestableIn('reset', options, budget));
  if (model === 'unknown') judges.push(cycleRedundant(options, budget));

  // A cell with a tied pin is no cell of the library, so the work is on plain gates.
  let netlist: Netlist = { ...original, sites: undefined };
  let delay = 0;
  const removed: string[] = [];
  const removeWith = (judge: Judge): boolean => {
    const judged = netlist;
    for (const [candidate, firstCycles] of judge(judged, removableFaults(judged))) {
      budget.check();
      const name = faultName(judged, candidate);
      const found =
        netlist === judged
          ? [[candidate, firstCycles] as const]
          : judge(netlist, counterparts(judged, candidate, netlist));
      const [fault, cycles] = [...found].at(0) ?? [];
      if (fault === undefined || cycles === undefined || delay + cycles > MAX_DELAY) continue;
      netlist = tieFault(netlist, fault, model === 'scan');
      delay += cycles;
      removed.push(name);
    }
    return netlist !== judged;
  };
  // A dearer judge is asked only when the cheaper one finds nothing more.
  while (judges.some(removeWith));

  const confirmation = confirmRemoval(
    original,
    netlist,
    { model, maxDelay: delay, seed: options.seed },
    budget,
  );
  ensure(confirmation.verdict !== 'refuted', 'removing redundancy keeps the behaviour');
  if (confirmation.verdict === 'undecided') budget.check();
  const { clock } = original;
  return { ...confirmation, netlist: { ...netlist, ...(clock && { clock }) }, removed, model };
}

/** Tying one of these leaves fewer readers of nets that are not constant, so the removal ends. */
function removableFaults(netlist: Netlist): StuckAt[] {
  const read = new Set<number>([...netlist.fanins, ...netlist.outputs.map(({ net }) => net)]);
  return collapsedFaults(netlist).filter(
    ({ line }) => read.has(line.net) && ![Kind.Const0, Kind.Const1].includes(kindOf(netlist, line.net)),
  );
}

/** The fault of the same name in a later version of the circuit, if that still has it. */
function counterparts(earlier: Netlist, fault: StuckAt, later: Netlist): StuckAt[] {
  const net = later.names.indexOf(earlier.names[fault.line.net]);
  if (net < 0) return [];
  const name = faultName(earlier, fault);
  return removableFaults(later).filter((each) => each.line.net === net && faultName(later, each) === name);
}

function untestableIn(model: FaultModel, options: RemovalOptions, budget: Budget): Judge {
  return (netlist, faults) => {
    const { book, stopped } = analyzeFaults(
      netlist,
      faults,
      { ...options, model, method: 'sat', facts: undefined },
      budget,
    );
    if (stopped !== undefined) throw new Stopped(stopped);
    return new Map(
      faults.filter((_, i) => book.entries[i]?.verdict === 'untestable').map((fault) => [fault, 0]),
    );
  };
}

function cycleRedundant({ depth, frames }: RemovalOptions, budget: Budget): Judge {
  return (netlist, faults) => {
    const found = new Map<StuckAt, number>();
    if (faults.length === 0) return found;
    const record = (index: number, cycles?: number): void => {
      if (cycles !== undefined) found.set(faults[index], cycles);
    };
    const facts = staticFactsFor(netlist, budget);
    runMethod('fires', netlist, faults, { model: 'unknown', facts, depth, frames }, record, budget);
    return found;
  };
}

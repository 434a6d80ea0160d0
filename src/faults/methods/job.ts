/** What a method is given, and what the fault model lets it assume. */
import type { Budget } from '../../core/budget.js';
import type { Facts, Literal } from '../../facts/facts.js';
import { coversStart, usableFromStart } from '../../facts/use.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { FaultModel, StuckAt } from '../defect.js';
import type { Circuit } from './circuit.js';
import type { Spend } from './values.js';
import type { Layout } from './window.js';

export interface MethodOptions {
  readonly model: FaultModel;
  readonly facts: Facts;
  /** Of recursive learning. */
  readonly depth: number;
  /** The width of the window. Under `scan` it is 1, whatever is asked for. */
  readonly frames: number;
  /** The method returns after about this many ticks of `Budget.work`. */
  readonly maxWork?: number;
}

export interface Job {
  readonly circuit: Circuit;
  readonly faults: readonly StuckAt[];
  readonly options: MethodOptions;
  readonly layout: Layout;
  readonly spend: Spend;
  readonly isOpen: (index: number) => boolean;
  /** Records an open fault as untestable. */
  readonly claim: (index: number, cycles?: number) => void;
}

export function layoutFor(netlist: Netlist, options: MethodOptions, budget: Budget): Layout {
  const { model, facts } = options;
  if (model === 'scan' || netlist.flipFlops.length === 0)
    return { frames: 1, present: 0, facts: facts.always };
  const frames = Math.max(1, options.frames);
  if (model === 'reset') {
    // The start state need not have a predecessor.
    const covered = facts.reachable === undefined || coversStart(netlist, facts.reachable);
    const usable = covered ? facts : { always: facts.always, after: facts.after };
    return { frames, present: 0, facts: usableFromStart(netlist, usable, budget) };
  }
  // One equivalent pair is enough, so both circuits may power up in a state that lies late in a run from the
  // start of the invariants. There every fact holds, and there are predecessors.
  return { frames, present: frames >> 1, facts: staticFacts(facts).concat(facts.reachable?.facts ?? []) };
}

/** Those that hold late in a run from any state. */
export function staticFacts({ always, after }: Facts): (readonly Literal[])[] {
  return [...always, ...after.flatMap(({ facts }) => facts)];
}

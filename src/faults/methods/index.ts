/** The methods that prove stuck-at faults untestable without search. */
import type { Budget } from '../../core/budget.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { StuckAt } from '../defect.js';
import { anyFrame } from './any-frame.js';
import { Circuit } from './circuit.js';
import { closure } from './closure.js';
import { fires } from './fires.js';
import { impossible } from './impossible.js';
import type { Job, MethodOptions } from './job.js';
import { layoutFor } from './job.js';
import { necessary } from './necessary.js';
import { pairs } from './pairs.js';
import { recurrence } from './recurrence.js';
import { recursive } from './recursive.js';

export type { MethodOptions } from './job.js';

export const METHODS = [
  'closure',
  'fires',
  'recursive',
  'pairs',
  'impossible',
  'any-frame',
  'necessary',
  'recurrence',
] as const;
export type MethodName = (typeof METHODS)[number];

const RUNNERS: Readonly<Record<MethodName, (job: Job) => void>> = {
  closure,
  fires,
  recursive,
  pairs,
  impossible,
  'any-frame': anyFrame,
  necessary,
  recurrence,
};

class WorkSpent extends Error {}

/**
 * Calls `onUntestable` once for each fault that the method proves untestable in `options.model`, with `cycles`
 * if it is also redundant after that many cycles. Throws `Stopped`; the calls made until then stand.
 */
export function runMethod(
  name: MethodName,
  netlist: Netlist,
  faults: readonly StuckAt[],
  options: MethodOptions,
  onUntestable: (index: number, cycles?: number) => void,
  budget: Budget,
): void {
  if (faults.length === 0) return;
  const limit = budget.work + (options.maxWork ?? Infinity);
  const claimed = new Uint8Array(faults.length);
  try {
    RUNNERS[name]({
      circuit: new Circuit(netlist),
      faults,
      options,
      layout: layoutFor(netlist, options, budget),
      spend: (work) => {
        budget.spend(work);
        if (budget.work > limit) throw new WorkSpent();
      },
      isOpen: (index) => claimed[index] === 0,
      claim: (index, cycles) => {
        claimed[index] = 1;
        onUntestable(index, options.model === 'scan' ? 0 : cycles);
      },
    });
  } catch (error) {
    if (!(error instanceof WorkSpent)) throw error;
  }
}

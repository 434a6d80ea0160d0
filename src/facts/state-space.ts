/** How far clauses narrow the state space. */
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import { notIf } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import type { Literal } from './facts.js';
import { StateConstraints } from './state-constraints.js';
import { countStates } from './state-count.js';
import { estimateStates } from './state-estimate.js';

const MAX_EXACT_FLIP_FLOPS = 24;
/** Some seconds. */
const ELIMINATION_WORK = 300_000_000;
const SAMPLING_WORK = 1_500_000;

export interface AllowedStates {
  readonly exact: boolean;
  /** Present if exact. */
  readonly count: bigint | undefined;
  /** The base-2 logarithm of the count, or of its estimate. */
  readonly log2: number;
}

/**
 * The states in which every single-frame clause holds for all inputs. Other clauses are ignored. The count is
 * exact up to 24 flip-flops, unless so many input vectors each rule out states that they cannot be listed.
 */
export function allowedStates(
  netlist: Netlist,
  clauses: readonly (readonly Literal[])[],
  seed: number,
  budget: Budget,
): AllowedStates {
  const { aig, edges } = aigOf(netlist);
  const singleFrame = clauses
    .filter((clause) => clause.every(({ frame }) => frame === 0))
    .map((clause) => clause.map(({ net, value }) => notIf(edges[net], 1 - value)));
  const constraints = new StateConstraints(aig, singleFrame, budget);
  if (netlist.flipFlops.length <= MAX_EXACT_FLIP_FLOPS && constraints.eliminateInputs(ELIMINATION_WORK)) {
    const count = countStates(aig, constraints.clauses, budget);
    return { exact: true, count, log2: Math.log2(Number(count)) };
  }
  const random = new Random(seed);
  constraints.sampleInputs(random, SAMPLING_WORK);
  return { exact: false, count: undefined, log2: estimateStates(aig, constraints.clauses, random, budget) };
}

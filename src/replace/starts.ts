/** Pairs of states in which the circuits may correspond. They only guide the search for partners. */
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Task } from '../core/task.js';
import { within } from '../core/task.js';
import type { Bit } from '../core/types.js';
import { synchronize } from '../sim/synchronize.js';
import type { StatePair } from './candidates.js';
import { explain } from './explain.js';
import type { Machine, Machines } from './machines.js';
import type { Sequence } from './runs.js';
import { behaviourOf, extended } from './runs.js';

const OBSERVED_CYCLES = 32;
const MAX_WORK = 100_000_000;

/** Unknown start values are 0. */
export function declaredStart({ spec, impl }: Machines): StatePair {
  const bitsOf = ({ aig }: Machine): Bit[] => aig.latches.map(({ init }) => (init === 1 ? 1 : 0));
  return { spec: bitsOf(spec), impl: bitsOf(impl) };
}

/** Where both are after a sequence that synchronizes SPEC as far as it can be. */
export function synchronizedStart(machines: Machines, seed: number, budget: Budget): StatePair {
  const { sequence } = synchronize(machines.pair.spec, seed, budget);
  return after(machines, declaredStart(machines), sequence, budget);
}

/** Where both are after a random run, if SPEC begins it in a state that gives IMPL's response. */
export function* observedStart(
  machines: Machines,
  seed: number,
  budget: Budget,
): Task<StatePair | undefined> {
  const { impl } = declaredStart(machines);
  const run = extended(machines, { start: impl, inputs: [] }, OBSERVED_CYCLES, new Random(seed));
  const observation = { inputs: run.inputs, outputs: behaviourOf(machines.impl, run, budget).outputs };
  const spec = yield* within(MAX_WORK, explain(machines.spec, [observation], budget), budget);
  return spec && after(machines, { spec, impl }, run.inputs, budget);
}

function after(machines: Machines, start: StatePair, inputs: Sequence, budget: Budget): StatePair {
  const end = (side: keyof StatePair): readonly Bit[] =>
    behaviourOf(machines[side], { start: start[side], inputs }, budget).states[inputs.length];
  return { spec: end('spec'), impl: end('impl') };
}

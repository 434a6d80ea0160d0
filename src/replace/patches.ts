/**
 * Repairs a choice of SPEC's start by counterexamples, one state of IMPL at a time. It needs no likeness between
 * the circuits, so it suits machines that were encoded anew, if they have few states.
 */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Bit } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { notIf } from '../netlist/aig.js';
import type { WarmUp } from '../problem/replacement.js';
import type { Observation } from './explain.js';
import { explain } from './explain.js';
import { implStateIn } from './guide.js';
import type { Machines } from './machines.js';
import type { Run } from './runs.js';
import { behaviourOf } from './runs.js';

/** If IMPL is in `implState`, SPEC starts in `specState`, which gives all that was seen of it. */
interface Patch {
  readonly implState: readonly Bit[];
  readonly specState: readonly Bit[];
  readonly observations: readonly Observation[];
}

const MAX_PATCHES = 512;

export class Patches {
  /** By the state of IMPL. They are good for every delay. */
  private readonly patches = new Map<string, Patch>();

  constructor(
    private readonly machines: Machines,
    private readonly budget: Budget,
  ) {}

  /** `specStart`, but for the states of IMPL that have a patch. */
  apply(warmUp: WarmUp, specStart: readonly Edge[]): readonly Edge[] {
    const { aig } = warmUp;
    const state = implStateIn(this.machines, warmUp, warmUp.inputs.length);
    const patches = [...this.patches.values()];
    const hits = patches.map(({ implState }) =>
      aig.andAll(state.map((edge, i) => notIf(edge, implState[i] ^ 1))),
    );
    const patched = aig.orAll(hits);
    return specStart.map((edge, i) =>
      aig.mux(patched, aig.orAll(hits.filter((_, patch) => patches[patch].specState[i] === 1)), edge),
    );
  }

  /** Patches the state that `run` is in after `delay` cycles. False if no state of SPEC fits, or there are too many. */
  *learn(run: Run, delay: number): Task<boolean> {
    const { machines, patches, budget } = this;
    const { states, outputs } = behaviourOf(machines.impl, run, budget);
    const implState = states[delay];
    const key = implState.join('');
    if (!patches.has(key) && patches.size >= MAX_PATCHES) return false;
    const observations = [
      ...(patches.get(key)?.observations ?? []),
      { inputs: run.inputs.slice(delay), outputs: outputs.slice(delay) },
    ];
    const specState = yield* explain(machines.spec, observations, budget);
    if (specState !== undefined) patches.set(key, { implState, specState, observations });
    return specState !== undefined;
  }
}

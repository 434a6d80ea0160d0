/** A refutation holds for all states of SPEC. To show it, one is picked, and run beside IMPL after the warm-up. */
import type { Budget } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { runToEnd } from '../core/task.js';
import type { Bit } from '../core/types.js';
import type { DifferingRun } from '../equiv/samples.js';
import type { CircuitPair } from '../problem/product.js';
import { inImplOrder } from '../problem/product.js';
import { simulate } from '../sim/simulate.js';
import { explain } from './explain.js';
import type { Refutation } from './findings.js';
import { machinesOf } from './machines.js';

/** Its cycles count from the end of the warm-up, and it ends at the first difference. */
export function rivalRun(pair: CircuitPair, refutation: Refutation, budget: Budget): DifferingRun {
  const { spec, impl, ports } = pair;
  const { powerUp, warmUp, inputs, outputs } = refutation;
  const vectors = [...warmUp, inputs[0]].map((vector) => inImplOrder(ports, vector));
  const registers = impl.flipFlops.map(({ net }) => net);
  // Only a flip-flop that no output sees can be unknown.
  const state = simulate(impl, powerUp, vectors, registers)[warmUp.length].map((value): Bit =>
    value === 1 ? 1 : 0,
  );
  const byName = new Map(registers.map((net, index) => [impl.names[net], state[index]]));
  const namesakes = spec.flipFlops.map(({ net }) => byName.get(spec.names[net]));
  const start =
    (namesakes.includes(undefined) ? follower(pair, refutation, budget) : undefined) ??
    namesakes.map((value) => value ?? 0);
  const differing = simulate(spec, start, inputs).map((values, cycle) =>
    values.findIndex((value, output) => value !== outputs[cycle][output]),
  );
  const cycle = differing.findIndex((output) => output >= 0);
  ensure(cycle >= 0, "no state of SPEC gives IMPL's response");
  return {
    cycle,
    output: differing[cycle],
    inputs: inputs.slice(0, cycle + 1),
    start: { spec: start, impl: state },
  };
}

/** A state of SPEC that gives a long first part of the response. */
function follower(pair: CircuitPair, { inputs, outputs }: Refutation, budget: Budget): Bit[] | undefined {
  let state: Bit[] | undefined;
  untilStopped(() => {
    budget.check();
    const { spec } = machinesOf(pair);
    for (let length = inputs.length - 1; length > 0 && state === undefined; length >>= 1)
      state = runToEnd(explain(spec, [{ inputs: inputs.slice(0, length), outputs }], budget));
  });
  return state;
}

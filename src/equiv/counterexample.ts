/** Turns a run of the product machine into the user's terms, by replaying it on both netlists. */
import type { Trace } from '../cnf/unrolling.js';
import { ensure } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import { simulate } from '../sim/simulate.js';
import type { CircuitPair } from './product.js';
import { inImplOrder } from './product.js';

export interface Counterexample {
  /** The cycle in which the output differs, from 0. It is the last of `inputs`. */
  readonly cycle: number;
  /** The index of SPEC's output. */
  readonly output: number;
  /** By cycle, then by input of SPEC. */
  readonly inputs: readonly (readonly Bit[])[];
  /** By flip-flop. */
  readonly start: { readonly spec: readonly Bit[]; readonly impl: readonly Bit[] };
  /** By cycle: the value of `output`. */
  readonly values: { readonly spec: readonly Bit[]; readonly impl: readonly Bit[] };
}

/**
 * Throws unless the run begins in start states and shows a difference. It ends at the first one, or, if
 * `lastOutput` is given, at that output in its last cycle.
 */
export function replay(
  { spec, impl, ports }: CircuitPair,
  trace: Trace,
  lastOutput?: number,
): Counterexample {
  ensure(
    spec.flipFlops.concat(impl.flipFlops).every(({ init }, i) => init === X || init === trace.start[i]),
    'a counterexample begins in a start state',
  );
  const start = {
    spec: trace.start.slice(0, spec.flipFlops.length),
    impl: trace.start.slice(spec.flipFlops.length),
  };
  const inputs = trace.inputs.map((vector) => vector.slice(0, spec.inputs.length));
  const specRun = simulate(spec, start.spec, inputs);
  const implRun = simulate(
    impl,
    start.impl,
    inputs.map((vector) => inImplOrder(ports, vector)),
  );
  const counts = (cycle: number, output: number): boolean =>
    lastOutput === undefined || (output === lastOutput && cycle === inputs.length - 1);
  const differingOutput = (cycle: number): number =>
    specRun[cycle].findIndex(
      (value, output) => (value ^ implRun[cycle][ports.outputs[output]]) === 1 && counts(cycle, output),
    );
  const cycle = inputs.findIndex((_, each) => differingOutput(each) >= 0);
  ensure(cycle >= 0, 'a counterexample shows a difference on the original netlists');
  const output = differingOutput(cycle);
  const column = (run: typeof specRun, index: number): Bit[] =>
    run.slice(0, cycle + 1).map((row) => row[index] as Bit);
  return {
    cycle,
    output,
    inputs: inputs.slice(0, cycle + 1),
    start,
    values: { spec: column(specRun, output), impl: column(implRun, ports.outputs[output]) },
  };
}

/** Turns a run of the product machine into the user's terms, by replaying it on both netlists. */
import { ensure } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { Failure } from '../prove/ledger.js';
import { simulate } from '../sim/simulate.js';
import { dontCareValues } from '../problem/dont-cares.js';
import type { CircuitPair } from '../problem/product.js';
import { inImplOrder } from '../problem/product.js';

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

/** Throws unless the run begins in start states, and ends with a difference at the target's output. */
export function replay(
  { spec, impl, ports }: CircuitPair,
  { trace, target: output }: Failure,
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
  const implInputs = inputs.map((vector) => inImplOrder(ports, vector));
  const values = {
    spec: simulate(spec, start.spec, inputs, [spec.outputs[output].net]).flat() as Bit[],
    impl: simulate(impl, start.impl, implInputs, [impl.outputs[ports.outputs[output]].net]).flat() as Bit[],
  };
  const cycle = inputs.length - 1;
  ensure((values.spec[cycle] ^ values.impl[cycle]) === 1, 'a counterexample shows on the original netlists');
  ensure(dontCareValues(spec, inputs[cycle])[output] === 0, 'a counterexample shows where SPEC cares');
  return { cycle, output, inputs, start, values };
}

/** The product machine as an AIGER model for other tools. The traces and witness circuits of `equiv` are about it. */
import type { AigerModel } from '../formats/aiger-writer.js';
import { legalize } from '../formats/aiger-writer.js';
import type { CircuitPair } from '../problem/product.js';
import { productOf } from '../problem/product.js';

/** It has SPEC's inputs, SPEC's flip-flops and then IMPL's, and one bad-state property: some output differs. */
export function miterOf(pair: CircuitPair): AigerModel {
  const { spec } = pair;
  const latchNames = (['spec', 'impl'] as const).flatMap((side) =>
    pair[side].flipFlops.map(({ net }) => `${side}.${pair[side].names[net]}`),
  );
  const { aig, targets } = productOf(pair);
  return {
    aig,
    inputCount: spec.inputs.length,
    bad: [aig.orAll(targets)],
    symbols: [
      ...spec.inputs.map((net, index) => `i${index} ${legalize(spec.names[net])}`),
      ...latchNames.map((name, index) => `l${index} ${legalize(name)}`),
    ],
  };
}

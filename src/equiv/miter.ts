/** The product machine as an AIGER model for other tools. The traces and witness circuits of `equiv` are about it. */
import { range } from '../core/arrays.js';
import { SIDES } from '../core/types.js';
import type { AigerModel } from '../formats/aiger/writer.js';
import { legalize } from '../formats/aiger/writer.js';
import { edgeOf, mapEdge } from '../netlist/aig.js';
import { extract } from '../netlist/extract.js';
import type { CircuitPair, Product } from '../problem/product.js';

/** It has SPEC's inputs, SPEC's flip-flops and then IMPL's, and one bad-state property: some output differs. */
export function miterOf(pair: CircuitPair, product: Product): AigerModel {
  const { spec } = pair;
  const latchNames = SIDES.flatMap((side) =>
    pair[side].flipFlops.map(({ net }) => `${side}.${pair[side].names[net]}`),
  );
  // The product must not grow: a checkpoint is about its very nodes.
  const { aig, images } = extract(product.aig, range(product.aig.size).map(edgeOf));
  return {
    aig,
    inputCount: spec.inputs.length,
    bad: [aig.orAll(product.targets.map((target) => mapEdge(images, target)))],
    symbols: [
      ...spec.inputs.map((net, index) => `i${index} ${legalize(spec.names[net])}`),
      ...latchNames.map((name, index) => `l${index} ${legalize(name)}`),
    ],
  };
}

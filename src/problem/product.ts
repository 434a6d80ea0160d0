/** The product machine: both circuits on the same inputs, with a target for each pair of outputs. */
import type { Edge } from '../netlist/aig.js';
import { Aig, not } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { addNetlist } from '../netlist/to-aig.js';
import { dontCareEdges } from './dont-cares.js';
import type { PortMatch } from './ports.js';

export interface CircuitPair {
  readonly spec: Netlist;
  readonly impl: Netlist;
  readonly ports: PortMatch;
}

export interface Product {
  /** Its first inputs are SPEC's. */
  readonly aig: Aig;
  /** By output of SPEC: 1 when IMPL's differs, and SPEC cares. */
  readonly targets: readonly Edge[];
  /** By net. */
  readonly specEdges: readonly Edge[];
  readonly implEdges: readonly Edge[];
}

/** Its latches are SPEC's flip-flops, then IMPL's. */
export function productOf(pair: CircuitPair): Product {
  const { spec, impl, ports } = pair;
  const aig = new Aig();
  const inputs = spec.inputs.map(() => aig.addInput());
  const specEdges = addNetlist(aig, spec, inputs);
  const implEdges = addNetlist(aig, impl, inImplOrder(ports, inputs));
  const differing = differences(aig, pair, specEdges, implEdges);
  const targets = dontCareEdges(aig, spec, inputs).map((free, output) =>
    aig.and(differing[output], not(free)),
  );
  return { aig, targets, specEdges, implEdges };
}

/** By output of SPEC: 1 when IMPL's differs. */
export function differences(
  aig: Aig,
  { spec, impl, ports }: CircuitPair,
  specEdges: readonly Edge[],
  implEdges: readonly Edge[],
): Edge[] {
  return spec.outputs.map(({ net }, output) =>
    aig.xor(specEdges[net], implEdges[impl.outputs[ports.outputs[output]].net]),
  );
}

/** Turns a list by SPEC's inputs into one by IMPL's. */
export function inImplOrder<T>(ports: PortMatch, bySpecInput: readonly T[]): T[] {
  const ordered = new Array<T>(ports.inputs.length);
  ports.inputs.forEach((implInput, specInput) => (ordered[implInput] = bySpecInput[specInput]));
  return ordered;
}

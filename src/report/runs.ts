/** A run of one circuit, and the values that the user's own nets take in it. */
import type { Bit, SideName, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { DifferingRun } from '../equiv/samples.js';
import { evaluateCycle, nextState } from '../netlist/evaluate.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import { drawnOf } from '../netlist/netlist.js';
import { unpadded } from '../netlist/spare-inputs.js';
import type { CircuitPair } from '../problem/product.js';
import { inImplOrder } from '../problem/product.js';

export interface CircuitRun {
  readonly role: SideName | 'model';
  readonly netlist: Netlist;
  /** By flip-flop. */
  readonly start: readonly Ternary[];
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Ternary[])[];
  /** The cycle in which it is in `start`, if not 0. All its nets are unknown before. */
  readonly joins?: number;
}

/** One circuit's part in a counterexample, whose last cycle shows at `watched`. */
export interface Subject extends CircuitRun {
  readonly file: string;
  readonly start: readonly Bit[];
  readonly inputs: readonly (readonly Bit[])[];
  readonly watched: Port;
}

export function subjectsOfPair(
  { spec, impl, ports }: CircuitPair,
  files: { readonly spec: string; readonly impl: string },
  { start, inputs, output }: DifferingRun,
): Subject[] {
  return [
    {
      role: 'spec',
      file: files.spec,
      netlist: spec,
      start: start.spec,
      inputs,
      watched: spec.outputs[output],
    },
    {
      role: 'impl',
      file: files.impl,
      netlist: impl,
      start: start.impl,
      inputs: inputs.map((vector) => inImplOrder(ports, vector)),
      watched: impl.outputs[ports.outputs[output]],
    },
  ];
}

/** The circuit as its file has it: with its latches and clocks, and without inputs that only the other has. */
export function ownCircuit({ netlist }: CircuitRun): Netlist {
  return drawnOf(unpadded(netlist));
}

/** For each cycle: the values by net of `ownCircuit`. */
export function* valuesOf({
  netlist: padded,
  start,
  inputs,
  joins = 0,
}: CircuitRun): Generator<Ternary[], void> {
  const netlist = unpadded(padded);
  const { phased } = netlist;
  let state = start;
  for (const [cycle, vector] of inputs.entries()) {
    if (cycle < joins) {
      yield drawnOf(netlist).names.map(() => X);
      continue;
    }
    const values = evaluateCycle(netlist, state, vector.slice(0, netlist.inputs.length));
    state = nextState(netlist, values);
    yield phased === undefined ? values : Array.from(phased.nets, (net) => (net < 0 ? X : values[net]));
  }
}

/** Checks a circuit from which redundancy was removed against the original, with engines that know no faults. */
import type { Budget } from '../core/budget.js';
import { range } from '../core/arrays.js';
import type { Verdict } from '../core/types.js';
import { checkEquivalence } from '../equiv/equiv.js';
import type { GateKind } from '../netlist/builder.js';
import { NetlistBuilder } from '../netlist/builder.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate, kindOf } from '../netlist/netlist.js';
import type { CircuitPair } from '../problem/product.js';
import { checkReplacement } from '../replace/replace.js';
import type { FaultModel } from './defect.js';

export interface Confirmation {
  readonly verdict: Verdict;
  /** Under `unknown`: the cycles after power-up from which the new circuit can stand in for the old. */
  readonly delay?: number;
}

/** Precondition: the ports are in the same order, and under `scan` so are the flip-flops. */
export function confirmRemoval(
  spec: Netlist,
  impl: Netlist,
  { model, maxDelay, seed }: { readonly model: FaultModel; readonly maxDelay: number; readonly seed: number },
  budget: Budget,
): Confirmation {
  if (model === 'unknown') {
    const { verdict, proof } = checkReplacement(pairOf(spec, impl), { maxDelay, seed }, budget);
    return { verdict, delay: proof?.delay };
  }
  const sources = spec.names.slice(0, firstGate(spec));
  const pair = model === 'scan' ? pairOf(logicOf(spec, sources), logicOf(impl, sources)) : pairOf(spec, impl);
  return { verdict: checkEquivalence(pair, { seed }, budget).verdict };
}

function pairOf(spec: Netlist, impl: Netlist): CircuitPair {
  return { spec, impl, ports: { inputs: range(spec.inputs.length), outputs: range(spec.outputs.length) } };
}

/** The gates alone: `sources` are the inputs, and the flip-flops' data inputs are more outputs. */
function logicOf(netlist: Netlist, sources: readonly string[]): Netlist {
  const { names, outputs, flipFlops, covers } = netlist;
  const builder = new NetlistBuilder();
  for (const name of sources) builder.input(name);
  for (let net = firstGate(netlist); net < names.length; net++) {
    const fanins = Array.from(faninsOf(netlist, net), (fanin) => names[fanin]);
    const cover = covers[net];
    if (cover === undefined) builder.gate(names[net], kindOf(netlist, net) as GateKind, fanins);
    else builder.cover(names[net], fanins, cover);
  }
  [...outputs.map(({ net }) => net), ...flipFlops.map(({ next }) => next)].forEach((net, index) => {
    builder.outputPort(String(index), names[net]);
  });
  return builder.build(netlist);
}

/** The good circuit and faulty versions of it as AIGs, for the analyses that span cycles. */
import { X } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, TRUE } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import { addCycle, addNetlist } from '../netlist/to-aig.js';
import type { SafetyProblem } from '../problem/problem.js';
import { edgeAlgebra } from './algebras.js';
import type { Defect, Line } from './defect.js';
import { FaultyCycle } from './faulty-cycle.js';

interface FaultMiter extends SafetyProblem {
  /** By net of the good circuit, whose flip-flops are the first latches. */
  readonly edges: readonly Edge[];
}

/**
 * One target: an output differs. Only the flip-flops that the defect can reach are there twice. An unknown start
 * value is the same in both circuits, which a latch that marks the first cycle sees to.
 */
export function faultMiterOf(netlist: Netlist, defect: Defect): FaultMiter {
  const aig = new Aig();
  const edges = addNetlist(
    aig,
    netlist,
    netlist.inputs.map(() => aig.addInput()),
  );
  const cycle = new FaultyCycle(netlist, edgeAlgebra(netlist, aig));
  cycle.setGood(edges);
  const { outputs, flipFlops } = netlist;
  const latches = new Map<number, Edge>();
  const state = new Map<number, Edge>();
  let first: Edge | undefined;
  for (const index of reachedFlipFlops(cycle, defect)) {
    const { net, init } = flipFlops[index];
    const latch = aig.addLatch(init === 1 ? 1 : 0);
    latches.set(index, latch);
    state.set(index, init === X ? aig.mux((first ??= aig.addLatch(1)), edges[net], latch) : latch);
  }
  const seen = cycle.evaluate(defect, state);
  for (const [index, latch] of latches)
    aig.setNext(latch, seen.get(outputs.length + index) ?? edges[flipFlops[index].next]);
  const differences = outputs.map(({ net }, output) => aig.xor(edges[net], seen.get(output) ?? edges[net]));
  return { aig, edges, targets: [aig.orAll(differences)] };
}

/** By structure alone. */
function reachedFlipFlops(cycle: FaultyCycle<Edge>, { lines }: Defect): number[] {
  const { outputs, flipFlops } = cycle.netlist;
  const reached = new Set<number>();
  const nets = new Set<number>();
  const observe = (observer: number): void => {
    if (observer < outputs.length) return;
    reached.add(observer - outputs.length);
    nets.add(flipFlops[observer - outputs.length].net);
  };
  for (const line of lines) {
    const observer = cycle.observerOf(line);
    if (observer !== undefined) observe(observer);
    else nets.add(line.kind === 'pin' ? line.reader : line.net);
  }
  for (const net of nets) {
    for (const gate of cycle.spread.readers[net]) nets.add(gate);
    cycle.observers[net].forEach(observe);
  }
  return [...reached];
}

interface SwitchedMachine {
  /** Its inputs are the netlist's inputs, its undriven nets, and then the switches. Its latches are the flip-flops. */
  readonly aig: Aig;
  /** By defect: the input that turns it on. At most one may be on. */
  readonly switches: readonly Edge[];
  readonly outputs: readonly Edge[];
}

/** One circuit with many defects that can be turned on, so that each lane of a simulation can have its own. */
export function switchedMachineOf(netlist: Netlist, defects: readonly Defect[]): SwitchedMachine {
  const aig = new Aig();
  const algebra = edgeAlgebra(netlist, aig);
  const inputs = netlist.inputs.map(() => aig.addInput());
  const latches = netlist.flipFlops.map(({ init }) => aig.addLatch(init));
  const driven = addCycle(aig, netlist, inputs, latches);
  const switches = defects.map(() => aig.addInput());

  const overrides = new Map<string, [on: Edge, value: Edge][]>();
  defects.forEach(({ lines, tables }, index) => {
    const [a, b] = [driven[lines[0].net], driven[lines[lines.length - 1].net]];
    lines.forEach((line, i) => {
      overrides.set(keyOf(line), [
        ...(overrides.get(keyOf(line)) ?? []),
        [switches[index], algebra.table(tables[i], a, b)],
      ]);
    });
  });
  // With a constant value, the multiplexer is one gate, and passes an X no worse than the line itself.
  const carried = (key: string, edge: Edge): Edge =>
    (overrides.get(key) ?? []).reduce(
      (own, [on, value]) => (value === TRUE ? aig.or(on, own) : aig.mux(on, value, own)),
      edge,
    );

  const { faninStart, fanins, names } = netlist;
  const edges = driven.slice(0, firstGate(netlist)).map((edge, net) => carried(`stem ${net}`, edge));
  const pinsOf = (net: number): Edge[] =>
    Array.from(fanins.subarray(faninStart[net], faninStart[net + 1]), (fanin, i) =>
      carried(`pin ${faninStart[net] + i}`, edges[fanin]),
    );
  for (let net = edges.length; net < names.length; net++)
    edges.push(carried(`stem ${net}`, algebra.gate(net, pinsOf(net))));
  netlist.flipFlops.forEach(({ net }, index) => {
    aig.setNext(latches[index], pinsOf(net)[0]);
  });
  const outputs = netlist.outputs.map(({ net }, output) => carried(`output ${output}`, edges[net]));
  return { aig, switches, outputs };
}

function keyOf(line: Line): string {
  return `${line.kind} ${line.kind === 'stem' ? line.net : line.kind === 'pin' ? line.pin : line.output}`;
}

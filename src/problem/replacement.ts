/**
 * A sufficient condition for delay replaceability, as a safety problem (Syal, "Static Learning for Problems in
 * VLSI Test and Verification", chapter 3). In the first cycle, inputs choose any power-up state of IMPL and any
 * `delay` vectors, and IMPL is put where those lead. SPEC is put in whatever state a given function of them
 * says. From there on, the outputs have to agree. Nothing restricts IMPL, so any function makes a sound proof.
 */
import type { Edge } from '../netlist/aig.js';
import { Aig, FALSE } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { addCycle } from '../netlist/to-aig.js';
import type { CircuitPair, Product } from './product.js';
import { differences, inImplOrder } from './product.js';

/** The cycles before the comparison, as combinational logic. */
export interface WarmUp {
  readonly aig: Aig;
  /** By cycle, then by input of SPEC. There are `delay` cycles. */
  readonly inputs: readonly (readonly Edge[])[];
  /**
   * By cycle, then by net of IMPL. There are `delay` + 1 cycles: the last has the state that the comparison
   * starts from, and 0 on every input.
   */
  readonly implEdges: readonly (readonly Edge[])[];
}

export interface ReplacementProblem extends Product {
  readonly warmUp: WarmUp;
  /** By flip-flop of SPEC: its value in the first cycle. */
  readonly specStart: readonly Edge[];
  /** The latch that is 1 in the first cycle only. */
  readonly first: Edge;
  /** By flip-flop: the latch that has its value in every later cycle. */
  readonly specLatches: readonly Edge[];
  readonly implLatches: readonly Edge[];
}

/** `chooseSpecStart` may add gates to the AIG, and nothing else. The AIG's first inputs are SPEC's. */
export function replacementProblemOf(
  pair: CircuitPair,
  delay: number,
  chooseSpecStart: (warmUp: WarmUp) => readonly Edge[],
): ReplacementProblem {
  const { spec, impl, ports } = pair;
  const aig = new Aig();
  const fresh = (items: readonly unknown[]): Edge[] => items.map(() => aig.addInput());
  const inputs = fresh(spec.inputs);

  let implStart = fresh(impl.flipFlops);
  const warmUp = { aig, inputs: [] as Edge[][], implEdges: [] as Edge[][] };
  for (let cycle = 0; cycle < delay; cycle++) {
    warmUp.inputs.push(fresh(spec.inputs));
    const edges = addCycle(aig, impl, inImplOrder(ports, warmUp.inputs[cycle]), implStart);
    warmUp.implEdges.push(edges);
    implStart = impl.flipFlops.map(({ next }) => edges[next]);
  }
  warmUp.implEdges.push(
    addCycle(
      aig,
      impl,
      impl.inputs.map(() => FALSE),
      implStart,
    ),
  );
  const specStart = chooseSpecStart(warmUp);

  const first = aig.addLatch(1);
  const addMachine = (netlist: Netlist, own: readonly Edge[], start: readonly Edge[]): [Edge[], Edge[]] => {
    const latches = netlist.flipFlops.map(() => aig.addLatch(0));
    const edges = addCycle(
      aig,
      netlist,
      own,
      latches.map((latch, index) => aig.mux(first, start[index], latch)),
    );
    netlist.flipFlops.forEach(({ next }, index) => {
      aig.setNext(latches[index], edges[next]);
    });
    return [latches, edges];
  };
  const [specLatches, specEdges] = addMachine(spec, inputs, specStart);
  const [implLatches, implEdges] = addMachine(impl, inImplOrder(ports, inputs), implStart);
  const targets = differences(aig, pair, specEdges, implEdges);
  return { aig, targets, specEdges, implEdges, warmUp, specStart, first, specLatches, implLatches };
}

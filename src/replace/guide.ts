/**
 * Makes SPEC's start state from IMPL's warm-up. SPEC runs beside IMPL, but a net that has a partner takes the
 * partner's value in place of its own. The other nets follow from their fanins, so flip-flops that were moved
 * are flushed with the right values. A guide is a guess: a wrong one costs a proof attempt, and nothing else.
 */
import type { Bit } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { mapEdge } from '../netlist/aig.js';
import type { WarmUp } from '../problem/replacement.js';
import type { Machines } from './machines.js';
import { copyCycle, stateAfter } from './machines.js';

/** A node of SPEC has in cycle t the value that `edge` of IMPL has in cycle t + `lag`. */
export interface Partner {
  readonly edge: Edge;
  readonly lag: number;
}

export interface Guide {
  /** By node of SPEC. */
  readonly partners: ReadonlyMap<number, Partner>;
  /** By flip-flop of SPEC: where it begins if it has no partner. */
  readonly start: readonly Bit[];
}

/** Both machines in the cycles from IMPL's power-up on, as combinational logic. */
export class GuidedRun {
  /** By flip-flop of SPEC: its value after the last vector. */
  readonly specState: Edge[];
  /** By cycle, then by node of SPEC: what its fanins give it, whatever its partner has. */
  readonly ownValues: Int32Array[] = [];

  private readonly implCycles: Int32Array[] = [];

  /** `inputs` is by cycle. Before and after those cycles, the inputs are 0. */
  constructor(
    private readonly aig: Aig,
    private readonly machines: Machines,
    { partners, start }: Guide,
    private readonly powerUp: readonly Edge[],
    private readonly inputs: readonly (readonly Edge[])[],
  ) {
    const spec = machines.spec.aig;
    // A flip-flop that was moved backwards holds at power-up what a net of SPEC had before.
    const lead = [...partners.values()].reduce((most, { lag }) => Math.max(most, lag), 0);
    let state = start.map((bit) => bit as Edge);
    let images: Int32Array = new Int32Array(0);
    for (let cycle = -lead; cycle <= inputs.length; cycle++) {
      const ownValues = new Int32Array(spec.size);
      images = copyCycle(aig, spec, cycle < 0 ? [] : (inputs.at(cycle) ?? []), state, (node, own) => {
        ownValues[node] = own;
        const partner = partners.get(node);
        if (partner === undefined || cycle + partner.lag < 0) return own;
        return cycle >= 0 && spec.isInput(node) ? own : this.valueOf(partner, cycle);
      });
      if (cycle >= 0) this.ownValues.push(ownValues);
      state = stateAfter(spec, images);
    }
    this.specState = spec.latches.map(({ node }) => images[node] as Edge);
  }

  /** What `partner` says of SPEC's `cycle`. Precondition: that is not before power-up. */
  valueOf({ edge, lag }: Partner, cycle: number): Edge {
    const { implCycles } = this;
    const impl = this.machines.impl.aig;
    while (implCycles.length <= cycle + lag) {
      const before = implCycles.at(-1);
      const state = before === undefined ? this.powerUp : stateAfter(impl, before);
      implCycles.push(copyCycle(this.aig, impl, this.inputs.at(implCycles.length) ?? [], state));
    }
    return mapEdge(implCycles[cycle + lag], edge);
  }
}

/** By flip-flop of IMPL: its value in `cycle` of the warm-up. */
export function implStateIn({ pair }: Machines, warmUp: WarmUp, cycle: number): Edge[] {
  return pair.impl.flipFlops.map(({ net }) => warmUp.implEdges[cycle][net]);
}

export function guidedStart(machines: Machines, guide: Guide, warmUp: WarmUp): Edge[] {
  return new GuidedRun(warmUp.aig, machines, guide, implStateIn(machines, warmUp, 0), warmUp.inputs)
    .specState;
}

export function isSameGuide(a: Guide, b: Guide, spec: Aig): boolean {
  return (
    a.partners.size === b.partners.size &&
    [...a.partners].every(([node, { edge, lag }]) => {
      const other = b.partners.get(node);
      return other?.edge === edge && other.lag === lag;
    }) &&
    spec.latches.every(
      ({ node }, index) => a.partners.get(node)?.lag === 0 || a.start[index] === b.start[index],
    )
  );
}

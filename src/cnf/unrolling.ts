/** The time frames of a circuit in one incremental solver, encoded as they are asked for. */
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { NO_EDGE, nodeOf } from '../netlist/aig.js';
import type { Lit, Solver } from '../sat/solver.js';
import { Encoder } from './encoder.js';
import type { Frame } from './frames.js';
import type { FirstFrame } from './unrolled-logic.js';
import { UnrolledLogic } from './unrolled-logic.js';

/** A run of an AIG. */
export interface Trace {
  /** By latch. */
  readonly start: readonly Bit[];
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Bit[])[];
}

export class Unrolling extends UnrolledLogic {
  readonly encoder: Encoder;

  constructor(
    circuit: Aig,
    readonly solver: Solver,
    from: FirstFrame,
  ) {
    super(circuit, from);
    this.encoder = new Encoder(this.logic, solver);
  }

  lit(edge: Edge, frame: Frame): Lit {
    return this.encoder.lit(this.edge(edge, frame));
  }

  /** After `sat`: the run in the model, through `last`. */
  trace(last: Frame): Trace {
    const valueAt = (node: number, frame: number): Bit => {
      const image = (this.images.at(frame)?.[node] ?? NO_EDGE) as Edge;
      if (image === NO_EDGE || !this.encoder.isEncoded(nodeOf(image))) return 0;
      return this.solver.value(this.encoder.lit(image)) ? 1 : 0;
    };
    return {
      start: this.circuit.latches.map(({ node, init }) =>
        this.from === 'start' && init !== X ? init : valueAt(node, 0),
      ),
      inputs: Array.from({ length: last + 1 }, (_, frame) =>
        this.circuit.inputs.map((node) => valueAt(node, frame)),
      ),
    };
  }
}

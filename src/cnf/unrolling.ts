/** The time frames of a circuit in one incremental solver. Only the cones that are asked for are ever built. */
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { FALSE, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';
import type { Lit, Solver } from '../sat/solver.js';
import { Encoder } from './encoder.js';
import type { Frame } from './frames.js';
import { frameAt, FrameLogic } from './frames.js';

/** A run of an AIG. */
export interface Trace {
  /** By latch. */
  readonly start: readonly Bit[];
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Bit[])[];
}

export class Unrolling {
  readonly logic = new FrameLogic();
  readonly encoder: Encoder;
  /** By frame, then by node of the circuit: its edge in `logic`. */
  private readonly images: Int32Array[] = [];

  /** In frame 0 the latches have their start values, or any values. */
  constructor(
    readonly circuit: Aig,
    readonly solver: Solver,
    private readonly from: 'start' | 'any state',
  ) {
    this.encoder = new Encoder(this.logic, solver);
  }

  lit(edge: Edge, frame: Frame): Lit {
    return this.encoder.lit(this.edge(edge, frame));
  }

  /** The edge of `logic` that has the value of the circuit's `edge` in `frame`. */
  edge(edge: Edge, frame: Frame): Edge {
    while (this.images.length <= frame) {
      this.images.push(new Int32Array(this.circuit.size).fill(NO_EDGE).fill(FALSE, 0, 1));
    }
    if (this.images[frame][nodeOf(edge)] === NO_EDGE) this.unroll(nodeOf(edge), frame);
    return mapEdge(this.images[frame], edge);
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

  private unroll(root: number, rootFrame: Frame): void {
    const { circuit, images } = this;
    const stack = [root, rootFrame];
    const imageOf = (edge: Edge, frame: number): Edge => {
      if (images[frame][nodeOf(edge)] !== NO_EDGE) return mapEdge(images[frame], edge);
      stack.push(nodeOf(edge), frame);
      return NO_EDGE;
    };
    while (stack.length > 0) {
      const node = stack[stack.length - 2];
      const frame = stack[stack.length - 1];
      let image = images[frame][node] as Edge;
      if (image !== NO_EDGE) {
        stack.pop();
        stack.pop();
      } else if (circuit.isAnd(node)) {
        const left = imageOf(circuit.left(node), frame);
        const right = left === FALSE || left === NO_EDGE ? left : imageOf(circuit.right(node), frame);
        if (right !== NO_EDGE) image = this.logic.and(left, right);
      } else if (circuit.isLatch(node) && frame > 0) {
        image = imageOf(circuit.latchAt(node).next, frame - 1);
      } else {
        const init = circuit.isLatch(node) && this.from === 'start' ? circuit.latchAt(node).init : X;
        image = init === X ? this.logic.free(node, frameAt(frame)) : (init as Edge);
      }
      images[frame][node] = image;
    }
  }
}

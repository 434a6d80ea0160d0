/** The time frames of a circuit as one hashed AIG. Only the cones that are asked for are ever built. */
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { FALSE, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';
import type { Frame } from './frames.js';
import { frameAt, FrameLogic } from './frames.js';

/** In frame 0 the latches have their start values, or any values. */
export type FirstFrame = 'start' | 'any state';

export class UnrolledLogic {
  readonly logic = new FrameLogic();
  /** By frame, then by node of the circuit: its edge in `logic`. */
  protected readonly images: Int32Array[] = [];

  constructor(
    readonly circuit: Aig,
    protected readonly from: FirstFrame,
  ) {}

  /** The edge of `logic` that has the value of the circuit's `edge` in `frame`. */
  edge(edge: Edge, frame: Frame): Edge {
    while (this.images.length <= frame) {
      this.images.push(new Int32Array(this.circuit.size).fill(NO_EDGE).fill(FALSE, 0, 1));
    }
    if (this.images[frame][nodeOf(edge)] === NO_EDGE) this.unroll(nodeOf(edge), frame);
    return mapEdge(this.images[frame], edge);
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

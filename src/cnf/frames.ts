/** What all time frames of a circuit are made in: one combinational AIG, whose inputs know where they belong. */
import type { Branded } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, edgeOf, nodeOf, notIf } from '../netlist/aig.js';

/** A cycle of an unrolling, from 0. */
export type Frame = Branded<'Frame'>;

export function frameAt(index: number): Frame {
  return index as Frame;
}

/** An edge of the circuit, in a frame. */
export interface TimedEdge {
  readonly edge: Edge;
  readonly frame: Frame;
}

export class FrameLogic extends Aig {
  private readonly origins: TimedEdge[] = [];
  private readonly freeEdges: Map<number, Edge>[] = [];

  /** For an input or a latch of the circuit, in a frame where nothing determines it. Always the same edge. */
  free(node: number, frame: Frame): Edge {
    while (this.freeEdges.length <= frame) this.freeEdges.push(new Map());
    let edge = this.freeEdges[frame].get(node);
    if (edge === undefined) {
      edge = this.addInput();
      this.freeEdges[frame].set(node, edge);
      this.origins.push({ edge: edgeOf(node), frame });
    }
    return edge;
  }

  /** Precondition: `edge` is one that `free` gave, or its inverse. */
  originOf(edge: Edge): TimedEdge {
    const origin = this.origins[this.indexOf(nodeOf(edge))];
    return { edge: notIf(origin.edge, edge & 1), frame: origin.frame };
  }
}

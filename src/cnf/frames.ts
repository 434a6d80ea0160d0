/** What all time frames of a circuit are made in: one combinational AIG, whose inputs know where they belong. */
import type { Branded } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, nodeOf } from '../netlist/aig.js';

/** A cycle of an unrolling, from 0. */
export type Frame = Branded<'Frame'>;

export function frameAt(index: number): Frame {
  return index as Frame;
}

/** An input or a latch of the circuit, in a frame where nothing determines it. */
export interface FreeValue {
  readonly node: number;
  readonly frame: Frame;
}

export class FrameLogic extends Aig {
  private readonly origins: FreeValue[] = [];
  private readonly freeEdges: Map<number, Edge>[] = [];

  /** The same edge whenever it is asked for. */
  free(node: number, frame: Frame): Edge {
    while (this.freeEdges.length <= frame) this.freeEdges.push(new Map());
    let edge = this.freeEdges[frame].get(node);
    if (edge === undefined) {
      edge = this.addInput();
      this.freeEdges[frame].set(node, edge);
      this.origins.push({ node, frame });
    }
    return edge;
  }

  /** Precondition: `edge` is one that `free` gave, or its inverse. */
  originOf(edge: Edge): FreeValue {
    return this.origins[this.indexOf(nodeOf(edge))];
  }
}

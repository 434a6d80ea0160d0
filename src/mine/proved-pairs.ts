/** The pairs of edges that a sweep has proved equal, each with the version of the classes that it assumed. */
import { withRoom } from '../core/arrays.js';
import type { Edge } from '../netlist/aig.js';
import { NO_EDGE, nodeOf, notIf } from '../netlist/aig.js';

/** The version of a proof that used no hypothesis. */
export const ALWAYS = -1;

export class ProvedPairs {
  /** By the node of the higher edge. Only its latest pair is kept. */
  private partners = new Int32Array(0);
  private versions = new Int32Array(0);

  record(a: Edge, b: Edge, version: number): void {
    const high = Math.max(a, b) as Edge;
    this.partners = withRoom(this.partners, nodeOf(high) + 1, NO_EDGE);
    this.versions = withRoom(this.versions, nodeOf(high) + 1);
    this.partners[nodeOf(high)] = notIf(Math.min(a, b) as Edge, high & 1);
    this.versions[nodeOf(high)] = version;
  }

  versionOf(a: Edge, b: Edge): number | undefined {
    const high = Math.max(a, b) as Edge;
    const isProved = this.partners.at(nodeOf(high)) === notIf(Math.min(a, b) as Edge, high & 1);
    return isProved ? this.versions[nodeOf(high)] : undefined;
  }
}

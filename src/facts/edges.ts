/** Facts are about nets, and the engines about the edges of an AIG. This translates within one frame. */
import type { Bit } from '../core/types.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { nodeOf, notIf } from '../netlist/aig.js';
import type { Net } from '../netlist/netlist.js';
import type { Literal } from './facts.js';

/** `edges` gives each net's edge. The result is 1 when the literal holds. */
export function literalEdge(edges: readonly Edge[], { net, value }: Literal): Edge {
  return notIf(edges[net], value ^ 1);
}

/** The facts that speak of one frame only, as clauses of edges. */
export function singleFrameClauses(
  edges: readonly Edge[],
  facts: readonly (readonly Literal[])[],
): EdgeClause[] {
  return facts
    .filter((fact) => fact.every(({ frame }) => frame === 0))
    .map((fact) => fact.map((literal) => literalEdge(edges, literal)));
}

/** The nodes that stand for a net, each named after the first such net. */
export class NamedNodes {
  private readonly nets = new Map<number, Net>();

  constructor(private readonly edges: readonly Edge[]) {
    edges.forEach((edge, net) => {
      if (nodeOf(edge) !== 0 && !this.nets.has(nodeOf(edge))) this.nets.set(nodeOf(edge), net as Net);
    });
  }

  /** In ascending order. */
  nodes(): number[] {
    return [...this.nets.keys()].sort((a, b) => a - b);
  }

  /** Precondition: the clause has only named nodes. */
  literals(clause: EdgeClause): Literal[] {
    return clause.map((edge) => {
      const net = this.nets.get(nodeOf(edge));
      if (net === undefined) throw new Error(`node ${nodeOf(edge)} stands for no net`);
      return { net, value: ((edge ^ this.edges[net] ^ 1) & 1) as Bit, frame: 0 };
    });
  }
}

/**
 * The partners that a net of SPEC may have: the nets of IMPL that induction proves equal to it, in the same cycle
 * or a few cycles apart, when both circuits begin in given states. From other states they may still differ.
 */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Bit } from '../core/types.js';
import { proveCorrespondence } from '../mine/correspondence.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, edgeOf, mapEdge, NO_EDGE, nodeOf, notIf } from '../netlist/aig.js';
import { addLookahead } from '../prove/lookahead.js';
import type { Partner } from './guide.js';
import type { Machine, Machines } from './machines.js';
import { copyCycle, stateAfter } from './machines.js';

/** By flip-flop. */
export interface StatePair {
  readonly spec: readonly Bit[];
  readonly impl: readonly Bit[];
}

/** How hard to look. */
export interface Reach {
  /** The k of k-induction. */
  readonly depth: number;
  /** The largest lag. */
  readonly lag: number;
}

const CONFLICTS = 300;
/** A class keeps so many gates of IMPL, and all its flip-flops. */
const MAX_GATES = 64;

export class Candidates {
  /** By the leader of a class: the edges of IMPL that equal it, `lag` cycles later. */
  private readonly members = new Map<number, Partner[]>();

  /** Both are by cycles ahead, then by node of the machine: the edge of its leader, or `NO_EDGE`. */
  constructor(
    impl: Aig,
    private readonly specLeaders: readonly Int32Array[],
    implLeaders: readonly Int32Array[],
  ) {
    const nodes = [
      0,
      ...impl.latches.map(({ node }) => node),
      ...range(impl.size).filter((n) => impl.isAnd(n)),
    ];
    implLeaders.forEach((leaders, lag) => {
      for (const node of nodes) {
        const leader = leaders[node] as Edge;
        if (leader === NO_EDGE || (node === 0 && lag > 0)) continue;
        const members = this.members.get(nodeOf(leader)) ?? [];
        this.members.set(nodeOf(leader), members);
        if (impl.isAnd(node) && members.length >= MAX_GATES) continue;
        members.push({ edge: notIf(edgeOf(node), leader & 1), lag });
      }
    });
  }

  /** For a node of SPEC. Partners in the same cycle come first, and of those the constant, then the flip-flops. */
  of(node: number): Partner[] {
    return this.specLeaders.flatMap((leaders, ahead) => {
      const leader = leaders[node] as Edge;
      const members = leader === NO_EDGE ? [] : (this.members.get(nodeOf(leader)) ?? []);
      return members
        .filter(({ lag }) => ahead === 0 || lag === 0)
        .map(({ edge, lag }) => ({ edge: notIf(edge, leader & 1), lag: lag - ahead }));
    });
  }
}

export function* findCandidates(
  { spec, impl }: Machines,
  start: StatePair,
  { depth, lag }: Reach,
  seed: number,
  budget: Budget,
): Task<Candidates> {
  const product = new Aig();
  const inputs = range(Math.max(spec.aig.inputs.length, impl.aig.inputs.length)).map(() =>
    product.addInput(),
  );
  const add = ({ aig }: Machine, bits: readonly Bit[]): Int32Array => {
    const latches = bits.map((bit) => product.addLatch(bit));
    const images = copyCycle(product, aig, inputs, latches);
    stateAfter(aig, images).forEach((next, index) => {
      product.setNext(latches[index], next);
    });
    return images;
  };
  const specImages = add(spec, start.spec);
  const implImages = add(impl, start.impl);
  const tables = addLookahead(product, lag, 3 * product.size);
  const { leaders } = yield* proveCorrespondence(product, { depth, conflicts: CONFLICTS, seed }, budget);
  const through = (table: Int32Array, edges: Int32Array): Int32Array =>
    edges.map((edge) => (edge < 0 || table[edge >> 1] < 0 ? NO_EDGE : mapEdge(table, edge as Edge)));
  const leadersOf = (images: Int32Array): Int32Array[] =>
    [images, ...tables.map((table) => through(table, images))].map((edges) => through(leaders, edges));
  return new Candidates(impl.aig, leadersOf(specImages), leadersOf(implImages));
}

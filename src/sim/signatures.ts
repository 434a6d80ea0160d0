/** Recorded values of every node in reachable states, to search for the patterns that never occur. */
import type { Address } from '../kernel/exports.js';
import type { Edge } from '../netlist/aig.js';
import type { ParallelSimulator } from './parallel.js';

const MAX_SAMPLES = 96;
/** Large circuits get fewer samples, so that the table stays within this. */
const MAX_BYTES = 128 << 20;
const SAMPLE_BYTES = 16;

/** Nodes that `Signatures.neverWith` can search. */
export interface NodeList {
  readonly nodes: readonly number[];
  readonly address: Address;
}

export class Signatures {
  private readonly samples: number;
  private readonly table: Address;

  /** Samples a run from the start: each of its first cycles, then ever fewer. */
  constructor(private readonly simulator: ParallelSimulator) {
    const { aig, kernel } = simulator;
    this.samples = Math.max(4, Math.min(MAX_SAMPLES, Math.floor(MAX_BYTES / SAMPLE_BYTES / aig.size)));
    this.table = kernel.call.allocateZeros(SAMPLE_BYTES * this.samples * aig.size);
    for (let cycle = 0, sample = 0; sample < this.samples; cycle++) {
      simulator.advance(cycle);
      if (cycle >= sample + sample ** 3 / 2000) kernel.call.recordSample(this.table, this.samples, sample++);
    }
  }

  list(nodes: readonly number[]): NodeList {
    return { nodes, address: this.simulator.kernel.store(nodes) };
  }

  /** In how many of the recorded states and inputs `edge` is 1. */
  ones(edge: Edge): number {
    return this.simulator.kernel.call.countOnes(this.table, this.samples, edge);
  }

  /** The edges of the nodes at positions `from` up to `to` that were never 1 while all of `cube` were. */
  neverWith(cube: readonly Edge[], list: NodeList, from: number, to: number): Edge[] {
    const { kernel, budget } = this.simulator;
    const count = Math.max(0, Math.min(to, list.nodes.length) - from);
    kernel.send(cube);
    const found = kernel.call.neverWith(this.table, this.samples, list.address + 4 * from, count);
    const edges = Array.from(kernel.receive(found)) as Edge[];
    budget.spend(60 + count + ((found + 2) * this.samples) / 4);
    return edges;
  }
}

/** Classes of nodes that simulation has not told apart: constant, equal or opposite. They prove nothing. */
import type { Address } from '../kernel/exports.js';
import type { Edge } from '../netlist/aig.js';
import { edgeOf, nodeOf } from '../netlist/aig.js';
import type { ParallelSimulator } from './parallel.js';
import { ALL_LANES, WORDS } from './parallel.js';

export class CandidateClasses {
  /** Goes up with every split. */
  version = 0;

  private readonly current: Address;
  private readonly assumed: Address;
  private readonly lanes: Address;

  /** Precondition: the gates are evaluated. The `nodes`, or all, begin as constants with their values in lane 0. */
  constructor(
    readonly simulator: ParallelSimulator,
    nodes?: readonly number[],
  ) {
    const { kernel, aig } = simulator;
    const leaders = new Int32Array(aig.size).map((_, node) => edgeOf(node));
    for (const node of nodes ?? leaders.keys()) leaders[node] = simulator.bit(edgeOf(node), 0);
    this.current = kernel.store(leaders);
    this.assumed = kernel.store(leaders);
    this.lanes = kernel.store(ALL_LANES);
  }

  /** The edge that `node` seems to equal: one of the lowest node of its class, which may be itself. */
  leaderOf(node: number): Edge {
    return this.simulator.kernel.memory[(this.current >>> 2) + node] as Edge;
  }

  /** A copy of every node's leader. */
  leaders(): Int32Array {
    return this.simulator.kernel.integers(this.current, this.simulator.aig.size).slice();
  }

  /** Takes a node that leads no class out of its class. */
  drop(node: number): void {
    this.simulator.kernel.memory[(this.current >>> 2) + node] = edgeOf(node);
    this.version++;
  }

  /** Postcondition: the leader of every latch is a latch or a constant. */
  dropLatchesLedByOthers(): void {
    const { aig } = this.simulator;
    for (const { node } of aig.latches) {
      const leader = nodeOf(this.leaderOf(node));
      if (leader !== 0 && !aig.isLatch(leader)) this.drop(node);
    }
  }

  /** Makes the present classes the ones that `evaluateAssuming` assumes, and returns their leaders. */
  assume(): Int32Array {
    const leaders = this.leaders();
    this.simulator.kernel.memory.set(leaders, this.assumed >>> 2);
    return leaders;
  }

  /** Makes all lanes count again. */
  resetLanes(): void {
    this.simulator.kernel.memory.set(ALL_LANES, this.lanes >>> 2);
  }

  /**
   * Evaluates a cycle. A lane that breaks an assumed class no longer counts. With `freeLatches`, latches take
   * their leaders' values.
   */
  evaluateAssuming(freeLatches: boolean): void {
    const { kernel, budget, passWork } = this.simulator;
    budget.spend(2 * passWork);
    kernel.call.evaluateAssuming(this.assumed, freeLatches, this.lanes);
  }

  /** Evaluates a cycle in which each latch has the value of its assumed leader. Precondition: that is no gate. */
  evaluateWithLatchClasses(): void {
    const { simulator } = this;
    const { words } = simulator;
    const leaders = simulator.kernel.integers(this.assumed, simulator.aig.size);
    for (const { node } of simulator.aig.latches) {
      const leader = leaders[node];
      for (let word = 0; word < WORDS; word++)
        words[WORDS * node + word] = words[WORDS * (leader >> 1) + word] ^ -(leader & 1);
    }
    simulator.evaluate();
  }

  /** Splits the classes by the lanes that count. Returns whether any was split. */
  refine(): boolean {
    const { kernel, budget, passWork } = this.simulator;
    const moved = kernel.call.refine(this.current, this.lanes);
    budget.spend(passWork + moved);
    if (moved > 0) this.version++;
    return moved > 0;
  }
}

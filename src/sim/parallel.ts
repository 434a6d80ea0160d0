/** Two-valued simulation of an AIG in 128 lanes at once, in the kernel. */
import type { Budget } from '../core/budget.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { Address } from '../kernel/exports.js';
import { Kernel } from '../kernel/kernel.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';

/** A node's value is this many 32-bit integers. Lane l is bit `l % 32` of integer `l / 32`. */
export const WORDS = 4;
export const LANES = 32 * WORDS;
export const ALL_LANES: readonly number[] = new Array<number>(WORDS).fill(-1);

// The kernel's left fanins of the nodes that are no gates.
const SOURCE = -1;
const LATCH = -2;

export class ParallelSimulator {
  readonly kernel = Kernel.acquire();
  /** What one pass over the nodes costs, in the budget's ticks. */
  readonly passWork: number;
  private readonly wordsAddress: Address;

  /** The AIG must not change any more. */
  constructor(
    readonly aig: Aig,
    seed: number,
    readonly budget: Budget,
  ) {
    const { kernel } = this;
    const fanins = new Int32Array(2 * aig.size);
    for (let node = 0; node < aig.size; node++) {
      fanins[2 * node] = aig.isAnd(node) ? aig.left(node) : aig.isLatch(node) ? LATCH : SOURCE;
      fanins[2 * node + 1] = aig.right(node);
    }
    this.wordsAddress = kernel.call.allocateZeros(4 * WORDS * aig.size);
    kernel.call.initSimulator(
      aig.size,
      this.wordsAddress,
      kernel.store(fanins),
      aig.inputs.length,
      kernel.store(aig.inputs),
      aig.latches.length,
      kernel.store(aig.latches.flatMap(({ node, next }) => [node, next])),
    );
    this.passWork = 20 + (aig.size >> 2);
    this.seed(seed);
  }

  /** The values of all nodes, `WORDS` integers each: a view that the next call may end. */
  get words(): Int32Array {
    return this.kernel.integers(this.wordsAddress, WORDS * this.aig.size);
  }

  /** The same calls after the same seed give the same values. */
  seed(seed: number): void {
    this.kernel.call.seedSimulator(seed);
  }

  /** Puts every lane in a start state. Unknown start values are random, and so are the inputs. */
  restart(): void {
    for (const { node, init } of this.aig.latches) {
      if (init === X) this.kernel.call.randomizeNode(node);
      else this.setAll(node, init);
    }
    this.randomizeInputs();
  }

  /** Gives an input or a latch one value in every lane. */
  setAll(node: number, value: Bit): void {
    const start = (this.wordsAddress >>> 2) + WORDS * node;
    this.kernel.memory.fill(-value, start, start + WORDS);
  }

  randomizeLatches(): void {
    for (const { node } of this.aig.latches) this.kernel.call.randomizeNode(node);
  }

  randomizeInputs(): void {
    this.kernel.call.randomizeInputs();
  }

  /** Changes the inputs at random: quickly in some lanes, seldom in others. */
  stirInputs(): void {
    this.kernel.call.stirInputs();
  }

  evaluate(): void {
    this.kernel.call.evaluate();
    this.budget.spend(this.passWork);
  }

  /** Precondition: the gates are evaluated. */
  clock(): void {
    this.kernel.call.clock();
  }

  /** Evaluates cycle `cycle` of a random run from the start. Precondition: the cycle before it is evaluated. */
  advance(cycle: number): void {
    if (cycle === 0) {
      this.restart();
    } else {
      this.clock();
      this.stirInputs();
    }
    this.evaluate();
  }

  bit(edge: Edge, lane: number): Bit {
    const word = this.kernel.memory[(this.wordsAddress >>> 2) + WORDS * nodeOf(edge) + (lane >> 5)];
    return (((word >>> (lane & 31)) ^ edge) & 1) as Bit;
  }

  /** A function that gives the position of the first of `edges` that is 1 in some lane, or -1. */
  watch(edges: readonly Edge[]): () => number {
    const address = this.kernel.store(edges);
    return () => this.kernel.call.firstRaised(address, edges.length);
  }

  dispose(): void {
    this.kernel.release();
  }
}

/** Turns a model of the solver, which fixes only a cone, into whole tests in the bank's trial lanes. */
import type { Budget } from '../core/budget.js';
import type { Bit } from '../core/types.js';
import type { Address } from '../kernel/exports.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';
import { ParallelSimulator, WORDS } from '../sim/parallel.js';
import { TestBank } from './bank.js';
import type { TestConditions } from './conditions.js';

/** The states that fill in a model are taken this many cycles after the start. */
const FILL_CYCLES = 40;

export class TrialLanes {
  readonly bank: TestBank;

  private readonly simulator: ParallelSimulator;
  /** By flip-flop: reachable values, which are likely to meet the constraints. Empty without constraints. */
  private readonly fill: Int32Array;
  private readonly lanes: Address;
  private readonly constraintWork: number;

  /** With constraints, the test's first state has to be free, and not a function of earlier cycles. */
  constructor(
    private readonly conditions: TestConditions,
    constraints: readonly EdgeClause[],
    seed: number,
    budget: Budget,
  ) {
    this.simulator = new ParallelSimulator(conditions.logic, seed, budget);
    const { kernel } = this.simulator;
    this.lanes = kernel.call.allocateZeros(4 * WORDS);
    kernel.send(constraints.flatMap((clause) => [0, clause.length, ...clause]));
    kernel.call.addCandidates();
    this.constraintWork = constraints.length / 4;
    this.fill = constraints.length === 0 ? new Int32Array(0) : reachableWords(conditions, seed, budget);
    this.bank = new TestBank(this.simulator);
  }

  /**
   * Gives every trial lane the `required` values, some of them the `helpful` ones too, and others for the rest.
   * Returns whether any of them meets the constraints, and so is a test.
   */
  attempt(required: ArrayLike<Edge>, helpful: ArrayLike<Edge> = []): boolean {
    const { simulator, fill } = this;
    const { kept, valid } = this.bank;
    this.bank.makeRoom();
    const { words, kernel } = simulator;
    const put = (node: number, word: number, bits: number): void => {
      words[WORDS * node + word] = (words[WORDS * node + word] & kept[word]) | (bits & ~kept[word]);
    };
    const lanes = kernel.integers(this.lanes, WORDS);
    lanes.set(kept);
    kernel.call.randomizeLanes(this.lanes);
    const { state } = this.conditions;
    for (let i = 0; i < fill.length; i++) put(nodeOf(state[i >> 2]), i & 3, fill[i]);
    for (let i = 0, word = kept.findLastIndex((bits) => bits !== -1); i < helpful.length; i++)
      put(nodeOf(helpful[i]), word, (helpful[i] & 1) - 1);
    for (let i = 0; i < WORDS * required.length; i++)
      put(nodeOf(required[i >> 2]), i & 3, (required[i >> 2] & 1) - 1);
    simulator.evaluate();

    lanes.fill(-1);
    kernel.call.assumeCandidates(this.lanes);
    simulator.budget.spend(this.constraintWork + fill.length / 4);
    valid.set(lanes);
    return valid.some((word, index) => (word & ~kept[index]) !== 0);
  }

  /** Makes the trial lanes count as no tests. */
  discard(): void {
    this.bank.valid.set(this.bank.kept);
  }

  bits(edges: readonly Edge[], lane: number): Bit[] {
    return edges.map((edge) => this.simulator.bit(edge, lane));
  }

  dispose(): void {
    this.simulator.dispose();
  }
}

function reachableWords({ circuit }: TestConditions, seed: number, budget: Budget): Int32Array {
  const simulator = new ParallelSimulator(circuit, seed, budget);
  for (let cycle = 0; cycle <= FILL_CYCLES; cycle++) simulator.advance(cycle);
  const { words } = simulator;
  const state = Int32Array.from(
    circuit.latches.flatMap(({ node }) => [...words.subarray(WORDS * node, WORDS * (node + 1))]),
  );
  simulator.dispose();
  return state;
}

/** Turns a model of the solver, which fixes only a cone, into whole tests in the bank's trial lanes. */
import type { Budget } from '../core/budget.js';
import type { Bit } from '../core/types.js';
import type { Address } from '../kernel/exports.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf, notIf } from '../netlist/aig.js';
import { ParallelSimulator, WORDS } from '../sim/parallel.js';
import { TestBank } from './bank.js';
import type { TestConditions } from './conditions.js';

/** The states that fill in a model are taken this many cycles after the start. */
const FILL_CYCLES = 40;

export class TrialLanes {
  readonly bank: TestBank;

  private readonly simulator: ParallelSimulator;
  private readonly inputs: Int32Array;
  /** By input of the logic: its words before a trial. */
  private readonly saved: Int32Array;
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
    this.inputs = Int32Array.from(conditions.logic.inputs);
    this.saved = new Int32Array(WORDS * this.inputs.length);
    this.fill = constraints.length === 0 ? new Int32Array(0) : reachableWords(conditions, seed, budget);
    this.bank = new TestBank(this.simulator);
  }

  /** Gives every trial lane the `required` values, and others for the rest. Returns whether any is a test. */
  attempt(required: readonly Edge[]): boolean {
    const { simulator, inputs, saved, fill } = this;
    const { kept, valid } = this.bank;
    this.bank.makeRoom();
    const { words, kernel } = simulator;
    for (let i = 0; i < saved.length; i++) saved[i] = words[WORDS * inputs[i >> 2] + (i & 3)];
    simulator.randomizeInputs();
    const { state } = this.conditions;
    for (let i = 0; i < fill.length; i++) words[WORDS * nodeOf(state[i >> 2]) + (i & 3)] = fill[i];
    for (const edge of required) {
      for (let word = 0; word < WORDS; word++) words[WORDS * nodeOf(edge) + word] = (edge & 1) - 1;
    }
    for (let i = 0; i < saved.length; i++) {
      const at = WORDS * inputs[i >> 2] + (i & 3);
      words[at] ^= (words[at] ^ saved[i]) & kept[i & 3];
    }
    simulator.evaluate();

    const lanes = kernel.integers(this.lanes, WORDS).fill(-1);
    kernel.call.assumeCandidates(this.lanes);
    simulator.budget.spend(this.constraintWork + saved.length);
    valid.set(lanes);
    return valid.some((word, index) => (word & ~kept[index]) !== 0);
  }

  /** A lane on trial. */
  get anyLane(): number {
    const word = this.bank.kept.findIndex((lanes) => lanes !== -1);
    return 32 * word + 31 - Math.clz32(~this.bank.kept[word]);
  }

  /** Makes the trial lanes count as no tests. */
  discard(): void {
    this.bank.valid.set(this.bank.kept);
  }

  bits(edges: readonly Edge[], lane: number): Bit[] {
    return edges.map((edge) => this.simulator.bit(edge, lane));
  }

  /** Inputs of the logic, with their values in `lane`, that are enough to make all of `goal` 1 there. */
  justify(goal: readonly Edge[], lane: number): Edge[] {
    const { simulator } = this;
    const { aig } = simulator;
    const seen = new Set<number>();
    const needed: Edge[] = [];
    const stack = goal.map(nodeOf);
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node === 0 || seen.has(node)) continue;
      seen.add(node);
      const value = simulator.bit(edgeOf(node), lane);
      if (!aig.isAnd(node)) {
        needed.push(notIf(edgeOf(node), 1 - value));
        continue;
      }
      const causes = [aig.left(node), aig.right(node)]
        .filter((edge) => simulator.bit(edge, lane) === value)
        .map(nodeOf);
      if (value === 1) stack.push(...causes);
      else if (!causes.some((cause) => seen.has(cause))) stack.push(causes[0]);
    }
    return needed;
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

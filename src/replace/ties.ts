/**
 * Tells apart flip-flops that are equal from the start, by simulation in states that it cannot reach. Flip-flops
 * that may be partners are flipped together, so true partners behave alike, whichever they are.
 */
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Task } from '../core/task.js';
import type { SideName } from '../core/types.js';
import { SIDES } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { nodeOf, notIf } from '../netlist/aig.js';
import { ParallelSimulator, WORDS } from '../sim/parallel.js';
import type { StatePair } from './candidates.js';
import type { Machines } from './machines.js';

/** Flip-flops, in ascending order, among which partners are to be found. Neither list is empty. */
export interface Tie {
  readonly spec: readonly number[];
  readonly impl: readonly number[];
}

const PASSES = 4;

export function isPair({ spec, impl }: Tie): boolean {
  return spec.length === 1 && impl.length === 1;
}

export class TieSplitter {
  private readonly simulators: Readonly<Record<SideName, ParallelSimulator>>;
  private readonly random: Random;

  constructor(
    private readonly machines: Machines,
    private readonly start: StatePair,
    seed: number,
    private readonly budget: Budget,
  ) {
    this.random = new Random(seed);
    this.simulators = {
      spec: new ParallelSimulator(machines.spec.aig, seed, budget),
      impl: new ParallelSimulator(machines.impl.aig, seed, budget),
    };
  }

  /** Splits until nothing more splits. The tests come in order of trust, as a tie may hold moved flip-flops. */
  *split(initial: readonly Tie[]): Task<readonly Tie[]> {
    let ties = initial;
    for (let test = 0; test < 3 && !ties.every(isPair); yield) {
      const seed = this.random.bits();
      const flipped = test === 0 ? ties.filter(isPair) : ties;
      const digests = { spec: [0], impl: [0] };
      for (const side of SIDES) {
        digests[side] =
          test < 2 ? this.nextValues(side, flipped, seed) : yield* this.effects(side, ties, seed);
      }
      const finer = ties.flatMap((tie) => (isPair(tie) ? [tie] : partsOf(tie, digests)));
      test = finer.length > ties.length ? 0 : test + 1;
      ties = finer;
    }
    return ties;
  }

  dispose(): void {
    for (const side of SIDES) this.simulators[side].dispose();
  }

  /** By flip-flop: a hash of its next values. */
  private nextValues(side: SideName, flipped: readonly Tie[], seed: number): number[] {
    const simulator = this.simulators[side];
    const digests = this.start[side].map(() => 0);
    for (let pass = 0; pass < PASSES; pass++) {
      this.scramble(side, flipped, seed + pass);
      const { words } = simulator;
      digests.forEach(
        (digest, index) => (digests[index] = hash(digest, words, this.leavesStart(side, index))),
      );
    }
    return digests;
  }

  /** By flip-flop of an open tie: a hash of what flipping it alone does to the outputs and to each tie. */
  private *effects(side: SideName, ties: readonly Tie[], seed: number): Task<number[]> {
    const simulator = this.simulators[side];
    const watched = [
      ...this.machines[side].outputs.map((edge, output) => ({ edge, label: ~output })),
      ...ties.flatMap((tie, label) =>
        tie[side].map((index) => ({ edge: this.leavesStart(side, index), label })),
      ),
    ];
    const digests = this.start[side].map(() => 0);
    for (let pass = 0; pass < PASSES; pass++) {
      this.scramble(side, ties, seed + pass);
      const before = simulator.words.slice();
      const hashesBefore = watched.map(({ edge, label }) => hash(label, before, edge));
      for (const index of ties.flatMap((tie) => (isPair(tie) ? [] : tie[side]))) {
        const flip = (): void => {
          const { words, aig } = simulator;
          for (let word = 0; word < WORDS; word++) words[WORDS * aig.latches[index].node + word] ^= -1;
        };
        flip();
        simulator.evaluate();
        const { words } = simulator;
        watched.forEach(({ edge, label }, at) => {
          digests[index] = (digests[index] + hash(label, words, edge) - hashesBefore[at]) | 0;
        });
        flip();
        this.budget.spend(2 * watched.length);
        yield;
      }
    }
    return digests;
  }

  /** 1 when the flip-flop's next value is not its start value, which is alike for partners of either polarity. */
  private leavesStart(side: SideName, index: number): Edge {
    return notIf(this.machines[side].aig.latches[index].next, this.start[side][index]);
  }

  /** Evaluates random inputs in the start state, with each tie of `flipped` flipped at random. */
  private scramble(side: SideName, flipped: readonly Tie[], seed: number): void {
    const simulator = this.simulators[side];
    const { latches } = simulator.aig;
    simulator.seed(seed);
    simulator.randomizeInputs();
    latches.forEach(({ node }, index) => {
      simulator.setAll(node, this.start[side][index]);
    });
    const { words } = simulator;
    const random = new Random(seed);
    for (const tie of flipped) {
      for (let word = 0; word < WORDS; word++) {
        const flips = biasedBits(random, word);
        for (const index of tie[side]) words[WORDS * latches[index].node + word] ^= flips;
      }
    }
    simulator.evaluate();
    this.budget.spend(20 * latches.length);
  }
}

/** Flip-flops that behave alike leave the tie if each circuit has as many of them. The rest stays together. */
function partsOf(tie: Tie, digests: Readonly<Record<SideName, readonly number[]>>): Tie[] {
  const parts = new Map<number, Record<SideName, number[]>>();
  for (const side of SIDES) {
    for (const index of tie[side]) {
      const part = parts.get(digests[side][index]) ?? { spec: [], impl: [] };
      part[side].push(index);
      parts.set(digests[side][index], part);
    }
  }
  const isEven = ({ spec, impl }: Tie): boolean => spec.length === impl.length;
  const uneven = [...parts.values()].filter((part) => !isEven(part));
  const restOf = (side: SideName): number[] => uneven.flatMap((part) => part[side]).sort((a, b) => a - b);
  const rest = { spec: restOf('spec'), impl: restOf('impl') };
  const even = [...parts.values()].filter(isEven);
  return rest.spec.length > 0 && rest.impl.length > 0 ? [...even, rest] : even;
}

function hash(seed: number, words: Int32Array, edge: Edge): number {
  let digest = Math.imul(seed, 0x85ebca6b);
  for (let word = 0; word < WORDS; word++) {
    digest = Math.imul(digest ^ words[WORDS * nodeOf(edge) + word] ^ -(edge & 1), 0x9e3779b1);
    digest ^= digest >>> 15;
  }
  return digest;
}

/** Wide gates switch only when nearly all their inputs agree, so one word has few ones, and one has many. */
function biasedBits(random: Random, word: number): number {
  if (word > 1) return random.bits();
  return (random.bits() & random.bits() & random.bits()) ^ -word;
}

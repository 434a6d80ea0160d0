/** A counterexample and many runs near it, with the value of every node of the product machine. */
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Edge } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';
import type { Product } from '../problem/product.js';
import { ParallelSimulator, WORDS } from '../sim/parallel.js';
import type { Counterexample } from './counterexample.js';

export type DifferingRun = Pick<Counterexample, 'cycle' | 'output' | 'inputs' | 'start'>;

export interface Frame {
  /** `WORDS` integers for each node. */
  readonly words: Int32Array;
  /** By word: the lanes whose run begins here. A lane begins anew after an output has differed in it. */
  readonly begins: Int32Array;
  /** The runs that end here, each under one output that differs. */
  readonly failures: readonly { readonly output: number; readonly word: number; readonly lanes: number }[];
}

export interface Samples {
  /** The cycle of the first frame. Of a long counterexample, only the end is kept. */
  readonly firstCycle: number;
  /** The first run in lane 0 is the counterexample. */
  readonly frames: readonly Frame[];
}

const MAX_INTEGERS = 1 << 23;
/** The runs go on past the counterexample's end only as far as this allows. */
const USUAL_INTEGERS = 1 << 19;
const [MIN_FRAMES, USUAL_FRAMES, MAX_FRAMES] = [4, 32, 256];
/** By word: an input leaves the counterexample with a chance of 1 in 2 to this power. */
const FIDELITY = [5, 3, 2, 1];

export function lanesOf({ words }: Frame, edge: Edge, word: number): number {
  return words[WORDS * nodeOf(edge) + word] ^ -(edge & 1);
}

export function sampleAround(product: Product, run: DifferingRun, seed: number, budget: Budget): Samples {
  const { aig } = product;
  const room = Math.max(MIN_FRAMES, Math.min(MAX_FRAMES, Math.floor(MAX_INTEGERS / (WORDS * aig.size))));
  const firstCycle = Math.max(0, run.inputs.length - room);
  const usual = Math.min(USUAL_FRAMES, Math.floor(USUAL_INTEGERS / (WORDS * aig.size)));
  const length = Math.min(room, Math.max(usual, run.inputs.length));
  const random = new Random(seed);
  const simulator = new ParallelSimulator(aig, seed, budget);
  const apply = (cycle: number): void => {
    run.inputs[cycle % run.inputs.length].forEach((value, input) => {
      simulator.setAll(aig.inputs[input], value);
    });
  };
  try {
    run.start.spec.concat(run.start.impl).forEach((value, latch) => {
      simulator.setAll(aig.latches[latch].node, value);
    });
    for (let cycle = 0; cycle < firstCycle; cycle++) {
      apply(cycle);
      simulator.evaluate();
      simulator.clock();
    }
    const frames: Frame[] = [];
    let begins = new Int32Array(WORDS).fill(-1);
    for (let cycle = firstCycle; frames.length < length; cycle++) {
      apply(cycle);
      const { words } = simulator;
      for (const node of aig.inputs) disturb(words, node, random);
      for (const { node } of frames.length === 0 ? [] : aig.latches) {
        for (let word = 0, at = WORDS * node; word < WORDS; word++, at++)
          words[at] ^= (words[at] ^ frames[0].words[at]) & begins[word];
      }
      simulator.evaluate();
      const frame = { words: simulator.words.slice(), begins, failures: [] };
      const failures = failuresOf(product, frame, run, cycle);
      frames.push({ ...frame, failures });
      begins = new Int32Array(WORDS);
      for (const { word, lanes } of failures) begins[word] |= lanes;
      simulator.clock();
    }
    return { firstCycle, frames };
  } finally {
    simulator.dispose();
  }
}

function disturb(words: Int32Array, node: number, random: Random): void {
  for (let word = 0; word < WORDS; word++) {
    let flips = word === 0 ? ~1 : -1;
    for (let draw = 0; draw < FIDELITY[word]; draw++) flips &= random.bits();
    words[WORDS * node + word] ^= flips;
  }
}

/** Where several outputs differ, they take turns from cycle to cycle. */
function failuresOf({ targets }: Product, frame: Frame, run: DifferingRun, cycle: number): Frame['failures'] {
  const failures = cycle === run.cycle ? [{ output: run.output, word: 0, lanes: 1 }] : [];
  for (let word = 0; word < WORDS; word++) {
    let open = word === 0 ? ~1 : -1;
    const first = Math.imul(WORDS * cycle + word, 0x9e3779b1) >>> 8;
    for (let step = 0; step < targets.length && open !== 0; step++) {
      const output = (first + step) % targets.length;
      const lanes = lanesOf(frame, targets[output], word) & open;
      if (lanes !== 0) failures.push({ output, word, lanes });
      open &= ~lanes;
    }
  }
  return failures;
}

/**
 * Simulates the solver's counterexamples, so that each splits many classes. A counterexample fixes only its
 * own cone. It gets several lanes, which fill in the rest in different ways, and a lane counts only if it
 * meets every assumption. From such a lane on, all later cycles count too: its states satisfy every set of
 * classes that induction could still prove.
 */
import type { TimedEdge } from '../cnf/frames.js';
import { Random } from '../core/random.js';
import type { Edge } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';
import type { CandidateClasses } from '../sim/classes.js';
import { WORDS } from '../sim/parallel.js';
import type { Speculation } from './speculation.js';

interface Pending {
  readonly node: number;
  readonly leader: Edge;
  readonly requirements: readonly TimedEdge[];
}

/** Each has a lane in every word. */
const MAX_BATCH = 32;
/** In words from this one on, latches that the counterexample leaves free come from reachable states. */
const REACHABLE_WORD = 2;
/** In this word, each lane has one of the required values flipped. */
const FLIPPED_WORD = 1;

export class Splitter {
  /** The number of hypotheses that the solver has had to be told. */
  enforcedCount = 0;

  private batch: Pending[] = [];
  private readonly reachable: Int32Array;
  private readonly random: Random;

  /** Precondition: the simulator is in states that satisfy everything that can be proved. */
  constructor(
    private readonly classes: CandidateClasses,
    seed: number,
  ) {
    this.reachable = classes.simulator.words.slice();
    this.random = new Random(seed);
  }

  get isFull(): boolean {
    return this.batch.length === MAX_BATCH;
  }

  /** Queues values under which `node` differs from its leader. */
  add(node: number, requirements: readonly TimedEdge[]): void {
    this.batch.push({ node, leader: this.classes.leaderOf(node), requirements });
  }

  /** Simulates the queue. If a counterexample splits nothing, the hypotheses that it broke are enforced. */
  flush(speculation: Speculation): void {
    if (this.batch.length === 0) return;
    const { classes } = this;
    const { simulator } = classes;
    const broken: Int32Array[] = [];
    classes.resetLanes(
      Array.from({ length: WORDS }, (_, word) => (word === REACHABLE_WORD ? this.firstLanes() : 0)),
    );
    this.setState(speculation.fromStart);
    for (let frame = 0; frame <= speculation.last; frame++) {
      if (frame > 0) simulator.clock();
      simulator.randomizeInputs();
      this.impose(frame);
      if (frame === speculation.last || speculation.fromStart) simulator.evaluate();
      else broken.push(classes.evaluateAssuming(frame === 0).slice());
    }
    while (classes.refine()) {
      simulator.clock();
      simulator.stirInputs();
      simulator.evaluate();
    }
    if (this.batch.some(({ node, leader }) => classes.leaderOf(node) === leader)) {
      for (const nodes of broken)
        for (const node of nodes) if (speculation.enforce(node)) this.enforcedCount++;
    }
    this.batch = [];
  }

  /** One lane for each counterexample. */
  private firstLanes(): number {
    return -1 >>> (32 - this.batch.length);
  }

  private setState(fromStart: boolean): void {
    const { simulator } = this.classes;
    if (fromStart) {
      simulator.restart();
      return;
    }
    simulator.randomizeLatches();
    const { words } = simulator;
    for (const { node } of simulator.aig.latches) {
      for (let i = WORDS * node + REACHABLE_WORD; i < WORDS * (node + 1); i++) words[i] = this.reachable[i];
    }
  }

  private impose(frame: number): void {
    const { words, budget } = this.classes.simulator;
    const stride = this.batch.length;
    this.batch.forEach(({ requirements }, first) => {
      let lanes = 0;
      for (let lane = first; lane < 32; lane += stride) lanes |= 1 << lane;
      for (const { edge, frame: when } of requirements) {
        if (when !== frame) continue;
        const ones = (edge & 1) === 0 ? lanes : 0;
        for (let i = WORDS * nodeOf(edge); i < WORDS * (nodeOf(edge) + 1); i++)
          words[i] = (words[i] & ~lanes) | ones;
      }
      for (let lane = first; lane < 32 && requirements.length > 0; lane += stride) {
        const { edge, frame: when } = requirements[this.random.below(requirements.length)];
        if (when === frame) words[WORDS * nodeOf(edge) + FLIPPED_WORD] ^= 1 << lane;
      }
      budget.spend(2 * requirements.length);
    });
  }
}

/**
 * Simulates the runs that hold the solver's counterexamples, so that each splits many classes. A run gets four
 * lanes: itself and three variations, which count only if they meet every assumption. From such a lane on, all
 * later cycles count too: its states satisfy every set of classes that induction could still prove. The next
 * round's runs begin in those states.
 */
import type { Frame } from '../cnf/frames.js';
import { frameAt } from '../cnf/frames.js';
import { Random } from '../core/random.js';
import { X } from '../core/types.js';
import type { CandidateClasses } from '../sim/classes.js';
import { WORDS } from '../sim/parallel.js';
import type { Speculation } from './speculation.js';

export class Splitter {
  /** By latch: 32 states that satisfy everything that can be proved. */
  private states: number[] = [];
  private readonly random: Random;
  private readonly freeAtStart: readonly number[];
  private readonly freeInAnyState: readonly number[];

  /** Precondition: the simulator is in such states. */
  constructor(
    private readonly classes: CandidateClasses,
    seed: number,
  ) {
    const { inputs, latches } = classes.simulator.aig;
    this.freeAtStart = inputs.concat(latches.filter(({ init }) => init === X).map(({ node }) => node));
    this.freeInAnyState = inputs.concat(latches.map(({ node }) => node));
    this.random = new Random(seed);
    this.saveStates();
  }

  /** Gives the speculation new runs through frame `last`, and splits the classes until the runs meet them. */
  draw(speculation: Speculation, last: Frame): void {
    const { classes } = this;
    const { simulator } = classes;
    const { mode } = speculation;
    classes.resetLanes();
    if (mode === 'start') simulator.restart();
    else if (last === 0 && mode === 'assume') simulator.randomizeLatches();
    else {
      const { words, aig } = simulator;
      aig.latches.forEach(({ node }, index) =>
        words.fill(this.states[index], WORDS * node, WORDS * (node + 1)),
      );
    }
    for (let frame = 0; frame <= last; frame++) {
      if (frame > 0) simulator.clock();
      simulator.randomizeInputs();
      const { words } = simulator;
      for (const node of this.sourcesOf(speculation, frame))
        speculation.runs.setInput(speculation.logic.free(node, frameAt(frame)), words[WORDS * node]);
      // From the start, the earlier frames are proved.
      if (mode === 'start') continue;
      simulator.evaluate();
      classes.refine();
    }
  }

  /** Splits the classes by what the runs show. */
  flush(speculation: Speculation): void {
    const { mode, last, runs } = speculation;
    if (!runs.hasNews) return;
    const { classes } = this;
    const { simulator } = classes;
    classes.resetLanes();
    if (mode === 'start') simulator.restart();
    for (let frame = 0; frame <= last; frame++) {
      if (frame > 0) simulator.clock();
      this.impose(speculation, frameAt(frame));
      if (frame < last && mode === 'assume') classes.evaluateAssuming(frame === 0);
      else if (mode !== 'latches') simulator.evaluate();
    }
    if (mode === 'latches') {
      classes.evaluateWithLatchClasses();
      classes.refine();
      simulator.advance(1);
    }
    while (classes.refine()) simulator.advance(1);
    if (mode !== 'start') this.saveStates();
    runs.release();
  }

  private saveStates(): void {
    const { words, aig } = this.classes.simulator;
    this.states = aig.latches.map(({ node }) => words[WORDS * node]);
  }

  /** The nodes that nothing determines in `frame`. */
  private sourcesOf({ mode }: Speculation, frame: number): readonly number[] {
    if (frame > 0) return this.classes.simulator.aig.inputs;
    return mode === 'start' ? this.freeAtStart : this.freeInAnyState;
  }

  private impose(speculation: Speculation, frame: Frame): void {
    const { random } = this;
    const { words, aig, budget } = this.classes.simulator;
    const { runs, logic } = speculation;
    const sources = this.sourcesOf(speculation, frame);
    for (const node of sources) {
      const input = logic.free(node, frame);
      const word = runs.word(input);
      const locked = runs.lockedRuns(input);
      const noise = random.bits();
      const rare = noise & random.bits() & random.bits() & random.bits();
      words[WORDS * node] = word;
      words[WORDS * node + 1] = word ^ (rare & locked);
      words[WORDS * node + 2] = aig.isInput(node) ? word ^ (noise & ~locked) : word;
      words[WORDS * node + 3] = word ^ (noise & ~locked);
    }
    budget.spend(4 * sources.length);
  }
}

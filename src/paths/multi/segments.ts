/** Step 1: what implications say about each segment alone, phase by phase. The answers are kept by segment. */
import type { Path, Transition } from '../graph.js';
import { LAUNCH_FRAME } from './frames.js';
import type { PhaseSolver } from './phase-solver.js';

export interface KnownSegment extends Path {
  /** By phase; then by transition, launch phase and wait. */
  readonly answers: (boolean | undefined)[];
}

const MAX_SEGMENTS_KEPT = 500_000;

export class SegmentTable {
  private readonly answers = new Map<string, (boolean | undefined)[]>();

  /** The solvers of `launching` have the facts of the level, and those of `anywhere` only what holds in every state. */
  constructor(
    private readonly phases: number,
    private readonly launching: (phase: number) => PhaseSolver,
    private readonly anywhere: (phase: number) => PhaseSolver,
  ) {}

  lookUp({ source, pins, end }: Path): KnownSegment {
    // The first pin tells the source, and the end plays no part in this step.
    const key = pins.length === 0 ? `from ${source}` : pins.join();
    let answers = this.answers.get(key);
    if (answers === undefined) {
      if (this.answers.size === MAX_SEGMENTS_KEPT) this.answers.clear();
      this.answers.set(key, (answers = []));
    }
    return { source, pins, end, answers };
  }

  maySensitize({ pins, answers }: KnownSegment, phase: number): boolean {
    if (pins.length === 0) return true;
    if (answers[phase] !== undefined) return answers[phase];
    const solver = this.anywhere(phase);
    solver.popTo(0);
    return (answers[phase] = solver.pushSides(pins, LAUNCH_FRAME) && solver.probe());
  }

  /** The source makes the transition in `phase`, and still shows it when the segment is sensitized `wait` phases on. */
  mayLaunch(
    { source, pins, answers }: KnownSegment,
    transition: Transition,
    phase: number,
    wait: number,
  ): boolean {
    const { phases } = this;
    const slot = phases * (1 + (transition === 'rising' ? 0 : phases) + phase) + wait;
    if (answers[slot] !== undefined) return answers[slot];
    const solver = this.launching(phase);
    solver.popTo(0);
    let isOpen = solver.push(solver.frames.launch(source, transition));
    for (let waited = 1; isOpen && waited <= wait; waited++)
      isOpen = solver.push(solver.frames.waits(source, undefined, LAUNCH_FRAME + waited));
    return (answers[slot] = isOpen && solver.pushSides(pins, LAUNCH_FRAME + wait) && solver.probe());
  }
}

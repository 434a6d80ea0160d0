/** Step 1: what implications say about each segment alone, phase by phase. The answers are kept by segment. */
import { not } from '../../netlist/aig.js';
import type { Path, Transition } from '../graph.js';
import { LAUNCH_FRAME } from './frames.js';
import type { PhaseSolver } from './phase-solver.js';

/** Only look among the conflicts that are known, or also ask the solver. */
export type Effort = 'recall' | 'probe';

/** By phase; then by transition, launch phase and wait. */
type Answers = (boolean | undefined)[];

const MAX_SEGMENTS_KEPT = 200_000;

export class SegmentTable {
  private readonly answers = new Map<string, Answers>();
  /** The same for the segments of the current path, which saves making their keys again. */
  private readonly current = new Map<Path, Answers>();

  /** The solvers of `launching` have the facts of the level, and those of `anywhere` only what holds in every state. */
  constructor(
    private readonly phases: number,
    private readonly launching: (phase: number) => PhaseSolver,
    private readonly anywhere: (phase: number) => PhaseSolver,
  ) {}

  beginPath(): void {
    if (this.current.size > 0) this.current.clear();
  }

  maySensitize(segment: Path, phase: number, effort: Effort): boolean {
    if (segment.pins.length === 0) return true;
    const solver = this.anywhere(phase);
    return this.ask(solver, segment, phase, effort, () => solver.pushSides(segment.pins, LAUNCH_FRAME));
  }

  /** The source makes the transition in `phase`, and still shows it when the segment is sensitized `wait` phases on. */
  mayLaunch(segment: Path, transition: Transition, phase: number, wait: number, effort: Effort): boolean {
    const { phases } = this;
    const { source, pins } = segment;
    const slot = phases * (1 + (transition === 'rising' ? 0 : phases) + phase) + wait;
    const solver = this.launching(phase);
    const launch = solver.frames.launch(source, transition);
    if (launch[0] === not(launch[1])) return false;
    return this.ask(solver, segment, slot, effort, () => {
      let isOpen = solver.push(launch);
      for (let waited = 1; isOpen && waited <= wait; waited++)
        isOpen = solver.push(solver.frames.waits(source, undefined, LAUNCH_FRAME + waited));
      return isOpen && solver.pushSides(pins, LAUNCH_FRAME + wait);
    });
  }

  private ask(
    solver: PhaseSolver,
    segment: Path,
    slot: number,
    effort: Effort,
    push: () => boolean,
  ): boolean {
    solver.popTo(0);
    if (effort === 'recall') return push() && !solver.hasKnownConflict();
    return (this.answersOf(segment)[slot] ??= push() && solver.probe());
  }

  private answersOf(segment: Path): Answers {
    let answers = this.current.get(segment);
    if (answers !== undefined) return answers;
    // The first pin tells the source, and the end plays no part in this step.
    const key = segment.pins.length === 0 ? `from ${segment.source}` : segment.pins.join();
    answers = this.answers.get(key);
    if (answers === undefined) {
      if (this.answers.size === MAX_SEGMENTS_KEPT) this.answers.clear();
      this.answers.set(key, (answers = []));
    }
    this.current.set(segment, answers);
    return answers;
  }
}

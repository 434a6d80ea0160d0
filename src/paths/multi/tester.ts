/**
 * Decides a multi-cycle path delay fault in three steps: each segment alone, the flow through the latches, and all
 * segments together (Syal, thesis, section 4.2). The last step is complete, by SAT.
 */
import type { Trace } from '../../cnf/unrolling.js';
import { range } from '../../core/arrays.js';
import type { Budget } from '../../core/budget.js';
import type { FaultVerdict } from '../../core/types.js';
import type { NetlistAig } from '../../netlist/to-aig.js';
import { aigOf } from '../../netlist/to-aig.js';
import type { Allowed } from '../levels.js';
import { Flow } from './flow.js';
import { LAUNCH_FRAME, PhaseFrames } from './frames.js';
import type { MultiFault, MultiGraph } from './graph.js';
import { PhaseSolver } from './phase-solver.js';
import { SegmentTable } from './segments.js';

export interface TestSchedule {
  /** The phase of frame 1, in which the transition is launched. */
  readonly launchPhase: number;
  /** By segment: the frame in which it is crossed. */
  readonly crossings: readonly number[];
}

export interface MultiDecision {
  readonly verdict: FaultVerdict;
  /** The step that gave the verdict. */
  readonly step: 1 | 2 | 3;
  readonly schedule?: TestSchedule;
  /** The start state and the inputs of each frame. It can be asked for until the next fault is decided. */
  readonly values?: () => Trace;
}

/** A fault is left undecided after this many partial schedules. */
const MAX_TRIES = 100_000;
const TRY_WORK = 100;

export class MultiTester {
  /** The time that each step has taken for the last fault. */
  readonly seconds = [0, 0, 0];

  private readonly model: NetlistAig;
  private readonly table: SegmentTable;
  private readonly solvers = new Map<number, PhaseSolver>();
  private tries = 0;
  private isComplete = true;
  private lastTime = 0;

  constructor(
    private readonly graph: MultiGraph,
    private readonly allowed: Allowed,
    private readonly budget: Budget,
  ) {
    this.model = aigOf(graph.model);
    this.table = new SegmentTable(
      graph.phases,
      (phase) => this.solverAt(phase, true),
      (phase) => this.solverAt(phase, false),
    );
  }

  decide({ segments, transition }: MultiFault): MultiDecision {
    const { graph, table } = this;
    this.seconds.fill(0);
    this.budget.spend(TRY_WORK);
    this.lastTime = performance.now();
    table.beginPath();
    const flow = new Flow(graph, table, segments, transition);
    if (!this.timed(1, flow.hasEachSegment())) return { verdict: 'untestable', step: 1 };
    const launches = range(graph.phases).filter((phase) => flow.waits(0, phase).length > 0);
    if (!this.timed(2, launches.length > 0)) return { verdict: 'untestable', step: 2 };
    return this.timed(3, this.together(flow, launches));
  }

  dispose(): void {
    for (const solver of this.solvers.values()) solver.dispose();
  }

  private timed<Result>(step: number, result: Result): Result {
    const now = performance.now();
    this.seconds[step - 1] += (now - this.lastTime) / 1000;
    this.lastTime = now;
    return result;
  }

  private solverAt(phase: number, isLaunch: boolean): PhaseSolver {
    const key = 2 * phase + Number(isLaunch);
    let solver = this.solvers.get(key);
    if (solver === undefined) {
      const facts = isLaunch ? this.allowed : { ...this.allowed, constraints: [] };
      solver = new PhaseSolver(new PhaseFrames(this.graph, this.model, phase), facts, this.budget);
      this.solvers.set(key, solver);
    }
    return solver;
  }

  private together(flow: Flow, launches: readonly number[]): MultiDecision {
    this.tries = 0;
    this.isComplete = true;
    const { end } = flow.segments[flow.segments.length - 1];
    const isCaptured = end.kind === 'flip-flop' && this.graph.latchAt(end) === undefined;
    for (const launchPhase of launches) {
      const solver = this.solverAt(launchPhase, true);
      solver.popTo(0);
      if (!solver.push(solver.frames.launch(flow.segments[0].source, flow.transition))) continue;
      const crossings = this.cross(solver, flow, 0, LAUNCH_FRAME);
      if (crossings === undefined) continue;
      const values = (): Trace => solver.trace(crossings[crossings.length - 1] + (isCaptured ? 2 : 1));
      return { verdict: 'testable', step: 3, schedule: { launchPhase, crossings }, values };
    }
    return { verdict: this.hasTriedAll() ? 'untestable' : 'undecided', step: 3 };
  }

  private hasTriedAll(): boolean {
    return this.isComplete && this.tries <= MAX_TRIES;
  }

  /** Tries the schedules of the flow from segment `index` on. Returns the crossings of the first that has a test. */
  private cross(solver: PhaseSolver, flow: Flow, index: number, arrival: number): number[] | undefined {
    if (index === flow.segments.length) {
      const answer = solver.solve();
      if (answer === 'unknown') this.isComplete = false;
      return answer === 'sat' ? [] : undefined;
    }
    const { frames } = solver;
    const { source, pins, end } = flow.segments[index];
    const upstream = index > 0 ? flow.segments[index - 1].end : undefined;
    let frame = arrival;
    for (const wait of flow.waits(index, frames.phaseOf(arrival))) {
      this.budget.spend(TRY_WORK);
      if (++this.tries > MAX_TRIES) return undefined;
      while (frame < arrival + wait)
        if (!solver.push(frames.waits(source, upstream, ++frame))) return undefined;
      const { height } = solver;
      const isOpen = solver.pushSides(pins, frame) && solver.push(frames.takes(end, frame)) && solver.probe();
      const rest = isOpen ? this.cross(solver, flow, index + 1, frame) : undefined;
      if (rest !== undefined) return [frame, ...rest];
      solver.popTo(height);
    }
    return undefined;
  }
}

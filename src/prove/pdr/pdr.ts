/**
 * Property directed reachability (Bradley, "SAT-Based Model Checking without Unrolling"; Eén, Mishchenko and
 * Brayton, "Efficient Implementation of Property Directed Reachability"). What it learns is about the circuit
 * and not about one question, so one instance answers many.
 */
import type { Trace } from '../../cnf/unrolling.js';
import type { Budget } from '../../core/budget.js';
import type { Task } from '../../core/task.js';
import type { Bit } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Aig, Edge, EdgeClause } from '../../netlist/aig.js';
import { nodeOf, not } from '../../netlist/aig.js';
import { solveInSlices } from '../../sat/sliced.js';
import type { Cube } from './cube.js';
import { hasStartState } from './cube.js';
import { Frames } from './frames.js';
import { Generalizer } from './generalize.js';
import { Lifter } from './lifter.js';

/** Edges that are to be 1 in one cycle. */
type Goal = readonly Edge[];

interface Reached {
  /** The goal's position among those that were asked about. */
  readonly goal: number;
  /** It is met in the last cycle. */
  readonly trace: Trace;
}

/** From every state of `cube`, `inputs` lead to the cube of `next`, or meet the goal if there is none. */
interface Obligation {
  readonly cube: Cube;
  readonly inputs: readonly Edge[];
  readonly next: Obligation | undefined;
}

export class Pdr {
  /** None of the goals of the present question is met in this many first cycles. */
  safeCycles = 0;

  private readonly frames: Frames;
  private readonly lifter: Lifter;
  private readonly generalizer: Generalizer;

  /** Precondition: the `invariants` hold in every reachable state. */
  constructor(
    private readonly aig: Aig,
    invariants: readonly EdgeClause[],
    budget: Budget,
  ) {
    this.frames = new Frames(aig, budget);
    this.lifter = new Lifter(aig, budget);
    this.generalizer = new Generalizer(this.frames, this.lifter);
    for (const clause of invariants) this.frames.addInvariant(clause);
  }

  /** The invariants that it has proved, from the `first` on. With the given ones, they are all inductive. */
  invariants(first = 0): EdgeClause[] {
    return this.frames.unreachable.slice(first).map(({ cube }) => cube.map(not));
  }

  /** A run that meets one of the goals. Without one, `invariants` and the given ones rule them all out. */
  *reach(goals: readonly Goal[]): Task<Reached | undefined> {
    const { frames } = this;
    this.safeCycles = 0;
    for (;;) {
      for (const [goal, edges] of goals.entries()) {
        const trace = yield* this.blockGoal(edges);
        if (trace !== undefined) return { goal, trace };
      }
      this.safeCycles = frames.last + 1;
      frames.extend();
      if (yield* this.propagate()) return undefined;
    }
  }

  dispose(): void {
    this.frames.solver.dispose();
    this.lifter.dispose();
  }

  /** Postcondition, unless it returns a run: no state of the last frame meets the goal. */
  private *blockGoal(goal: Goal): Task<Trace | undefined> {
    const { frames, generalizer } = this;
    const lits = goal.map((edge) => frames.encoder.lit(edge));
    while ((yield* solveInSlices(frames.solver, frames.assumptions(frames.last).concat(lits))) === 'sat') {
      const witness = generalizer.witness();
      const trace = yield* this.discharge({
        cube: generalizer.lift(witness, goal),
        inputs: witness.inputs,
        next: undefined,
      });
      if (trace !== undefined) return trace;
    }
    yield;
    return undefined;
  }

  /** Lowest frame first. An obligation that is blocked moves on to the next frame, which finds long runs early. */
  private *discharge(root: Obligation): Task<Trace | undefined> {
    const { frames, generalizer } = this;
    const queues = Array.from({ length: frames.last + 1 }, (): Obligation[] => []);
    queues[frames.last].push(root);
    for (let level = frames.last; level <= frames.last; yield) {
      const obligation = queues[level].pop();
      if (obligation === undefined) {
        level++;
        continue;
      }
      const { cube } = obligation;
      if (hasStartState(this.aig, cube)) return this.traceFrom(obligation);
      let blockedAt = frames.blockedAt(cube, level);
      if (blockedAt < 0) {
        const { core, witness } = yield* generalizer.enter(cube, level);
        if (core === undefined) {
          const before = generalizer.lift(
            witness,
            cube.map((edge) => frames.before(edge)),
          );
          queues[level--].push(obligation);
          queues[level].push({ cube: before, inputs: witness.inputs, next: obligation });
          continue;
        }
        blockedAt = yield* generalizer.block(core, level);
      }
      queues.at(blockedAt + 1)?.push(obligation);
    }
    return undefined;
  }

  /** Moves lemmas on to later frames. Returns true if two frames became equal. */
  private *propagate(): Task<boolean> {
    const { frames, generalizer } = this;
    for (let level = 1; level < frames.last; level++) {
      for (const lemma of frames.lemmasAt(level).slice()) {
        if (!frames.changedSince(level, lemma.stuckAt) || !frames.lemmasAt(level).includes(lemma)) continue;
        const { core } = yield* generalizer.enter(lemma.cube, level + 1, true);
        if (core === undefined) lemma.stuckAt = frames.added;
        else frames.block(core, level + 1);
        yield;
      }
      if (frames.lemmasAt(level).length === 0) {
        frames.closeAt(level);
        return true;
      }
    }
    frames.tidy();
    return false;
  }

  private traceFrom(first: Obligation): Trace {
    const { aig } = this;
    const bits = (values: Bit[], edges: readonly Edge[]): Bit[] => {
      for (const edge of edges) values[aig.indexOf(nodeOf(edge))] = (edge & 1) === 0 ? 1 : 0;
      return values;
    };
    const inputs: Bit[][] = [];
    for (let step: Obligation | undefined = first; step !== undefined; step = step.next) {
      inputs.push(bits(new Array<Bit>(aig.inputs.length).fill(0), step.inputs));
    }
    return {
      start: bits(
        aig.latches.map(({ init }) => (init === X ? 0 : init)),
        first.cube,
      ),
      inputs,
    };
  }
}

/**
 * Relative induction, and the dropping of literals from a blocked cube (Hassan, Bradley and Somenzi, "Better
 * Generalization in IC3"): a state that stands in the way of a drop is blocked too, where that is easy.
 */
import type { Task } from '../../core/task.js';
import type { Edge } from '../../netlist/aig.js';
import { nodeOf } from '../../netlist/aig.js';
import { solveInSlices } from '../../sat/sliced.js';
import type { Lit } from '../../sat/solver.js';
import type { Cube } from './cube.js';
import { cubeOf, excludesStart, hasStartState } from './cube.js';
import type { Frames } from './frames.js';
import type { Lifter } from './lifter.js';

/** The inputs and latches that are 1 in a model. The others do not matter. */
interface Witness {
  readonly inputs: readonly Edge[];
  readonly state: readonly Edge[];
}

/** A part of the cube that cannot be entered either, or a way in. */
type Entry =
  | { readonly core: Cube; readonly witness?: undefined }
  | { readonly core?: undefined; readonly witness: Witness };

const MAX_BLOCKED_IN_THE_WAY = 3;
/** A cube is left as it is after this many literals in a row that could not be dropped. */
const MAX_FAILED_DROPS = 8;
const ACTIVITY_GROWTH = 1.01;

export class Generalizer {
  /** By latch node: how often it was in a lemma, lately. */
  private readonly activity: Float64Array;
  private increment = 1;

  constructor(
    private readonly frames: Frames,
    private readonly lifter: Lifter,
  ) {
    this.activity = new Float64Array(frames.aig.size);
  }

  /** After `sat`. */
  witness(): Witness {
    const { aig, solver, encoder } = this.frames;
    const inputs: Edge[] = [];
    const state: Edge[] = [];
    for (const edge of encoder.sourcesOf(solver.support())) {
      (aig.isInput(nodeOf(edge)) ? inputs : state).push(edge);
    }
    return { inputs, state };
  }

  /** The states like the witness's, from which its inputs make all of `goal` 1. */
  lift({ state, inputs }: Witness, goal: readonly Edge[]): Cube {
    return this.lifter.lift(this.mostActiveFirst(state), inputs, goal);
  }

  /** Whether a state of frame `level` - 1 outside `cube` leads into it. Precondition: it has no start state. */
  *enter(cube: Cube, level: number, mayStartInside = false): Task<Entry> {
    const { frames } = this;
    const { solver, encoder, aig } = frames;
    const ordered = this.mostActiveFirst(cube);
    const next = ordered.map((edge) => encoder.lit(frames.before(edge)));
    const assumptions: Lit[] = frames.assumptions(level - 1);
    const outside = mayStartInside ? undefined : solver.newGroup();
    if (outside !== undefined) {
      solver.addClause(frames.clauseOf(cube), outside);
      assumptions.push(outside);
    }
    let entry: Entry;
    if ((yield* solveInSlices(solver, assumptions.concat(next))) === 'sat') {
      entry = { witness: this.witness() };
    } else {
      const failed = new Set(solver.failedAssumptions());
      const core = ordered.filter((_, i) => failed.has(next[i]));
      const guard = hasStartState(aig, core)
        ? ordered.filter((edge) => excludesStart(aig, edge)).slice(0, 1)
        : [];
      entry = { core: cubeOf(core.concat(guard)) };
    }
    if (outside !== undefined) solver.retract(outside);
    return entry;
  }

  /** Precondition: `cube` cannot be entered at `level`. Blocks a larger cube, and returns the frame that it got to. */
  *block(cube: Cube, level: number, mayBlockOthers = true): Task<number> {
    const { frames, activity } = this;
    cube = yield* this.shrink(cube, level, mayBlockOthers);
    for (; level < frames.last; level++) {
      const { core } = yield* this.enter(cube, level + 1);
      if (core === undefined) break;
      cube = core;
    }
    frames.block(cube, level);
    for (const edge of cube) activity[nodeOf(edge)] += this.increment;
    this.increment *= ACTIVITY_GROWTH;
    if (this.increment > 1e100) {
      for (const { node } of frames.aig.latches) activity[node] *= 1e-100;
      this.increment *= 1e-100;
    }
    return level;
  }

  private mostActiveFirst(edges: readonly Edge[]): Edge[] {
    return edges.toSorted((a, b) => this.activity[nodeOf(b)] - this.activity[nodeOf(a)]);
  }

  private *shrink(cube: Cube, level: number, mayBlockOthers: boolean): Task<Cube> {
    const needed = new Set<Edge>();
    let failures = 0;
    for (const edge of this.mostActiveFirst(cube).reverse()) {
      if (!cube.includes(edge)) continue;
      const smaller = yield* this.inductivePart(
        cube.filter((other) => other !== edge),
        level,
        needed,
        mayBlockOthers,
      );
      if (smaller === undefined) needed.add(edge);
      else cube = smaller;
      failures = smaller === undefined ? failures + 1 : 0;
      if (failures === MAX_FAILED_DROPS) break;
    }
    return cube;
  }

  /** A cube of some of these edges that cannot be entered, if there is one that is worth looking for. */
  private *inductivePart(
    cube: Cube,
    level: number,
    needed: ReadonlySet<Edge>,
    mayBlockOthers: boolean,
  ): Task<Cube | undefined> {
    const { frames } = this;
    for (let blocked = 0; !hasStartState(frames.aig, cube);) {
      const { core, witness } = yield* this.enter(cube, level);
      if (core !== undefined) return core;
      if (mayBlockOthers && level > 1 && blocked < MAX_BLOCKED_IN_THE_WAY) {
        const inTheWay = this.lift(
          witness,
          cube.map((edge) => frames.before(edge)),
        );
        const reason = hasStartState(frames.aig, inTheWay)
          ? undefined
          : (yield* this.enter(inTheWay, level - 1)).core;
        if (reason !== undefined) {
          blocked++;
          yield* this.block(reason, level - 1, false);
          continue;
        }
      }
      // Any inductive cube of these edges has to have the witness's state too.
      const state = new Set(witness.state);
      const joined = cube.filter((edge) => state.has(edge));
      if (joined.length === cube.length || cube.some((edge) => needed.has(edge) && !state.has(edge))) break;
      cube = joined;
      blocked = 0;
    }
    return undefined;
  }
}

/**
 * Time frames in which every node is replaced by the leader of its class (Mony et al., "Exploiting Suspected
 * Redundancy without Proving It"). All rounds of a proof share one hashed AIG and one solver, so what a split
 * does not touch keeps its variables, its learnt clauses and its proof.
 */
import { Encoder } from '../cnf/encoder.js';
import type { Frame, TimedEdge } from '../cnf/frames.js';
import { frameAt, FrameLogic } from '../cnf/frames.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { edgeOf, mapEdge } from '../netlist/aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { solveInSlices } from '../sat/sliced.js';
import type { Group } from '../sat/solver.js';
import { negate } from '../sat/solver.js';

/** `equal` needs no hypothesis; `equal if assumed` rests on the classes of the earlier frames. */
export type Comparison = 'equal' | 'equal if assumed' | 'different' | 'unknown';

/** What building one node costs, in the budget's ticks. */
const NODE_WORK = 4;
/** The solver is replaced when it has this many times the variables that one round needs, mostly dead ones. */
const MAX_GROWTH = 3;

export class Speculation {
  readonly logic = new FrameLogic();
  /** The frame that is to be proved. Those before it are assumed. */
  last = frameAt(0);
  /** By node: its edge in the frame before the last. */
  private previous = new Int32Array(0);
  /** By node: what replacing it took for granted, as pairs of edges. */
  private hypotheses = new Map<number, Edge[]>();
  /** The nodes whose hypotheses the solver is told. Most are implied by the structure, and never needed. */
  readonly enforced = new Set<number>();

  private solver: KernelSolver;
  private encoder: Encoder;
  private group: Group;

  /** With `fromStart`, frame 0 is a start state, and the classes are known to hold in the assumed frames. */
  constructor(
    private readonly circuit: Aig,
    readonly fromStart: boolean,
    private readonly budget: Budget,
  ) {
    this.solver = new KernelSolver(budget);
    this.encoder = new Encoder(this.logic, this.solver);
    this.group = this.solver.newGroup();
  }

  /** Builds the frames before `last`, with the classes that `leaders` gives. */
  assume(leaders: Int32Array, last: Frame): void {
    const { circuit } = this;
    this.last = last;
    this.hypotheses = new Map();
    for (let frame = 0; frame < last; frame++) {
      const images = new Int32Array(circuit.size);
      for (let node = 1; node < circuit.size; node++) {
        const leader = leaders[node] as Edge;
        if (leader === edgeOf(node)) {
          images[node] = this.ownImage(node, images, frameAt(frame));
          continue;
        }
        images[node] = mapEdge(images, leader);
        if (this.fromStart || (frame === 0 && circuit.isLatch(node))) continue;
        const own = this.ownImage(node, images, frameAt(frame));
        if (own !== images[node]) this.addHypothesis(node, own, images[node] as Edge);
      }
      this.previous = images;
    }
    this.budget.spend(NODE_WORK * circuit.size * (last + 1));
    this.renewGroup();
  }

  /** A node's own function in `frame`, over the `images` of its fanins. */
  ownImage(node: number, images: Int32Array, frame: Frame): Edge {
    const { circuit, logic } = this;
    if (circuit.isAnd(node)) {
      return logic.and(mapEdge(images, circuit.left(node)), mapEdge(images, circuit.right(node)));
    }
    if (circuit.isInput(node)) return logic.free(node, frame);
    const { next, init } = circuit.latchAt(node);
    if (frame > 0) return mapEdge(this.previous, next);
    return this.fromStart && init !== X ? (init as Edge) : logic.free(node, frame);
  }

  /** Tells the solver the hypotheses of `node`, in this round and all later ones. Returns false if it knew. */
  enforce(node: number): boolean {
    if (this.enforced.has(node)) return false;
    this.enforced.add(node);
    this.addClausesOf(node);
    return true;
  }

  /** `different` may rest on breaking a hypothesis that is not enforced. */
  *compare(a: Edge, b: Edge, conflicts: number): Task<Comparison> {
    const litA = this.encoder.lit(a);
    const litB = this.encoder.lit(b);
    let result: Comparison = 'equal';
    for (const difference of [
      [litB, negate(litA)],
      [negate(litB), litA],
    ]) {
      const answer = yield* solveInSlices(this.solver, [this.group, ...difference], conflicts);
      if (answer !== 'unsat') return answer === 'sat' ? 'different' : 'unknown';
      if (this.solver.failedAssumptions().includes(this.group)) result = 'equal if assumed';
    }
    return result;
  }

  /** Precondition: the two edges of `logic` are equal whatever its inputs are. */
  addEquality(a: Edge, b: Edge): void {
    const [litA, litB] = [this.encoder.lit(a), this.encoder.lit(b)];
    this.solver.addLemma([litA, negate(litB)]);
    this.solver.addLemma([negate(litA), litB]);
  }

  /** After `different`: the inputs and latches that it needs to be 1. */
  counterexample(): TimedEdge[] {
    return this.encoder.sourcesOf(this.solver.support()).map((edge) => this.logic.originOf(edge));
  }

  dispose(): void {
    this.solver.dispose();
  }

  private addHypothesis(node: number, own: Edge, leader: Edge): void {
    const pairs = this.hypotheses.get(node);
    if (pairs === undefined) this.hypotheses.set(node, [own, leader]);
    else pairs.push(own, leader);
  }

  private addClausesOf(node: number): void {
    const pairs = this.hypotheses.get(node) ?? [];
    for (let i = 0; i < pairs.length; i += 2) {
      const own = this.encoder.lit(pairs[i]);
      const leader = this.encoder.lit(pairs[i + 1]);
      this.solver.addClause([own, negate(leader)], this.group);
      this.solver.addClause([negate(own), leader], this.group);
    }
  }

  private renewGroup(): void {
    if (this.solver.variableCount > MAX_GROWTH * this.circuit.size * (this.last + 1)) {
      this.solver.dispose();
      this.solver = new KernelSolver(this.budget);
      this.encoder = new Encoder(this.logic, this.solver);
    } else {
      this.solver.retract(this.group);
    }
    this.group = this.solver.newGroup();
    for (const node of this.enforced) this.addClausesOf(node);
  }
}

/**
 * Time frames in which every node is replaced by the leader of its class (Mony et al., "Exploiting Suspected
 * Redundancy without Proving It"). All rounds of a proof share one hashed AIG and one solver, so what a split
 * does not touch keeps its variables, its learnt clauses and its proof.
 */
import { Encoder } from '../cnf/encoder.js';
import type { Frame } from '../cnf/frames.js';
import { frameAt, FrameLogic } from '../cnf/frames.js';
import { withRoom } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { edgeOf, mapEdge, nodeOf, not, notIf } from '../netlist/aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { solveInSlices } from '../sat/sliced.js';
import type { Group, Lit } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import { Runs } from './runs.js';

/** `equal` needs no hypothesis; `equal if assumed` rests on the classes of the earlier frames. */
export type Comparison = 'equal' | 'equal if assumed' | 'different' | 'unknown';

/**
 * `start`: frame 0 is a start state, and the classes are known to hold in the earlier frames. `assume`: it is any
 * state from which they hold there. `latches`: there is one frame, whose state meets the classes of the latches.
 */
export type Mode = 'start' | 'assume' | 'latches';

/** What building one node costs, in the budget's ticks. */
const NODE_WORK = 1;
/** These bound the hypotheses that one question hands on to the next, so that its cone stays local. */
const MAX_TOLD = 2048;
const MAX_RECENT = 256;
/** The solver is replaced when it has this many times the variables that one round needs, mostly dead ones. */
const MAX_GROWTH = 3;

export class Speculation {
  readonly logic = new FrameLogic();
  /** The frame that is to be proved. Those before it are assumed. */
  last = frameAt(0);
  /** By node: its edge in the frame before the last. */
  private previous = new Int32Array(0);
  /** What replacing the nodes took for granted, as pairs of edges. */
  private hypotheses: Edge[] = [];
  /** By hypothesis: its place, which is the frame times the circuit's size, plus the node. They ascend. */
  private places: number[] = [];
  /** By node of `logic`: 1 more than the hypothesis that replaces it, or 0. */
  private replacedBy = new Int32Array(0);
  /** The places of the hypotheses that the latest proofs needed. `group` has them. */
  private recent = new Set<number>();
  /** Whether the next question begins with `group`, which makes proofs cheap and counterexamples dear. */
  private expectsProof = true;
  /** The hypotheses that the latest counterexamples broke, by literal. The next is likely to break them too. */
  private told = new Map<Lit, number>();
  /** By frame, three for each gate: the fanins that it was last built from, and the result. */
  private readonly built: Int32Array[] = [];
  /** The nodes whose hypotheses have played a part. Most are implied by the structure. */
  readonly enforced = new Set<number>();
  readonly runs: Runs;

  private solver: KernelSolver;
  private encoder: Encoder;
  private group: Group;

  constructor(
    private readonly circuit: Aig,
    readonly mode: Mode,
    private readonly budget: Budget,
  ) {
    this.solver = new KernelSolver(budget);
    this.encoder = new Encoder(this.logic, this.solver);
    this.group = this.solver.newGroup();
    this.runs = new Runs(this.logic, budget);
  }

  /** Builds the frames before `last`, with the classes that `leaders` gives. The runs must meet them. */
  assume(leaders: Int32Array, last: Frame): void {
    const { circuit } = this;
    this.last = last;
    while (this.built.length <= last) this.built.push(new Int32Array(3 * circuit.size));
    for (let i = 0; i < this.hypotheses.length; i += 2) this.replacedBy[nodeOf(this.hypotheses[i])] = 0;
    this.hypotheses = [];
    this.places = [];
    this.told = new Map();
    for (let frame = 0; frame < last; frame++) {
      const images = new Int32Array(circuit.size);
      for (let node = 1; node < circuit.size; node++) {
        const leader = leaders[node] as Edge;
        if (leader === edgeOf(node)) {
          images[node] = this.ownImage(node, images, frameAt(frame));
          continue;
        }
        images[node] = mapEdge(images, leader);
        if (this.mode === 'start' || (frame === 0 && circuit.isLatch(node))) continue;
        const own = this.ownImage(node, images, frameAt(frame));
        if (own === images[node]) continue;
        this.hypotheses.push(own, images[node] as Edge);
        this.replacedBy = withRoom(this.replacedBy, nodeOf(own) + 1);
        const count = this.places.push(frame * circuit.size + node);
        if (own > images[node]) this.replacedBy[nodeOf(own)] = count;
      }
      this.previous = images;
    }
    this.budget.spend(NODE_WORK * circuit.size * (last + 1));
    this.runs.watch(this.hypotheses);
    if (this.solver.variableCount > MAX_GROWTH * circuit.size * (last + 1)) {
      this.solver.dispose();
      this.solver = new KernelSolver(this.budget);
      this.encoder = new Encoder(this.logic, this.solver);
    } else {
      this.solver.retract(this.group);
    }
    this.renewGroup();
  }

  /** A node's own function in `frame`, over the `images` of its fanins. */
  ownImage(node: number, images: Int32Array, frame: Frame): Edge {
    const { circuit, logic } = this;
    if (circuit.isAnd(node)) {
      const left = mapEdge(images, circuit.left(node));
      const right = mapEdge(images, circuit.right(node));
      const built = this.built[frame];
      if (built[3 * node] !== left || built[3 * node + 1] !== right) {
        built[3 * node] = left;
        built[3 * node + 1] = right;
        built[3 * node + 2] = logic.and(left, right);
      }
      return this.reduced(built[3 * node + 2] as Edge, frame);
    }
    if (circuit.isInput(node)) return logic.free(node, frame);
    const { next, init } = circuit.latchAt(node);
    if (frame > 0) return mapEdge(this.previous, next);
    return this.mode === 'start' && init !== X ? (init as Edge) : logic.free(node, frame);
  }

  /**
   * The solver is told a hypothesis only when a counterexample breaks
   * it. After `different`, the runs show the difference, or are full.
   */
  *compare(a: Edge, b: Edge, conflicts: number): Task<Comparison> {
    const { runs, solver, encoder } = this;
    if (runs.differ(a, b)) return 'different';
    const [litA, litB] = [encoder.lit(a), encoder.lit(b)];
    if (this.told.size > MAX_TOLD) this.told = new Map();
    let told = new Map<Lit, number>();
    let result: Comparison = 'equal';
    for (const difference of [
      [litB, negate(litA)],
      [negate(litB), litA],
    ]) {
      for (;;) {
        const prefix: Lit[] = this.expectsProof ? [this.group] : [];
        const answer = yield* solveInSlices(solver, [...prefix, ...told.keys(), ...difference], conflicts);
        if (answer === 'unsat') break;
        if (answer === 'unknown' && this.expectsProof) return answer;
        if (answer === 'sat') {
          const broken = runs.adopt(encoder.sourcesOf(solver.justification()));
          if (broken.length === 0) {
            this.expectsProof = false;
            return 'different';
          }
          told = this.told;
          for (const index of broken) {
            told.set(this.litOf(index), index);
            this.enforced.add(this.places[index] % this.circuit.size);
          }
        }
        this.expectsProof = true;
      }
      const failed = solver.failedAssumptions();
      const needed = failed.flatMap((lit) => told.get(lit) ?? []);
      if (needed.length > 0 || failed.includes(this.group)) result = 'equal if assumed';
      for (const index of needed) this.remember(index);
    }
    return result;
  }

  /** Precondition: the two edges of `logic` are equal whatever its inputs are. */
  addEquality(a: Edge, b: Edge): void {
    const [litA, litB] = [this.encoder.lit(a), this.encoder.lit(b)];
    this.solver.addLemma([litA, negate(litB)]);
    this.solver.addLemma([negate(litA), litB]);
  }

  dispose(): void {
    this.solver.dispose();
  }

  /** A gate that a hypothesis has replaced may be built again, above all in a later frame. */
  private reduced(edge: Edge, frame: Frame): Edge {
    const node = nodeOf(edge);
    if (node >= this.replacedBy.length || this.replacedBy[node] === 0) return edge;
    const index = this.replacedBy[node] - 1;
    const { size } = this.circuit;
    if (this.places[index] < frame * size) this.enforced.add(this.places[index] % size);
    return notIf(this.hypotheses[2 * index + 1], (edge ^ this.hypotheses[2 * index]) & 1);
  }

  private remember(hypothesis: number): void {
    if (this.recent.has(this.places[hypothesis])) return;
    this.recent.add(this.places[hypothesis]);
    this.solver.addClause([this.litOf(hypothesis)], this.group);
    if (this.recent.size <= MAX_RECENT) return;
    this.recent = new Set([...this.recent].slice(-MAX_RECENT / 2));
    this.solver.retract(this.group);
    this.renewGroup();
  }

  private renewGroup(): void {
    this.group = this.solver.newGroup();
    for (const place of this.recent) {
      const hypothesis = this.hypothesisAt(place);
      if (hypothesis === undefined) this.recent.delete(place);
      else this.solver.addClause([this.litOf(hypothesis)], this.group);
    }
  }

  private litOf(hypothesis: number): Lit {
    const { hypotheses, logic } = this;
    return this.encoder.lit(not(logic.xor(hypotheses[2 * hypothesis], hypotheses[2 * hypothesis + 1])));
  }

  private hypothesisAt(place: number): number | undefined {
    const { places } = this;
    let low = 0;
    for (let high = places.length; low < high;) {
      const middle = (low + high) >> 1;
      if (places[middle] < place) low = middle + 1;
      else high = middle;
    }
    return places[low] === place ? low : undefined;
  }
}

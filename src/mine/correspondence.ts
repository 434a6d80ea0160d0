/**
 * Finds the nodes that are constant, equal or opposite in every reachable state, by assume-then-verify (van
 * Eijk, "Sequential Equivalence Checking Based on Structural Similarities"), with k-induction. Only the
 * fixpoint is a proof: a round in which any class splits proves nothing about the classes.
 */
import type { Frame } from '../cnf/frames.js';
import { frameAt } from '../cnf/frames.js';
import { withRoom } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Task } from '../core/task.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { edgeOf, mapEdge, NO_EDGE, nodeOf, notIf } from '../netlist/aig.js';
import { extract } from '../netlist/extract.js';
import { CandidateClasses } from '../sim/classes.js';
import { ParallelSimulator } from '../sim/parallel.js';
import { Speculation } from './speculation.js';
import { Splitter } from './splitter.js';

export interface CorrespondenceOptions {
  /** The k of k-induction. At 0, nodes have to be equal in every state, reachable or not. */
  readonly depth: number;
  /** A candidate that takes more conflicts than this is dropped. Each drop halves it, down to a few hundred. */
  readonly conflicts: number;
  readonly seed: number;
  /** The nodes to look at. By default, all. */
  readonly nodes?: readonly number[];
  /** Edges that are known to be 0 in every reachable state. At depth 0 there must be none. */
  readonly neverTrue?: readonly Edge[];
  /** At depth 1: assume only the classes of latches. That proves less, in fewer and cheaper rounds. */
  readonly onlyLatches?: boolean;
  /** Random simulation ends after this many cycles in a row without a split. The result does not depend on it. */
  readonly quietCycles?: number;
  /** A candidate that takes more conflicts than this is put off, and later has its cones swept. */
  readonly quickConflicts?: number;
}

export interface Correspondence {
  /** By node: an edge of the lowest node that it is proved equal to, which may be itself. */
  readonly leaders: Int32Array;
  /** The nodes that simulation could not tell from a lower one. */
  readonly candidates: number;
  /** The candidates that were too hard. With none, these are the largest classes that induction can prove. */
  readonly dropped: number;
  /** The merged nodes whose equality the proof had to assume. Merging them would lose that knowledge. */
  readonly essential: readonly number[];
}

const QUIET_CYCLES = 64;
const MAX_CYCLES = 2000;

export function* proveCorrespondence(
  aig: Aig,
  options: CorrespondenceOptions,
  budget: Budget,
): Task<Correspondence> {
  const simulator = new ParallelSimulator(aig, options.seed, budget);
  const base = new Speculation(aig, 'start', budget);
  const step = new Speculation(aig, options.onlyLatches === true && options.depth === 1 ? 'latches' : 'assume', budget);
  try {
    const classes = yield* simulatedClasses(simulator, options);
    const candidates = countMerged(classes.leaders());
    const sweeper = new Sweeper(classes, options, budget);
    for (let frame = 0; frame < options.depth; frame++) yield* sweeper.settle(base, frameAt(frame));
    yield* sweeper.settle(step, frameAt(step.mode === 'latches' ? 0 : options.depth));
    const leaders = classes.leaders();
    const essential = [...step.enforced].filter((node) => leaders[node] !== edgeOf(node));
    return { leaders, candidates, dropped: sweeper.dropped, essential };
  } finally {
    for (const part of [simulator, base, step]) part.dispose();
  }
}

export function countMerged(leaders: Int32Array): number {
  return leaders.reduce((count, leader, node) => count + Number(leader !== edgeOf(node)), 0);
}

function* simulatedClasses(
  simulator: ParallelSimulator,
  options: CorrespondenceOptions,
): Task<CandidateClasses> {
  const { depth, quietCycles = QUIET_CYCLES } = options;
  simulator.restart();
  simulator.evaluate();
  const classes = new CandidateClasses(simulator, options.nodes);
  for (let cycle = 0, quiet = 0; quiet < quietCycles && cycle < MAX_CYCLES; cycle++) {
    quiet = classes.refine() ? 0 : quiet + 1;
    if (depth === 0) simulator.randomizeLatches();
    else simulator.clock();
    simulator.stirInputs();
    simulator.evaluate();
    yield;
  }
  return classes;
}

/** Marks a proof that used no hypothesis, in place of the version of the classes that it assumed. */
const ALWAYS = -1;
/** What a flush costs for each frame, in passes of the simulator, with some to spare. */
const FLUSH_PASSES = 8;
const MAX_STREAK = 8;
const NEVER = 2 ** 30;
const QUICK_CONFLICTS = 300;

interface Round {
  readonly speculation: Speculation;
  readonly trusting: boolean;
}

function imageOf(images: Int32Array, edge: Edge): Edge {
  return images[nodeOf(edge)] === NO_EDGE ? NO_EDGE : mapEdge(images, edge);
}

/** Proves one frame node by node, from the inputs up, merging as it goes. */
class Sweeper {
  dropped = 0;

  private rounds = 0;
  private readonly neverTrue: ReadonlySet<Edge>;
  private readonly aig: Aig;
  private readonly splitter: Splitter;
  /** By node of the speculation's logic: a lower edge that it was proved equal to, and under which classes. */
  private provedEqual = new Int32Array(0);
  private provedUnder = new Int32Array(0);
  /** The version of the classes that this round assumes. */
  private assumed = 0;
  /** Whether this round left a node unproved. */
  private incomplete = false;
  private workAtFlush = 0;
  /** By node: how often in a row it was proved equal to its leader, and the round in which to ask again. */
  private readonly streaks: Uint8Array;
  private readonly nextCheck: Int32Array;

  constructor(
    private readonly classes: CandidateClasses,
    private readonly options: CorrespondenceOptions,
    private readonly budget: Budget,
  ) {
    this.aig = classes.simulator.aig;
    this.neverTrue = new Set(options.neverTrue);
    this.streaks = new Uint8Array(this.aig.size);
    this.nextCheck = new Int32Array(this.aig.size);
    this.splitter = new Splitter(classes, options.seed);
  }

  /**
   * Splits the classes until they hold in `frame` whenever they hold in the frames before. While classes are
   * still splitting, proofs from earlier rounds are trusted; the last round trusts none that used a hypothesis.
   */
  *settle(speculation: Speculation, frame: Frame): Task<void> {
    const { classes } = this;
    this.provedEqual = new Int32Array(0);
    this.nextCheck.fill(0);
    for (let trusting = true; ;) {
      yield* this.sweep(speculation, frame, trusting);
      const split = classes.version !== this.assumed;
      // Nothing is assumed of a frame 0, nor of frames that were proved from the start.
      const assumptionsStand = !split || speculation.mode === 'start' || this.options.depth === 0;
      if (assumptionsStand && !this.incomplete) return;
      ensure(trusting || split, 'a failed round makes progress');
      trusting = split;
    }
  }

  private *sweep(speculation: Speculation, frame: Frame, trusting: boolean): Task<void> {
    const { aig, classes } = this;
    const onlyLatches = speculation.mode === 'latches';
    this.rounds++;
    this.incomplete = false;
    this.splitter.draw(speculation, frame);
    if (onlyLatches) classes.dropLatchesLedByOthers();
    this.assumed = classes.version;
    const leaders = classes.assume();
    speculation.assume(leaders, frame);
    const round = { speculation, trusting };
    const images = new Int32Array(aig.size);
    // A node that waits for a queued counterexample has no image, nor has any node that reads it.
    const ownImage = (node: number): Edge =>
      aig.isAnd(node) && (images[nodeOf(aig.left(node))] | images[nodeOf(aig.right(node))]) < 0
        ? NO_EDGE
        : speculation.ownImage(node, images, frame);
    for (let node = 1; node < aig.size; node++) {
      images[node] = ownImage(node);
      if (leaders[node] === edgeOf(node)) continue;
      if (onlyLatches && aig.isLatch(node)) images[node] = mapEdge(images, leaders[node] as Edge);
      else while (this.isOpen(round, node, images)) yield* this.decide(round, node, images);
    }
    if (onlyLatches) {
      const later = new Int32Array(aig.size).fill(NO_EDGE, 1);
      for (const { node, next } of aig.latches) {
        later[node] = imageOf(images, next);
        while (this.isOpen(round, node, later)) yield* this.decide(round, node, later);
      }
    }
    this.flush(speculation);
    yield;
  }

  /** Whether the solver has to compare the node with its leader. If not, the node has its final image. */
  private isOpen({ trusting }: Round, node: number, images: Int32Array): boolean {
    const leader = this.classes.leaderOf(node);
    if (leader === edgeOf(node)) return false;
    const own = images[node] as Edge;
    const target = imageOf(images, leader);
    if (own === NO_EDGE || target === NO_EDGE) {
      this.incomplete = true;
      images[node] = NO_EDGE;
      return false;
    }
    if (target === own) return false;
    const given = nodeOf(leader) === 0 && this.neverTrue.has(notIf(edgeOf(node), leader));
    if (!given && !this.wasProved(own, target, trusting)) {
      if (!trusting || this.rounds >= this.nextCheck[node]) return true;
      this.incomplete = true;
    }
    images[node] = target;
    return false;
  }

  /** Proves or splits a candidate. If its counterexample has to wait for the next flush, it loses its image. */
  private *decide({ speculation, trusting }: Round, node: number, images: Int32Array): Task<void> {
    const { classes } = this;
    const leader = classes.leaderOf(node);
    const own = images[node] as Edge;
    const target = mapEdge(images, leader);
    this.budget.report(`induction at depth ${this.options.depth}, round ${this.rounds}`, node, this.aig.size);
    yield;
    const quick = Math.min(this.options.conflicts, this.options.quickConflicts ?? QUICK_CONFLICTS);
    const patience = trusting ? quick : Math.max(quick, this.options.conflicts / 2 ** this.dropped);
    let comparison = yield* speculation.compare(own, target, quick);
    if (comparison === 'unknown' && patience > quick) {
      if (speculation.last > 0) yield* this.sweepCone(speculation, [own, target]);
      comparison = yield* speculation.compare(own, target, patience);
    }
    if (comparison === 'unknown' && trusting) {
      // Dropping it would make all that reads it hard too, so it waits until the classes have settled.
      this.nextCheck[node] = NEVER;
      return;
    }
    if (comparison === 'unknown') {
      classes.drop(node);
      this.dropped++;
      return;
    }
    if (comparison !== 'different') {
      this.recordProof(own, target, comparison === 'equal' ? ALWAYS : this.assumed);
      // Two gates that keep being equal whatever happens below them are asked less and less often.
      if (this.aig.isAnd(node) && nodeOf(classes.leaderOf(node)) !== 0) {
        this.streaks[node] = Math.min(this.streaks[node] + 1, MAX_STREAK);
        this.nextCheck[node] = this.rounds + 4 ** (this.streaks[node] - 1);
      }
      return;
    }
    this.streaks[node] = 0;
    this.nextCheck[node] = 0;
    // Simulation may take as much work as the rest, and no more.
    const flushWork = FLUSH_PASSES * (speculation.last + 2) * classes.simulator.passWork;
    if (speculation.runs.isFull || this.budget.work - this.workAtFlush >= flushWork) this.flush(speculation);
    if (classes.leaderOf(node) === leader) images[node] = NO_EDGE;
  }

  /**
   * Tells the solver which nodes in the cones of a hard question are equal. The classes miss those that are in
   * different frames, or that differ only in the first cycles, as they do after retiming.
   */
  private *sweepCone(speculation: Speculation, roots: readonly Edge[]): Task<void> {
    const { aig, images } = extract(speculation.logic, roots);
    const options = { depth: 0, conflicts: QUICK_CONFLICTS, seed: this.options.seed };
    this.budget.spend(images.length);
    const { leaders } = yield* proveCorrespondence(aig, options, this.budget);
    const originals = new Int32Array(aig.size);
    images.forEach((image, node) => {
      if (image !== NO_EDGE) originals[image >> 1] = edgeOf(node);
    });
    leaders.forEach((leader, node) => {
      if (leader !== edgeOf(node))
        speculation.addEquality(originals[node] as Edge, mapEdge(originals, leader as Edge));
    });
  }

  private flush(speculation: Speculation): void {
    this.splitter.flush(speculation);
    this.workAtFlush = this.budget.work;
  }

  private recordProof(a: Edge, b: Edge, under: number): void {
    const high = Math.max(a, b) as Edge;
    this.provedEqual = withRoom(this.provedEqual, nodeOf(high) + 1, NO_EDGE);
    this.provedUnder = withRoom(this.provedUnder, nodeOf(high) + 1);
    this.provedEqual[nodeOf(high)] = notIf(Math.min(a, b) as Edge, high & 1);
    this.provedUnder[nodeOf(high)] = under;
  }

  private wasProved(a: Edge, b: Edge, trusting: boolean): boolean {
    const high = Math.max(a, b) as Edge;
    if (this.provedEqual.at(nodeOf(high)) !== notIf(Math.min(a, b) as Edge, high & 1)) return false;
    const under = this.provedUnder[nodeOf(high)];
    if (under === ALWAYS || under === this.assumed) return true;
    this.incomplete ||= trusting;
    return trusting;
  }
}

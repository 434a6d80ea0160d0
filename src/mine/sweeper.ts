/** Proves the classes in one frame node by node, from the inputs up, merging as it goes. */
import type { Frame } from '../cnf/frames.js';
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Task } from '../core/task.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { edgeOf, mapEdge, NO_EDGE, nodeOf, notIf } from '../netlist/aig.js';
import type { CandidateClasses } from '../sim/classes.js';
import { ALWAYS, ProvedPairs } from './proved-pairs.js';
import type { Speculation } from './speculation.js';
import { Splitter } from './splitter.js';

export interface SweepOptions {
  /** The k of k-induction. At 0, nodes have to be equal in every state, reachable or not. */
  readonly depth: number;
  /** A candidate that takes more conflicts than this is dropped. Each drop halves it, down to a few hundred. */
  readonly conflicts: number;
  readonly seed: number;
  /** Edges that are known to be 0 in every reachable state. At depth 0 there must be none. */
  readonly neverTrue?: readonly Edge[];
  /** A candidate that takes more conflicts than this is put off, and later has its cones swept. */
  readonly quickConflicts?: number;
}

/** Makes a hard question about `roots` easier. */
type Easer = (speculation: Speculation, roots: readonly Edge[]) => Task<void>;

/** What a flush costs for each frame, in passes of the simulator, with some to spare. */
const FLUSH_PASSES = 8;
const MAX_STREAK = 8;
/** A round that moves at most so many nodes is creeping along some chain, such as a counter's carries. */
const FEW_MOVES = 64;
const NEVER = 2 ** 30;
export const QUICK_CONFLICTS = 300;

interface Round {
  readonly speculation: Speculation;
  trusting: boolean;
}

function imageOf(images: Int32Array, edge: Edge): Edge {
  return images[nodeOf(edge)] === NO_EDGE ? NO_EDGE : mapEdge(images, edge);
}

export class Sweeper {
  dropped = 0;

  private rounds = 0;
  private readonly neverTrue: ReadonlySet<Edge>;
  private readonly aig: Aig;
  private readonly splitter: Splitter;
  private proved = new ProvedPairs();
  /** The version of the classes that this round assumes. */
  private assumed = 0;
  /** Whether this round left a node unproved. */
  private incomplete = false;
  private workAtFlush = 0;
  /** By node: how often in a row it was proved equal to its leader, and the round in which to ask again. */
  private readonly streaks: Uint8Array;
  private readonly nextCheck: Int32Array;
  private leaders: Int32Array = new Int32Array(0);
  /** By node: the last round that began after it was one of a few to leave their classes. */
  private readonly movedAt: Int32Array;

  constructor(
    private readonly classes: CandidateClasses,
    private readonly options: SweepOptions,
    private readonly ease: Easer,
    private readonly budget: Budget,
  ) {
    this.aig = classes.simulator.aig;
    this.neverTrue = new Set(options.neverTrue);
    this.streaks = new Uint8Array(this.aig.size);
    this.nextCheck = new Int32Array(this.aig.size);
    this.movedAt = new Int32Array(this.aig.size).fill(-NEVER);
    this.splitter = new Splitter(classes, options.seed);
  }

  /**
   * Splits the classes until they hold in `frame` whenever they hold in the frames before. While classes are
   * still splitting, proofs from earlier rounds are trusted; the last round trusts none that used a hypothesis.
   */
  *settle(speculation: Speculation, frame: Frame): Task<void> {
    const { classes } = this;
    this.proved = new ProvedPairs();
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
    this.noteMoves(leaders);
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
    const under = given ? ALWAYS : this.proved.versionOf(own, target);
    if (under !== ALWAYS && under !== this.assumed) {
      if (!trusting || (under === undefined && this.rounds >= this.nextCheck[node])) return true;
      if (this.nextCheck[node] !== NEVER && this.isNearMove(node, 2)) return true;
      this.incomplete = true;
    }
    images[node] = target;
    return false;
  }

  private noteMoves(leaders: Int32Array): void {
    const before = this.leaders;
    const moved: number[] = [];
    for (let node = 0; node < before.length && moved.length <= FEW_MOVES; node++)
      if (leaders[node] !== before[node]) moved.push(node);
    if (moved.length <= FEW_MOVES) for (const node of moved) this.movedAt[node] = this.rounds;
    this.leaders = leaders;
  }

  /** The next to move is likely to read one that just did, so what is known of it is not trusted. */
  private isNearMove(node: number, levels: number): boolean {
    const { aig } = this;
    if (this.movedAt[node] >= this.rounds - 1) return true;
    if (levels === 0 || !aig.isAnd(node)) return false;
    return (
      this.isNearMove(nodeOf(aig.left(node)), levels - 1) ||
      this.isNearMove(nodeOf(aig.right(node)), levels - 1)
    );
  }

  /** Proves or splits a candidate. If its counterexample has to wait for the next flush, it loses its image. */
  private *decide(round: Round, node: number, images: Int32Array): Task<void> {
    const { speculation, trusting } = round;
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
      if (speculation.last > 0) yield* this.ease(speculation, [own, target]);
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
      this.proved.record(own, target, comparison === 'equal' ? ALWAYS : this.assumed);
      // Two gates that keep being equal whatever happens below them are asked less and less often.
      if (this.aig.isAnd(node) && nodeOf(classes.leaderOf(node)) !== 0) {
        this.streaks[node] = Math.min(this.streaks[node] + 1, MAX_STREAK);
        this.nextCheck[node] = this.rounds + 4 ** (this.streaks[node] - 1);
      }
      return;
    }
    // This round cannot be the last any more.
    if (speculation.mode === 'assume' && speculation.last > 0) round.trusting = true;
    this.streaks[node] = 0;
    this.nextCheck[node] = 0;
    // Simulation may take as much work as the rest, and no more.
    const flushWork = FLUSH_PASSES * (speculation.last + 2) * classes.simulator.passWork;
    if (speculation.runs.isFull || this.budget.work - this.workAtFlush >= flushWork) this.flush(speculation);
    if (classes.leaderOf(node) === leader) images[node] = NO_EDGE;
  }

  private flush(speculation: Speculation): void {
    this.splitter.flush(speculation);
    this.workAtFlush = this.budget.work;
  }
}

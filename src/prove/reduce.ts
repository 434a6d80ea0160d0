/**
 * Shrinks the model by merging the nodes that induction proves equal. When that stalls it tries harder: more
 * steps of induction, the gates that retiming would add, rewriting, and mined invariants. A large model is first
 * worked through in slices.
 */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { proveCorrespondence } from '../mine/correspondence.js';
import type { MinerOptions } from '../mine/miner.js';
import { Miner } from '../mine/miner.js';
import { mineInStages } from '../mine/stages.js';
import type { EdgeClause } from '../netlist/aig.js';
import { FALSE } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { Ledger } from './ledger.js';
import { addLookahead } from './lookahead.js';
import type { Model } from './model.js';
import { invariantsOf, merge, restrict, sizeOf, wholeModel, withInvariants } from './model.js';
import { rewrite } from './rewrite.js';
import { settledLatches, slicesOf } from './slicing.js';

/** Clauses over a problem's AIG that may hold by induction of `depth` steps. They are proved before they are used. */
export interface Hints {
  readonly clauses: readonly EdgeClause[];
  readonly depth: number;
}

export interface SafetyOptions {
  readonly seed: number;
  readonly hints?: Hints;
  /** About how many nodes a slice has. Only a model of several times as many is sliced. */
  readonly sliceNodes?: number;
}

const FIRST_CONFLICTS = 10_000;
const MINING_CONFLICTS = 1000;
const GOOD_SHRINKAGE = 0.9;
const MAX_DEPTH = 64;
/** Bounds the memory of the assumed frames. */
const MAX_FRAME_NODES = 1_000_000;
/** For each unit of effort. */
const LOOKAHEAD_CYCLES = 8;
const LOOKAHEAD_NODES = 15_000;
/** What a stage of mining may take for each unit of effort and each node. */
const MINING_WORK_PER_NODE = 3000;
const SLICE_NODES = 20_000;
/** Bounds how long one hard target keeps the others waiting. */
const MAX_SLICE_EFFORT = 2;
const SLICING_WORK_PER_NODE = 20;

export class Reducer {
  /** How many passes have shrunk the model little or not at all. The more, the less is to be hoped of the next. */
  passes = 0;

  private conflicts = FIRST_CONFLICTS;

  constructor(
    private readonly ledger: Ledger,
    private readonly options: SafetyOptions,
    private readonly budget: Budget,
  ) {}

  *run(): Task<void> {
    const { ledger, options } = this;
    const settled = settledLatches(ledger);
    if (options.hints !== undefined) yield* this.proveHints(options.hints);
    yield* this.mergeEqual(1, 0, true);
    yield* this.reduceSlices(settled);
    yield* this.escalate(Infinity);
  }

  private *reduceSlices(settled: Set<number>): Task<void> {
    const { ledger, options, budget } = this;
    let effort = 1;
    for (const slice of slicesOf(ledger, options.sliceNodes ?? SLICE_NODES, settled)) {
      const reducer = new Reducer(slice, options, budget);
      yield* reducer.mergeEqual(1, 0, true);
      yield* reducer.escalate(effort);
      // A greater effort ends with mining, whose invariants are still to be used.
      if (effort > 1) yield* reducer.mergeEqual(effort, 0);
      budget.spend(SLICING_WORK_PER_NODE * ledger.model.aig.size);
      this.adoptIfSmaller(slice.joined());
      if (!slice.allProved) {
        this.passes++;
        effort = Math.min(2 * effort, MAX_SLICE_EFFORT);
      }
      yield;
    }
  }

  private *escalate(maxEffort: number): Task<void> {
    const { ledger } = this;
    yield* this.mergeEqual(1, 0);
    for (let effort = 1; effort <= maxEffort && !ledger.allProved; effort *= 2) {
      const before = { model: ledger.model, conflicts: this.conflicts };
      yield* this.mergeEqual(2 * effort, 0);
      const unmined = ledger.model;
      yield* this.strengthen(effort, 'pairs of latches');
      if (effort === 1 && ledger.model !== unmined) yield* this.mergeEqual(1, 0);
      yield* this.mergeEqual(effort, effort);
      this.adoptIfSmaller(rewrite(ledger.model));
      if (effort > 1) yield* this.strengthen(effort, 'everything');
      if (effort >= MAX_DEPTH && ledger.model === before.model && this.conflicts === before.conflicts) return;
    }
  }

  /** `lookahead` is 0, or the effort to spend on it. */
  private *mergeEqual(wantedDepth: number, lookahead: number, onlyLatches = false): Task<void> {
    const { ledger, conflicts } = this;
    if (ledger.allProved) return;
    const model = restrict(ledger.model);
    const { aig } = model;
    const room = Math.max(2 * aig.size, Math.min(lookahead * LOOKAHEAD_NODES, MAX_FRAME_NODES / 4));
    addLookahead(aig, Math.min(lookahead * LOOKAHEAD_CYCLES, MAX_DEPTH), room);
    const deepest = Math.max(2, Math.min(MAX_DEPTH, Math.floor(MAX_FRAME_NODES / aig.size)));
    const depth = aig.latches.length === 0 ? 0 : Math.min(wantedDepth, deepest);
    const options = {
      depth,
      conflicts,
      onlyLatches,
      seed: this.options.seed,
      neverTrue: depth === 0 ? [] : model.neverTrue,
    };
    const proof = yield* proveCorrespondence(aig, options, this.budget);
    if (proof.dropped > 0) this.conflicts *= 4;
    const before = sizeOf(ledger.model);
    this.adoptIfSmaller(merge(model, proof, depth));
    if (!onlyLatches && sizeOf(ledger.model) > GOOD_SHRINKAGE * before) this.passes++;
    yield;
  }

  private adoptIfSmaller(model: Model): void {
    const { ledger } = this;
    const provesMore = ledger.openTargets().some((target) => model.targets[target] === FALSE);
    if (provesMore || sizeOf(model) < sizeOf(ledger.model)) ledger.simplify(model);
  }

  /** Precondition: the model has not been simplified. */
  private *proveHints({ clauses, depth }: Hints): Task<void> {
    const model = wholeModel(this.ledger.problem);
    const miner = this.minerFor(model, { depth, nodes: [], maxSize: 0, stageWork: Infinity });
    try {
      const { invariants } = yield* miner.run({ name: 'given facts', clauses });
      this.ledger.simplify(withInvariants(model, invariants, 'given facts', depth));
    } finally {
      miner.dispose();
    }
  }

  private *strengthen(effort: number, scope: 'pairs of latches' | 'everything'): Task<void> {
    const { model } = this.ledger;
    const { aig } = model;
    if (aig.latches.length === 0 || this.ledger.allProved) return;
    const cone = coneOf(aig, model.targets);
    const nodes = range(aig.size).filter(
      (node) => cone[node] === 1 && (scope === 'everything' ? node > 0 : aig.isLatch(node)),
    );
    const depth = Math.min(effort, 2);
    const stageWork = effort * MINING_WORK_PER_NODE * aig.size;
    const miner = this.minerFor(model, { depth, nodes, maxSize: scope === 'everything' ? 10 : 2, stageWork });
    const found: (readonly EdgeClause[])[] = [];
    try {
      yield* mineInStages(miner, nodes, ({ invariants }) => found.push(invariants));
    } finally {
      miner.dispose();
    }
    if (found.some(({ length }) => length > 0))
      this.ledger.simplify(withInvariants(model, found.flat(), 'mining', depth));
    this.passes++;
  }

  private minerFor(model: Model, options: Omit<MinerOptions, 'seed' | 'conflicts'>): Miner {
    const seed = this.options.seed + this.passes;
    const miner = new Miner(model.aig, { ...options, seed, conflicts: MINING_CONFLICTS }, this.budget);
    for (const clause of invariantsOf(model)) miner.addInvariant(clause);
    return miner;
  }
}

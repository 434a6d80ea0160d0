/**
 * Shrinks the model by merging the nodes that induction proves equal. When that stalls it tries harder: more
 * steps of induction, the gates that retiming would add, and mined invariants.
 */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { countMerged, proveCorrespondence } from '../mine/correspondence.js';
import { Miner } from '../mine/miner.js';
import { mineInStages } from '../mine/stages.js';
import type { EdgeClause } from '../netlist/aig.js';
import { nodeOf, not } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { Ledger } from './ledger.js';
import { addLookahead } from './lookahead.js';
import type { Hints, Model } from './model.js';
import { merge, restrict, wholeModel, withInvariants } from './model.js';

const FIRST_CONFLICTS = 1000;
const MAX_DEPTH = 64;
/** Bounds the memory of the assumed frames. */
const MAX_FRAME_NODES = 1_000_000;

export interface SafetyOptions {
  readonly seed: number;
  readonly hints?: Hints;
}

export function* reduce(ledger: Ledger, { seed, hints }: SafetyOptions, budget: Budget): Task<void> {
  const reducer = new Reducer(ledger, seed, budget);
  if (hints !== undefined) yield* reducer.proveHints(hints);
  yield* reducer.mergeEqual(1, 0);
  yield* reducer.mergeEqual(2, 0);
  yield* reducer.strengthen(1, 'pairs of latches');
  yield* reducer.mergeEqual(1, 0);
  for (let effort = 1; !ledger.allProved; effort *= 2) {
    const before = { steps: ledger.steps.length, conflicts: reducer.conflicts };
    yield* reducer.mergeEqual(effort, 2 * effort);
    yield* reducer.mergeEqual(2 * effort, 0);
    yield* reducer.strengthen(effort, 'everything');
    const changed = ledger.steps.length > before.steps || reducer.conflicts > before.conflicts;
    if (!changed && effort >= MAX_DEPTH) return;
  }
}

class Reducer {
  conflicts = FIRST_CONFLICTS;

  constructor(
    private readonly ledger: Ledger,
    private readonly seed: number,
    private readonly budget: Budget,
  ) {}

  *mergeEqual(wantedDepth: number, lookahead: number): Task<void> {
    const { ledger, conflicts, seed } = this;
    const model = restrict(ledger.model);
    const { aig } = model;
    const before = sizeOf(model);
    addLookahead(aig, Math.min(lookahead, MAX_DEPTH), 2 * aig.size);
    const deepest = Math.max(2, Math.min(MAX_DEPTH, Math.floor(MAX_FRAME_NODES / aig.size)));
    const depth = aig.latches.length === 0 ? 0 : Math.min(wantedDepth, deepest);
    const neverTrue = depth === 0 ? [] : model.neverTrue;
    const proof = yield* proveCorrespondence(aig, { depth, conflicts, seed, neverTrue }, this.budget);
    if (proof.dropped > 0) this.conflicts *= 4;
    const merged = merge(model, proof);
    if (sizeOf(merged) >= before && merged.targets.filter(Boolean).length === ledger.openTargets().length)
      return;
    const facts = countMerged(proof.leaders);
    ledger.simplify(merged, { method: depth === 0 ? 'sweeping' : 'induction', depth, facts });
  }

  /** Precondition: the model has not been simplified. */
  *proveHints({ clauses, depth }: Hints): Task<void> {
    const { ledger, conflicts, seed } = this;
    const model = wholeModel(ledger.problem);
    const miner = new Miner(
      model.aig,
      { depth, conflicts, seed, nodes: [], maxSize: 0, stageWork: Infinity },
      this.budget,
    );
    try {
      const { invariants } = yield* miner.run({ name: 'given facts', clauses });
      ledger.simplify(withInvariants(model, invariants), {
        method: 'given facts',
        depth,
        facts: invariants.length,
      });
    } finally {
      miner.dispose();
    }
  }

  *strengthen(effort: number, scope: 'pairs of latches' | 'everything'): Task<void> {
    const { ledger, conflicts, seed } = this;
    const { model } = ledger;
    if (model.aig.latches.length === 0) return;
    const cone = coneOf(model.aig, model.targets);
    const nodes = range(model.aig.size).filter(
      (node) => cone[node] === 1 && (scope === 'everything' ? node > 0 : model.aig.isLatch(node)),
    );
    const depth = Math.min(effort, 2);
    const stageWork = effort * Math.min(50_000_000, 20_000 * model.aig.size);
    const miner = new Miner(
      model.aig,
      { depth, conflicts, seed: seed + effort, nodes, maxSize: scope === 'everything' ? 10 : 2, stageWork },
      this.budget,
    );
    const clauses: EdgeClause[] = [];
    try {
      for (const edge of model.neverTrue) miner.addInvariant([not(edge)]);
      yield* mineInStages(miner, nodes, ({ invariants }) => {
        for (const clause of invariants) clauses.push(clause);
      });
    } finally {
      miner.dispose();
    }
    if (clauses.length > 0)
      ledger.simplify(withInvariants(model, clauses), { method: 'mining', depth, facts: clauses.length });
  }
}

/** The nodes that the targets depend on. */
function sizeOf({ aig, targets }: Model): number {
  return coneOf(
    aig,
    targets.filter((target) => nodeOf(target) !== 0),
  ).reduce((count, inside) => count + inside, 0);
}

/** Inductive invariants of a netlist: equal nets first, then ever larger clauses. */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Journal } from '../core/job.js';
import type { Task } from '../core/task.js';
import { runToEnd } from '../core/task.js';
import { NamedNodes, singleFrameClauses } from '../facts/edges.js';
import type { Facts, Invariants } from '../facts/facts.js';
import { inScope } from '../facts/facts.js';
import { LEARN_DEFAULTS, learnFacts } from '../learn/learn.js';
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { withStart } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import { synchronize } from '../sim/synchronize.js';
import { proveEqualities } from './equalities.js';
import type { StageResult } from './miner.js';
import { Miner } from './miner.js';
import type { FinishedStage } from './records.js';
import { recallingRunner, StageRecords } from './records.js';
import { MANY_NODES, Steps, WAVES } from './stages.js';
import { runWave } from './waves.js';

interface MineOptions {
  /** The k of k-induction. */
  readonly depth: number;
  /** The most nets in a clause. */
  readonly maxSize: number;
  /** Start where a synchronizing sequence ends, and not from the netlist's start values. */
  readonly synchronize: boolean;
  readonly seed: number;
  /** Scales the work that each stage may take. */
  readonly effort: number;
  /** With more nodes than this to make clauses of, stages run side by side. By default, `MANY_NODES`. */
  readonly manyNodes?: number;
  /** Keeps each finished stage, and supplies those of earlier runs. */
  readonly journal?: Journal;
}

export const MINE_DEFAULTS: MineOptions = { depth: 1, maxSize: 10, synchronize: false, seed: 1, effort: 1 };

type StageSummary = Pick<StageResult, 'name' | 'candidates' | 'proved'> & { readonly kept: number };

export interface MineResult {
  /** What the finished stages proved. It is inductive by itself. */
  readonly invariants: Invariants;
  readonly stages: readonly StageSummary[];
  readonly stopped?: StopReason;
}

interface Nets {
  readonly aig: Aig;
  readonly edges: readonly Edge[];
  readonly names: NamedNodes;
}

const CONFLICTS = 2000;
/** A few seconds. */
const STAGE_WORK = 150_000_000;
const LEARNING_WORK = 60_000_000;
const MAX_SEEDS = 50_000;

/** A second or so of static learning. */
export function staticFactsFor(netlist: Netlist, budget: Budget, journal?: Journal): Facts {
  return learnFacts(netlist, { ...LEARN_DEFAULTS, maxWork: LEARNING_WORK, journal }, budget).facts;
}

/** Of the `known` facts, those that always hold help the solver. The others are candidates, and are proved again. */
export function mineInvariants(
  netlist: Netlist,
  known: Facts,
  options: MineOptions,
  budget: Budget,
): MineResult {
  let origin: Omit<Invariants, 'facts'> = {
    start: netlist.flipFlops.map(({ init }) => init),
    depth: options.depth,
  };
  const finished = new Map<string, StageResult>();
  let names = new NamedNodes([]);
  const stopped = untilStopped(() => {
    if (options.synchronize) {
      const { sequence, state } = synchronize(netlist, options.seed, budget);
      origin = { ...origin, start: state, synchronizingSequence: sequence };
    }
    if (netlist.flipFlops.length === 0) return;
    const started = withStart(netlist, origin.start);
    const { aig, edges } = aigOf(started);
    names = new NamedNodes(edges);
    const seeds = [...known.after.map(({ facts }) => facts), known.reachable?.facts ?? []].reverse().flat();
    const mining = new Mining(started, { aig, edges, names }, options, finished, budget);
    runToEnd(mining.run(singleFrameClauses(edges, known.always), singleFrameClauses(edges, seeds)));
  });
  const log = [...finished.values()];
  const facts = log.flatMap(({ invariants }) =>
    invariants.map((clause) => inScope('reachable', names.literals(clause))),
  );
  const stages = log.map(({ name, candidates, proved, invariants }) => ({
    name,
    candidates,
    proved,
    kept: invariants.length,
  }));
  return { invariants: { ...origin, facts }, stages, stopped };
}

/** One run. Whenever it is stopped, the stages in `log` are inductive together. */
class Mining {
  private readonly miner: Miner;
  private readonly records: StageRecords;

  constructor(
    private readonly netlist: Netlist,
    { aig, edges, names }: Nets,
    private readonly options: MineOptions,
    private readonly log: Map<string, StageResult>,
    private readonly budget: Budget,
  ) {
    const { depth, maxSize, seed, effort, journal } = options;
    const limits = { stageWork: effort * STAGE_WORK, conflicts: CONFLICTS };
    this.records = new StageRecords(journal, edges, names, maxSize);
    this.miner = new Miner(aig, { depth, maxSize, seed, nodes: names.nodes(), ...limits }, budget);
  }

  *run(tautologies: readonly EdgeClause[], seeds: readonly EdgeClause[]): Task<void> {
    const { miner, netlist } = this;
    const { recalled } = this.records;
    const runStage = recallingRunner(miner, recalled, this.report);
    try {
      for (const clause of tautologies) miner.addTautology(clause);
      const candidates = yield* this.mergeEqualNets();
      const clauses = seeds
        .filter(
          (clause) => clause.length <= this.options.maxSize && clause.every((edge) => nodeOf(edge) !== 0),
        )
        .slice(0, MAX_SEEDS)
        .filter((clause) => !miner.knowledge.propagates(clause));
      if (clauses.length > 0) yield* runStage('given facts', 'given facts', () => ({ clauses }));

      const isDivided = candidates.length > (this.options.manyNodes ?? MANY_NODES);
      const [first, ...later] = WAVES;
      let leads = yield* new Steps(miner, candidates, runStage).runAll(isDivided ? first : WAVES.flat());
      for (const steps of isDivided ? later : []) {
        const wave = {
          netlist,
          options: miner.options,
          lore: miner.lore,
          candidates,
          steps,
          leads,
          recalled,
        };
        const result = runWave(wave, this.report, this.budget);
        yield* this.adopt(result.stages);
        leads = result.leads;
      }
    } finally {
      miner.dispose();
    }
  }

  private readonly report = ({ key, result, isNew }: FinishedStage): void => {
    this.log.set(key, result);
    if (isNew) this.records.keep(key, result);
  };

  /** Trims stages that are in the log already, so that a stop in between loses nothing, and puts them in this order. */
  private *adopt(stages: readonly FinishedStage[]): Task<void> {
    for (const { key, result } of stages) {
      const invariants = yield* this.miner.adopt(result.basis);
      this.log.delete(key);
      this.log.set(key, { ...result, invariants });
    }
  }

  /** Returns the nodes that equal no lower one. */
  private *mergeEqualNets(): Task<number[]> {
    const { miner, budget } = this;
    const { nodes, maxSize } = miner.options;
    const merged = new Set<number>();
    const scopes = {
      'equal flip-flops': nodes.filter((node) => miner.aig.isLatch(node)),
      'equal nets': nodes,
    };
    for (const [name, members] of maxSize < 2 ? [] : Object.entries(scopes)) {
      const recalled = this.records.recalled.get(name);
      const { record, followers, isNew } = yield* proveEqualities(miner, members, merged, recalled, budget);
      const stage = { key: name, result: { ...record, name, invariants: record.basis }, isNew };
      this.report(stage);
      yield* this.adopt([stage]);
      for (const node of followers) merged.add(node);
    }
    return nodes.filter((node) => !merged.has(node));
  }
}

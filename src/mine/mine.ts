/** Inductive invariants of a netlist: equal nets first, then ever larger clauses. */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { runToEnd, within } from '../core/task.js';
import { NamedNodes, singleFrameClauses } from '../facts/edges.js';
import type { Facts, Invariants } from '../facts/facts.js';
import { inScope } from '../facts/facts.js';
import { LEARN_DEFAULTS, learnFacts } from '../learn/learn.js';
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf, not } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { withStart } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import { synchronize } from '../sim/synchronize.js';
import { proveCorrespondence } from './correspondence.js';
import type { StageResult } from './miner.js';
import { Miner } from './miner.js';
import { mineInStages } from './stages.js';

export interface MineOptions {
  /** The k of k-induction. */
  readonly depth: number;
  /** The most nets in a clause. */
  readonly maxSize: number;
  /** Start where a synchronizing sequence ends, and not from the netlist's start values. */
  readonly synchronize: boolean;
  readonly seed: number;
  /** Scales the work that each stage may take. */
  readonly effort: number;
}

export const MINE_DEFAULTS: MineOptions = { depth: 1, maxSize: 10, synchronize: false, seed: 1, effort: 1 };

export type StageSummary = Pick<StageResult, 'name' | 'candidates' | 'proved'> & { readonly kept: number };

export interface MineResult {
  /** What the finished stages proved. It is inductive by itself. */
  readonly invariants: Invariants;
  readonly stages: readonly StageSummary[];
  readonly stopped?: StopReason;
}

const CONFLICTS = 2000;
/** A few seconds. */
const STAGE_WORK = 150_000_000;
/** Equal nets are the most useful invariants, so their stages may take this many times as much. */
const EQUALITY_FACTOR = 5;
const LEARNING_WORK = 60_000_000;
const MAX_SEEDS = 50_000;

/** A second or so of static learning. */
export function staticFactsFor(netlist: Netlist, budget: Budget): Facts {
  return learnFacts(netlist, { ...LEARN_DEFAULTS, maxWork: LEARNING_WORK }, budget).facts;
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
  const log: StageResult[] = [];
  let names = new NamedNodes([]);
  const stopped = untilStopped(() => {
    if (options.synchronize) {
      const { sequence, state } = synchronize(netlist, options.seed, budget);
      origin = { ...origin, start: state, synchronizingSequence: sequence };
    }
    const { aig, edges } = aigOf(withStart(netlist, origin.start));
    names = new NamedNodes(edges);
    const seeds = [...known.after.map(({ facts }) => facts), known.reachable?.facts ?? []].reverse().flat();
    const clauses = {
      tautologies: singleFrameClauses(edges, known.always),
      seeds: singleFrameClauses(edges, seeds),
    };
    runToEnd(mineNodes(aig, names.nodes(), clauses, options, log, budget));
  });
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

function* mineNodes(
  aig: Aig,
  nodes: readonly number[],
  { tautologies, seeds }: Record<'tautologies' | 'seeds', readonly EdgeClause[]>,
  { depth, maxSize, seed, effort }: MineOptions,
  log: StageResult[],
  budget: Budget,
): Task<void> {
  if (aig.latches.length === 0) return;
  const stageWork = effort * STAGE_WORK;
  const miner = new Miner(aig, { depth, maxSize, seed, nodes, stageWork, conflicts: CONFLICTS }, budget);
  try {
    for (const clause of tautologies) miner.addTautology(clause);
    const merged = new Set<number>();
    const scopes = { 'flip-flops': nodes.filter((node) => aig.isLatch(node)), nets: nodes };
    for (const [scope, members] of maxSize < 2 ? [] : Object.entries(scopes)) {
      const proof = proveCorrespondence(aig, { depth, seed, nodes: members, conflicts: CONFLICTS }, budget);
      const result = yield* within(EQUALITY_FACTOR * stageWork, proof, budget);
      const followers = members.filter(
        (node) => result !== undefined && result.leaders[node] !== edgeOf(node) && !merged.has(node),
      );
      const clauses = members.flatMap((node) =>
        equalityClauses(node, (result?.leaders[node] ?? edgeOf(node)) as Edge),
      );
      const stage = {
        name: `equal ${scope}`,
        candidates: (result?.candidates ?? merged.size) - merged.size,
        proved: result && followers.length,
        fallen: [],
      };
      // The fixpoint is on record before it is trimmed, so that a stop in between does not lose it.
      log.push({ ...stage, invariants: clauses });
      log[log.length - 1] = { ...stage, invariants: yield* miner.adopt(clauses) };
      for (const node of followers) merged.add(node);
    }
    const fitting = seeds.filter(
      (clause) => clause.length <= maxSize && clause.every((edge) => nodeOf(edge) !== 0),
    );
    const fresh = fitting.slice(0, MAX_SEEDS).filter((clause) => !miner.knowledge.propagates(clause));
    if (fresh.length > 0) log.push(yield* miner.run({ name: 'given facts', clauses: fresh }));
    yield* mineInStages(
      miner,
      nodes.filter((node) => !merged.has(node)),
      (result) => log.push(result),
    );
  } finally {
    miner.dispose();
  }
}

function equalityClauses(node: number, leader: Edge): EdgeClause[] {
  const own = edgeOf(node);
  if (leader === own) return [];
  if (nodeOf(leader) === 0) return [[leader === 0 ? not(own) : own]];
  return [
    [own, not(leader)],
    [not(own), leader],
  ];
}

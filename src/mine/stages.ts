/** The order of mining: small clauses first, and latches before gates, so that an early stop loses the least. */
import type { Task } from '../core/task.js';
import type { EdgeClause } from '../netlist/aig.js';
import type { NodeList } from '../sim/signatures.js';
import { triples, unitsAndPairs } from './candidates.js';
import { closedGroups, latchGroups } from './groups.js';
import { localityOrder } from './locality.js';
import type { Miner, Stage, StageResult } from './miner.js';

/** The sizes of the successive partitions of pairs. */
const PAIR_LIMITS = [4000, 40_000, 250_000];
export const MANY_NODES = 1000;
/** A partition is not tried unless a stage may spend this much on each of its candidates. */
const CANDIDATE_WORK = 500;
const TRIPLE_LIMIT = 30_000;
const MAX_CARRIED = 50_000;

/** A step is one stage, or a few that build on each other. Those of a wave need little from each other. */
export const WAVES = [
  ['pairs of flip-flops'],
  ['far pairs of flip-flops', 'pairs of nets', 'triples of flip-flops'],
  ['patterns of flip-flops', 'patterns of whole machines', 'triples of nets'],
] as const;
export type Step = (typeof WAVES)[number][number];

/** What a step leaves for the later ones. */
export interface Leads {
  /** Of the last partition of pairs that finished. */
  readonly fallen?: readonly EdgeClause[];
  /** The sizes of the partitions of flip-flop pairs that are still to be tried. */
  readonly farLimits?: readonly number[];
}

/** `key` tells the stage from all others of the run. It need not call `propose` if it knows the result. */
export type StageRunner = (
  key: string,
  name: string,
  propose: () => Omit<Stage, 'name'>,
) => Task<StageResult>;

/** `candidates` are the nodes to make clauses of: those of the miner's that no proved equality makes superfluous. */
export function* mineInStages(
  miner: Miner,
  candidates: readonly number[],
  report: (result: StageResult) => void,
): Task<void> {
  const steps = new Steps(miner, candidates, function* (_key, name, propose) {
    const result = yield* miner.run({ name, ...propose() });
    report(result);
    return result;
  });
  yield* steps.runAll(WAVES.flat());
}

export class Steps {
  private readonly latches: NodeList;
  private readonly nets: NodeList;

  constructor(
    private readonly miner: Miner,
    candidates: readonly number[],
    private readonly runStage: StageRunner,
  ) {
    const { aig, signatures } = miner;
    const nodes = localityOrder(aig, candidates);
    this.latches = signatures.list(nodes.filter((node) => aig.isLatch(node)));
    this.nets = signatures.list(nodes);
  }

  *runAll(steps: readonly Step[]): Task<Leads> {
    let leads: Leads = {};
    for (const step of steps) leads = { ...leads, ...(yield* this.run(step, leads)) };
    return leads;
  }

  /** Returns the leads that it replaces. */
  *run(step: Step, { fallen = [], farLimits = [] }: Leads): Task<Leads> {
    const { miner, latches, nets } = this;
    const { aig, knowledge, options } = miner;
    if (step === 'pairs of flip-flops') return yield* this.minePairs('flip-flops', latches, 2);
    if (step === 'far pairs of flip-flops') return yield* this.climb('flip-flops', latches, farLimits);
    if (step === 'pairs of nets')
      return nets.nodes.length === latches.nodes.length ? {} : yield* this.minePairs('nets', nets);
    if (options.maxSize < 3) return {};
    const proposals = {
      'triples of flip-flops': () => ({ clauses: triples(miner, latches, TRIPLE_LIMIT).clauses }),
      'patterns of flip-flops': () => ({
        clauses: [],
        groups: latchGroups(aig, latches.nodes, fallen, options.maxSize),
      }),
      'patterns of whole machines': () => ({ clauses: [], groups: closedGroups(aig, latches.nodes) }),
      // The pairs that fell get another try, beside candidates that may supply what they lacked.
      'triples of nets': () => ({
        clauses: fallen
          .filter((clause) => !knowledge.propagates(clause))
          .concat(triples(miner, nets, TRIPLE_LIMIT).clauses),
      }),
    };
    yield* this.runStage(step, step, proposals[step]);
    return {};
  }

  /** A small partition is the first try among many nodes, and the last resort among few. */
  private *minePairs(scope: string, list: NodeList, partitions = Infinity): Task<Leads> {
    const [small, ...larger] = PAIR_LIMITS;
    const limits = larger.filter((limit) => limit * CANDIDATE_WORK <= this.miner.options.stageWork);
    if (list.nodes.length > MANY_NODES) return yield* this.climb(scope, list, [small, ...limits], partitions);
    const leads = yield* this.climb(scope, list, limits);
    return leads.fallen === undefined ? yield* this.climb(scope, list, [small]) : leads;
  }

  /** Tries ever larger partitions, for as long as they finish, and at most so many. */
  private *climb(
    scope: string,
    list: NodeList,
    limits: readonly number[],
    partitions = Infinity,
  ): Task<Leads> {
    const { miner } = this;
    const hasPairs = miner.options.maxSize >= 2;
    const name = `${hasPairs ? 'pairs of' : 'constant'} ${scope}`;
    let leads: Leads = {};
    for (const [index, limit] of limits.entries()) {
      if (index === partitions) return { ...leads, farLimits: limits.slice(index) };
      const { proved, fallen, isPartial } = yield* this.runStage(`${name} ${limit}`, name, () => {
        const { clauses, complete } = unitsAndPairs(miner, list, hasPairs ? limit : 0);
        return { clauses, isPartial: hasPairs && !complete, maxFallen: MAX_CARRIED };
      });
      if (proved === undefined) break;
      leads = { fallen };
      if (!isPartial) break;
    }
    return leads;
  }
}

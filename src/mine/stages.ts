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
const MANY_NODES = 1000;
/** A partition is not tried unless a stage may spend this much on each of its candidates. */
const CANDIDATE_WORK = 500;
const TRIPLE_LIMIT = 30_000;
const MAX_CARRIED = 50_000;

/** `candidates` are the nodes to make clauses of: those of the miner's that no proved equality makes superfluous. */
export function* mineInStages(
  miner: Miner,
  candidates: readonly number[],
  report: (result: StageResult) => void,
): Task<void> {
  const { aig, signatures, knowledge } = miner;
  const { maxSize, stageWork } = miner.options;
  const nodes = localityOrder(aig, candidates);
  const latches = nodes.filter((node) => aig.isLatch(node));
  const lists = { 'flip-flops': signatures.list(latches), nets: signatures.list(nodes) };
  let fallen: readonly EdgeClause[] = [];

  function* run(stage: Stage): Task<StageResult> {
    const result = yield* miner.run(stage);
    report(result);
    return result;
  }
  /** Tries ever larger partitions, for as long as they finish. Returns whether any did. */
  function* minePairs(scope: string, list: NodeList, limits: readonly number[]): Task<boolean> {
    for (const [index, limit] of limits.entries()) {
      const { clauses, complete } = unitsAndPairs(miner, list, maxSize < 2 ? 0 : limit);
      const result = yield* run({ name: `${maxSize < 2 ? 'constant' : 'pairs of'} ${scope}`, clauses });
      if (result.proved === undefined) return index > 0;
      fallen = result.fallen;
      if (complete || maxSize < 2) break;
    }
    return limits.length > 0;
  }
  /** The pairs that fell get another try, beside candidates that may supply what they lacked. */
  const carried = (): EdgeClause[] =>
    fallen.slice(0, MAX_CARRIED).filter((clause) => !knowledge.propagates(clause));

  for (const [name, list] of Object.entries(lists)) {
    if (name === 'nets' && nodes.length === latches.length) break;
    const [small, ...larger] = PAIR_LIMITS;
    const limits = larger.filter((limit) => limit * CANDIDATE_WORK <= stageWork);
    // A small partition is the first try among many nodes, and the last resort among few.
    if (list.nodes.length > MANY_NODES) yield* minePairs(name, list, [small, ...limits]);
    else if (!(yield* minePairs(name, list, limits))) yield* minePairs(name, list, [small]);
  }
  if (maxSize < 3) return;
  const latchTriples = triples(miner, lists['flip-flops'], TRIPLE_LIMIT).clauses;
  yield* run({ name: 'triples of flip-flops', clauses: latchTriples });
  yield* run({
    name: 'patterns of flip-flops',
    clauses: [],
    groups: latchGroups(aig, latches, fallen, maxSize),
  });
  yield* run({ name: 'patterns of whole machines', clauses: [], groups: closedGroups(aig, latches) });
  yield* run({
    name: 'triples of nets',
    clauses: carried().concat(triples(miner, lists.nets, TRIPLE_LIMIT).clauses),
  });
}

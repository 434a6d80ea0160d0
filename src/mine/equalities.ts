/** The first stages of `mine`: constant, equal and opposite nets, as clauses. */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { within } from '../core/task.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf, not } from '../netlist/aig.js';
import { proveCorrespondence } from './correspondence.js';
import type { Miner } from './miner.js';
import type { StageRecord } from './records.js';

/** Equal nets are the most useful invariants, so their stages may take this many times as much. */
const EQUALITY_FACTOR = 5;

interface Equalities {
  readonly record: StageRecord;
  /** The nodes that equal a lower one. */
  readonly followers: readonly number[];
  readonly isNew: boolean;
}

/** The counts leave out the `merged` nodes. The classes of a `recalled` stage are proved again, without the rest. */
export function* proveEqualities(
  { aig, options }: Miner,
  members: readonly number[],
  merged: ReadonlySet<number>,
  recalled: StageRecord | undefined,
  budget: Budget,
): Task<Equalities> {
  const { depth, seed, conflicts, stageWork } = options;
  function* among(nodes: readonly number[]): Task<Equalities> {
    const proof = proveCorrespondence(aig, { depth, seed, nodes, conflicts }, budget);
    const result = yield* within(EQUALITY_FACTOR * stageWork, proof, budget);
    const leaderOf = (node: number): Edge => (result?.leaders[node] ?? edgeOf(node)) as Edge;
    const followers = nodes.filter((node) => leaderOf(node) !== edgeOf(node) && !merged.has(node));
    const record = {
      candidates: (result?.candidates ?? merged.size) - merged.size,
      proved: result && followers.length,
      basis: nodes.flatMap((node) => equalityClauses(node, leaderOf(node))),
      fallen: [],
      isPartial: false,
    };
    return { record, followers, isNew: true };
  }
  if (recalled !== undefined) {
    const named = new Set(recalled.basis.flat().map(nodeOf));
    const { record, followers } = yield* among(members.filter((node) => named.has(node)));
    if (record.basis.length >= recalled.basis.length)
      return { record: { ...recalled, basis: record.basis }, followers, isNew: false };
  }
  return yield* among(members);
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

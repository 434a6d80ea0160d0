/** What the shares of `bridges` add to those of any defects. */
import { fieldsOf, isCount, isListOf, isText } from '../../core/records.js';
import { BRIDGE_MODELS } from '../../faults/bridges/bridge.js';
import type { ShardFile } from '../../formats/shard.js';
import type { BridgesSummary } from './summary.js';
import { COUNT_KEYS, sumOfCounts } from './summary.js';
import { damagedShare } from '../faults/shards.js';

/** Throws `InputError` for a damaged share. */
export function joinBridges(shards: readonly ShardFile[]): BridgesSummary {
  const summaries: BridgesSummary[] = [];
  const modelsOf = ({ byModel }: BridgesSummary): string => Object.keys(byModel).join();
  for (const shard of shards) {
    const { bridges } = fieldsOf(shard.share);
    if (!isSummary(bridges) || modelsOf(bridges) !== modelsOf(summaries.at(0) ?? bridges))
      throw damagedShare(shard);
    const counts = sumOfCounts(Object.values(bridges.byModel));
    if (COUNT_KEYS.some((key) => counts[key] !== shard.json[key])) throw damagedShare(shard);
    summaries.push(bridges);
  }
  const sums = Object.keys(summaries[0].byModel).map(
    (model) => [model, sumOfCounts(summaries.map(({ byModel }) => byModel[model]))] as const,
  );
  return { ...summaries[0], byModel: Object.fromEntries(sums) };
}

function isSummary(summary: unknown): summary is BridgesSummary {
  const { pairs, byModel, feedbackPairs } = fieldsOf(summary);
  return (
    isCount(pairs) &&
    isListOf(feedbackPairs, (pair) => isListOf(pair, isText, 2)) &&
    typeof byModel === 'object' &&
    byModel !== null &&
    Object.entries(byModel).every(
      ([model, counts]) =>
        BRIDGE_MODELS.some((known) => known === model) &&
        COUNT_KEYS.every((key) => isCount(fieldsOf(counts)[key])),
    )
  );
}

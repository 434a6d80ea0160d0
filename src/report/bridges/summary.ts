/** What the summary of bridges adds to that of any defects: the counts by model, and the feedback bridges. */
import { count, grouped, shortList } from '../../core/words.js';
import type { FaultBook } from '../../faults/book.js';
import type { Bridge, BridgeModel } from '../../faults/bridges/bridge.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { FaultsSummary } from '../faults/summary.js';
import { faultsJson, faultsText } from '../faults/summary.js';
import { formatTable } from '../table.js';

const COLUMNS = ['total', 'testable', 'untestable', 'undecided', 'feedback'] as const;
export const COUNT_KEYS = [...COLUMNS, 'feedbackUndecided'] as const;
type Counts = Record<(typeof COUNT_KEYS)[number], number>;

/** Plain data, which the result of a shard holds. Only `byModel` is about that shard alone. */
export interface BridgesSummary {
  readonly pairs: number;
  readonly feedbackPairs: readonly (readonly string[])[];
  readonly byModel: Readonly<Record<string, Counts>>;
}

export function sumOfCounts(all: readonly Counts[]): Counts {
  const sum = { total: 0, testable: 0, untestable: 0, undecided: 0, feedback: 0, feedbackUndecided: 0 };
  for (const counts of all) for (const key of COUNT_KEYS) sum[key] += counts[key];
  return sum;
}

export function countByModel(
  models: readonly BridgeModel[],
  bridges: readonly Bridge[],
  { entries }: FaultBook,
): BridgesSummary['byModel'] {
  const byModel = Object.fromEntries(models.map((model) => [model, sumOfCounts([])]));
  bridges.forEach(({ model, feedback }, index) => {
    const counts = byModel[model];
    counts.total++;
    counts[entries[index]?.verdict ?? 'undecided']++;
    if (feedback) counts.feedback++;
    if (feedback && entries[index] === undefined) counts.feedbackUndecided++;
  });
  return byModel;
}

/** The names of each pair once, upstream net first. */
export function feedbackPairsOf(netlist: Netlist, bridges: readonly Bridge[]): string[][] {
  const pairs = bridges.filter(({ feedback }) => feedback).map(({ nets }) => nets.toSorted((a, b) => a - b));
  return Array.from(new Map(pairs.map((nets) => [nets.join(), nets])).values(), (nets) =>
    nets.map((net) => netlist.names[net]),
  );
}

export function bridgesJson(
  summary: FaultsSummary,
  { pairs, byModel, feedbackPairs }: BridgesSummary,
): object {
  return { ...sumOfCounts(Object.values(byModel)), ...faultsJson(summary), pairs, byModel, feedbackPairs };
}

export function bridgesText(
  summary: FaultsSummary,
  { pairs, byModel, feedbackPairs }: BridgesSummary,
): string {
  const rows = Object.entries(byModel).map(([model, counts]) => [
    model,
    ...COLUMNS.map((column) => grouped(counts[column])),
  ]);
  const lines = [
    faultsText(summary, 'bridging fault'),
    '',
    formatTable(['bridge', ...COLUMNS], rows),
    '',
    `${count(pairs, 'pair')} of nets. A pair is one fault in a wired model, and one each way in a dominant model.`,
  ];
  const { feedback, feedbackUndecided } = sumOfCounts(Object.values(byModel));
  if (feedback > 0) {
    lines.push(
      `Feedback: ${count(feedback, 'fault')}, ${grouped(feedbackUndecided)} undecided. A loop gets a verdict only if that holds however it settles.`,
      `Pairs with feedback: ${shortList(feedbackPairs.map((names) => names.join(' -> ')))}`,
    );
  }
  return lines.join('\n');
}

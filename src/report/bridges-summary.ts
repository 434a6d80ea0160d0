/** What the summary of bridges adds to that of any defects: the counts by model, and the feedback bridges. */
import { count, grouped, shortList } from '../core/words.js';
import type { FaultBook } from '../faults/book.js';
import type { Bridge, BridgeModel } from '../faults/bridges/bridge.js';
import type { BridgeResult } from '../faults/bridges/run.js';
import type { FaultsSetting } from './faults-summary.js';
import { faultsJson, faultsText } from './faults-summary.js';
import { formatTable } from './table.js';

export interface BridgesSetting extends FaultsSetting {
  readonly pairs: number;
  readonly models: readonly BridgeModel[];
  readonly bridges: readonly Bridge[];
}

const COLUMNS = ['total', 'testable', 'untestable', 'undecided', 'feedback'] as const;
type Counts = Record<(typeof COLUMNS)[number] | 'feedbackUndecided', number>;

/** Of one model, or of all. */
export function countBridges(bridges: readonly Bridge[], { entries }: FaultBook, only?: BridgeModel): Counts {
  const counts = { total: 0, testable: 0, untestable: 0, undecided: 0, feedback: 0, feedbackUndecided: 0 };
  bridges.forEach(({ model, feedback }, index) => {
    if (only !== undefined && model !== only) return;
    counts.total++;
    counts[entries[index]?.verdict ?? 'undecided']++;
    if (feedback) counts.feedback++;
    if (feedback && entries[index] === undefined) counts.feedbackUndecided++;
  });
  return counts;
}

/** The names of each pair once, upstream net first. */
function feedbackPairs({ netlist, bridges }: BridgesSetting): string[][] {
  const pairs = bridges.filter(({ feedback }) => feedback).map(({ nets }) => nets.toSorted((a, b) => a - b));
  return Array.from(new Map(pairs.map((nets) => [nets.join(), nets])).values(), (nets) =>
    nets.map((net) => netlist.names[net]),
  );
}

export function bridgesJson(setting: BridgesSetting, result: BridgeResult): object {
  const { pairs, models, bridges } = setting;
  return {
    ...countBridges(bridges, result.book),
    ...faultsJson(setting, result),
    pairs,
    byModel: Object.fromEntries(models.map((model) => [model, countBridges(bridges, result.book, model)])),
    feedbackPairs: feedbackPairs(setting),
  };
}

export function bridgesText(setting: BridgesSetting, result: BridgeResult): string {
  const { pairs, models, bridges } = setting;
  const rows = models.map((model) => {
    const counts = countBridges(bridges, result.book, model);
    return [model, ...COLUMNS.map((column) => grouped(counts[column]))];
  });
  const lines = [
    faultsText(setting, result, 'bridging fault'),
    '',
    formatTable(['bridge', ...COLUMNS], rows),
    '',
    `${count(pairs, 'pair')} of nets. A pair is one fault in a wired model, and one each way in a dominant model.`,
  ];
  const { feedback, feedbackUndecided } = countBridges(bridges, result.book);
  if (feedback > 0) {
    lines.push(
      `Feedback: ${count(feedback, 'fault')}, ${grouped(feedbackUndecided)} undecided. A loop gets a verdict only if that holds however it settles.`,
      `Pairs with feedback: ${shortList(feedbackPairs(setting).map((names) => names.join(' -> ')))}`,
    );
  }
  return lines.join('\n');
}

/** The methods for stuck-at faults side by side. */
import { count, grouped } from '../../core/words.js';
import type { FaultStudy } from '../../faults/analyze.js';
import type { FaultsSetting } from './summary.js';
import { faultsJson, stopLines, summaryOf, tallyOf } from './summary.js';
import { formatTable } from '../table.js';

export function faultStudyJson(
  setting: FaultsSetting,
  { together, learningSeconds, trials }: FaultStudy,
): object {
  return {
    ...faultsJson(summaryOf(setting, together)),
    learningSeconds,
    methods: trials.map(({ method, book, seconds, stopped }) => ({
      method,
      ...tallyOf(summaryOf(setting, { book })),
      seconds,
      stopped,
    })),
  };
}

export function faultStudyText(
  setting: FaultsSetting,
  { together, learningSeconds, trials }: FaultStudy,
): string {
  const rows = trials.map(({ method, book, seconds, stopped }) => [
    stopped === undefined ? method : `${method} (stopped)`,
    grouped(tallyOf(summaryOf(setting, { book })).untestable),
    seconds.toFixed(2),
  ]);
  const summary = summaryOf(setting, together);
  const { total, testable, untestable, undecided } = tallyOf(summary);
  return [
    `${setting.netlist.name}: ${count(total, 'stuck-at fault')}.`,
    ...summary.modelLines,
    '',
    formatTable(['method', 'untestable', 'seconds'], rows),
    '',
    `Together: ${grouped(testable)} testable, ${grouped(untestable)} untestable, ${grouped(undecided)} undecided.`,
    `Learning the facts that they share took ${learningSeconds.toFixed(2)} s.`,
    ...stopLines(together.stopped),
  ].join('\n');
}

/** The methods for stuck-at faults side by side. */
import { count, grouped } from '../core/words.js';
import type { FaultStudy } from '../faults/analyze.js';
import type { FaultsSetting } from './faults-summary.js';
import { faultsJson, modelLines, stopLines, tallyOf } from './faults-summary.js';
import { formatTable } from './table.js';

export function faultStudyJson(
  setting: FaultsSetting,
  { together, learningSeconds, trials }: FaultStudy,
): object {
  return {
    ...faultsJson(setting, together),
    learningSeconds,
    methods: trials.map(({ method, book, seconds, stopped }) => ({
      method,
      ...tallyOf(book),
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
    grouped(tallyOf(book).untestable),
    seconds.toFixed(2),
  ]);
  const { total, testable, untestable, undecided } = tallyOf(together.book);
  return [
    `${setting.netlist.name}: ${count(total, 'stuck-at fault')}.`,
    ...modelLines(setting, together.book.model),
    '',
    formatTable(['method', 'untestable', 'seconds'], rows),
    '',
    `Together: ${grouped(testable)} testable, ${grouped(untestable)} untestable, ${grouped(undecided)} undecided.`,
    `Learning the facts that they share took ${learningSeconds.toFixed(2)} s.`,
    ...stopLines(together.stopped),
  ].join('\n');
}

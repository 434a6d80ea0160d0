/** What the pages of `faults`, `bridges` and `paths` share: the three verdicts, each in its colour. */
import type { StopReason } from '../../core/budget.js';
import type { FaultVerdict } from '../../core/types.js';
import { FAULT_VERDICTS } from '../../core/types.js';
import { count, describeStop, grouped } from '../../core/words.js';
import { share } from '../paths/text.js';
import type { Amount } from './bars.js';
import { bar } from './bars.js';
import type { Html } from './markup.js';
import type { Page, Total } from './page.js';
import { legend } from './page.js';
import type { Column, SearchColumn } from './table.js';

export const TONES = { testable: 'good', untestable: 'bad', undecided: 'open' } as const;

export type Counts = Readonly<Record<FaultVerdict | 'total', Amount>>;

export const VERDICT_COLUMN: SearchColumn = { title: 'Verdict', width: 2.5, menu: true, tones: TONES };
export const VERDICT_LEGEND = legend(FAULT_VERDICTS.map((verdict) => [TONES[verdict], verdict]));

export const COUNT_COLUMNS: readonly Column[] = [
  { title: '' },
  { title: 'Testable', kind: 'number' },
  { title: 'Untestable', kind: 'number' },
  { title: 'Undecided', kind: 'number' },
];

/** For `COUNT_COLUMNS`. */
export function countCells(counts: Counts): (Html | string)[] {
  const parts = FAULT_VERDICTS.map((verdict) => [TONES[verdict], counts[verdict]] as const);
  return [bar(parts, counts.total), ...FAULT_VERDICTS.map((verdict) => grouped(counts[verdict]))];
}

export function verdictOf(
  { total, testable, untestable, undecided }: Counts,
  noun: string,
  stopped: StopReason | undefined,
): Pick<Page, 'tone' | 'headline'> {
  const [all, verb] = [count(total, noun), Number(untestable) === 1 ? 'is' : 'are'];
  const found =
    testable === total && total > 1
      ? `All ${all} are testable`
      : `${grouped(untestable)} of ${all} ${verb} ${undecided > 0 ? 'proved ' : ''}untestable`;
  if (stopped !== undefined)
    return { tone: 'open', headline: `${found}; unfinished: ${describeStop(stopped)}` };
  if (undecided > 0) return { tone: 'open', headline: `${found}; ${grouped(undecided)} undecided` };
  return { tone: 'plain', headline: found };
}

export function verdictTotals(counts: Counts): Total[] {
  return FAULT_VERDICTS.map((verdict) => ({
    label: verdict[0].toUpperCase() + verdict.slice(1),
    value: grouped(counts[verdict]),
    note: share(counts[verdict], counts.total),
    tone: TONES[verdict],
  }));
}

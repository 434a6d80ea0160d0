/** What the reports on paths within a cycle and on multi-cycle paths share. */
import { count, grouped } from '../../core/words.js';
import { TICKS_PER_UNIT } from '../../formats/delays.js';
import type { Census } from '../../paths/census.js';
import { MAX_KEPT } from '../../paths/census.js';
import type { FaultRow } from '../paths/rows.js';
import type { Panel } from './length-plot.js';
import { lengthPlot } from './length-plot.js';
import type { Content } from './markup.js';
import { html } from './markup.js';
import { figure, section } from './page.js';
import type { SearchColumn } from './table.js';
import { searchableTable } from './table.js';
import type { Counts } from './verdicts.js';
import { VERDICT_COLUMN, VERDICT_LEGEND } from './verdicts.js';

export function plotOf(panels: readonly Panel[], unit: string, caption?: Content): Content {
  const plot = lengthPlot(panels, unit);
  return plot && figure(plot, [VERDICT_LEGEND, caption]);
}

export function lengthSection<Item>(census: Census<Item>, { total }: Counts, unit: string): Content {
  const counts = census.byLength();
  const missing = counts.reduce(
    (left, each) => left - each.testable - each.untestable - each.undecided,
    BigInt(total),
  );
  const panels: Panel[] = [
    { title: 'Faults', counts, shows: 'numbers', height: 190 },
    { title: 'Share at each length', counts, shows: 'shares', height: 70 },
  ];
  const kept = census.longest();
  const longest = (['testable', 'untestable'] as const).flatMap((verdict) => {
    const length = kept.find((each) => each.verdict === verdict)?.length;
    return length === undefined ? [] : `${verdict} ${length / TICKS_PER_UNIT}`;
  });
  const gap =
    missing > 0n && html`<b>The plot lacks the ${count(missing, 'fault')} that the run did not reach.</b>`;
  return (
    counts.length > 0 &&
    section(
      'By path length',
      [longest.length > 0 && `The greatest lengths found: ${longest.join(', ')}. `, gap],
      plotOf(panels, unit),
    )
  );
}

/** `more` is a column that says more of each row. */
export function pathsSection<Item>(
  census: Census<Item>,
  rowOf: (item: Item) => FaultRow,
  more: SearchColumn & { readonly cellOf: (item: Item) => string },
  about?: Content,
): Content {
  const kept = census.longest();
  const rows = kept.map(({ length, item }) => {
    const { path, transition, verdict, test } = rowOf(item);
    return [
      String(length / TICKS_PER_UNIT),
      transition,
      verdict,
      more.cellOf(item),
      String(test ?? ''),
      path,
    ];
  });
  const columns: SearchColumn[] = [
    { title: 'Length', width: 1.9, kind: 'number' },
    { title: 'Transition', width: 2.4, menu: true },
    VERDICT_COLUMN,
    more,
    { title: 'Test', width: 1.6, kind: 'number' },
    { title: 'Path', width: 10, kind: 'name' },
  ];
  const isWhole = kept.length === census.offered;
  const choice = isWhole
    ? 'The longest first.'
    : html`Of ${count(census.offered, 'row')}, the ${grouped(MAX_KEPT)} longest of each verdict.
        <code>-o FILE.csv</code> writes them all.`;
  return section(
    isWhole ? 'The paths' : 'The longest paths',
    html`${choice} ${about} A click shows a whole row.`,
    searchableTable(columns, rows),
  );
}

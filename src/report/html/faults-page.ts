/** The reports of `faults` and `bridges`. */
import { count, grouped } from '../../core/words.js';
import type { FaultStudy } from '../../faults/analyze.js';
import type { FaultBook } from '../../faults/book.js';
import type { Bridge } from '../../faults/bridges/bridge.js';
import type { StuckAt } from '../../faults/defect.js';
import { lineName } from '../../faults/list.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { BridgesSummary } from '../bridges/summary.js';
import type { FaultsSummary } from '../faults/summary.js';
import { coverageOf, percent, tallyOf } from '../faults/summary.js';
import { bar } from './bars.js';
import type { Content, Html } from './markup.js';
import type { Page } from './page.js';
import { section, totals } from './page.js';
import type { SearchColumn } from './table.js';
import { plainTable, searchableTable } from './table.js';
import { COUNT_COLUMNS, countCells, TONES, VERDICT_COLUMN, verdictOf, verdictTotals } from './verdicts.js';

/** The defects of `book`, in its order. */
interface Decided<Defect> {
  readonly netlist: Netlist;
  readonly defects: readonly Defect[];
  readonly book: FaultBook;
}

function pageOf(summary: FaultsSummary, noun: string, sections: readonly Content[]): Page {
  const tally = tallyOf(summary);
  const { testCoverage } = coverageOf(tally);
  const coverage = {
    label: 'Test coverage',
    value: percent(testCoverage),
    note: `with ${count(summary.tests, 'test')}`,
  };
  return {
    ...verdictOf(tally, noun, summary.stopped),
    lead: summary.modelLines.join(' '),
    body: [totals([...verdictTotals(tally), coverage]), methodsSection(summary), sections],
  };
}

function methodsSection(summary: FaultsSummary): Content {
  const rows = (['testable', 'untestable'] as const).flatMap((verdict) =>
    Object.entries(summary[`${verdict}By`]).map(([method, amount]) => [
      method,
      verdict,
      bar([[TONES[verdict], amount]], summary.total),
      grouped(amount),
    ]),
  );
  return (
    rows.length > 0 &&
    section(
      'What each method added',
      'A fault counts for the method that was the first to decide it.',
      plainTable(
        [{ title: 'Method' }, { title: 'Verdict' }, { title: '' }, { title: 'Faults', kind: 'number' }],
        rows,
      ),
    )
  );
}

function studySection({ trials, learningSeconds }: FaultStudy, summary: FaultsSummary): Html {
  const together = tallyOf(summary).untestable;
  const rows = trials.map(({ method, book, seconds, stopped }) => {
    const found = book.entries.filter((entry) => entry?.verdict === 'untestable').length;
    const name = stopped === undefined ? method : `${method} (stopped)`;
    return [name, bar([[TONES.untestable, found]], together), grouped(found), seconds.toFixed(2)];
  });
  return section(
    'Each method alone',
    `Together they prove ${count(together, 'fault')} untestable. Learning the facts that they share took ${learningSeconds.toFixed(2)} s.`,
    plainTable(
      [
        { title: 'Method' },
        { title: '' },
        { title: 'Untestable', kind: 'number' },
        { title: 'Seconds', kind: 'number' },
      ],
      rows,
    ),
  );
}

/** `cellsOf` fills `columns`, which say what a defect is. The tests are numbered as in `testLines`. */
function defectsSection<Defect>(
  { defects, book }: Decided<Defect>,
  columns: readonly SearchColumn[],
  cellsOf: (defect: Defect) => string[],
): Html {
  const numbers = new Map(book.tests().map((test, index) => [test, index + 1]));
  function* rows(): Generator<string[]> {
    for (const wanted of ['undecided', 'untestable', 'testable']) {
      for (const [index, entry] of book.entries.entries()) {
        if ((entry?.verdict ?? 'undecided') !== wanted) continue;
        const test = entry?.verdict === 'testable' ? numbers.get(entry.test) : undefined;
        yield [...cellsOf(defects[index]), wanted, entry?.method ?? '', String(test ?? '')];
      }
    }
  }
  const verdictColumns: SearchColumn[] = [
    VERDICT_COLUMN,
    { title: 'Method', width: 3, menu: true },
    { title: 'Test', width: 1.3, kind: 'number' },
  ];
  return section(
    'Every fault',
    'Those without a test come first. The tests are numbered as --tests writes them in the same run.',
    searchableTable([...columns, ...verdictColumns], rows()),
  );
}

export function faultsPage(summary: FaultsSummary, decided: Decided<StuckAt>, study?: FaultStudy): Page {
  const columns: SearchColumn[] = [
    { title: 'Site', width: 7, kind: 'name' },
    { title: 'Stuck at', width: 1.5, menu: true },
  ];
  return pageOf(summary, 'stuck-at fault', [
    study && studySection(study, summary),
    defectsSection(decided, columns, ({ line, value }) => [lineName(decided.netlist, line), String(value)]),
  ]);
}

export function bridgesPage(
  summary: FaultsSummary,
  decided: Decided<Bridge>,
  { pairs, byModel }: BridgesSummary,
): Page {
  const { names } = decided.netlist;
  const columns: SearchColumn[] = [
    { title: 'First net', width: 4, kind: 'name' },
    { title: 'Second net', width: 4, kind: 'name' },
    { title: 'Model', width: 2.8, menu: true },
    { title: 'Feedback', width: 1.9, menu: true },
  ];
  return pageOf(summary, 'bridging fault', [
    section(
      'By model of the short',
      `${count(pairs, 'pair')} of nets. A pair is one fault in a wired model, and one each way in a dominant model. A bridge with feedback gets a verdict only if that holds however its loop settles.`,
      plainTable(
        [{ title: 'Model' }, ...COUNT_COLUMNS, { title: 'With feedback', kind: 'number' }],
        Object.entries(byModel).map(([model, counts]) => [
          model,
          ...countCells(counts),
          grouped(counts.feedback),
        ]),
      ),
    ),
    defectsSection(decided, columns, ({ nets, model, feedback }) => [
      ...nets.map((net) => names[net]),
      model,
      feedback ? 'yes' : 'no',
    ]),
  ]);
}

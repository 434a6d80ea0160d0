/** The report of `paths`, on one level of constraint or on all. */
import { grouped } from '../../core/words.js';
import { TICKS_PER_UNIT } from '../../formats/delays.js';
import type { Census } from '../../paths/census.js';
import type { Example } from '../../paths/example.js';
import type { RankedPaths } from '../../paths/longest.js';
import type { Finding } from '../../paths/walk.js';
import type { LevelReport } from '../paths/report.js';
import { rowMaker } from '../paths/rows.js';
import { firstState, searchLine, share } from '../paths/text.js';
import type { Content, Html } from './markup.js';
import { html } from './markup.js';
import type { Page } from './page.js';
import { section, totals } from './page.js';
import { drawPath, PATH_STYLE } from './path-drawing.js';
import { lengthSection, pathsSection, plotOf } from './paths-sections.js';
import { SCHEMATIC_STYLE } from './schematic.js';
import { plainTable } from './table.js';
import { COUNT_COLUMNS, countCells, verdictOf, verdictTotals } from './verdicts.js';

interface SurveyedLevel {
  readonly report: LevelReport;
  readonly census: Census<Finding>;
}

interface PathsSurvey {
  readonly paths: RankedPaths;
  /** Of lengths, in words. */
  readonly unit: string;
  readonly levels: readonly SurveyedLevel[];
  /** The one of `levels` that the page is about. */
  readonly main: SurveyedLevel;
  readonly example: Example | undefined;
}

function levelsSection({ levels, unit }: PathsSurvey): Html {
  const rows = levels.map(({ report }) => [
    html`<b>${report.level}</b><br /><span class="note">${firstState(report.level, report.frames)}</span>`,
    ...countCells(report),
    share(report.untestable, report.total),
    (report.seconds.facts + report.seconds.paths).toFixed(2),
  ]);
  const table = plainTable(
    [
      { title: 'A test begins in' },
      ...COUNT_COLUMNS,
      { title: 'Untestable %', kind: 'number' },
      { title: 'Seconds', kind: 'number' },
    ],
    rows,
  );
  const title = 'By level of constraint';
  if (levels.length === 1)
    return section(title, html`One level ran. <code>--study</code> puts all five side by side.`, table);
  const panels = levels.map(
    ({ report, census }) =>
      ({ title: report.level, counts: census.byLength(), shows: 'shares', height: 48 }) as const,
  );
  return section(
    title,
    'The fewer states a test may begin in, the more faults are untestable.',
    table,
    plotOf(panels, unit, "Each verdict's share of the faults that were reached, at each length."),
  );
}

async function exampleSection(
  { graph }: RankedPaths,
  { fault, length, explanation }: Example,
): Promise<Content> {
  const why =
    explanation === undefined
      ? 'There was no time left to find its conflict.'
      : 'A test would have to meet the marked needs together, and none can.';
  return section(
    'The longest path proved untestable',
    html`Among the chosen faults: length ${length / TICKS_PER_UNIT}, ${fault.transition}. ${why} For another
      path, put it in a file and give <code>--list FILE</code>.`,
    await drawPath(graph, [fault], explanation),
  );
}

export async function pathsPage(survey: PathsSurvey): Promise<Page> {
  const { paths, unit, levels, main, example } = survey;
  const { report, census } = main;
  const { level, search } = report;
  const stopped = levels.find((each) => each.report.stopped !== undefined)?.report.stopped;
  const faults = {
    title: 'Faults',
    width: 2.2,
    kind: 'number',
    cellOf: (each: Finding) => grouped(each.faults),
  } as const;
  return {
    ...verdictOf(report, 'path delay fault', stopped),
    lead: [
      `Paths: ${report.selection}. Constraints: ${level}; a test begins in ${firstState(level, report.frames)}. Start: ${report.start}.`,
      search && ` ${searchLine(search)}`,
    ],
    body: [
      totals([
        ...verdictTotals(report),
        { label: 'Tests', value: grouped(report.tests), note: 'non-robust' },
      ]),
      lengthSection(census, report, unit),
      levelsSection(survey),
      example && (await exampleSection(paths, example)),
      pathsSection(
        census,
        rowMaker(paths.graph, paths.delays),
        faults,
        html`A row that ends in <code>@any</code> is for all paths that begin so, and has the length of the
          longest.`,
      ),
    ],
    style: SCHEMATIC_STYLE + PATH_STYLE,
  };
}

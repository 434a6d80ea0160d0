/** The report of `paths` on a design with phases. */
import { count, grouped } from '../../core/words.js';
import type { Delays } from '../../formats/delays.js';
import { TICKS_PER_UNIT } from '../../formats/delays.js';
import type { Census } from '../../paths/census.js';
import type { MultiFault, MultiGraph } from '../../paths/multi/graph.js';
import type { MultiDecision } from '../../paths/multi/tester.js';
import type { MultiReport } from '../paths/multi.js';
import { COVERS, multiRowMaker, STEPS } from '../paths/multi.js';
import { firstState } from '../paths/text.js';
import { bar } from './bars.js';
import type { Content, Html } from './markup.js';
import { html } from './markup.js';
import type { Page } from './page.js';
import { section, totals } from './page.js';
import { drawPath, PATH_STYLE } from './path-drawing.js';
import { lengthSection, pathsSection } from './paths-sections.js';
import { SCHEMATIC_STYLE } from './schematic.js';
import { plainTable } from './table.js';
import { TONES, verdictOf, verdictTotals } from './verdicts.js';

export interface MultiFinding {
  readonly fault: MultiFault;
  readonly decision: MultiDecision;
  readonly test: number | undefined;
}

interface MultiSurvey {
  readonly graph: MultiGraph;
  readonly delays: Delays;
  /** Of lengths, in words. */
  readonly unit: string;
  readonly census: Census<MultiFinding>;
}

function stepsSection({ steps, untestable }: MultiReport['result']): Html {
  return section(
    'What each step added',
    html`A fault counts for the first step that rules it out. <code>--constraints</code> chooses another
      level: none, static or inductive.`,
    plainTable(
      [
        { title: 'Step' },
        { title: '' },
        { title: 'Untestable', kind: 'number' },
        { title: 'Seconds', kind: 'number' },
      ],
      steps.map((step, index) => [
        `${index + 1}: ${STEPS[index]}`,
        bar([[TONES.untestable, step.untestable]], untestable),
        grouped(step.untestable),
        step.seconds.toFixed(2),
      ]),
    ),
  );
}

async function exampleSection({ graph, census }: MultiSurvey): Promise<Content> {
  const longest = census.longest().find(({ verdict }) => verdict === 'untestable');
  if (longest === undefined) return undefined;
  const { fault, decision } = longest.item;
  return section(
    'The longest path proved untestable',
    `Length ${longest.length / TICKS_PER_UNIT} in ${count(fault.segments.length, 'segment')}, ${fault.transition}. Step ${decision.step} rules it out: ${STEPS[decision.step - 1]}.`,
    await drawPath(graph.segments, fault.segments),
  );
}

export async function multiPathsPage(report: MultiReport, survey: MultiSurvey): Promise<Page> {
  const { result, selection, start, allFaults, maxSegments } = report;
  const { graph, delays, unit, census } = survey;
  const rowOf = multiRowMaker(graph, delays);
  const all = {
    label: 'Faults in the design',
    value: grouped(allFaults),
    note: `of up to ${count(maxSegments, 'segment')}`,
  };
  return {
    ...verdictOf(result, 'multi-cycle path delay fault', result.stopped),
    lead: `Paths: ${selection}. Constraints: ${result.level}; a test begins in ${firstState(result.level, 2)}. Start: ${start}.`,
    body: [
      totals([...verdictTotals(result), all]),
      html`<p class="note">A verdict covers ${COVERS}.</p>`,
      lengthSection(census, result, unit),
      stepsSection(result),
      await exampleSection(survey),
      pathsSection(census, ({ fault, decision, test }) => rowOf(fault, decision, test), {
        title: 'Step',
        width: 1.2,
        menu: true,
        cellOf: ({ decision }) => String(decision.step),
      }),
    ],
    style: SCHEMATIC_STYLE + PATH_STYLE,
  };
}

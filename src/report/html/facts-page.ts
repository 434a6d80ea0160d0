/** The reports of `learn` and `mine`. */
import type { StopReason } from '../../core/budget.js';
import { count, describeStop, grouped } from '../../core/words.js';
import type { Facts } from '../../facts/facts.js';
import { NO_FACTS } from '../../facts/facts.js';
import type { ListedFact } from '../../facts/listing.js';
import { listFacts } from '../../facts/listing.js';
import type { AllowedStates } from '../../facts/state-space.js';
import type { LearnOptions, LearnResult, Technique } from '../../learn/learn.js';
import type { MineResult } from '../../mine/mine.js';
import type { Netlist } from '../../netlist/netlist.js';
import { describeFact, describeScope } from '../facts/text.js';
import { countByScope } from '../facts/learn-json.js';
import { mineTotals } from '../facts/mine-text.js';
import { bar } from './bars.js';
import type { Html } from './markup.js';
import { html } from './markup.js';
import type { Page, Total } from './page.js';
import { section, totals } from './page.js';
import type { Column, SearchColumn } from './table.js';
import { plainTable, searchableTable } from './table.js';

const TECHNIQUES: readonly (readonly [Technique, string])[] = [
  ['hashing', 'structural hashing'],
  ['direct', 'direct implications'],
  ['backward', 'backward learning'],
  ['twoNode', 'two nets at once (--nodes 2)'],
];

const FACT_COLUMNS: readonly SearchColumn[] = [
  { title: 'Fact', width: 10, kind: 'name' },
  { title: 'Kind', width: 2.3, menu: true },
  { title: 'Holds', width: 2, menu: true },
];

function numbers(...titles: string[]): Column[] {
  return titles.map((title) => ({ title, kind: 'number' }));
}

function kindOf({ clause, converse }: ListedFact): string {
  if (converse !== undefined) return 'equality';
  return ['constant', 'implication'].at(clause.length - 1) ?? 'longer clause';
}

function factsSection(title: string, { names, inputs, flipFlops }: Netlist, facts: Facts): Html {
  const listed = listFacts({ facts, inputCount: inputs.length, flipFlopCount: flipFlops.length });
  // Invariants all have one scope.
  const width = facts.reachable === undefined ? 3 : 2;
  function* rows(): Generator<string[]> {
    for (const fact of listed)
      yield [describeFact(fact, names), kindOf(fact), describeScope(fact)].slice(0, width);
  }
  return section(
    title,
    html`Constants and facts about flip-flops come first. <code>!</code> negates, and <code>@1</code> is one
      cycle later. An equality is two clauses.`,
    searchableTable(FACT_COLUMNS.slice(0, width), rows()),
  );
}

/** `unfinished` says why, if the run is. */
function verdictOf(found: string, unfinished: string | undefined): Pick<Page, 'tone' | 'headline'> {
  return unfinished === undefined
    ? { tone: 'good', headline: found }
    : { tone: 'open', headline: `${found}; unfinished: ${unfinished}` };
}

function whyStopped(stopped: StopReason | undefined): string | undefined {
  return stopped && describeStop(stopped);
}

export function learnPage(
  netlist: Netlist,
  options: LearnOptions,
  { facts, statistics, stopped }: LearnResult,
): Page {
  const { learned, byTechnique, limit } = statistics;
  const scopes = countByScope(facts);
  const kinds = [
    ['constants', 'Constants'],
    ['implications', 'Implications'],
    ['longer', 'Longer clauses'],
    ['acrossFrames', 'Across frames'],
  ] as const;
  const most = Math.max(...Object.values(byTechnique));
  return {
    ...verdictOf(
      `Learned ${count(learned, options.known === undefined ? 'fact' : 'more fact')} on ${count(options.frames, 'frame')}`,
      whyStopped(stopped) ?? (limit && '--max-facts was reached'),
    ),
    lead: 'Each is proved whatever the start state is: it holds always, or from some cycles after power-up on.',
    body: [
      totals(
        kinds.map(([kind, label]) => ({
          label,
          value: grouped(scopes.reduce((sum, each) => sum + each[kind], 0)),
        })),
      ),
      section(
        'What each technique added',
        'Counted as they were found, before those that follow from others were dropped.',
        plainTable(
          [{ title: 'Technique' }, { title: '' }, ...numbers('Facts')],
          TECHNIQUES.map(([key, name]) => [
            name,
            bar([['plain', byTechnique[key]]], most),
            grouped(byTechnique[key]),
          ]),
        ),
      ),
      section(
        'When they hold',
        undefined,
        plainTable(
          [{ title: 'Holds' }, ...numbers(...kinds.map(([, title]) => title))],
          scopes.map((scope) => [
            scope.cycles === undefined ? 'always' : `after ${count(scope.cycles, 'cycle')}`,
            ...kinds.map(([kind]) => grouped(scope[kind])),
          ]),
        ),
      ),
      factsSection('Every fact', netlist, { always: facts.always, after: facts.after }),
    ],
  };
}

function statesTotal({ exact, count: allowed, log2 }: AllowedStates, flipFlops: number): Total {
  const isExact = exact && allowed !== undefined;
  return {
    label: 'States that they allow',
    value: isExact ? grouped(allowed) : `≈ 2^${log2.toFixed(1)}`,
    note: `of ${flipFlops <= 32 ? grouped(2 ** flipFlops) : `2^${flipFlops}`}${isExact ? '' : ', an estimate'}`,
  };
}

/** `origin` is the start in words. */
export function minePage(
  netlist: Netlist,
  origin: string,
  result: MineResult,
  states: AllowedStates | undefined,
): Page {
  const { invariants, stages, stopped } = result;
  const { candidates, proved } = mineTotals(result);
  const most = Math.max(0, ...stages.map((stage) => stage.kept));
  const rows = stages.map((stage) => [
    stage.name,
    grouped(stage.candidates),
    stage.proved === undefined ? 'given up' : grouped(stage.proved),
    grouped(stage.kept),
    bar([['good', stage.kept]], most),
  ]);
  return {
    ...verdictOf(
      `Proved ${count(proved, 'invariant')}, and kept ${grouped(invariants.facts.length)}`,
      whyStopped(stopped),
    ),
    lead: `Each holds in every reachable state. Start: ${origin}.`,
    body: [
      totals([
        { label: 'Candidates', value: grouped(candidates) },
        { label: 'Proved', value: grouped(proved), note: `by ${invariants.depth}-step induction` },
        {
          label: 'Kept',
          value: grouped(invariants.facts.length),
          note: 'they imply the rest',
        },
        ...(states === undefined ? [] : [statesTotal(states, netlist.flipFlops.length)]),
      ]),
      rows.length > 0 &&
        section(
          'What each stage added',
          'In the order in which they ran.',
          plainTable([{ title: 'Stage' }, ...numbers('Candidates', 'Proved', 'Kept'), { title: '' }], rows),
        ),
      factsSection('The invariants that were kept', netlist, { ...NO_FACTS, reachable: invariants }),
    ],
  };
}

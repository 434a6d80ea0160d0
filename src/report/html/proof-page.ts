/** The report of `equiv`, `replace` and `prove`. */
import type { Verdict } from '../../core/types.js';
import { grouped } from '../../core/words.js';
import type { TargetVerdict } from '../proofs/targets.js';
import { WORST_FIRST } from '../proofs/targets.js';
import type { Exhibit } from './counterexample.js';
import { counterexampleSections } from './counterexample.js';
import { html } from './markup.js';
import type { Page } from './page.js';
import { section, totals } from './page.js';
import { SCHEMATIC_STYLE } from './schematic.js';
import { searchableTable } from './table.js';
import { WAVEFORM_STYLE } from './waveforms.js';

export interface ProofReport {
  readonly verdict: Verdict;
  /** The terminal's. Its first paragraph has the verdict, and then what that rests on. */
  readonly text: string;
  readonly noun: 'output' | 'property';
  readonly targets: readonly TargetVerdict[];
  readonly exhibit: Exhibit | undefined;
}

const TONES = { proved: 'good', refuted: 'bad', undecided: 'open' } as const;

export async function proofPage({ verdict, text, noun, targets, exhibit }: ProofReport): Promise<Page> {
  const [headline, ...grounds] = text.split('\n\n')[0].split('\n');
  const groups = WORST_FIRST.map((wanted) => targets.filter((target) => target.verdict === wanted));
  const table = searchableTable(
    [
      { title: noun, kind: 'name', width: 3 },
      { title: 'verdict', width: 1, menu: true, tones: TONES },
      { title: 'finding', width: 5 },
    ],
    groups.flat().map(({ name, verdict, finding }) => [name, verdict, finding]),
  );
  const counts = WORST_FIRST.map((label, index) => ({
    label,
    value: grouped(groups[index].length),
    tone: TONES[label],
  }));
  return {
    tone: TONES[verdict],
    headline: headline[0].toUpperCase() + headline.slice(1, -1),
    lead: grounds.map((line, index) => [index > 0 && html`<br />`, line]),
    body: [
      exhibit && (await counterexampleSections(exhibit)),
      section(
        noun === 'output' ? 'Outputs' : 'Properties',
        undefined,
        totals(counts.reverse()),
        html`<br />`,
        table,
      ),
    ],
    style: exhibit && SCHEMATIC_STYLE + WAVEFORM_STYLE,
  };
}

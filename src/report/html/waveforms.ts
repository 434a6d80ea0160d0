/** Some nets over some cycles, as inline SVG. */
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Content, Html } from './markup.js';
import { html } from './markup.js';
import { CHARACTER, shorten } from './schematic.js';

export interface Wave {
  /** The circuit, or what kind of net it is. */
  readonly owner: string;
  readonly name: string;
  /** By column. */
  readonly values: readonly Ternary[];
  /** By column: it disagrees with its partner. */
  readonly differs?: readonly boolean[];
  /** It lies close under the wave before. */
  readonly isPartner?: boolean;
}

export interface Waveforms {
  /** By column, rising. A jump is drawn as a gap. */
  readonly cycles: readonly number[];
  /** By column, if a cycle is a phase of the clocks. */
  readonly phases?: readonly string[];
  readonly waves: readonly Wave[];
  readonly marks: readonly {
    readonly cycle: number;
    readonly label: string;
    readonly tone: 'bad' | 'open';
  }[];
}

export const WAVEFORM_STYLE = `
.waves { font: 12px var(--mono); }
.waves text { fill: var(--ink); }
.waves .aside { fill: var(--faint); font-size: 11px; }
.waves .grid { stroke: var(--line); }
.waves .level { fill: none; stroke: var(--ink); stroke-width: 1.5; }
.waves .high { fill: var(--plain); opacity: 0.16; }
.waves .unknown { fill: var(--faint); opacity: 0.3; }
.waves .differs { fill: var(--bad); opacity: 0.25; }
.waves .mark rect { fill: none; stroke: var(--tone); stroke-width: 1.5; }
.waves .mark text { fill: var(--tone); font-weight: 700; }
`;

const WIDTH = 980;
const [MIN_STEP, MAX_STEP] = [20, 110];
const [SWING, PITCH, PARTNER_PITCH] = [14, 28, 19];
const OWNER_WIDTH = 46;
const LINE = 16;
const GAP = 14;

export function drawWaveforms({ cycles, phases, waves, marks }: Waveforms): Html {
  const left = Math.ceil(
    OWNER_WIDTH + 16 + 1.1 * CHARACTER * Math.max(5, ...waves.map(({ name }) => shorten(name).length)),
  );
  const step = Math.max(MIN_STEP, Math.min(MAX_STEP, Math.floor((WIDTH - left - GAP) / cycles.length)));
  const follows = (column: number): boolean => cycles[column] === cycles[column - 1] + 1;
  let right = left;
  const xs = cycles.map((_, column) => (right += step + (column === 0 || follows(column) ? 0 : GAP)) - step);
  const head = LINE * marks.length + 4;
  const top = head + LINE * (phases === undefined ? 1 : 2);
  let bottom = top - 6;
  const ys = waves.map(({ isPartner }) => (bottom += isPartner === true ? PARTNER_PITCH : PITCH) - SWING);
  bottom += 8;

  const ruler = (title: string, labels: readonly (string | number)[], y: number): Content => {
    const stride = Math.ceil((CHARACTER * (String(labels.at(-1)).length + 0.5)) / step);
    const shown = (column: number): boolean => (labels.length - 1 - column) % stride === 0;
    return [
      label(title, OWNER_WIDTH, y, 'start', 'aside'),
      labels.map((each, column) => shown(column) && label(each, xs[column] + step / 2, y, 'middle', 'aside')),
    ];
  };
  const drawWave = ({ owner, name, values, differs }: Wave, row: number): Content => {
    const y = ys[row];
    const path = values.map((value, column) => {
      const level = y + (value === X ? SWING / 2 : SWING * (1 - value));
      return `${follows(column) ? 'V' : `M${xs[column]} `}${level}h${step}`;
    });
    const fills = values.map((value, column) => {
      const fill = differs?.[column] === true ? 'differs' : ['', 'high', 'unknown'][value];
      return (
        fill !== '' &&
        html`<rect class="${fill}" x="${xs[column]}" y="${y}" width="${step}" height="${SWING}" />`
      );
    });
    const digits = values.map(
      (value, column) => differs?.[column] === true && label(value, xs[column] + step / 2, y + 11, 'middle'),
    );
    return html`<g>
      <title>${name}</title>
      ${label(owner, 0, y + 11, 'start', 'aside')} ${label(shorten(name), OWNER_WIDTH, y + 11, 'start')}
      ${fills} ${digits}
      <path class="level" d="${path.join('')}" />
    </g>`;
  };
  const drawMark = ({ cycle, label: words, tone }: Waveforms['marks'][number], index: number): Html => {
    const x = xs[cycles.indexOf(cycle)];
    const end = Math.max(x + step, 1.1 * CHARACTER * words.length);
    return html`<g class="mark ${tone}">
      <rect x="${x + 1}" y="${head}" width="${step - 2}" height="${bottom - head}" rx="3" />
      ${label(words, end, LINE * (index + 1) - 3, 'end')}
    </g>`;
  };
  const width = Math.max(right + 2, 320);
  return html`<svg
    class="waves"
    role="img"
    aria-label="Waveforms"
    width="${width}"
    height="${bottom + 2}"
    viewBox="0 0 ${width} ${bottom + 2}"
  >
    <path class="grid" d="${xs.map((x) => `M${x} ${top}V${bottom}`).join('')}" />
    ${ruler('cycle', cycles, head + 13)} ${phases && ruler('phase', phases, head + 13 + LINE)}
    ${waves.map(drawWave)} ${marks.map(drawMark)}
  </svg>`;
}

function label(words: string | number, x: number, y: number, anchor: string, role?: string): Html {
  return html`<text class="${role}" x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;
}

/** Faults by path length, as stacked bars: their numbers, or each verdict's share. */
import { scaleLinear } from 'd3-scale';
import { grouped } from '../../core/words.js';
import { TICKS_PER_UNIT } from '../../formats/delays.js';
import type { LengthCounts } from '../../paths/census.js';
import { ratio } from './bars.js';
import type { Content, Html } from './markup.js';
import { html } from './markup.js';
import { TONES } from './verdicts.js';

export interface Panel {
  readonly title: string;
  readonly counts: readonly LengthCounts[];
  /** With shares, the few longest paths show as clearly as the many others. */
  readonly shows: 'numbers' | 'shares';
  readonly height: number;
}

const WIDTH = 1000;
const LEFT = 56;
const TITLE_HEIGHT = 34;
const AXIS_HEIGHT = 44;
const MAX_BARS = 130;
const MAX_BAR_WIDTH = 48;
/** From the bottom up. */
const STACK = ['untestable', 'undecided', 'testable'] as const;

/** All panels have the same bars: each is for the lengths from a multiple of `step` on. */
interface Axis {
  readonly step: number;
  /** A bar has only one length. */
  readonly isSingle: boolean;
  readonly barWidth: number;
  readonly xOf: (length: number) => number;
  readonly ticks: readonly number[];
}

function axisOf(lengths: readonly number[]): Axis {
  const [low, high] = [Math.min, Math.max].map((pick) => lengths.reduce((a, b) => pick(a, b)));
  const whole = lengths.every((length) => length % TICKS_PER_UNIT === 0) ? TICKS_PER_UNIT : 0;
  const [first, second = first + TICKS_PER_UNIT] = scaleLinear([low, high], [0, 1]).ticks(MAX_BARS / 2);
  const step = high - low <= MAX_BARS * whole ? TICKS_PER_UNIT : Math.max(1, Math.round(second - first));
  const [from, to] = [low, high].map((length) => step * Math.floor(length / step));
  const xOf = scaleLinear([from - step / 2, to + step / 2], [LEFT, WIDTH - 8]);
  const ticks = xOf.ticks(16).filter((tick) => tick % step === 0);
  return {
    step,
    isSingle: lengths.every((length) => length % step === 0),
    barWidth: Math.min(MAX_BAR_WIDTH, 0.84 * (xOf(step) - xOf(0))),
    xOf,
    ticks: ticks.length > 0 ? ticks : [from],
  };
}

function barsOf(counts: readonly LengthCounts[], step: number): LengthCounts[] {
  const bars = new Map<number, LengthCounts>();
  for (const each of counts) {
    const length = step * Math.floor(each.length / step);
    const bar = bars.get(length) ?? { length, testable: 0n, untestable: 0n, undecided: 0n };
    for (const verdict of STACK) bar[verdict] += each[verdict];
    bars.set(length, bar);
  }
  return [...bars.values()];
}

function totalOf({ testable, untestable, undecided }: LengthCounts): bigint {
  return testable + untestable + undecided;
}

function tooltipOf(bar: LengthCounts, { step, isSingle }: Axis): string {
  const [from, to] = [bar.length, bar.length + step].map((length) => length / TICKS_PER_UNIT);
  const amounts = STACK.filter((verdict) => bar[verdict] > 0n).map(
    (verdict) => `${grouped(bar[verdict])} ${verdict}`,
  );
  return `Length ${from}${isSingle ? '' : ` to below ${to}`}: ${amounts.join(', ')}`;
}

/** Each is a label, and its height as a part of `most`. */
function gridOf(shows: Panel['shows'], most: bigint): (readonly [string, number])[] {
  if (shows === 'shares')
    return [
      ['0%', 0],
      ['100%', 1],
    ];
  const top = Math.min(Number(most), Number.MAX_VALUE);
  const notation = top < 1e15 ? 'compact' : 'scientific';
  const ticks = scaleLinear([0, top], [0, 1]).ticks(4).filter(Number.isInteger);
  return ticks.map((tick) => [tick.toLocaleString('en', { notation }), ratio(tick, most)]);
}

function drawPanel({ title, counts, shows, height }: Panel, axis: Axis, base: number): Content {
  const bars = barsOf(counts, axis.step);
  const most = bars.map(totalOf).reduce((a, b) => (a > b ? a : b), 0n);
  const drawBar = (bar: LengthCounts): Html => {
    const x = (axis.xOf(bar.length) - axis.barWidth / 2).toFixed(1);
    let y = base;
    const parts = STACK.filter((verdict) => bar[verdict] > 0n).map((verdict) => {
      const size = Math.max(1, height * ratio(bar[verdict], shows === 'shares' ? totalOf(bar) : most));
      y -= size;
      return html`<rect
        class="${TONES[verdict]}"
        x="${x}"
        y="${y.toFixed(1)}"
        width="${axis.barWidth.toFixed(1)}"
        height="${size.toFixed(1)}"
      />`;
    });
    return html`<g><title>${tooltipOf(bar, axis)}</title>${parts}</g>`;
  };
  const grid = gridOf(shows, most).map(([label, part]) => {
    const y = Math.round(base - height * part);
    return html`<line x1="${LEFT}" x2="${WIDTH}" y1="${y}" y2="${y}" /><text
        x="${LEFT - 8}"
        y="${y + 4}"
        text-anchor="end"
        >${label}</text
      >`;
  });
  return [
    html`<text class="heading" x="${LEFT}" y="${base - height - 9}">${title}</text>`,
    grid,
    bars.map(drawBar),
  ];
}

/** One panel above the other. Undefined if nothing was counted. */
export function lengthPlot(panels: readonly Panel[], unit: string): Html | undefined {
  const lengths = panels.flatMap(({ counts }) => counts.map(({ length }) => length));
  if (lengths.length === 0) return undefined;
  const axis = axisOf(lengths);
  let base = 0;
  const drawn = panels.map((panel) => drawPanel(panel, axis, (base += TITLE_HEIGHT + panel.height)));
  const ticks = axis.ticks.map(
    (tick) => html`<text x="${axis.xOf(tick).toFixed(1)}" y="${base + 18}">${tick / TICKS_PER_UNIT}</text>`,
  );
  return html`<svg
    class="plot"
    role="img"
    aria-label="Faults by path length"
    viewBox="0 0 ${WIDTH} ${base + AXIS_HEIGHT}"
  >
    ${drawn}
    <g text-anchor="middle">
      ${ticks}
      <text x="${(LEFT + WIDTH) / 2}" y="${base + 38}">path length, ${unit}</text>
    </g>
  </svg>`;
}

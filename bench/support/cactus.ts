/** A cactus plot: how many cases each tool decides, if each case may take so long. Lower and longer is better. */
import { scaleLinear, scaleLog } from 'd3-scale';
import { line } from 'd3-shape';
import type { Decision } from './decision.js';
import { isDecided } from './decision.js';

export interface Series {
  readonly tool: string;
  /** Of the cases that it decided. */
  readonly seconds: readonly number[];
}

const [WIDTH, HEIGHT] = [640, 360];
const MARGIN = { left: 60, right: 20, top: 16, bottom: 44 };
/** Okabe and Ito's, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];

export function seriesOf(tool: string, decisions: readonly (Decision | undefined)[]): Series {
  return { tool, seconds: decisions.flatMap((each) => (each && isDecided(each) ? each.run.seconds : [])) };
}

/** `what` names the cases. */
export function cactusPlot(what: string, series: readonly Series[]): string {
  const times = series.flatMap(({ seconds }) => seconds);
  const [right, bottom] = [WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom];
  const most = Math.max(1, ...series.map(({ seconds }) => seconds.length));
  const x = scaleLinear([0, most], [MARGIN.left, right]).nice();
  const y = scaleLog([Math.min(0.1, ...times), Math.max(1, ...times)], [bottom, MARGIN.top]).nice();
  const curve = line<number>((_, index) => x(index + 1), y).digits(1);
  const text = (left: number, top: number, attributes: string, words: string | number): string =>
    `<text x="${left.toFixed(1)}" y="${top.toFixed(1)}" ${attributes}>${words}</text>`;
  const decades = y.ticks().filter((tick) => Number.isInteger(Math.log10(tick)));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="13">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    ...decades.flatMap((tick) => [
      `<path d="M${MARGIN.left} ${y(tick).toFixed(1)}H${right}" stroke="#ddd"/>`,
      text(MARGIN.left - 8, y(tick) + 4, 'text-anchor="end"', tick),
    ]),
    ...x.ticks(Math.min(8, most)).map((tick) => text(x(tick), bottom + 18, 'text-anchor="middle"', tick)),
    text((MARGIN.left + right) / 2, HEIGHT - 6, 'text-anchor="middle"', `${what} decided`),
    text(-bottom / 2, 16, 'text-anchor="middle" transform="rotate(-90)"', 'seconds for each'),
    ...series.flatMap(({ tool, seconds }, index) => [
      `<path d="${curve(seconds.toSorted((a, b) => a - b)) ?? ''}" fill="none" stroke="${COLOURS[index]}" stroke-width="2"/>`,
      text(
        MARGIN.left + 12,
        MARGIN.top + 20 * (index + 1),
        `fill="${COLOURS[index]}"`,
        `${tool}: ${seconds.length}`,
      ),
    ]),
    '</svg>\n',
  ].join('\n');
}

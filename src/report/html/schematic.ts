/** Some gates of a netlist as inline SVG. ELK's layered algorithm places them and routes the wires. */
import type { ElkExtendedEdge, ElkNode } from 'elkjs';
import { range } from '../../core/arrays.js';
import type { Ternary } from '../../core/types.js';
import { shortList } from '../../core/words.js';
import { digitOf } from '../../formats/vectors.js';
import type { Netlist } from '../../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../../netlist/netlist.js';
import type { Content, Html } from './markup.js';
import { html } from './markup.js';
import type { GateSymbol } from './symbols.js';
import { outlineOf, SYMBOL_WIDTH, symbolOf } from './symbols.js';

/** `route` is blue, `wrong` is red, and `culprit` is red and filled. The colour goes on along the net's wires. */
export type Highlight = 'route' | 'wrong' | 'culprit';

interface Schematic {
  readonly netlist: Netlist;
  /** The nets whose drivers are drawn: up to about 100. Any other net that they read is only a tag. */
  readonly gates: Iterable<number>;
  /** Nets that appear even if no drawn gate reads them. */
  readonly tags?: readonly number[];
  /** For a screen reader. */
  readonly description: string;
  /** What stands at a net's driver: a logic value, or a few characters such as `0→1`. */
  readonly valueOf?: (net: number) => Ternary | string | undefined;
  readonly highlightOf?: (net: number) => Highlight | undefined;
  /** A few words under a net's driver. */
  readonly noteOf?: (net: number) => string | undefined;
}

/** A gate, or the tag of a net whose driver is not drawn. */
interface Part {
  readonly net: number;
  readonly symbol: GateSymbol | undefined;
  /** The fanins that are drawn, each with the height of its pin. */
  readonly pins: readonly {
    readonly index: number;
    readonly net: number;
    readonly y: number;
    readonly highlight?: Highlight;
  }[];
  readonly name: string;
  readonly value: string;
  readonly note: string;
  readonly highlight: Highlight | undefined;
  readonly width: number;
  readonly height: number;
}

const MAX_PINS = 8;
const MAX_NAME_LENGTH = 26;
const PIN_PITCH = 12;
/** The width of a letter of 11 pixels. */
export const CHARACTER = 6.7;
const LINE = 14;
const LEAD = 10;

const LAYOUT = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.spacing.nodeNode': '14',
  'elk.layered.spacing.nodeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeNodeBetweenLayers': '8',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
};

/** For the `style` of a page with a schematic. */
export const SCHEMATIC_STYLE = `
.schematic { font: 11px var(--mono); color: var(--faint); }
.schematic path { fill: none; stroke: currentColor; stroke-width: 1.1; }
.schematic text { fill: var(--ink); }
.schematic .body { fill: var(--paper); stroke: currentColor; stroke-width: 1.4; }
.schematic .dot { fill: currentColor; }
.schematic .value { font-weight: 700; font-size: 12px; }
.schematic .remark { font-style: italic; }
.schematic .route { color: var(--plain); }
.schematic :is(.wrong, .culprit) { color: var(--bad); }
.schematic :is(.route, .wrong, .culprit) path { stroke-width: 2; }
.schematic path:is(.route, .wrong, .culprit) { stroke-width: 2; }
.schematic g path.quiet { color: var(--faint); stroke-width: 1.1; }
.schematic :is(.route, .wrong, .culprit) text { fill: currentColor; }
.schematic .culprit .body { fill: color-mix(in srgb, var(--bad) 35%, var(--paper)); }
`;

export async function drawSchematic(schematic: Schematic): Promise<Html> {
  const parts = partsOf(schematic);
  const wires = parts.flatMap((part) =>
    part.pins.map((pin) => ({ from: pin.net, to: `${part.net}.${pin.index}` })),
  );
  const { default: elk } = await import('elkjs/lib/elk.bundled.js');
  const graph: ElkNode = {
    id: 'root',
    layoutOptions: LAYOUT,
    children: parts.map(nodeOf),
    edges: wires.map(({ from, to }) => ({ id: `wire${to}`, sources: [`${from}.out`], targets: [to] })),
  };
  const { children = [], edges = [], width = 0, height = 0 } = await new elk.default().layout(graph);
  const [right, bottom] = [width, height].map(Math.ceil);
  return html`<svg
    class="schematic"
    role="img"
    aria-label="${schematic.description}"
    width="${right}"
    height="${bottom}"
    viewBox="0 0 ${right} ${bottom}"
  >
    ${edges.map((edge, index) => drawWire(edge, schematic.highlightOf?.(wires[index].from)))}
    ${children.map((node, index) => drawPart(schematic.netlist, parts[index], node))}
  </svg>`;
}

function partsOf({ netlist, gates, tags = [], valueOf, highlightOf, noteOf }: Schematic): Part[] {
  const drawn = new Set(gates);
  const partOf = (net: number): Part => {
    const symbol = drawn.has(net) ? symbolOf(netlist, net) : undefined;
    const fanins = symbol === undefined ? [] : faninsOf(netlist, net);
    const interest = (pin: number): number =>
      Number(drawn.has(fanins[pin])) + 2 * Number(highlightOf?.(fanins[pin]) !== undefined);
    const shown = range(fanins.length)
      .sort((a, b) => interest(b) - interest(a))
      .slice(0, MAX_PINS)
      .sort((a, b) => a - b);
    const hidden = fanins.length > shown.length ? `+${fanins.length - shown.length} pins` : '';
    const height = symbol === undefined ? 18 : Math.max(28, PIN_PITCH * shown.length + 4);
    const yOf = (place: number): number => height / 2 + PIN_PITCH * (place - (shown.length - 1) / 2);
    const name = shorten(netlist.names[net]);
    const given = valueOf?.(net) ?? '';
    const value = typeof given === 'string' ? given : digitOf(given);
    const note = [shorten(noteOf?.(net) ?? '', 2 * MAX_NAME_LENGTH), hidden].filter(Boolean).join(', ');
    const body = symbol === undefined ? tagWidth(name) : LEAD + SYMBOL_WIDTH + 6;
    const labels = CHARACTER * Math.max(name.length, note.length);
    const width = Math.ceil(Math.max(body + 6 + CHARACTER * value.length, labels));
    const pins = shown.map((index, place) => ({
      index,
      net: fanins[index],
      y: yOf(place),
      highlight: highlightOf?.(fanins[index]),
    }));
    return { net, symbol, pins, name, value, note, highlight: highlightOf?.(net), width, height };
  };
  const parts = Array.from(drawn, partOf);
  const read = new Set(parts.flatMap(({ pins }) => pins.map(({ net }) => net)).concat(tags));
  return parts.concat([...read].filter((net) => !drawn.has(net)).map(partOf));
}

/** The end of a name in a hierarchy says the most. */
export function shorten(name: string, limit = MAX_NAME_LENGTH): string {
  const letters = Array.from(name);
  return letters.length > limit ? `…${letters.slice(1 - limit).join('')}` : name;
}

function tagWidth(name: string): number {
  return Math.ceil(CHARACTER * name.length) + 16;
}

/** The room above a gate, for its name. */
function topOf({ symbol }: Part): number {
  return symbol === undefined ? 0 : LINE;
}

function nodeOf(part: Part): ElkNode {
  const { net, pins, width, height, note } = part;
  const top = topOf(part);
  const on = (side: string): Record<string, string> => ({ 'elk.port.side': side });
  return {
    id: `${net}`,
    width,
    height: top + height + (note === '' ? 0 : LINE),
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
    ports: pins
      .map(({ index, y }) => ({ id: `${net}.${index}`, x: 0, y: top + y, layoutOptions: on('WEST') }))
      .concat({ id: `${net}.out`, x: width, y: top + height / 2, layoutOptions: on('EAST') }),
  };
}

function drawWire({ sections = [], junctionPoints = [] }: ElkExtendedEdge, highlight?: Highlight): Html {
  const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
    startPoint,
    ...bendPoints,
    endPoint,
  ]);
  const path = points.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`).join('L');
  const dots = junctionPoints.map(
    ({ x, y }) => html`<circle class="dot" cx="${Math.round(x)}" cy="${Math.round(y)}" r="2.5" />`,
  );
  return html`<g class="${highlight}"><path d="M${path}" />${dots}</g>`;
}

function drawPart(netlist: Netlist, part: Part, { x = 0, y = 0 }: ElkNode): Html {
  const { net, symbol, name, value, note, highlight, width, height } = part;
  const middle = height / 2;
  const end = symbol === undefined ? tagWidth(name) : LEAD + SYMBOL_WIDTH;
  const notch = kindOf(netlist, net) === Kind.FlipFlop ? 'M0 5l4 4l-4 4' : '';
  const body =
    symbol === undefined
      ? [
          html`<path class="body" d="M0 0H${end - 7}l7 ${middle}l-7 ${middle}H0Z${notch}" />`,
          text(name, 6, middle + 4),
        ]
      : [drawGate(part, symbol), text(name, 0, -4)];
  return html`<g class="${highlight}" transform="translate(${Math.round(x)} ${Math.round(y) + topOf(part)})">
    <title>${tooltipOf(netlist, net)}</title>
    <path d="M${end} ${middle}H${width}" />
    ${body} ${text(value, end + (symbol === undefined ? 3 : 8), middle - 4, 'value')}
    ${text(note, 0, height + 11, 'remark')}
  </g>`;
}

function drawGate({ pins, height }: Part, symbol: GateSymbol): Content {
  const bubble = (x: number, y: number): Html => html`<circle class="body" cx="${x}" cy="${y}" r="3" />`;
  const label = symbol.text ?? '';
  const left = LEAD + (symbol.shape === 'or' ? 3 : 0);
  return [
    pins.map(({ y, highlight }) => html`<path class="${highlight ?? 'quiet'}" d="M0 ${y}H${LEAD + 10}" />`),
    html`<path class="body" transform="translate(${LEAD})" d="${outlineOf(symbol, height)}" />`,
    pins.map(({ index, y }) => symbol.pins?.[index] === '0' && bubble(left - 3, y)),
    symbol.invertsOutput && bubble(LEAD + SYMBOL_WIDTH + 3, height / 2),
    text(label, Math.round(LEAD + (SYMBOL_WIDTH - CHARACTER * label.length) / 2), height / 2 + 3),
  ];
}

function text(words: string, x: number, y: number, role?: string): Content {
  return words !== '' && html`<text class="${role}" x="${x}" y="${y}">${words}</text>`;
}

function tooltipOf(netlist: Netlist, net: number): string {
  const cover = netlist.covers[net];
  const instance = netlist.sites?.[net]?.instance;
  const driver =
    cover === undefined ? Kind[kindOf(netlist, net)] : `${cover.value} for ${shortList(cover.cubes)}`;
  return `${netlist.names[net]}: ${driver}${instance === undefined ? '' : `, in cell ${instance}`}`;
}

/** One untestable path: its nets in a row, and a schematic of the place where its needs conflict. */
import { range } from '../../core/arrays.js';
import { driverNames } from '../../formats/pin-names.js';
import type { Netlist } from '../../netlist/netlist.js';
import { faninsOf } from '../../netlist/netlist.js';
import type { Explanation } from '../../paths/explain.js';
import type { PathGraph, Prefix } from '../../paths/graph.js';
import { explanationText } from '../paths/explanation.js';
import type { Content } from './markup.js';
import { html } from './markup.js';
import { figure, legend } from './page.js';
import type { Highlight } from './schematic.js';
import { drawSchematic } from './schematic.js';

/** A path of up to this many gates is drawn whole, beside its conflict. */
const SHORT_PATH = 8;
/** So are this many of its gates between two that have a part in the conflict. */
const SHORT_GAP = 2;
/** Without a conflict to show, a longer path gets no schematic. */
const MAX_PLAIN_PATH = 24;
const MAX_GATES = 60;
const MAX_LINKING_GATES = 12;
const MAX_LINKED_NETS = 8;
const MAX_SEARCHED = 300;

export const PATH_STYLE = `
.steps { display: flex; flex-wrap: wrap; gap: 6px 4px; margin: 0; padding: 0; list-style: none; }
.steps li + li::before { content: '→ '; color: var(--faint); }
.steps code { padding: 2px 6px; border-radius: 4px; background: var(--panel); }
.steps .bad { color: var(--paper); background: var(--bad); }
`;

/** The nets that lead to `net`, nearest first, each with the gates from there to `net`. */
function waysTo(netlist: Netlist, net: number): Map<number, number[]> {
  const ways = new Map<number, number[]>([[net, []]]);
  for (const [gate, way] of ways) {
    if (ways.size > MAX_SEARCHED) break;
    for (const fanin of faninsOf(netlist, gate)) if (!ways.has(fanin)) ways.set(fanin, [gate, ...way]);
  }
  return ways;
}

/** A few gates that show how the nets depend on each other: the shortest ways from a net that two of them share. */
function linkingGates(netlist: Netlist, nets: readonly number[]): Set<number> {
  const all = nets.slice(0, MAX_LINKED_NETS).map((net) => waysTo(netlist, net));
  const shorter = (a: readonly number[], b: readonly number[]): number => a.length - b.length;
  const links = all.flatMap((mine, index) =>
    all.slice(0, index).flatMap((other) =>
      [...mine]
        .flatMap(([net, way]) => (other.has(net) ? [way.concat(other.get(net) ?? [])] : []))
        .sort(shorter)
        .slice(0, 1),
    ),
  );
  let gates = new Set<number>();
  for (const link of links.sort(shorter)) {
    const more = new Set([...gates, ...link]);
    if (more.size <= MAX_LINKING_GATES) gates = more;
  }
  return gates;
}

/** By net: what the test needs of it. And the gates of the path that have those needs. */
function needsOf(explanation: Explanation | undefined): { needs: Map<number, Set<string>>; needy: number[] } {
  const needs = new Map<number, Set<string>>();
  const add = (net: number, need: string): void => void needs.set(net, new Set(needs.get(net)).add(need));
  const needy: number[] = [];
  for (const each of explanation?.requirements ?? []) {
    if (each.kind === 'transition') add(each.net, each.transition === 'rising' ? '0→1' : '1→0');
    else if (each.kind === 'side input') add(each.net, String(each.value));
    else add(each.gate, 'sensitive');
    needy.push(each.kind === 'transition' ? each.net : each.gate);
  }
  return { needs, needy };
}

/** A multi-cycle path has several `segments`. Without an explanation, the drawing is of the path alone. */
export async function drawPath(
  graph: PathGraph,
  segments: readonly Prefix[],
  explanation?: Explanation,
): Promise<Content> {
  const { netlist } = graph;
  const nets: number[] = segments.flatMap(({ source, pins }) => [
    source,
    ...pins.map((pin) => graph.gateOf(pin)),
  ]);
  const { needs, needy } = needsOf(explanation);
  const names = driverNames(netlist);
  const steps = nets.map(
    (net) => html`<li><code class="${needy.includes(net) && 'bad'}">${names[net]}</code></li>`,
  );
  const row = html`<ol class="steps">
    ${steps}
  </ol>`;
  if (explanation === undefined && nets.length > MAX_PLAIN_PATH) return row;
  const isWhole = explanation === undefined || nets.length <= SHORT_PATH + 1;
  // Of the source, only the name is drawn; but a path without a gate has nothing else.
  const isNear = (index: number): boolean =>
    [-1, 1].every((way) => range(SHORT_GAP + 1).some((step) => needy.includes(nets[index + way * step])));
  const onPath = nets.filter((_, index) => (index > 0 || nets.length === 1) && (isWhole || isNear(index)));
  const gates = [...onPath.slice(0, MAX_GATES), ...linkingGates(netlist, [...needs.keys()])];
  const read = new Set(gates.flatMap((gate) => [...faninsOf(netlist, gate)]));
  const route = new Set(nets);
  const schematic = await drawSchematic({
    netlist,
    gates: gates.concat([...needs.keys()].filter((net) => !read.has(net)).slice(0, MAX_LINKED_NETS)),
    description: 'The gates of the path',
    highlightOf: (net): Highlight | undefined =>
      needs.has(net) ? 'wrong' : route.has(net) ? 'route' : undefined,
    valueOf: (net) => [...(needs.get(net) ?? [])].join(' and '),
    noteOf: (net) => (needs.has(net) ? 'needed' : undefined),
  });
  const caption = [
    legend(
      explanation === undefined
        ? [['plain', 'on the path']]
        : [
            ['plain', 'on the path'],
            ['bad', 'needs that cannot all be met'],
          ],
    ),
    !isWhole && 'Only the marked part of the path is drawn, with some of the logic that links its needs. ',
    onPath.length > MAX_GATES && `Only the first ${MAX_GATES} gates are drawn.`,
  ];
  return [
    row,
    figure(schematic, caption),
    explanation && html`<pre class="scrolls">${explanationText(graph, explanation)}</pre>`,
  ];
}

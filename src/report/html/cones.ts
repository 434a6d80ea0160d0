/** The schematics of a counterexample: the gates behind a value, and the way from a suspect onwards. */
import { faninsOf } from '../../netlist/netlist.js';
import type { Html } from './markup.js';
import { html } from './markup.js';
import { figure } from './page.js';
import type { Recording } from './recording.js';
import type { Highlight } from './schematic.js';
import { drawSchematic } from './schematic.js';

export interface Remark {
  readonly highlight: Highlight;
  readonly note?: string;
}

export interface Cone {
  readonly title: string;
  readonly recording: Recording;
  readonly cycle: number;
  /** These are drawn, and as much as fits of what gives the first and the last their values. */
  readonly route: readonly number[];
  /** By net. */
  readonly remarks: ReadonlyMap<number, Remark>;
}

const MAX_NETS = 18;
/** Enough to colour the tags too. */
const MAX_CAUSES = 200;
const MAX_ROUTE = 10;
const NETS_BEHIND_START = 5;

export async function drawCone({ title, recording, cycle, route, remarks }: Cone): Promise<Html> {
  const { circuit, subject } = recording;
  const last = route[route.length - 1];
  const near = new Set([...route, ...recording.causesBehind(route[0], cycle, NETS_BEHIND_START)]);
  const behind = recording.causesBehind(last, cycle, MAX_CAUSES);
  const nets = [...new Set([...near, ...behind])].slice(0, MAX_NETS);
  const gates = nets.filter((net) => recording.isLogic(net, cycle));
  const taker = circuit.flipFlops.find(({ next }) => next === last);
  const isWatched = last === recording.watched && cycle === subject.inputs.length - 1;
  const fate = isWatched ? `output ${subject.watched.name}` : taker && `into ${circuit.names[taker.net]}`;
  const drawing = await drawSchematic({
    netlist: circuit,
    gates,
    tags: route,
    description: title,
    valueOf: (net) => recording.valueAt(net, cycle),
    highlightOf: (net) =>
      remarks.get(net)?.highlight ?? (remarks.size === 0 && behind.includes(net) ? 'route' : undefined),
    noteOf: (net) =>
      [remarks.get(net)?.note, recording.isOpenLatch(net, cycle) && 'open latch', net === last && fate]
        .filter(Boolean)
        .join(', '),
  });
  return html`<h3>${title}</h3>
    ${figure(drawing)}`;
}

/** From `start` through nets among `allowed`, each of which reads the one before. Earlier ones are preferred. */
export function routeFrom(
  recording: Recording,
  cycle: number,
  start: number,
  allowed: readonly number[],
): number[] {
  const route = [start];
  const readsLast = (net: number): boolean =>
    !route.includes(net) &&
    recording.isLogic(net, cycle) &&
    faninsOf(recording.circuit, net).includes(route[route.length - 1]);
  for (
    let next = allowed.find(readsLast);
    next !== undefined && route.length < MAX_ROUTE;
    next = allowed.find(readsLast)
  )
    route.push(next);
  return route;
}

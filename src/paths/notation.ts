/**
 * Paths as text: the nets from source to end, and marks that begin with `@`.
 *
 *     a n1 n2 @2 n3 @ff=q     n1 enters n2 at its second pin, and the path ends at the flip-flop q
 *     a n1 @any               all the paths that begin like this
 */
import { formatRow } from '../formats/table.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf } from '../netlist/netlist.js';
import type { PathEnd, PathGraph, Prefix } from './graph.js';

/** One path, or, without an `end`, all the paths that begin with a prefix. */
export interface PathSet extends Prefix {
  readonly end: PathEnd | undefined;
}

export const ANY_END = '@any';
/** Before a name, it says that the name is no mark, no directive and, to a spreadsheet, no formula. */
export const ESCAPE = "'";

export function endName({ names, outputs, flipFlops }: Netlist, { kind, index }: PathEnd): string {
  return kind === 'output' ? outputs[index].name : names[flipFlops[index].net];
}

export function endMark(netlist: Netlist, end: PathEnd): string {
  return `@${end.kind === 'output' ? 'output' : 'ff'}=${endName(netlist, end)}`;
}

/** The text of a path always has its end, so no spreadsheet takes it for a number or a date. */
export function pathFormatter(graph: PathGraph): (path: PathSet) => string {
  const { netlist } = graph;
  const nets = netlist.names.map((name) => formatRow([/^[=+\-@'.]/.test(name) ? ESCAPE + name : name]));
  const steps: (string | undefined)[] = [];
  return ({ source, pins, end }) => {
    let text = nets[source];
    for (const pin of pins) {
      if (steps[pin] === undefined) {
        const gate = graph.gateOf(pin);
        const entries = faninsOf(netlist, gate).filter((net) => net === netlist.fanins[pin]).length;
        steps[pin] = ` ${nets[gate]}${entries > 1 ? ` @${pin - netlist.faninStart[gate] + 1}` : ''}`;
      }
      text += steps[pin];
    }
    return `${text} ${end === undefined ? ANY_END : formatRow([endMark(netlist, end)])}`;
  };
}

/** Equal for equal sets of paths, and only for those. */
export function pathKey({ source, pins, end }: PathSet): string {
  return `${source} ${pins.join(' ')} ${end === undefined ? '' : end.kind + String(end.index)}`;
}

/**
 * Paths as text: the nets from source to end, and marks that begin with `@`.
 *
 *     a n1 n2 @2 n3 @ff=q     n1 enters n2 at its second pin, and the path ends at the flip-flop q
 *     a n1 @any               all the paths that begin like this
 *     a U1/A U1/Y R/D @ff=R/Q     through cells: the pins in place of the nets
 */
import { driverNames, inputPinName, isInner } from '../formats/pin-names.js';
import { formatRow } from '../formats/table.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf } from '../netlist/netlist.js';
import type { PathEnd, PathGraph, Pin, Prefix } from './graph.js';

/** One path, or, without an `end`, all the paths that begin with a prefix. */
export interface PathSet extends Prefix {
  readonly end: PathEnd | undefined;
}

export const ANY_END = '@any';
/** Before a name, it says that the name is no mark, no directive and, to a spreadsheet, no formula. */
export const ESCAPE = "'";

export function endName(
  { outputs, flipFlops }: Netlist,
  { kind, index }: PathEnd,
  names: readonly string[],
): string {
  return kind === 'output' ? outputs[index].name : names[flipFlops[index].net];
}

export function endMark(netlist: Netlist, end: PathEnd, names = driverNames(netlist)): string {
  return `@${end.kind === 'output' ? 'output' : 'ff'}=${endName(netlist, end, names)}`;
}

/** The cell's pin at which a path ends, unless a gate lies between that pin and the flip-flop. */
export function endPin(netlist: Netlist, { kind, index }: PathEnd): string | undefined {
  if (kind === 'output') return undefined;
  const { net } = netlist.flipFlops[index];
  return inputPinName(netlist, net, netlist.faninStart[net]);
}

function field(name: string): string {
  return formatRow([/^[=+\-@'.]/.test(name) ? ESCAPE + name : name]);
}

function stepText(graph: PathGraph, pin: Pin): string {
  const { netlist } = graph;
  const gate = graph.gateOf(pin);
  const name = field(driverNames(netlist)[gate]);
  const entry = inputPinName(netlist, gate, pin);
  if (entry !== undefined) return isInner(netlist, gate) ? field(entry) : `${field(entry)} ${name}`;
  const entries = faninsOf(netlist, gate).filter((net) => net === netlist.fanins[pin]).length;
  return entries > 1 ? `${name} @${pin - netlist.faninStart[gate] + 1}` : name;
}

/**
 * The text of a path always has its end, so no spreadsheet takes it for a number or a date. A segment that
 * `goesOn` through a latch has no mark.
 */
export function pathFormatter(graph: PathGraph): (path: PathSet, goesOn?: boolean) => string {
  const { netlist } = graph;
  const names = driverNames(netlist);
  const steps: (string | undefined)[] = [];
  return ({ source, pins, end }, goesOn = false) => {
    let text = field(names[source]);
    for (const pin of pins) text += steps[pin] ??= ` ${stepText(graph, pin)}`;
    if (end === undefined) return `${text} ${ANY_END}`;
    const last = endPin(netlist, end);
    if (last !== undefined) text += ` ${field(last)}`;
    return goesOn ? text : `${text} ${formatRow([endMark(netlist, end)])}`;
  };
}

/** Equal for equal sets of paths, and only for those. */
export function pathKey({ source, pins, end }: PathSet): string {
  return `${source} ${pins.join(' ')} ${end === undefined ? '' : end.kind + String(end.index)}`;
}

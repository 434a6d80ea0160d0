/** The paths that the options of `paths` choose. */
import { InputError } from '../../core/errors.js';
import { nearestName } from '../../core/nearest.js';
import { count } from '../../core/words.js';
import type { Delays } from '../../formats/delays.js';
import { parseDelays, unitDelays } from '../../formats/delays.js';
import { netsByName } from '../../formats/pin-names.js';
import { excerpt } from '../../formats/text.js';
import type { Net, Netlist } from '../../netlist/netlist.js';
import { distinctFaults } from '../../paths/chosen.js';
import type { PathGraph } from '../../paths/graph.js';
import { parsePathList } from '../../paths/list.js';
import { pathKey } from '../../paths/notation.js';
import type { Selection } from '../../paths/selection.js';
import type { Context } from '../command.js';
import { readText } from '../files/access.js';
import type { PathsArguments } from './paths.js';

export function delaysOf({ delays }: PathsArguments, netlist: Netlist): Delays {
  return delays === undefined ? unitDelays(netlist) : parseDelays(readText(delays), delays, netlist);
}

export function notOnePath(): InputError {
  return new InputError('--explain is for one path', 'Give --longest 1, or a --list with one whole path.');
}

export function selectionOf(
  args: PathsArguments,
  graph: PathGraph,
  delays: Delays,
  context: Context,
): Selection {
  const selection =
    args.list === undefined ? ruleOf(args, graph.netlist, delays) : listOf(args.list, graph, context);
  if (args.explain === true && !isOnePath(selection)) throw notOnePath();
  return selection;
}

function ruleOf(args: PathsArguments, netlist: Netlist, delays: Delays): Selection {
  const through = args.through === undefined ? undefined : netNamed(args.through, netlist, args.circuit);
  if (args.longest !== undefined) return { kind: 'longest', paths: args.longest, through, delays };
  if (args.longestTestable === undefined) return { kind: 'all', through };
  return { kind: 'longest-testable', paths: args.longestTestable, through, delays };
}

function listOf(file: string, graph: PathGraph, context: Context): Selection {
  const listed = parsePathList(readText(file), file, graph);
  const faults = distinctFaults(listed);
  const repeats = listed.length - faults.length;
  if (repeats > 0) context.note(`${file}: left out ${count(repeats, 'repeated fault')}`);
  return { kind: 'list', faults };
}

function isOnePath(selection: Selection): boolean {
  if (selection.kind !== 'list') return selection.kind !== 'all' && selection.paths === 1;
  return selection.faults[0].end !== undefined && new Set(selection.faults.map(pathKey)).size === 1;
}

function netNamed(name: string, netlist: Netlist, file: string): Net {
  const nets = netsByName(netlist);
  const net = nets.get(name) ?? netlist.outputs.find((port) => port.name === name)?.net;
  if (net !== undefined) return net;
  const nearest = nearestName(name, nets.keys());
  const advice =
    nearest === undefined ? 'The circuit has no nets.' : `The nearest name is ${excerpt(nearest)}.`;
  throw new InputError(`--through: the circuit has no net ${excerpt(name)}`, advice, { file });
}

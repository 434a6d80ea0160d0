/** Reads how a listed path ends. */
import { shortList } from '../../core/words.js';
import { excerpt } from '../../formats/text.js';
import type { Net } from '../../netlist/netlist.js';
import type { PathEnd } from '../graph.js';
import { ANY_END, endMark, endName, endPin } from '../notation.js';
import type { ListLine } from './line.js';
import { isNamed, transitionOf } from './line.js';

export function endsNamed(line: ListLine, tip: Net, field: string): PathEnd[] {
  const { netlist, ends } = line.graph;
  return ends[tip].filter((end) =>
    [line.names, netlist.names].some(
      (names) => field === endMark(netlist, end, names) || field === endName(netlist, end, names),
    ),
  );
}

export function endsAtPin(line: ListLine, tip: Net, field: string | undefined): PathEnd[] {
  return line.graph.ends[tip].filter((end) => isNamed(field, endPin(line.graph.netlist, end)));
}

export function readEnd(line: ListLine, tip: Net): PathEnd | undefined {
  const { graph } = line;
  const name = excerpt(line.names[tip]);
  const atPin = endsAtPin(line, tip, line.rest.at(-1));
  if (atPin.length > 0) line.rest.pop();
  const field = transitionOf(line.rest.at(-1)) === undefined ? line.rest.pop() : undefined;
  if (field === ANY_END && atPin.length === 0 && graph.pathsFrom[tip] > 0n) return undefined;
  const ends = (field === undefined ? graph.ends[tip] : endsNamed(line, tip, field)).filter(
    (end) => atPin.length === 0 || atPin.includes(end),
  );
  if (ends.length === 1) return ends[0];
  if (ends.length > 1) {
    const marks = shortList(ends.map((end) => endMark(graph.netlist, end)));
    throw line.error(`the path can end in ${ends.length} ways at ${name}`, `End it with one of: ${marks}`);
  }
  throw line.error(
    field === undefined
      ? `the path stops at ${name}, which drives no output and no flip-flop`
      : `the path cannot end with ${excerpt(field)} at ${name}`,
    line.waysOn(tip),
  );
}

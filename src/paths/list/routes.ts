/** Reads a listed path, or a chain of them that are joined at latches. */
import { excerpt } from '../../formats/text.js';
import type { Net } from '../../netlist/netlist.js';
import type { Path, PathEnd } from '../graph.js';
import type { MultiGraph } from '../multi/graph.js';
import type { PathSet } from '../notation.js';
import { ANY_END } from '../notation.js';
import { endsAtPin, readEnd } from './ends.js';
import type { ListLine } from './line.js';
import { transitionOf } from './line.js';
import { isAtStep, readCellStep, readSource, readStateOutput, readStep, statePinOf } from './steps.js';

export function readChain(line: ListLine, { maxSegments, latchAt }: MultiGraph): Path[] {
  const { graph, names } = line;
  const segments: Path[] = [];
  do {
    const { source, pins, end } = readPath(line, latchAt);
    if (end === undefined)
      throw line.error(`${ANY_END} does not apply to multi-cycle paths`, 'Give each path to its end.');
    const clock = [source, ...pins.map((pin) => graph.gateOf(pin))].find(
      (net) => graph.netlist.clockNets?.[net] === 1,
    );
    if (clock !== undefined)
      throw line.error(`${excerpt(names[clock])} carries a clock`, 'No path runs on the clock network.');
    segments.push({ source, pins, end });
  } while (line.goesOn);
  if (segments.length <= maxSegments) return segments;
  throw line.error(`the path has ${segments.length} segments`, `Give --segments ${segments.length}.`);
}

/** Up to the path's end, or to a latch that it goes through. */
export function readPath(line: ListLine, latchAt?: MultiGraph['latchAt']): PathSet {
  const launch = readStateOutput(line);
  const source = launch === undefined ? readSource(line) : (line.graph.netlist.fanins[launch] as Net);
  const pins = launch === undefined ? [] : [launch];
  for (;;) {
    const tip = line.graph.tipOf({ source, pins });
    const latch = latchAt && readLatchEntry(line, tip, latchAt);
    line.goesOn = latch !== undefined;
    if (latch !== undefined) return { source, pins, end: latch };
    const pin = readCellStep(line, tip) ?? (isAtStep(line, tip) ? readStep(line, tip) : undefined);
    if (pin === undefined) break;
    pins.push(pin);
  }
  return { source, pins, end: readEnd(line, line.graph.tipOf({ source, pins })) };
}

/** A latch after `tip`, if the path goes on from it. Its name is left, as the source of the next segment. */
function readLatchEntry(line: ListLine, tip: Net, latchAt: MultiGraph['latchAt']): PathEnd | undefined {
  const { rest } = line;
  const at = rest.length - 1 - Math.min(1, endsAtPin(line, tip, rest.at(-1)).length);
  if (at < 1 || (transitionOf(rest[at - 1]) !== undefined && !isStepFrom(line, rest[at], rest[at - 1])))
    return undefined;
  const named = line.netOf(rest[at]);
  const state = named === undefined ? undefined : statePinOf(line, named);
  const net = state === undefined ? named : line.graph.netlist.fanins[state];
  const end = net === undefined ? undefined : line.graph.ends[tip].find((each) => latchAt(each) === net);
  if (end !== undefined) rest.length = at + 1;
  return end;
}

function isStepFrom(line: ListLine, from: string, to: string): boolean {
  const [tip, gate] = [line.netOf(from), line.netOf(to)];
  return tip !== undefined && gate !== undefined && line.pinsBetween(tip, gate).length > 0;
}

/** Reads where a listed path begins, and each of its steps through a gate or a cell. */
import { nearestName } from '../../core/nearest.js';
import { shortList } from '../../core/words.js';
import { inputPinName, isInner } from '../../formats/pin-names.js';
import { excerpt } from '../../formats/text.js';
import type { Net } from '../../netlist/netlist.js';
import { firstGate } from '../../netlist/netlist.js';
import { invertsState } from '../cells.js';
import type { Pin } from '../graph.js';
import { endsAtPin, endsNamed } from './ends.js';
import type { ListLine } from './line.js';
import { isNamed, transitionOf } from './line.js';

const PIN_MARK = /^@\d+$/;

export function readSource(line: ListLine): Net {
  const { graph, names } = line;
  const field = line.rest.pop() ?? '';
  const net = line.netOf(field);
  if (net !== undefined && net < firstGate(graph.netlist) - graph.netlist.undriven.length) return net;
  const nearest = nearestName(
    field,
    graph.sources.map((source) => names[source]),
  );
  throw line.error(
    `the path starts at ${excerpt(field)}, which is ${net === undefined ? 'no net of the circuit' : 'neither an input nor a flip-flop'}`,
    nearest === undefined
      ? 'The circuit has no paths.'
      : `The input or flip-flop with the nearest name is ${excerpt(nearest)}.`,
  );
}

/** A path may begin at an output of a flip-flop cell. Returns the step to it from the state. */
export function readStateOutput(line: ListLine): Pin | undefined {
  const { netlist } = line.graph;
  const gate = line.netOf(line.rest.at(-1) ?? '');
  const pin = gate === undefined ? undefined : statePinOf(line, gate);
  if (gate === undefined || pin === undefined) return undefined;
  if (
    !line.goesOn &&
    invertsState(netlist, gate, pin - netlist.faninStart[gate]) &&
    line.rest.some((field) => transitionOf(field) !== undefined)
  )
    throw line.error(
      `${excerpt(line.names[gate])} inverts the state of its cell, so the transition could be that of either`,
      `Begin the path with ${excerpt(line.names[netlist.fanins[pin]])}, and give the transition of that state.`,
    );
  line.rest.pop();
  return pin;
}

/** The pin at which an output of a flip-flop cell reads the cell's one state. */
export function statePinOf(line: ListLine, gate: Net): Pin | undefined {
  const { netlist } = line.graph;
  if (gate < firstGate(netlist)) return undefined;
  const { output, pins = [] } = netlist.sites?.[gate] ?? {};
  const position = pins.indexOf(undefined);
  if (output === undefined || position < 0 || position !== pins.lastIndexOf(undefined)) return undefined;
  const pin = (netlist.faninStart[gate] + position) as Pin;
  return netlist.fanins[pin] < firstGate(netlist) ? pin : undefined;
}

/** An input pin of a cell, and the output pin after it, unless the path ends in the cell. */
export function readCellStep(line: ListLine, tip: Net): Pin | undefined {
  const { graph, rest } = line;
  if (graph.netlist.sites === undefined) return undefined;
  const entry = rest.at(-1);
  const pins = graph.fanouts[tip].filter((pin) =>
    isNamed(entry, inputPinName(graph.netlist, graph.gateOf(pin), pin)),
  );
  if (entry === undefined || pins.length === 0) return undefined;
  const after = rest.at(-2);
  const through = pins.find((pin) => graph.gateOf(pin) === line.netOf(after ?? ''));
  if (through !== undefined) {
    rest.length -= 2;
    return through;
  }
  const inner = pins.filter((pin) => isInner(graph.netlist, graph.gateOf(pin)));
  const stored =
    inner.length > 1
      ? inner.find((pin) => endsNamed(line, graph.gateOf(pin), after ?? '').length > 0)
      : inner.at(0);
  if (stored !== undefined) {
    rest.pop();
    return stored;
  }
  const ways = shortList(pins.map((pin) => line.names[graph.gateOf(pin)]));
  throw line.error(`the path does not leave the cell after ${excerpt(entry)}`, `Go on with one of: ${ways}.`);
}

export function isAtStep(line: ListLine, tip: Net): boolean {
  const field = line.rest.at(-1);
  if (field === undefined || field.startsWith('@') || endsAtPin(line, tip, field).length > 0) return false;
  const net = line.netOf(field);
  if (net !== undefined && line.pinsBetween(tip, net).length > 0) return true;
  const isLast =
    line.rest.length === 1 || (line.rest.length === 2 && transitionOf(line.rest[0]) !== undefined);
  return transitionOf(field) === undefined && !(isLast && endsNamed(line, tip, field).length > 0);
}

export function readStep(line: ListLine, tip: Net): Pin {
  const { graph, names } = line;
  const field = line.rest.pop() ?? '';
  const gate = line.netOf(field);
  const step = `the step from ${excerpt(names[tip])} to ${excerpt(field)}`;
  const pins = gate === undefined ? [] : line.pinsBetween(tip, gate);
  if (gate === undefined || pins.length === 0) {
    const cause = gate === undefined ? 'there is no such net' : 'no gate joins them';
    const nearest = nearestName(field, line.nextNames(tip));
    const hint = nearest === undefined ? '' : ` The nearest name is ${excerpt(nearest)}.`;
    throw line.error(`${step} does not exist: ${cause}`, line.waysOn(tip) + hint);
  }
  const marks = pins.map((pin) => `@${pin - graph.netlist.faninStart[gate] + 1}`);
  const mark = PIN_MARK.test(line.rest.at(-1) ?? '') ? line.rest.pop() : undefined;
  if (mark === undefined && pins.length === 1) return pins[0];
  if (mark !== undefined && marks.includes(mark)) return pins[marks.indexOf(mark)];
  throw line.error(
    mark === undefined ? `${step} can take ${pins.length} pins` : `${step} does not take the pin ${mark}`,
    `Write ${marks.join(' or ')} after ${excerpt(field)}.`,
  );
}

/** Reads a list of paths, one a line, in the notation of `notation.ts`. Rows of the CSV report are such lines. */
import { InputError } from '../core/errors.js';
import { nearestName } from '../core/nearest.js';
import { shortList } from '../core/words.js';
import { parseColumns } from '../formats/columns.js';
import { driverNames, inputPinName, isInner, netsByName } from '../formats/pin-names.js';
import { parseTable } from '../formats/table.js';
import { excerpt } from '../formats/text.js';
import type { Net } from '../netlist/netlist.js';
import { faninsOf, firstGate } from '../netlist/netlist.js';
import { invertsState } from './cells.js';
import type { ChosenFault } from './chosen.js';
import type { Path, PathEnd, PathGraph, Pin, Transition } from './graph.js';
import { TRANSITIONS } from './graph.js';
import type { MultiFault, MultiGraph } from './multi/graph.js';
import type { PathSet } from './notation.js';
import { ANY_END, endMark, endName, endPin, ESCAPE } from './notation.js';

const VERSION = 1;
const HEADINGS = ['path', 'transition'].map((name) => (cell: string) => cell.toLowerCase() === name);
const PIN_MARK = /^@\d+$/;
const ARROW = '->';
/** What follows the transition in a row of the CSV report. */
const REST_OF_ROW = /^[\d.e+ -]+ (testable|untestable|undecided)( |$)/i;

/** A line without a transition gives both faults. */
export function parsePathList(text: string, file: string, graph: PathGraph): ChosenFault[] {
  const reader = new ListReader(file, graph);
  return reader.read(text, () => reader.readPath());
}

/** The same for multi-cycle paths, which name each latch on their way. */
export function parsePathChains(text: string, file: string, graph: MultiGraph): MultiFault[] {
  const reader = new ListReader(file, graph.segments, graph.latchAt);
  return reader.read(text, () => ({ segments: reader.readChain(graph.maxSegments) }));
}

function transitionOf(field: string | undefined): Transition | undefined {
  return TRANSITIONS.find((transition) => transition === field?.toLowerCase());
}

function isNamed(field: string | undefined, name: string | undefined): boolean {
  return name !== undefined && (field === name || field === ESCAPE + name);
}

class ListReader {
  private readonly nets: ReadonlyMap<string, Net>;
  private readonly names: readonly string[];
  /** What is left of the line, last field first. */
  private rest: string[] = [];
  private line = 0;
  /** The last segment that was read goes on through a latch. */
  private goesOn = false;

  constructor(
    private readonly file: string,
    private readonly graph: PathGraph,
    private readonly latchAt?: MultiGraph['latchAt'],
  ) {
    this.names = driverNames(graph.netlist);
    this.nets = netsByName(graph.netlist);
  }

  read<Route>(text: string, readRoute: () => Route): (Route & { transition: Transition })[] {
    const faults: (Route & { transition: Transition })[] = [];
    for (const { fields, line } of parseColumns(text, this.file, HEADINGS)) {
      this.line = line;
      const first = fields[0].toLowerCase();
      if (first === '.version') this.checkVersion(fields.slice(1).join(' '));
      else if (faults.length > 0 || !this.isHeading(fields)) {
        this.beginLine(fields);
        const route = readRoute();
        for (const transition of this.readTransitions()) faults.push({ ...route, transition });
      }
    }
    if (faults.length > 0) return faults;
    const advice = 'Give one path a line: its nets from source to end.';
    throw new InputError('the file holds no paths', advice, { file: this.file });
  }

  private checkVersion(version: string): void {
    if (Number(version) === VERSION) return;
    throw this.error(
      `cannot read version ${excerpt(version)} of the path list format`,
      `This program reads version ${VERSION}.`,
    );
  }

  private isHeading([first, second]: readonly string[]): boolean {
    return first.toLowerCase() === 'path' && (!this.nets.has(first) || second === 'transition');
  }

  private beginLine([first, ...others]: readonly string[]): void {
    const fields = this.splitCell(first).concat(others);
    this.rest = fields.filter((field) => field !== ARROW || this.nets.has(ARROW)).reverse();
  }

  readChain(maxSegments: number): Path[] {
    const { graph, names } = this;
    const segments: Path[] = [];
    do {
      const { source, pins, end } = this.readPath();
      if (end === undefined)
        throw this.error(`${ANY_END} does not apply to multi-cycle paths`, 'Give each path to its end.');
      const clock = [source, ...pins.map((pin) => graph.gateOf(pin))].find(
        (net) => graph.netlist.clockNets?.[net] === 1,
      );
      if (clock !== undefined)
        throw this.error(`${excerpt(names[clock])} carries a clock`, 'No path runs on the clock network.');
      segments.push({ source, pins, end });
    } while (this.goesOn);
    if (segments.length <= maxSegments) return segments;
    throw this.error(`the path has ${segments.length} segments`, `Give --segments ${segments.length}.`);
  }

  /** Up to the path's end, or to a latch that it goes through. */
  readPath(): PathSet {
    const launch = this.readStateOutput();
    const source = launch === undefined ? this.readSource() : (this.graph.netlist.fanins[launch] as Net);
    const pins = launch === undefined ? [] : [launch];
    for (;;) {
      const tip = this.graph.tipOf({ source, pins });
      const latch = this.readLatchEntry(tip);
      this.goesOn = latch !== undefined;
      if (latch !== undefined) return { source, pins, end: latch };
      const pin = this.readCellStep(tip) ?? (this.isAtStep(tip) ? this.readStep(tip) : undefined);
      if (pin === undefined) break;
      pins.push(pin);
    }
    return { source, pins, end: this.readEnd(this.graph.tipOf({ source, pins })) };
  }

  /** A latch after `tip`, if the path goes on from it. Its name is left, as the source of the next segment. */
  private readLatchEntry(tip: Net): PathEnd | undefined {
    const { latchAt, rest } = this;
    if (latchAt === undefined) return undefined;
    const at = rest.length - 1 - Math.min(1, this.endsAtPin(tip, rest.at(-1)).length);
    if (at < 1 || (transitionOf(rest[at - 1]) !== undefined && !this.isStepFrom(rest[at], rest[at - 1])))
      return undefined;
    const named = this.netOf(rest[at]);
    const state = named === undefined ? undefined : this.statePinOf(named);
    const net = state === undefined ? named : this.graph.netlist.fanins[state];
    const end = net === undefined ? undefined : this.graph.ends[tip].find((each) => latchAt(each) === net);
    if (end !== undefined) rest.length = at + 1;
    return end;
  }

  private isStepFrom(from: string, to: string): boolean {
    const [tip, gate] = [this.netOf(from), this.netOf(to)];
    return tip !== undefined && gate !== undefined && this.pinsBetween(tip, gate).length > 0;
  }

  /** In CSV, a whole path is one quoted cell. */
  private splitCell(cell: string): readonly string[] {
    if (this.netOf(cell) !== undefined) return [cell];
    try {
      return parseTable(cell, this.file).at(0)?.fields ?? [cell];
    } catch (error) {
      throw error instanceof InputError ? this.error(error.reason, error.advice) : error;
    }
  }

  private netOf(field: string): Net | undefined {
    return (field.startsWith(ESCAPE) ? this.nets.get(field.slice(1)) : undefined) ?? this.nets.get(field);
  }

  /** A path may begin at an output of a flip-flop cell. Returns the step to it from the state. */
  private readStateOutput(): Pin | undefined {
    const { netlist } = this.graph;
    const gate = this.netOf(this.rest.at(-1) ?? '');
    const pin = gate === undefined ? undefined : this.statePinOf(gate);
    if (gate === undefined || pin === undefined) return undefined;
    if (
      !this.goesOn &&
      invertsState(netlist, gate, pin - netlist.faninStart[gate]) &&
      this.rest.some((field) => transitionOf(field) !== undefined)
    )
      throw this.error(
        `${excerpt(this.names[gate])} inverts the state of its cell, so the transition could be that of either`,
        `Begin the path with ${excerpt(this.names[netlist.fanins[pin]])}, and give the transition of that state.`,
      );
    this.rest.pop();
    return pin;
  }

  /** The pin at which an output of a flip-flop cell reads the cell's one state. */
  private statePinOf(gate: Net): Pin | undefined {
    const { netlist } = this.graph;
    if (gate < firstGate(netlist)) return undefined;
    const { output, pins = [] } = netlist.sites?.[gate] ?? {};
    const position = pins.indexOf(undefined);
    if (output === undefined || position < 0 || position !== pins.lastIndexOf(undefined)) return undefined;
    const pin = (netlist.faninStart[gate] + position) as Pin;
    return netlist.fanins[pin] < firstGate(netlist) ? pin : undefined;
  }

  /** An input pin of a cell, and the output pin after it, unless the path ends in the cell. */
  private readCellStep(tip: Net): Pin | undefined {
    const { graph, rest } = this;
    if (graph.netlist.sites === undefined) return undefined;
    const entry = rest.at(-1);
    const pins = graph.fanouts[tip].filter((pin) =>
      isNamed(entry, inputPinName(graph.netlist, graph.gateOf(pin), pin)),
    );
    if (entry === undefined || pins.length === 0) return undefined;
    const after = rest.at(-2);
    const through = pins.find((pin) => graph.gateOf(pin) === this.netOf(after ?? ''));
    if (through !== undefined) {
      rest.length -= 2;
      return through;
    }
    const inner = pins.filter((pin) => isInner(graph.netlist, graph.gateOf(pin)));
    const stored =
      inner.length > 1
        ? inner.find((pin) => this.endsNamed(graph.gateOf(pin), after ?? '').length > 0)
        : inner.at(0);
    if (stored !== undefined) {
      rest.pop();
      return stored;
    }
    const ways = shortList(pins.map((pin) => this.names[graph.gateOf(pin)]));
    throw this.error(
      `the path does not leave the cell after ${excerpt(entry)}`,
      `Go on with one of: ${ways}.`,
    );
  }

  private readSource(): Net {
    const { graph, names } = this;
    const field = this.rest.pop() ?? '';
    const net = this.netOf(field);
    if (net !== undefined && net < firstGate(graph.netlist) - graph.netlist.undriven.length) return net;
    const nearest = nearestName(
      field,
      graph.sources.map((source) => names[source]),
    );
    throw this.error(
      `the path starts at ${excerpt(field)}, which is ${net === undefined ? 'no net of the circuit' : 'neither an input nor a flip-flop'}`,
      nearest === undefined
        ? 'The circuit has no paths.'
        : `The input or flip-flop with the nearest name is ${excerpt(nearest)}.`,
    );
  }

  private isAtStep(tip: Net): boolean {
    const field = this.rest.at(-1);
    if (field === undefined || field.startsWith('@') || this.endsAtPin(tip, field).length > 0) return false;
    const net = this.netOf(field);
    if (net !== undefined && this.pinsBetween(tip, net).length > 0) return true;
    const isLast =
      this.rest.length === 1 || (this.rest.length === 2 && transitionOf(this.rest[0]) !== undefined);
    return transitionOf(field) === undefined && !(isLast && this.endsNamed(tip, field).length > 0);
  }

  private pinsBetween(from: Net, gate: Net): Pin[] {
    const { netlist } = this.graph;
    if (gate < firstGate(netlist)) return [];
    return Array.from(faninsOf(netlist, gate)).flatMap((net, i) =>
      net === from ? [(netlist.faninStart[gate] + i) as Pin] : [],
    );
  }

  private readStep(tip: Net): Pin {
    const { graph, names } = this;
    const field = this.rest.pop() ?? '';
    const gate = this.netOf(field);
    const step = `the step from ${excerpt(names[tip])} to ${excerpt(field)}`;
    const pins = gate === undefined ? [] : this.pinsBetween(tip, gate);
    if (gate === undefined || pins.length === 0) {
      const cause = gate === undefined ? 'there is no such net' : 'no gate joins them';
      const nearest = nearestName(field, this.nextNames(tip));
      const hint = nearest === undefined ? '' : ` The nearest name is ${excerpt(nearest)}.`;
      throw this.error(`${step} does not exist: ${cause}`, this.waysOn(tip) + hint);
    }
    const marks = pins.map((pin) => `@${pin - graph.netlist.faninStart[gate] + 1}`);
    const mark = PIN_MARK.test(this.rest.at(-1) ?? '') ? this.rest.pop() : undefined;
    if (mark === undefined && pins.length === 1) return pins[0];
    if (mark !== undefined && marks.includes(mark)) return pins[marks.indexOf(mark)];
    throw this.error(
      mark === undefined ? `${step} can take ${pins.length} pins` : `${step} does not take the pin ${mark}`,
      `Write ${marks.join(' or ')} after ${excerpt(field)}.`,
    );
  }

  private endsNamed(tip: Net, field: string): PathEnd[] {
    const { netlist, ends } = this.graph;
    return ends[tip].filter((end) =>
      [this.names, netlist.names].some(
        (names) => field === endMark(netlist, end, names) || field === endName(netlist, end, names),
      ),
    );
  }

  private endsAtPin(tip: Net, field: string | undefined): PathEnd[] {
    return this.graph.ends[tip].filter((end) => isNamed(field, endPin(this.graph.netlist, end)));
  }

  private readEnd(tip: Net): PathEnd | undefined {
    const { graph } = this;
    const name = excerpt(this.names[tip]);
    const atPin = this.endsAtPin(tip, this.rest.at(-1));
    if (atPin.length > 0) this.rest.pop();
    const field = transitionOf(this.rest.at(-1)) === undefined ? this.rest.pop() : undefined;
    if (field === ANY_END && atPin.length === 0 && graph.pathsFrom[tip] > 0n) return undefined;
    const ends = (field === undefined ? graph.ends[tip] : this.endsNamed(tip, field)).filter(
      (end) => atPin.length === 0 || atPin.includes(end),
    );
    if (ends.length === 1) return ends[0];
    if (ends.length > 1) {
      const marks = shortList(ends.map((end) => endMark(graph.netlist, end)));
      throw this.error(`the path can end in ${ends.length} ways at ${name}`, `End it with one of: ${marks}`);
    }
    throw this.error(
      field === undefined
        ? `the path stops at ${name}, which drives no output and no flip-flop`
        : `the path cannot end with ${excerpt(field)} at ${name}`,
      this.waysOn(tip),
    );
  }

  private readTransitions(): readonly Transition[] {
    const [field, ...others] = this.rest.reverse();
    if (this.rest.length === 0) return TRANSITIONS;
    const transition = transitionOf(field);
    if (transition !== undefined && (others.length === 0 || REST_OF_ROW.test(others.join(' '))))
      return [transition];
    throw this.error(
      `cannot read ${excerpt(this.rest.join(' '))} after the end of the path`,
      'Write rising, falling, or nothing for both.',
    );
  }

  private nextNames(tip: Net): string[] {
    const { graph } = this;
    const gates = new Set(
      graph.fanouts[tip].map(
        (pin) => inputPinName(graph.netlist, graph.gateOf(pin), pin) ?? this.names[graph.gateOf(pin)],
      ),
    );
    return [
      ...gates,
      ...graph.ends[tip].map((end) => endPin(graph.netlist, end) ?? endMark(graph.netlist, end)),
    ];
  }

  private waysOn(tip: Net): string {
    const next = this.nextNames(tip);
    const name = excerpt(this.names[tip]);
    return next.length === 0
      ? `No path goes through ${name}.`
      : `After ${name} comes one of: ${shortList(next)}.`;
  }

  private error(reason: string, advice: string): InputError {
    return new InputError(reason, advice, { file: this.file, line: this.line });
  }
}

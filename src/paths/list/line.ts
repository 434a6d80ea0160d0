/** The line of a path list that is being read, and the circuit's names for its fields. */
import { InputError } from '../../core/errors.js';
import { shortList } from '../../core/words.js';
import { driverNames, inputPinName, netsByName } from '../../formats/pin-names.js';
import { parseTable } from '../../formats/table.js';
import { excerpt } from '../../formats/text.js';
import type { Net } from '../../netlist/netlist.js';
import { faninsOf, firstGate } from '../../netlist/netlist.js';
import type { PathGraph, Pin, Transition } from '../graph.js';
import { TRANSITIONS } from '../graph.js';
import { endMark, endPin, ESCAPE } from '../notation.js';

const ARROW = '->';

export function transitionOf(field: string | undefined): Transition | undefined {
  return TRANSITIONS.find((transition) => transition === field?.toLowerCase());
}

export function isNamed(field: string | undefined, name: string | undefined): boolean {
  return name !== undefined && (field === name || field === ESCAPE + name);
}

export class ListLine {
  readonly nets: ReadonlyMap<string, Net>;
  readonly names: readonly string[];
  /** What is left of the line, last field first. */
  rest: string[] = [];
  number = 0;
  /** The last segment that was read goes on through a latch. */
  goesOn = false;

  constructor(
    readonly file: string,
    readonly graph: PathGraph,
  ) {
    this.names = driverNames(graph.netlist);
    this.nets = netsByName(graph.netlist);
  }

  begin([first, ...others]: readonly string[]): void {
    const fields = this.splitCell(first).concat(others);
    this.rest = fields.filter((field) => field !== ARROW || this.nets.has(ARROW)).reverse();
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

  netOf(field: string): Net | undefined {
    return (field.startsWith(ESCAPE) ? this.nets.get(field.slice(1)) : undefined) ?? this.nets.get(field);
  }

  pinsBetween(from: Net, gate: Net): Pin[] {
    const { netlist } = this.graph;
    if (gate < firstGate(netlist)) return [];
    return Array.from(faninsOf(netlist, gate)).flatMap((net, i) =>
      net === from ? [(netlist.faninStart[gate] + i) as Pin] : [],
    );
  }

  nextNames(tip: Net): string[] {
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

  waysOn(tip: Net): string {
    const next = this.nextNames(tip);
    const name = excerpt(this.names[tip]);
    return next.length === 0
      ? `No path goes through ${name}.`
      : `After ${name} comes one of: ${shortList(next)}.`;
  }

  error(reason: string, advice: string): InputError {
    return new InputError(reason, advice, { file: this.file, line: this.number });
  }
}

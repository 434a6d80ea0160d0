/**
 * One cycle of a faulty circuit, as its differences from the good one. Only the gates that a defect or a wrong
 * state can reach are evaluated. The values may be edges of an AIG or words of a simulation.
 */
import type { Netlist } from '../netlist/netlist.js';
import { firstGate } from '../netlist/netlist.js';
import type { Defect, Line, Table } from './defect.js';
import { isConstant } from './defect.js';
import { Spread } from './spread.js';

/** Values are numbers, and equal numbers are equal values. */
export interface Algebra<Value extends number> {
  /** `pins` is good only during the call. */
  gate(net: number, pins: readonly Value[]): Value;
  table(table: Table, a: Value, b: Value): Value;
}

/** An output's index, or the number of outputs plus a flip-flop's index for its data input. */
export type Observer = number;

export class FaultyCycle<Value extends number> {
  /** The nets that differ from the good ones, in no fixed order. */
  readonly changed: number[] = [];
  /** By net: the observers that read it. */
  readonly observers: readonly (readonly Observer[])[];
  readonly spread: Spread;

  /** By net. */
  private good: readonly Value[] = [];
  private faulty: Value[] = [];
  /** The pin or output that has a value of its own. */
  private branch: { readonly line: Line; readonly value: Value } | undefined;
  /** By length: room for what a gate reads. */
  private readonly pins: Value[][] = [];

  constructor(
    readonly netlist: Netlist,
    private readonly algebra: Algebra<Value>,
  ) {
    const none: Observer[] = [];
    const observers = netlist.names.map(() => none);
    const observed = [...netlist.outputs.map(({ net }) => net), ...netlist.flipFlops.map(({ next }) => next)];
    observed.forEach((net, observer) => {
      if (observers[net] === none) observers[net] = [observer];
      else observers[net].push(observer);
    });
    this.observers = observers;
    this.spread = new Spread(netlist);
  }

  setGood(values: readonly Value[]): void {
    this.good = values;
    this.faulty = values.slice();
    this.changed.length = 0;
  }

  valueOf(net: number): Value {
    return this.faulty[net];
  }

  goodAt(observer: Observer): Value {
    const { outputs, flipFlops } = this.netlist;
    return this.good[
      observer < outputs.length ? outputs[observer].net : flipFlops[observer - outputs.length].next
    ];
  }

  /** `state` has the flip-flops, by index, whose values may be wrong. Returns the observers that see a change. */
  evaluate({ lines, tables }: Defect, state?: ReadonlyMap<number, Value>): Map<Observer, Value> {
    const { algebra } = this;
    // Two lines may be anywhere in the order, so what drives them is found in a pass without the defect.
    const needsDrivers = !tables.every(isConstant);
    this.run([], [], needsDrivers ? state : undefined);
    const [a, b] = [this.faulty[lines[0].net], this.faulty[lines[lines.length - 1].net]];
    this.run(
      lines,
      tables.map((table) => algebra.table(table, a, b)),
      state,
    );

    const seen = new Map<Observer, Value>();
    for (const net of this.changed)
      for (const observer of this.observers[net]) seen.set(observer, this.faulty[net]);
    const observer = this.branch && this.observerOf(this.branch.line);
    if (this.branch === undefined || observer === undefined) return seen;
    if (this.branch.value === this.goodAt(observer)) seen.delete(observer);
    else seen.set(observer, this.branch.value);
    return seen;
  }

  /** What the gate reads in `values`. It is good until the next call. */
  pinsOf(gate: number, values: readonly Value[]): Value[] {
    const { faninStart, fanins } = this.netlist;
    const first = faninStart[gate];
    const count = faninStart[gate + 1] - first;
    const pins = (this.pins[count] ??= []);
    for (let i = 0; i < count; i++) pins[i] = values[fanins[first + i]];
    return pins;
  }

  /** The observer whose own line this is, if it is one's. */
  observerOf(line: Line): Observer | undefined {
    const { inputs, outputs } = this.netlist;
    if (line.kind === 'output') return line.output;
    return line.kind === 'pin' && line.reader < firstGate(this.netlist)
      ? outputs.length + line.reader - inputs.length
      : undefined;
  }

  private run(
    lines: readonly Line[],
    values: readonly Value[],
    state: ReadonlyMap<number, Value> | undefined,
  ): void {
    const { netlist, spread, faulty } = this;
    for (const net of this.changed) faulty[net] = this.good[net];
    this.changed.length = 0;
    this.branch = undefined;
    const forced: number[] = [];
    const forcedPins: number[] = [];
    lines.forEach((line, index) => {
      if (line.kind === 'stem') forced.push(line.net);
      else if (line.kind === 'pin') forcedPins.push(line.pin);
      if (line.kind === 'stem') this.change(line.net, values[index]);
      else this.branch = { line, value: values[index] };
      if (line.kind === 'pin' && line.reader >= firstGate(netlist)) spread.schedule(line.reader);
    });
    for (const [index, value] of state ?? []) {
      if (!forced.includes(netlist.flipFlops[index].net)) this.change(netlist.flipFlops[index].net, value);
    }
    for (let gate = spread.next(); gate !== undefined; gate = spread.next()) {
      if (forced.includes(gate)) continue;
      const pins = this.pinsOf(gate, faulty);
      for (const pin of forcedPins) {
        const position = pin - netlist.faninStart[gate];
        if (position >= 0 && position < pins.length) pins[position] = values[0];
      }
      this.change(gate, this.algebra.gate(gate, pins));
    }
  }

  private change(net: number, value: Value): void {
    if (value === this.good[net]) return;
    this.faulty[net] = value;
    this.changed.push(net);
    this.spread.scheduleReaders(net);
  }
}

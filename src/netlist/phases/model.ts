/**
 * One time frame per phase (Syal's thesis, section 4.1.2), as a netlist of plain flip-flops. A counter gives the
 * phase and the clocks. A latch becomes a multiplexer of its data and its last value.
 *
 * That alone would turn feedback through latches into combinational loops. So the user's nets are wired as in one
 * group of phases, and an element that needs more in another group reads a copy of its logic, wired as in that one.
 */
import { range } from '../../core/arrays.js';
import { NamePool } from '../../core/name-pool.js';
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Cover, Netlist, Port } from '../netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../netlist.js';
import { netlistOf } from '../numbering.js';
import type { Wire, WirePort } from '../wiring.js';
import { Wiring } from '../wiring.js';
import { PhaseCounter } from './counter.js';
import type { Feedback } from './loops.js';
import { feedbackOf, needsOf } from './loops.js';
import { analyzeClocks } from './timing.js';
import type { ClockedCircuit, Timing } from './types.js';
import { isLatch } from './types.js';

/** Over the new value, the select, and the old value. */
const TAKE: Cover = { cubes: ['11-', '-01'], value: 1 };
/** Over the new value, the clock's being active now and before, and the old value. */
const TAKE_AT_EDGE: Cover = { cubes: ['110-', '-0-1', '--11'], value: 1 };

/** Gives the wire that a net of the drawn circuit has in some group of phases. */
type Resolver = (net: number) => Wire;

/** The flip-flops of a latch, or of a flip-flop with a gated clock. They hold the values of the phase before. */
interface Memory {
  readonly held: Wire;
  readonly edge?: { readonly data: Wire; readonly active: Wire };
}

/** With `like`, a model of the same circuit with fewer inputs tied, the result has the same flip-flops. */
export function phaseModel(circuit: ClockedCircuit, file: string | undefined, like?: Netlist): Netlist {
  const { clockNets, active, takes, isGated } = analyzeClocks(circuit);
  const drawn = { ...circuit.drawn, clockNets };
  const timed = { ...circuit, drawn, active, takes, isGated: like?.phased?.isGated ?? isGated };
  return new ModelBuilder(timed, feedbackOf(timed, file), file).build();
}

/** Each net of the drawn circuit is the wire of its number. */
class ModelBuilder {
  private readonly wiring: Wiring;
  private readonly pool: NamePool;
  private readonly counter: PhaseCounter;
  private readonly memories: (Memory | undefined)[] = [];
  private readonly carries = new Map<Wire, number>();
  private readonly reads = new Map<Wire, number>();
  /** By group of phases, then by net of the core. The first group needs none. */
  private readonly copies: Map<number, Wire>[];
  /** Copies that are not driven yet. */
  private readonly pending: { group: number; net: number; wire: Wire }[] = [];

  constructor(
    private readonly circuit: ClockedCircuit & Timing,
    private readonly feedback: Feedback,
    file: string | undefined,
  ) {
    const { names, outputs } = circuit.drawn;
    this.wiring = new Wiring(file);
    for (const name of names) this.wiring.wire(name);
    this.pool = new NamePool(names.concat(outputs.map(({ name }) => name)));
    this.counter = new PhaseCounter(this.wiring, circuit.schedule.starts.length, (wish) =>
      this.newWire(wish),
    );
    this.copies = feedback.groups.map(() => new Map<number, Wire>());
  }

  build(): Netlist {
    const { wiring, circuit } = this;
    const { drawn, schedule } = circuit;
    for (const net of drawn.inputs) {
      const levels = schedule.levels.get(drawn.names[net]);
      if (levels === undefined) wiring.input(net);
      else this.counter.drive(net, (phase) => levels[phase] === 1);
    }
    drawn.flipFlops.forEach((_, index) => this.memories.push(this.addMemory(index)));
    for (let index = 0; index < drawn.flipFlops.length; index++) this.addOutput(index);
    for (let net = firstGate(drawn); net < drawn.names.length; net++)
      this.driveGate(net, net, this.resolver(0));
    for (const { group, net, wire } of this.pending) {
      if (net >= firstGate(drawn)) this.driveGate(wire, net, this.resolver(group));
      else
        this.driveElement(wire, net - drawn.inputs.length, this.feedback.groups[group], this.resolver(group));
    }
    const counterBits = this.counter.finish();
    this.addPorts();

    const { netlist, nets } = netlistOf(wiring, drawn);
    const byNet = (entries: Iterable<readonly [Wire, number]>): Int32Array => {
      const table = new Int32Array(netlist.names.length).fill(-1);
      for (const [wire, net] of entries) if (nets[wire] >= 0) table[nets[wire]] = net;
      return table;
    };
    const own = drawn.names.map((_, net) => [net, net] as const);
    const [carries, reads] = [byNet([...own, ...this.carries]), byNet(this.reads)];
    const phased = { ...circuit, nets: nets.slice(0, own.length), carries, reads, counterBits };
    return { ...netlist, notes: drawn.notes, phased };
  }

  private addPorts(): void {
    const { wiring } = this;
    const { outputs, properties } = this.circuit.drawn;
    const portOf = ({ name, net }: Port): WirePort => ({ name, wire: net });
    for (const { name, net } of outputs) wiring.output(name, net);
    for (const port of properties.bad) wiring.bads.push(portOf(port));
    for (const port of properties.constraints) wiring.constraints.push(portOf(port));
    for (const port of properties.fairness) wiring.fairnesses.push(portOf(port));
    for (const { name, nets } of properties.justice) wiring.justices.push({ name, wires: [...nets] });
  }

  /** A flip-flop on a free-running clock needs none: it stays one, and takes its data before each of its edges. */
  private addMemory(index: number): Memory | undefined {
    const { drawn, elements, takes, isGated, schedule } = this.circuit;
    const { net, next, init } = drawn.flipFlops[index];
    const register = (role: string, data: Wire, start: Ternary): Wire => {
      const wire = this.newWire(`${drawn.names[net]}$${role}`);
      this.wiring.flipFlop(wire, data, start);
      return wire;
    };
    if (isLatch(elements[index])) return { held: register('held', elements[index].held, init) };
    if (isGated[index]) {
      const held = register('held', elements[index].held, init);
      const data = register('data', next, init);
      this.reads.set(data, net);
      const active = this.activeWire(index, range(schedule.starts.length), this.resolver(0));
      return { held, edge: { data, active: register('active', active, 1) } };
    }
    const wire = this.newWire(`${drawn.names[net]}$next`);
    const beforeEdge = this.counter.during(
      (phase) => takes[index][(phase + 1) % schedule.starts.length] === 1,
    );
    this.wiring.cover(wire, [next, beforeEdge, elements[index].held], TAKE);
    this.reads.set(wire, net);
    this.wiring.flipFlop(net, wire, init);
    return undefined;
  }

  private addOutput(index: number): void {
    if (this.memories[index] === undefined) return;
    const { circuit, feedback } = this;
    const { net } = circuit.drawn.flipFlops[index];
    const phases = range(circuit.schedule.starts.length);
    const needs = (some: readonly number[]): number => needsOf(circuit, index, some).length;
    if (!feedback.core.has(net) || needs(feedback.groups[0]) === needs(phases)) {
      this.driveElement(net, index, phases, this.resolver(0));
      return;
    }
    const pins = feedback.groups.flatMap((group, number) => [
      this.counter.during((phase) => group.includes(phase)),
      this.copyOf(number, net),
    ]);
    const cubes = feedback.groups.map((_, number) =>
      '11'.padStart(2 * number + 2, '-').padEnd(pins.length, '-'),
    );
    this.wiring.cover(net, pins, { cubes, value: 1 });
  }

  private resolver(group: number): Resolver {
    return (net) => (group > 0 && this.feedback.core.has(net) ? this.copyOf(group, net) : net);
  }

  /** A wire that has the value of `net` during the phases of `group`. */
  private copyOf(group: number, net: number): Wire {
    const { drawn, takes } = this.circuit;
    let wire = this.copies[group].get(net);
    if (wire !== undefined) return wire;
    const index = net - drawn.inputs.length;
    const memory = net < firstGate(drawn) ? this.memories[index] : undefined;
    if (memory !== undefined && takes[index][this.feedback.groups[group][0]] === 0) wire = memory.held;
    else this.pending.push({ group, net, wire: (wire = this.newWire(`${drawn.names[net]}$${group}`)) });
    this.copies[group].set(net, wire);
    this.carries.set(wire, net);
    return wire;
  }

  private driveGate(wire: Wire, net: number, resolve: Resolver): void {
    const { drawn } = this.circuit;
    this.wiring.redrive(
      wire,
      kindOf(drawn, net),
      Array.from(faninsOf(drawn, net), resolve),
      drawn.covers[net],
    );
    this.reads.set(wire, net);
  }

  /** Drives `wire` with the output that the element has during `phases`. */
  private driveElement(wire: Wire, index: number, phases: readonly number[], resolve: Resolver): void {
    const { wiring, circuit } = this;
    const { net, next } = circuit.drawn.flipFlops[index];
    const { held, edge } = this.memories[index] as Memory;
    const open = phases.filter((phase) => circuit.takes[index][phase] !== 0);
    if (open.length === 0) {
      wiring.gate(wire, Kind.Buf, [held]);
    } else if (edge === undefined) {
      wiring.cover(wire, [resolve(next), this.activeWire(index, open, resolve), held], TAKE);
      this.reads.set(wire, net);
    } else {
      wiring.cover(wire, [edge.data, this.activeWire(index, open, resolve), edge.active, held], TAKE_AT_EDGE);
    }
  }

  /** 1 while the element's clock is active. That is exact in `phases`, and elsewhere if the clocks decide it. */
  private activeWire(index: number, phases: readonly number[], resolve: Resolver): Wire {
    const { clock, sense } = this.circuit.elements[index];
    const levels = this.circuit.active[index];
    if (clock === undefined || phases.every((phase) => levels[phase] !== X))
      return this.counter.during((phase) => levels[phase] === 1);
    if (sense === 'rising' || sense === 'high') return resolve(clock);
    const wire = this.newWire(`${this.circuit.drawn.names[clock]}$not`);
    this.wiring.gate(wire, Kind.Not, [resolve(clock)]);
    return wire;
  }

  private newWire(wish: string): Wire {
    return this.wiring.wire(this.pool.take(wish));
  }
}

/** Collects a circuit by net name, in any order, checks it, and numbers it as `Netlist` requires. */
import { ensure, InputError } from '../core/errors.js';
import type { Ternary } from '../core/types.js';
import type { Cover, Net, Netlist, Port } from './netlist.js';
import { Kind } from './netlist.js';

export const MAX_NETS = 10_000_000;

/** The gates whose function their kind alone gives. */
export type GateKind = Exclude<Kind, Kind.Input | Kind.FlipFlop | Kind.Undriven | Kind.Cover>;

export interface BuildOptions {
  readonly name: string;
  readonly declaresInit: boolean;
}

/** A net's number in order of first mention, which is all there is before `build`. */
type Id = number;

interface PendingPort {
  readonly name: string;
  readonly id: Id;
}

const UNNUMBERED = -1;
const ON_PATH = -2;
const NAMES_SHOWN = 8;

export class NetlistBuilder {
  private readonly ids = new Map<string, Id>();
  private readonly names: string[] = [];
  private readonly kinds: Kind[] = [];
  /** The line of the driver, or of the first mention while there is none. 0 if not known. */
  private readonly lines: number[] = [];
  private readonly pinStart: number[] = [];
  private readonly pinEnd: number[] = [];
  private readonly covers: (Cover | undefined)[] = [];
  private readonly pins: Id[] = [];

  private readonly inputs: Id[] = [];
  private readonly outputs = new Map<string, PendingPort>();
  private readonly repeatedOutputs = new Set<string>();
  private readonly flipFlops: { id: Id; init: Ternary }[] = [];
  private readonly bads: PendingPort[] = [];
  private readonly constraints: PendingPort[] = [];
  private readonly fairnesses: PendingPort[] = [];
  private readonly justices: { name: string; ids: Id[] }[] = [];
  private readonly notes: string[] = [];

  constructor(private readonly file?: string) {}

  input(name: string, line?: number): void {
    this.inputs.push(this.drive(name, Kind.Input, [], line));
  }

  /** An output that has the name of its net. */
  output(name: string, line?: number): void {
    this.outputPort(name, name, line);
  }

  /** An output with a name of its own. Ports and nets do not share a name space. */
  outputPort(name: string, net: string, line?: number): void {
    const id = this.idOf(net, line);
    const earlier = this.outputs.get(name);
    if (earlier === undefined) this.outputs.set(name, { name, id });
    else if (earlier.id === id) this.repeatedOutputs.add(name);
    else throw this.error(`two different outputs are named '${name}'`, 'Rename one of them.', line);
  }

  flipFlop(name: string, next: string, init: Ternary, line?: number): void {
    this.flipFlops.push({ id: this.drive(name, Kind.FlipFlop, [next], line), init });
  }

  gate(name: string, kind: GateKind, fanins: readonly string[], line?: number): void {
    const expected = wrongArity(kind, fanins.length);
    if (expected !== undefined) {
      throw this.error(
        `gate '${name}' has ${fanins.length} inputs, but ${Kind[kind].toUpperCase()} takes ${expected}`,
        'Correct the list of inputs or the gate type.',
        line,
      );
    }
    this.drive(name, kind, fanins, line);
  }

  /** `cover` is kept, not copied, so gates of one function can share it. */
  cover(name: string, fanins: readonly string[], cover: Cover, line?: number): void {
    ensure(
      cover.cubes.every((cube) => cube.length === fanins.length),
      'a cube has one character per fanin',
    );
    this.covers[this.drive(name, Kind.Cover, fanins, line)] = cover;
  }

  bad(name: string, net: string, line?: number): void {
    this.bads.push({ name, id: this.idOf(net, line) });
  }

  constraint(name: string, net: string, line?: number): void {
    this.constraints.push({ name, id: this.idOf(net, line) });
  }

  justice(name: string, nets: readonly string[], line?: number): void {
    this.justices.push({ name, ids: nets.map((net) => this.idOf(net, line)) });
  }

  fairness(name: string, net: string, line?: number): void {
    this.fairnesses.push({ name, id: this.idOf(net, line) });
  }

  /** Adds a remark for the user to `Netlist.notes`. */
  note(message: string): void {
    this.notes.push(message);
  }

  build({ name, declaresInit }: BuildOptions): Netlist {
    const observed = this.observedPorts();
    const undriven: Id[] = [];
    this.kinds.forEach((kind, id) => {
      if (kind === Kind.Undriven) undriven.push(id);
    });
    if (undriven.length > 0) this.refuseObservedUndriven(observed);

    const { order, numbers } = this.number(undriven, observed);
    const netOf = (id: Id): Net => numbers[id] as Net;
    const portOf = (port: PendingPort): Port => ({ name: port.name, net: netOf(port.id) });

    const faninStart = new Int32Array(order.length + 1);
    const fanins = new Int32Array(this.pins.length);
    let filled = 0;
    order.forEach((id, net) => {
      for (let pin = this.pinStart[id]; pin < this.pinEnd[id]; pin++)
        fanins[filled++] = netOf(this.pins[pin]);
      faninStart[net + 1] = filled;
    });

    return {
      name,
      names: order.map((id) => this.names[id]),
      kinds: new Uint8Array(order.map((id) => this.kinds[id])),
      faninStart,
      fanins,
      covers: order.map((id) => this.covers[id]),
      inputs: this.inputs.map(netOf),
      outputs: Array.from(this.outputs.values(), portOf),
      flipFlops: this.flipFlops.map(({ id, init }) => ({
        net: netOf(id),
        next: netOf(this.pins[this.pinStart[id]]),
        init,
      })),
      undriven: undriven.map(netOf),
      properties: {
        bad: this.bads.map(portOf),
        constraints: this.constraints.map(portOf),
        justice: this.justices.map((justice) => ({ name: justice.name, nets: justice.ids.map(netOf) })),
        fairness: this.fairnesses.map(portOf),
      },
      declaresInit,
      notes: this.notes.concat(this.ownNotes(undriven)),
    };
  }

  private idOf(name: string, line: number | undefined): Id {
    const known = this.ids.get(name);
    if (known !== undefined) return known;
    const id = this.names.length;
    if (id === MAX_NETS) {
      throw this.error(`the circuit has more than ${MAX_NETS} nets`, 'Analyze it block by block.', line);
    }
    this.ids.set(name, id);
    this.names.push(name);
    this.kinds.push(Kind.Undriven);
    this.lines.push(line ?? 0);
    this.pinStart.push(0);
    this.pinEnd.push(0);
    this.covers.push(undefined);
    return id;
  }

  private drive(name: string, kind: Kind, fanins: readonly string[], line: number | undefined): Id {
    const id = this.idOf(name, line);
    if (this.kinds[id] !== Kind.Undriven) {
      const role = this.kinds[id] === Kind.Input ? ', as an input' : '';
      const first = this.lines[id] === 0 ? '' : ` (first on line ${this.lines[id]}${role})`;
      throw this.error(`net '${name}' is driven twice${first}`, 'Remove or rename one of the drivers.', line);
    }
    this.kinds[id] = kind;
    this.lines[id] = line ?? 0;
    this.pinStart[id] = this.pins.length;
    for (const fanin of fanins) this.pins.push(this.idOf(fanin, line));
    this.pinEnd[id] = this.pins.length;
    return id;
  }

  /** The outputs, then the properties. */
  private observedPorts(): PendingPort[] {
    const justices = this.justices.flatMap(({ name, ids }) => ids.map((id) => ({ name, id })));
    return Array.from(this.outputs.values()).concat(this.bads, this.constraints, justices, this.fairnesses);
  }

  private refuseObservedUndriven(observed: readonly PendingPort[]): void {
    const seen = new Uint8Array(this.names.length);
    observed.forEach((port, index) => {
      const stack = [port.id];
      for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
        if (seen[id] === 1) continue;
        seen[id] = 1;
        if (this.kinds[id] === Kind.Undriven) {
          const observer = `${index < this.outputs.size ? 'output' : 'property'} '${port.name}'`;
          throw this.error(
            `net '${this.names[id]}' has no driver, and ${observer} depends on it`,
            'Check the spelling, declare it as an input, or drive it with a gate or a constant.',
            this.lines[id],
          );
        }
        for (let pin = this.pinStart[id]; pin < this.pinEnd[id]; pin++) stack.push(this.pins[pin]);
      }
    });
  }

  /** Numbers the sources, then the gates in depth-first postorder, which keeps each cone together. */
  private number(undriven: Id[], observed: readonly PendingPort[]): { order: Id[]; numbers: Int32Array } {
    const { pins, pinEnd } = this;
    const order = this.inputs.concat(
      this.flipFlops.map(({ id }) => id),
      undriven,
    );
    const numbers = new Int32Array(this.names.length).fill(UNNUMBERED);
    order.forEach((id, net) => (numbers[id] = net));

    const nextPin = new Int32Array(this.pinStart);
    const path: Id[] = [];
    const enter = (id: Id): void => {
      if (numbers[id] === ON_PATH) throw this.loopError(path.slice(path.lastIndexOf(id)));
      if (numbers[id] !== UNNUMBERED) return;
      numbers[id] = ON_PATH;
      path.push(id);
    };
    const numberCone = (root: Id): void => {
      enter(root);
      while (path.length > 0) {
        const id = path[path.length - 1];
        if (nextPin[id] < pinEnd[id]) {
          enter(pins[nextPin[id]++]);
        } else {
          numbers[id] = order.push(id) - 1;
          path.pop();
        }
      }
    };

    for (const { id } of observed) numberCone(id);
    for (const { id } of this.flipFlops) numberCone(pins[this.pinStart[id]]);
    for (let id = 0; id < numbers.length; id++) numberCone(id);
    return { order, numbers };
  }

  /** Each gate of `loop` reads the next, and the last reads the first. */
  private loopError(loop: Id[]): InputError {
    const [first] = loop;
    const flow = [first].concat(loop.reverse()).map((id) => this.names[id]);
    return this.error(
      `combinational loop: ${abridge(flow, ' -> ')}`,
      'Every feedback path must pass through a flip-flop.',
      this.lines[first],
    );
  }

  private ownNotes(undriven: readonly Id[]): string[] {
    const notes: string[] = [];
    if (undriven.length > 0) {
      const names = undriven.map((id) => this.names[id]);
      notes.push(`nets with no driver, which no output depends on, are left free: ${abridge(names, ', ')}`);
    }
    if (this.repeatedOutputs.size > 0) {
      notes.push(`outputs listed more than once count once: ${abridge([...this.repeatedOutputs], ', ')}`);
    }
    return notes;
  }

  private error(reason: string, advice: string, line: number | undefined): InputError {
    return new InputError(reason, advice, { file: this.file, line: line === 0 ? undefined : line });
  }
}

/** What `kind` takes, in words, if that is not `count` fanins. */
function wrongArity(kind: GateKind, count: number): string | undefined {
  if (kind === Kind.Const0 || kind === Kind.Const1) return count === 0 ? undefined : 'none';
  if (kind === Kind.Buf || kind === Kind.Not) return count === 1 ? undefined : 'exactly one';
  return count > 0 ? undefined : 'at least one';
}

/** Joins the first few names and counts the rest. */
export function abridge(names: readonly string[], separator: string): string {
  const shown = names.slice(0, NAMES_SHOWN).join(separator);
  return names.length > NAMES_SHOWN ? `${shown}${separator}... (${names.length - NAMES_SHOWN} more)` : shown;
}

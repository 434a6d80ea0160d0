/** What Verilog modules, BLIF models and library cells all become: single-bit logic, storage and instances. */
import type { InputError } from '../../core/errors.js';
import type { Bit, Ternary } from '../../core/types.js';
import type { Cover, Direction } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import type { Sense } from '../../netlist/phases/types.js';
import type { Wire } from '../../netlist/wiring.js';
import { Wiring } from '../../netlist/wiring.js';

export interface ModulePort {
  readonly name: string;
  readonly direction: Direction | 'inout';
  /** The lowest bit first. The bits of a vector have names such as `a[3]`. */
  readonly wires: readonly Wire[];
  readonly line: number;
}

/** Stands for the pin that clocks a cell's one storage element. No file can write this name. */
export const CLOCK_PIN = 'the clock pin';

export interface Connection {
  /** A port, or one bit of it. Undefined for a connection by position. */
  readonly port: string | undefined;
  /** The lowest bit first. None if the port is left open. */
  readonly wires: readonly Wire[];
  /** A number, which is cut or filled with zeros to the port's width. Anything else has to fit. */
  readonly isNumber?: boolean;
}

export interface Instance {
  readonly type: string;
  readonly name: string;
  readonly connections: readonly Connection[];
  readonly line: number;
  /** Where the instance is written, if that is not the module's file. */
  readonly file?: string;
  /** The start value of a cell's one storage element. */
  readonly init?: Ternary;
}

/** An asynchronous clear, preset or load. */
export interface Override {
  readonly when: Wire;
  readonly activeAt: Bit;
  readonly value: Wire;
}

interface Register {
  readonly output: Wire;
  readonly data: Wire;
  /** Undefined for the global clock of BLIF. */
  readonly clock: Wire | undefined;
  /** Undefined for a flip-flop whose edge the file does not state. */
  readonly sense: Sense | undefined;
  readonly init: Ternary;
  /** A pass transistor and the charge behind it. */
  readonly isDynamic?: boolean;
  /** The first that is active wins. */
  readonly overrides?: readonly Override[];
}

/** How an entry of `Wiring.flipFlops` is clocked. */
interface Storage extends Pick<Register, 'clock' | 'sense' | 'isDynamic'> {
  /** What it keeps while it takes no data: its output, after the overrides. */
  readonly held: Wire;
  /** The instances that it lies in, outermost first. */
  readonly scope: readonly string[];
  /** The name of `held` in the innermost of them. */
  readonly local: string;
}

/** Over select, the value at 1, and the value at 0. */
export const MULTIPLEXER: Cover = { cubes: ['11-', '0-1'], value: 1 };

/** Modules by name, each made when it is first asked for. Making one may throw `InputError`. */
export type Catalog = ReadonlyMap<string, () => Module>;

export class Module extends Wiring {
  readonly ports: ModulePort[] = [];
  /** By entry of `flipFlops`. */
  readonly storage: Storage[] = [];
  readonly instances: Instance[] = [];
  /** What the model takes for granted. Every verdict repeats it. */
  readonly assumptions = new Set<string>();
  /** A library cell: faults and paths are reported on its pins, and its pins have no order. */
  isCell = false;
  /** The file names it as the top of the hierarchy. */
  isTop = false;
  /** Why it cannot be modelled. That matters only if it is used. */
  refusal: InputError | undefined;
  /** BLIF's `.exdc`: each of its outputs is 1 on the inputs at which the output of that name does not matter. */
  dontCares: Module | undefined;

  private readonly constants: (Wire | undefined)[] = [];

  constructor(
    readonly name: string,
    file: string,
    readonly line: number,
  ) {
    super(file);
  }

  /** Ports are declared in the order in which connections by position take them. */
  port(name: string, direction: ModulePort['direction'], wires: readonly Wire[], line: number): void {
    if (direction === 'input') for (const wire of wires) this.drive(wire, Kind.Input, [], line);
    this.ports.push({ name, direction, wires, line });
  }

  constant(value: Bit): Wire {
    let wire = this.constants[value];
    if (wire === undefined) {
      wire = this.constants[value] = this.wire(`1'b${value}`);
      this.gate(wire, value === 1 ? Kind.Const1 : Kind.Const0, []);
    }
    return wire;
  }

  /** An override shows at the output at once, and is what the element stores. */
  register({ output, data, clock, sense, init, isDynamic, overrides = [] }: Register, line: number): void {
    const local = this.names[output];
    const state = overrides.length === 0 ? output : this.wire(`${local}$state`, line);
    let next = data;
    if (overrides.length > 0) {
      this.override(output, state, overrides, line);
      this.assumptions.add('an asynchronous clear or preset keeps its value for a whole time frame');
      // A latch needs nothing more: it holds its own output.
      if (sense !== 'high' && sense !== 'low') {
        next = this.wire(`${local}$next`, line);
        this.override(next, data, overrides, line);
      }
    }
    this.flipFlop(state, next, init, line);
    this.storage.push({ clock, sense, isDynamic, held: output, scope: [], local });
  }

  private override(result: Wire, otherwise: Wire, overrides: readonly Override[], line: number): void {
    let rest = otherwise;
    for (const [index, { when, activeAt, value }] of [...overrides.entries()].reverse()) {
      const wire = index === 0 ? result : this.wire(`${this.names[result]}$${index}`, line);
      const driver = this.drivers[value];
      if (driver === Kind.Const0 || driver === Kind.Const1) {
        const other = driver === Kind.Const0 ? 1 : 0;
        this.cover(wire, [when, rest], { cubes: [`${1 - activeAt}${other}`], value: other }, line);
      } else {
        this.cover(wire, activeAt === 1 ? [when, value, rest] : [when, rest, value], MULTIPLEXER, line);
      }
      rest = wire;
    }
  }
}

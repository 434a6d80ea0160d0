/** A circuit under construction: wires in order of first mention, each with at most one driver. */
import { ensure, InputError } from '../core/errors.js';
import type { Place } from '../core/errors.js';
import type { Ternary } from '../core/types.js';
import type { Cover, Site } from './netlist.js';
import { Kind } from './netlist.js';

export const MAX_NETS = 10_000_000;

export type Wire = number;

/** The gates whose function their kind alone gives. */
export type GateKind = Exclude<Kind, Kind.Input | Kind.FlipFlop | Kind.Undriven | Kind.Cover>;

/** The driver of a wire that is only another name for its one fanin. It becomes no net. */
export const ALIAS = 'alias';
type Driver = Kind | typeof ALIAS;

export interface WirePort {
  readonly name: string;
  readonly wire: Wire;
}

/** Why a wire has no value. It is an error only if an output depends on the wire. */
interface Unknown {
  readonly cause: string;
  readonly advice: string;
}

export class Wiring {
  // By wire.
  readonly names: string[] = [];
  readonly drivers: Driver[] = [];
  /** The line of the driver, or of the first mention while there is none. 0 if not known. */
  readonly lines: number[] = [];
  readonly files: (string | undefined)[] = [];
  readonly pinStart: number[] = [];
  readonly pinEnd: number[] = [];
  readonly covers: (Cover | undefined)[] = [];
  readonly sites: (Site | undefined)[] = [];

  readonly pins: Wire[] = [];
  readonly unknowns = new Map<Wire, Unknown>();
  inputs: Wire[] = [];
  readonly outputs = new Map<string, WirePort>();
  readonly repeatedOutputs = new Set<string>();
  readonly flipFlops: { wire: Wire; init: Ternary }[] = [];
  readonly bads: WirePort[] = [];
  readonly constraints: WirePort[] = [];
  readonly fairnesses: WirePort[] = [];
  readonly justices: { name: string; wires: Wire[] }[] = [];
  /** Remarks for the user. */
  readonly notes: string[] = [];

  /** `file` is the one that the lines given from now on are in. */
  constructor(public file?: string) {}

  get size(): number {
    return this.names.length;
  }

  /** A new wire. Its name need not be new: `netlistOf` can number the later ones. */
  wire(name: string, line?: number): Wire {
    if (this.size === MAX_NETS)
      throw this.error(`the circuit has more than ${MAX_NETS} nets`, 'Analyze it block by block.', line);
    this.drivers.push(Kind.Undriven);
    this.lines.push(line ?? 0);
    this.files.push(this.file);
    this.pinStart.push(0);
    this.pinEnd.push(0);
    this.covers.push(undefined);
    this.sites.push(undefined);
    return this.names.push(name) - 1;
  }

  input(wire: Wire, line?: number): void {
    this.drive(wire, Kind.Input, [], line);
    this.inputs.push(wire);
  }

  /** Ports and wires do not share a name space. */
  output(name: string, wire: Wire, line?: number): void {
    const earlier = this.outputs.get(name);
    if (earlier === undefined) this.outputs.set(name, { name, wire });
    else if (earlier.wire === wire) this.repeatedOutputs.add(name);
    else throw this.error(`two different outputs are named '${name}'`, 'Rename one of them.', line);
  }

  flipFlop(wire: Wire, next: Wire, init: Ternary, line?: number): void {
    this.drive(wire, Kind.FlipFlop, [next], line);
    this.flipFlops.push({ wire, init });
  }

  gate(wire: Wire, kind: GateKind, fanins: readonly Wire[], line?: number): void {
    const expected = wrongArity(kind, fanins.length);
    if (expected !== undefined) {
      throw this.error(
        `gate '${this.names[wire]}' has ${fanins.length} inputs, but ${Kind[kind].toUpperCase()} takes ${expected}`,
        'Correct the list of inputs or the gate type.',
        line,
      );
    }
    this.drive(wire, kind, fanins, line);
  }

  /** `cover` is kept, not copied, so gates of one function can share it. */
  cover(wire: Wire, fanins: readonly Wire[], cover: Cover, line?: number): void {
    ensure(
      cover.cubes.every((cube) => cube.length === fanins.length),
      'a cube has one character per fanin',
    );
    this.drive(wire, Kind.Cover, fanins, line);
    this.covers[wire] = cover;
  }

  alias(wire: Wire, source: Wire, line?: number): void {
    this.drive(wire, ALIAS, [source], line);
  }

  /** A new wire for an `x`, a `z`, or whatever else has no logic value. */
  unknown(name: string, why: Unknown, line?: number): Wire {
    const wire = this.wire(name, line);
    this.unknowns.set(wire, why);
    return wire;
  }

  drive(wire: Wire, driver: Driver, fanins: readonly Wire[], line?: number): void {
    if (this.drivers[wire] !== Kind.Undriven) {
      const role = this.drivers[wire] === Kind.Input ? ', as an input' : '';
      const file = this.files[wire] === this.file ? '' : ` of ${this.files[wire] ?? ''}`;
      const first = this.lines[wire] === 0 ? '' : ` (first on line ${this.lines[wire]}${file}${role})`;
      const advice = 'Remove or rename one of the drivers.';
      throw this.error(`net '${this.names[wire]}' is driven twice${first}`, advice, line);
    }
    this.lines[wire] = line ?? 0;
    this.files[wire] = this.file;
    this.redrive(wire, driver, fanins);
  }

  /** Replaces the driver. The lists of inputs and flip-flops are the caller's to keep right. */
  redrive(wire: Wire, driver: Driver, fanins: readonly Wire[], cover?: Cover): void {
    this.drivers[wire] = driver;
    this.covers[wire] = cover;
    this.pinStart[wire] = this.pins.length;
    for (const fanin of fanins) this.pins.push(fanin);
    this.pinEnd[wire] = this.pins.length;
  }

  faninsOf(wire: Wire): Wire[] {
    return this.pins.slice(this.pinStart[wire], this.pinEnd[wire]);
  }

  placeOf(wire: Wire): Place {
    return { file: this.files[wire], line: this.lines[wire] === 0 ? undefined : this.lines[wire] };
  }

  error(reason: string, advice: string, line: number | undefined): InputError {
    return new InputError(reason, advice, { file: this.file, line: line === 0 ? undefined : line });
  }
}

/** What `kind` takes, in words, if that is not `count` fanins. */
function wrongArity(kind: GateKind, count: number): string | undefined {
  if (kind === Kind.Const0 || kind === Kind.Const1) return count === 0 ? undefined : 'none';
  if (kind === Kind.Buf || kind === Kind.Not) return count === 1 ? undefined : 'exactly one';
  return count > 0 ? undefined : 'at least one';
}

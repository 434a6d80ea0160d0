/** The ports and net names of the module that a netlist is written as. */
import { InputError } from '../../core/errors.js';
import type { Declaration, Direction } from '../../netlist/netlist.js';
import { Kind, kindOf } from '../../netlist/netlist.js';
import type { DrawnNetlist } from '../../netlist/phases/view.js';
import type { NamedCircuit } from '../named-circuit.js';
import { clockInput, nameCircuit } from '../named-circuit.js';
import { excerpt } from '../text.js';
import { identifier, isPlainName, legalName } from './names.js';

interface WrittenPort {
  readonly name: string;
  readonly direction: Direction;
  /** The lowest bit first. */
  readonly bits: readonly string[];
  /** Such as `[3:0]`, for a vector. */
  readonly range?: string;
}

export interface Layout extends NamedCircuit {
  readonly module: string;
  readonly ports: readonly WrittenPort[];
  /** The port that clocks the flip-flops without a clock of their own, if there are any. */
  readonly clock: string | undefined;
  /** A net or a bit of a port, as source text. */
  readonly spell: (name: string) => string;
}

/** What ABC misreads even in an escaped name. */
const TRIPS_ABC = /[(),;']|^(end|wire)$/g;

export function layOut(netlist: DrawnNetlist, file: string): Layout {
  const circuit = nameCircuit(netlist, { format: 'Verilog', legalize: legalName }, file);
  const { outputs, pool } = circuit;
  const directions = new Map<string, Direction>(netlist.inputs.map((net) => [circuit.names[net], 'input']));
  for (const { name } of outputs) {
    if (directions.has(name)) {
      throw new InputError(
        `Verilog cannot hold an input and an output that are both named ${excerpt(name)}`,
        'Give the output a buffer and a name of its own, or write BLIF or AIGER, which can hold it.',
        { file },
      );
    }
    directions.set(name, 'output');
  }

  const ports = groupPorts(directions, netlist.declaration?.ports ?? runsOf(directions));
  const vectors = ports.filter(({ range }) => range !== undefined);
  const vectorNames = new Set(vectors.map(({ name }) => name));
  const vectorBits = new Set(vectors.flatMap(({ bits }) => bits));
  for (const name of vectorNames) pool.take(name);
  const names = circuit.names.map((name, net) => {
    // One bit of a vector cannot be a `reg` on its own.
    if (vectorBits.has(name) && kindOf(netlist, net) === Kind.FlipFlop) return pool.take(`${name}_reg`);
    if (directions.has(name)) return name;
    const safe = name.replace(TRIPS_ABC, '$1_');
    return safe === name && !vectorNames.has(name) ? name : pool.take(safe);
  });

  const needsClock = netlist.flipFlops.some((_, index) => netlist.elements?.[index].clock === undefined);
  const clock = needsClock ? (clockInput(netlist) ?? pool.take('clock')) : undefined;
  if (clock !== undefined && !directions.has(clock)) ports.push(scalar(clock, 'input'));
  const spell = (name: string): string => (vectorBits.has(name) ? name : identifier(name));
  return { module: legalName(netlist.name), names, outputs, pool, ports, clock, spell };
}

function scalar(name: string, direction: Direction): WrittenPort {
  return { name, direction, bits: [name] };
}

/** Neighbours such as `a[1]` and `a[0]` become one port, unless there are more bits of `a` elsewhere. */
function runsOf(directions: ReadonlyMap<string, Direction>): Declaration['ports'] {
  const runs: { name: string; direction: Direction; bits: string[] }[] = [];
  const runCounts = new Map<string, number>();
  for (const [bit, direction] of directions) {
    const name = bit.replace(/\[\d+\]$/, '');
    const last = runs.at(-1);
    if (last?.name === name && last.direction === direction) last.bits.push(bit);
    else {
      runs.push({ name, direction, bits: [bit] });
      runCounts.set(name, (runCounts.get(name) ?? 0) + 1);
    }
  }
  // The order of the bits stays, so that ports can still be paired by position.
  return runs.flatMap(({ name, direction, bits }) =>
    runCounts.get(name) === 1
      ? { name, direction, bits: bits.reverse() }
      : bits.map((bit) => scalar(bit, direction)),
  );
}

/** The declared ports in their order, then the others. A vector that cannot stay one becomes its bits. */
function groupPorts(directions: ReadonlyMap<string, Direction>, ports: Declaration['ports']): WrittenPort[] {
  const left = new Map(directions);
  const declared = ports.flatMap(({ name, direction, bits }) => {
    const present = bits.filter((bit) => left.get(bit) === direction && left.delete(bit));
    const range = present.length === bits.length && !directions.has(name) ? rangeOf(name, bits) : undefined;
    return range === undefined
      ? present.reverse().map((bit) => scalar(bit, direction))
      : [{ name, direction, bits, range }];
  });
  return declared.concat(Array.from(left, ([name, direction]) => scalar(name, direction)));
}

/** ABC reads no vector with an escaped name, a negative index or only one bit. */
function rangeOf(name: string, bits: readonly string[]): string | undefined {
  if (bits.length < 2 || !isPlainName(name)) return undefined;
  const [low, high] = [bits[0], bits[bits.length - 1]].map((bit) => Number(/\[(\d+)\]$/.exec(bit)?.[1]));
  const step = high > low ? 1 : -1;
  return bits.every((bit, i) => bit === `${name}[${low + step * i}]`) ? `[${high}:${low}]` : undefined;
}

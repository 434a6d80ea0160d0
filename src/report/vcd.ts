/** Runs as a value change dump (IEEE 1364), with a scope for each circuit and for each instance in it. */
import { NamePool } from '../core/name-pool.js';
import type { Ternary } from '../core/types.js';
import { digitOf } from '../formats/vectors.js';
import type { Netlist } from '../netlist/netlist.js';
import { phaseAt } from '../netlist/phases/view.js';
import type { CircuitRun } from './runs.js';
import { ownCircuit, valuesOf } from './runs.js';

const VCD_VERSION = 1;
const TIME_PER_CYCLE = 10;
/** Readers keep a name in a buffer of fixed size. */
const MAX_NAME_LENGTH = 400;
const MAX_DEPTH = 32;
const COUNTERS = ['test', 'cycle', 'phase'] as const;

interface Scope {
  readonly variables: string[];
  readonly scopes: Map<string, Scope>;
  readonly pool: NamePool;
}

/** The tests follow each other in time. Each has a run of the same circuits, and its runs are equally long. */
export function* formatVcd(tests: readonly (readonly CircuitRun[])[]): Generator<string> {
  const first = tests.at(0) ?? [];
  const circuits = first.map(ownCircuit);
  const offsets = circuits.map((_, index) =>
    circuits.slice(0, index).reduce<number>((sum, { names }) => sum + names.length, COUNTERS.length),
  );
  const has = { test: tests.length > 1, cycle: true, phase: first.some(({ netlist }) => netlist.phased) };
  yield `$version seqsat, VCD version ${VCD_VERSION} $end\n$timescale 1ns $end\n$scope module seqsat $end\n`;
  for (const [index, name] of COUNTERS.entries())
    if (has[name]) yield `$var integer 32 ${codeOf(index)} ${name} $end\n`;
  for (const [index, { role }] of first.entries())
    yield* declare(role, scopeOf(circuits[index], offsets[index]));
  yield '$upscope $end\n$enddefinitions $end\n';

  const shown: (readonly Ternary[])[] = circuits.map(() => []);
  let time = 0;
  for (const [test, runs] of tests.entries()) {
    const { netlist, start, inputs } = runs[0];
    const streams = runs.map(valuesOf);
    for (let cycle = 0; cycle < inputs.length; cycle++, time += TIME_PER_CYCLE) {
      const counts = { test, cycle, phase: netlist.phased && phaseAt(netlist.phased, start, cycle) };
      yield time === 0 ? '#0\n$dumpvars\n' : `#${time}\n`;
      for (const [index, name] of COUNTERS.entries())
        if (has[name]) yield `b${counts[name]?.toString(2) ?? 'x'} ${codeOf(index)}\n`;
      for (const [index, stream] of streams.entries()) {
        const values = stream.next().value ?? [];
        let changes = '';
        values.forEach((value, net) => {
          if (value !== shown[index][net]) changes += `${digitOf(value)}${codeOf(offsets[index] + net)}\n`;
        });
        shown[index] = values;
        yield changes;
      }
      if (time === 0) yield '$end\n';
    }
  }
  yield `#${time}\n`;
}

/** In printable characters after `$`, so that it never looks like a keyword or a time. */
function codeOf(index: number): string {
  const [lowest, base] = ['%'.charCodeAt(0), 90];
  const digit = String.fromCharCode(lowest + (index % base));
  return index < base ? digit : digit + codeOf(Math.floor(index / base) - 1);
}

/** A name is one word of ASCII and no keyword. Any other byte, and `%` itself, is written as `%` and its hex code. */
function spelled(name: string): string {
  const escape = (text: string): string =>
    Array.from(
      new TextEncoder().encode(text),
      (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
    ).join('');
  return (
    name
      .replace(/(?:[^!-~]|%|^\$|\$(?=end))+/g, escape)
      .slice(-MAX_NAME_LENGTH)
      .replace(/^\$/, '') || '%'
  );
}

function scopeOf({ names, outputs, properties }: Netlist, offset: number): Scope {
  const newScope = (): Scope => ({ variables: [], scopes: new Map(), pool: new NamePool() });
  const top = newScope();
  const add = (name: string, net: number): void => {
    const parts = name.split('/');
    const path = parts.includes('') || parts.length > MAX_DEPTH ? [name] : parts;
    let scope = top;
    for (const instance of path.slice(0, -1).map(spelled)) {
      const inner = scope.scopes.get(instance) ?? newScope();
      scope.scopes.set(instance, inner);
      scope = inner;
    }
    const local = scope.pool.take(spelled(path[path.length - 1]));
    scope.variables.push(`$var wire 1 ${codeOf(offset + net)} ${local} $end\n`);
  };
  // A port keeps its name if another net has it too.
  for (const { name, net } of outputs.concat(properties.bad, properties.constraints))
    if (name !== names[net]) add(name, net);
  names.forEach(add);
  return top;
}

function* declare(name: string, { variables, scopes }: Scope): Generator<string> {
  yield `$scope module ${name} $end\n`;
  yield* variables;
  for (const [instance, inner] of scopes) yield* declare(instance, inner);
  yield '$upscope $end\n';
}

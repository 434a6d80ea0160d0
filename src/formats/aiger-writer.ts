/** Writes AIGER 1.9, ASCII or binary, with a symbol for every port, latch and property. */
import { InputError } from '../core/errors.js';
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { mapEdge, nodeOf } from '../netlist/aig.js';
import type { Net, Netlist, Port } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import { NamePool } from './name-pool.js';
import { encodeText, excerpt } from './text.js';

type And = readonly [literal: number, high: number, low: number];

/** The most bytes of one packed number. */
const PACKED_BYTES = 5;

export function formatAiger(netlist: Netlist, encoding: 'ascii' | 'binary', file: string): Uint8Array {
  const { inputs, flipFlops, outputs, properties } = netlist;
  const { bad, constraints, justice, fairness } = properties;
  const ascii = encoding === 'ascii';
  const { aig, edges } = aigOf(netlist);
  const sources = inputs.concat(flipFlops.map(({ net }) => net));
  const { literals, ands } = renumber(
    aig,
    sources.map((net) => edges[net]),
  );
  const literalOf = (net: Net): number => mapEdge(literals, edges[net]);
  const section = (ports: readonly Port[]): number[] => ports.map(({ net }) => literalOf(net));

  const counts = [inputs, flipFlops, outputs, ands, bad, constraints, justice, fairness].map(
    (list) => list.length,
  );
  while (counts.length > 4 && counts.at(-1) === 0) counts.pop();
  const head = [
    `${ascii ? 'aag' : 'aig'} ${sources.length + ands.length} ${counts.join(' ')}`,
    ascii ? inputs.map(literalOf) : [],
    flipFlops.map(({ net, next, init }) => {
      const reset = init === 0 ? '' : ` ${init === X ? literalOf(net) : 1}`;
      return `${ascii ? `${literalOf(net)} ` : ''}${literalOf(next)}${reset}`;
    }),
    section(outputs),
    section(bad),
    section(constraints),
    justice.map(({ nets }) => nets.length),
    justice.flatMap(({ nets }) => nets.map(literalOf)),
    section(fairness),
  ].flat();
  const gates = ascii ? encodeLines(ands.map((and) => and.join(' '))) : pack(ands);
  return concatenate([encodeLines(head), gates, encodeLines(symbols(netlist, file))]);
}

/**
 * Numbers `sources` from 1, then the gates. The other inputs of the AIG are undriven nets. AIGER has no
 * such thing and nothing observes them, so they get the literal 0.
 */
function renumber(aig: Aig, sources: readonly Edge[]): { literals: Int32Array; ands: And[] } {
  const literals = new Int32Array(aig.size);
  sources.forEach((edge, i) => (literals[nodeOf(edge)] = 2 * (i + 1)));
  const ands: And[] = [];
  for (let node = 1; node < aig.size; node++) {
    if (!aig.isAnd(node)) continue;
    literals[node] = 2 * (sources.length + ands.length + 1);
    const left = mapEdge(literals, aig.left(node));
    const right = mapEdge(literals, aig.right(node));
    ands.push([literals[node], Math.max(left, right), Math.min(left, right)]);
  }
  return { literals, ands };
}

function pack(ands: readonly And[]): Uint8Array {
  const bytes = new Uint8Array(2 * PACKED_BYTES * ands.length);
  let length = 0;
  const put = (delta: number): void => {
    let rest = delta;
    for (; rest >= 128; rest >>>= 7) bytes[length++] = (rest & 127) | 128;
    bytes[length++] = rest;
  };
  for (const [literal, high, low] of ands) {
    put(literal - high);
    put(high - low);
  }
  return bytes.subarray(0, length);
}

function symbols(netlist: Netlist, file: string): string[] {
  const { bad, constraints, justice, fairness } = netlist.properties;
  const table = (letter: string, named: readonly { name: string }[]): string[] =>
    named.map(({ name }, i) => {
      if (legalize(name) === name) return `${letter}${i} ${name}`;
      const advice = 'Rename it: a symbol is one line, with no space at either end.';
      throw new InputError(`AIGER cannot hold the name ${excerpt(name)}`, advice, { file });
    });
  return [
    table(
      'i',
      netlist.inputs.map((net) => ({ name: netlist.names[net] })),
    ),
    table(
      'l',
      latchNames(netlist).map((name) => ({ name })),
    ),
    table('o', netlist.outputs),
    table('b', bad),
    table('c', constraints),
    table('j', justice),
    table('f', fairness),
  ].flat();
}

/** ABC refuses a latch that has the name of an output which it does not drive. */
function latchNames({ names, outputs, flipFlops }: Netlist): string[] {
  const outputNets = new Map(outputs.map(({ name, net }) => [name, net]));
  let pool: NamePool | undefined;
  return flipFlops.map(({ net }) => {
    const name = names[net];
    if (legalize(name) === name && (outputNets.get(name) ?? net) === net) return name;
    pool ??= new NamePool(names.concat([...outputNets.keys()]));
    return pool.take(legalize(name));
  });
}

function legalize(name: string): string {
  return name.replace(/[\r\n]|^\s|\s$|^$/g, '_');
}

function encodeLines(lines: readonly (string | number)[]): Uint8Array {
  return encodeText(lines.length === 0 ? '' : `${lines.join('\n')}\n`);
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

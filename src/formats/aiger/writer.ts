/** Writes AIGER 1.9, ASCII or binary, with a symbol for every port, latch and property. */
import { InputError } from '../../core/errors.js';
import { X } from '../../core/types.js';
import type { Aig, Edge } from '../../netlist/aig.js';
import { mapEdge } from '../../netlist/aig.js';
import type { Netlist, Port } from '../../netlist/netlist.js';
import { aigOf } from '../../netlist/to-aig.js';
import { extensionOf } from '../file-name.js';
import { NamePool } from '../../core/name-pool.js';
import { encodeText, excerpt } from '../text.js';

type And = readonly [literal: number, high: number, low: number];

/** The most bytes of one packed number. */
const PACKED_BYTES = 5;

type Encoding = 'ascii' | 'binary';

/** An AIG with its sections. All of its latches are written, in their order. */
export interface AigerModel {
  readonly aig: Aig;
  /** How many of the AIG's first inputs are written. */
  readonly inputCount: number;
  readonly outputs?: readonly Edge[];
  readonly bad?: readonly Edge[];
  readonly constraints?: readonly Edge[];
  readonly justice?: readonly (readonly Edge[])[];
  readonly fairness?: readonly Edge[];
  /** The lines of the symbol table. */
  readonly symbols?: readonly string[];
}

export function formatAiger(netlist: Netlist, encoding: Encoding, file: string): Uint8Array {
  const { bad, constraints, justice, fairness } = netlist.properties;
  const { aig, edges } = aigOf(netlist);
  const section = (ports: readonly Port[]): Edge[] => ports.map(({ net }) => edges[net]);
  const model = {
    aig,
    inputCount: netlist.inputs.length,
    outputs: section(netlist.outputs),
    bad: section(bad),
    constraints: section(constraints),
    justice: justice.map(({ nets }) => nets.map((net) => edges[net])),
    fairness: section(fairness),
    symbols: symbolsOf(netlist, file),
  };
  return formatAigerModel(model, encoding);
}

/** For a file that can be nothing but AIGER. */
export function encodingOf(file: string): Encoding {
  const extension = extensionOf(file);
  if (extension === '.aig' || extension === '.aag') return extension === '.aig' ? 'binary' : 'ascii';
  throw new InputError('this file is written as AIGER', 'End its name in .aig, or in .aag for text.', {
    file,
  });
}

export function formatAigerModel(model: AigerModel, encoding: Encoding): Uint8Array {
  const { aig, outputs = [], bad = [], constraints = [], justice = [], fairness = [], symbols = [] } = model;
  const ascii = encoding === 'ascii';
  const inputs = aig.inputs.slice(0, model.inputCount);
  const sources = inputs.concat(aig.latches.map(({ node }) => node));
  const { literals, ands } = renumber(aig, sources);
  const literalOf = (edge: Edge): number => mapEdge(literals, edge);

  const counts = [inputs, aig.latches, outputs, ands, bad, constraints, justice, fairness].map(
    (list) => list.length,
  );
  while (counts.length > 4 && counts.at(-1) === 0) counts.pop();
  const head = [
    `${ascii ? 'aag' : 'aig'} ${sources.length + ands.length} ${counts.join(' ')}`,
    ascii ? inputs.map((node) => literals[node]) : [],
    aig.latches.map(({ node, next, init }) => {
      const reset = init === 0 ? '' : ` ${init === X ? literals[node] : 1}`;
      return `${ascii ? `${literals[node]} ` : ''}${literalOf(next)}${reset}`;
    }),
    [outputs, bad, constraints].flat().map(literalOf),
    justice.map(({ length }) => length),
    justice.flat().concat(fairness).map(literalOf),
  ].flat();
  const gates = ascii ? encodeLines(ands.map((and) => and.join(' '))) : pack(ands);
  return concatenate([encodeLines(head), gates, encodeLines(symbols)]);
}

/**
 * Numbers `sources` from 1, then the gates. The other inputs of the AIG are undriven nets. AIGER has no
 * such thing and nothing observes them, so they get the literal 0.
 */
function renumber(aig: Aig, sources: readonly number[]): { literals: Int32Array; ands: And[] } {
  const literals = new Int32Array(aig.size);
  sources.forEach((node, i) => (literals[node] = 2 * (i + 1)));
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

function symbolsOf(netlist: Netlist, file: string): string[] {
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

/** The name as a symbol can hold it. */
export function legalize(name: string): string {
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

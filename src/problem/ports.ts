/** Decides which port of IMPL stands for which port of SPEC. Every port needs a partner. */
import { range } from '../core/arrays.js';
import { InputError } from '../core/errors.js';
import { shortList } from '../core/words.js';
import type { PortPair } from '../formats/port-map.js';
import type { Netlist } from '../netlist/netlist.js';

/** A netlist, and what to call it in messages. */
export interface Side {
  readonly file: string;
  readonly netlist: Netlist;
}

export interface MatchOptions {
  /** How the ports that `map` does not name are paired. */
  readonly by: 'name' | 'position';
  readonly map?: { readonly file: string; readonly pairs: readonly PortPair[] };
}

/** By SPEC's input or output index: IMPL's. */
export interface PortMatch {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

type Direction = 'input' | 'output';
type Positions = ReadonlyMap<string, number>;

export function matchPorts(spec: Side, impl: Side, options: MatchOptions): PortMatch {
  if (spec.netlist.outputs.length + impl.netlist.outputs.length === 0) {
    throw new InputError(
      `neither ${spec.file} nor ${impl.file} has an output, so there is nothing to compare`,
      'Declare the nets that have to agree as outputs.',
    );
  }
  checkMap(spec, impl, options);
  const problems: string[] = [];
  const match = (direction: Direction): number[] => {
    const specPorts = positions(spec, direction);
    const implPorts = positions(impl, direction);
    const partners = pairUp(specPorts, implPorts, options);
    const taken = new Set(partners);
    const lonely = (side: Side, names: string[]): void => {
      if (names.length > 0) problems.push(`  ${direction}s only in ${side.file}: ${shortList(names)}`);
    };
    lonely(
      spec,
      [...specPorts.keys()].filter((_, index) => partners[index] < 0),
    );
    lonely(
      impl,
      [...implPorts.keys()].filter((_, index) => !taken.has(index)),
    );
    return partners;
  };
  const result = { inputs: match('input'), outputs: match('output') };
  if (problems.length === 0) return result;
  throw new InputError(
    ['the ports do not match', ...problems].join('\n'),
    options.by === 'name'
      ? 'Use --match position to pair them in file order, or --map FILE with "SPEC_NAME IMPL_NAME" on each line.'
      : '--match position and --map FILE need as many inputs, and as many outputs, in one file as in the other.',
  );
}

function positions({ netlist }: Side, direction: Direction): Positions {
  const names =
    direction === 'input'
      ? netlist.inputs.map((net) => netlist.names[net])
      : netlist.outputs.map(({ name }) => name);
  return new Map(names.map((name, index) => [name, index]));
}

/** By port of SPEC: its partner, or -1. */
function pairUp(spec: Positions, impl: Positions, { by, map }: MatchOptions): number[] {
  const partners = new Array<number>(spec.size).fill(-1);
  const free = new Set(range(impl.size));
  const pair = (specIndex: number | undefined, implIndex: number | undefined): void => {
    if (specIndex === undefined || implIndex === undefined || partners[specIndex] >= 0) return;
    if (free.delete(implIndex)) partners[specIndex] = implIndex;
  };
  for (const names of map?.pairs ?? []) pair(spec.get(names.spec), impl.get(names.impl));
  const inOrder = [...free].reverse();
  for (const [name, index] of spec) {
    if (partners[index] < 0) pair(index, by === 'name' ? impl.get(name) : inOrder.pop());
  }
  return partners;
}

/** Each line of the map has to pair two ports of one direction, and no port may have two partners. */
function checkMap(spec: Side, impl: Side, { map }: MatchOptions): void {
  if (map === undefined) return;
  const tables = (['input', 'output'] as const).map((direction) => ({
    spec: positions(spec, direction),
    impl: positions(impl, direction),
    partners: { spec: new Map<string, string>(), impl: new Map<string, string>() },
  }));
  for (const pair of map.pairs) {
    const refuse = (cause: string, advice: string): never => {
      throw new InputError(cause, advice, { file: map.file, line: pair.line });
    };
    const fitting = tables.filter((table) => table.spec.has(pair.spec) && table.impl.has(pair.impl));
    for (const [side, other, { file }] of [
      ['spec', 'impl', spec],
      ['impl', 'spec', impl],
    ] as const) {
      if (!tables.some((table) => table[side].has(pair[side]))) {
        refuse(
          `${file} has no port named "${pair[side]}"`,
          'Give the name in SPEC first, then the name in IMPL.',
        );
      }
      for (const { partners } of fitting) {
        const earlier = partners[side].get(pair[side]) ?? pair[other];
        if (earlier !== pair[other]) {
          refuse(`"${pair[side]}" is already paired with "${earlier}"`, 'Give each port one partner.');
        }
        partners[side].set(pair[side], pair[other]);
      }
    }
    if (fitting.length === 0) {
      refuse(
        `of "${pair.spec}" and "${pair.impl}", one is an input and one an output`,
        'Pair like with like.',
      );
    }
  }
}

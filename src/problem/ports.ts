/** Decides which port of IMPL stands for which port of SPEC. */
import { InputError } from '../core/errors.js';
import { shortList } from '../core/words.js';
import type { PortPair } from '../formats/port-map.js';
import type { Netlist } from '../netlist/netlist.js';
import type { LoneInput } from './lone-inputs.js';
import { excusesOf } from './lone-inputs.js';
import type { Ports, RenamedPort } from './pairing.js';
import { Pairing } from './pairing.js';

/** A netlist, and what to call it in messages. */
export interface Side {
  readonly file: string;
  readonly netlist: Netlist;
}

interface MatchOptions {
  /** How the ports that `map` does not name are paired. */
  readonly by: 'name' | 'position';
  readonly map?: { readonly file: string; readonly pairs: readonly PortPair[] };
  /** Inputs that need no partner. */
  readonly ignored?: readonly string[];
}

/** By SPEC's input or output index: IMPL's. */
export interface PortMatch {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** The pairs of different names that the user did not ask for. */
  readonly renamed?: readonly RenamedPort[];
  /** The inputs whose partner is a spare one. */
  readonly lone?: readonly LoneInput[];
}

type Direction = 'input' | 'output';
type Positions = ReadonlyMap<string, number>;

/** An input that needs no partner and has none gets -1, or is left over. `completePair` takes it from there. */
export function matchPorts(spec: Side, impl: Side, options: MatchOptions): PortMatch {
  if (spec.netlist.outputs.length + impl.netlist.outputs.length === 0) {
    throw new InputError(
      `neither ${spec.file} nor ${impl.file} has an output, so there is nothing to compare`,
      'Declare the nets that have to agree as outputs.',
    );
  }
  checkMap(spec, impl, options);
  const problems: string[] = [];
  const renamed: RenamedPort[] = [];
  const match = (direction: Direction): number[] => {
    const [specPorts, implPorts] = [spec, impl].map((side) => portsOf(side, direction, options));
    const pairing = new Pairing(specPorts, implPorts);
    for (const pair of options.map?.pairs ?? []) pairing.join(pair.spec, pair.impl);
    if (options.by === 'name') pairing.byName();
    else pairing.byPosition();
    for (const pair of pairing.renamed) renamed.push(pair);
    [spec, impl].forEach(({ file }, side) => {
      const names = pairing.left(side, ['clock', 'ignored', 'unread']);
      if (names.length > 0) problems.push(`  ${direction}s only in ${file}: ${shortList(names)}`);
    });
    return pairing.partners;
  };
  const result = { inputs: match('input'), outputs: match('output'), renamed };
  if (problems.length === 0) return result;
  const advice =
    options.by === 'name'
      ? 'Use --match position to pair them in file order, or --map FILE with "SPEC_NAME IMPL_NAME" on each line.'
      : '--match position and --map FILE need as many inputs, and as many outputs, in one file as in the other.';
  throw new InputError(
    ['the ports do not match', ...problems].join('\n'),
    `${advice} A port that only one file has needs --tie NET=VALUE or --ignore-port NAME.`,
  );
}

function portsOf(side: Side, direction: Direction, { ignored }: MatchOptions): Ports {
  const excuses = direction === 'input' ? excusesOf(side.netlist, ignored) : [];
  return { positions: positions(side, direction), excuses };
}

function positions({ netlist }: Side, direction: Direction): Positions {
  const names =
    direction === 'input'
      ? netlist.inputs.map((net) => netlist.names[net])
      : netlist.outputs.map(({ name }) => name);
  return new Map(names.map((name, index) => [name, index]));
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

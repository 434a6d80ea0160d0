/** Delays by gate type, instance or output pin: a row of name and delay for each. */
import { InputError } from '../core/errors.js';
import type { Netlist } from '../netlist/netlist.js';
import { firstGate, Kind, kindOf } from '../netlist/netlist.js';
import { parseColumns } from './columns.js';
import { isInner } from './pin-names.js';
import { excerpt } from './text.js';
import { requireVersion } from './version.js';

/** By net: the delay of its driver, in whole ticks, so that equal lengths compare equal. */
export type Delays = Float64Array;
export const TICKS_PER_UNIT = 1e6;

const VERSION = 1;
const MAX_DELAY = 1e6;
const NUMBER = /^\+?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const HEADING = /^(gate|type|kind|cell|inst|pin|name)/i;
const TYPES = new Map<string, Kind | 'default'>([
  ['and', Kind.And],
  ['nand', Kind.Nand],
  ['or', Kind.Or],
  ['nor', Kind.Nor],
  ['xor', Kind.Xor],
  ['xnor', Kind.Xnor],
  ['nxor', Kind.Xnor],
  ['not', Kind.Not],
  ['inv', Kind.Not],
  ['buf', Kind.Buf],
  ['buff', Kind.Buf],
  ['cover', Kind.Cover],
  ['lut', Kind.Cover],
  ['dff', Kind.FlipFlop],
  ['default', 'default'],
]);

export function unitDelays(netlist: Netlist): Delays {
  const isStorage = storageTest(netlist);
  const first = firstGate(netlist);
  return Float64Array.from(netlist.names, (_, net) => (net < first || isStorage(net) ? 0 : TICKS_PER_UNIT));
}

/** Whether a net is driven from within a flip-flop cell, which counts as no gate. */
function storageTest({ sites, flipFlops }: Netlist): (net: number) => boolean {
  const instances = new Set(flipFlops.flatMap(({ net }) => sites?.[net]?.instance ?? []));
  return (net) => instances.has(sites?.[net]?.instance ?? '');
}

/** The cell's output pin that drives the net, if one does, and then its instance. */
function cellNames({ sites }: Netlist, net: number): string[] {
  const site = sites?.[net];
  if (site === undefined) return [];
  return site.output === undefined ? [site.instance] : [`${site.instance}/${site.output}`, site.instance];
}

export function parseDelays(text: string, file: string, netlist: Netlist): Delays {
  const cells = new Set(netlist.sites?.flatMap((_, net) => cellNames(netlist, net)));
  const byType = readTypes(text, file, cells);
  const isStorage = storageTest(netlist);
  return Float64Array.from(netlist.names, (name, net) => {
    const kind = kindOf(netlist, net);
    const own = cellNames(netlist, net)
      .map((each) => byType.get(each))
      .find((delay) => delay !== undefined);
    // The delay of a flip-flop cell lies at its outputs.
    if (isInner(netlist, net)) return 0;
    if (kind === Kind.FlipFlop || isStorage(net)) return own ?? byType.get(Kind.FlipFlop) ?? 0;
    if (netlist.faninStart[net] === netlist.faninStart[net + 1]) return 0;
    const delay = own ?? byType.get(kind) ?? byType.get('default');
    if (delay !== undefined) return delay;
    const type = Kind[kind].toLowerCase();
    throw new InputError(
      `no delay for the gate type ${type}, which drives ${excerpt(name)}`,
      `Add a line such as "${type} 1", or "default 1" for all other types.`,
      { file },
    );
  });
}

/** The keys are kinds, `default`, and names among `cells`. */
function readTypes(text: string, file: string, cells: ReadonlySet<string>): Map<Kind | string, number> {
  const byType = new Map<Kind | string, number>();
  const headings = [HEADING, /^delay/i].map((name) => (cell: string) => name.test(cell));
  for (const { fields, line } of parseColumns(text, file, headings)) {
    const error = (reason: string, advice: string): InputError =>
      new InputError(reason, advice, { file, line });
    const [name, ...rest] = fields;
    const value = rest.join(' ');
    if (name.toLowerCase() === '.version') {
      requireVersion(value, VERSION, { file, line });
      continue;
    }
    if (byType.size === 0 && HEADING.test(name) && !cells.has(name) && !NUMBER.test(value)) continue;
    const type = TYPES.get(name.toLowerCase()) ?? (cells.has(name) ? name : undefined);
    if (type === undefined) {
      throw error(
        `${excerpt(name)} is not a gate type${cells.size > 0 ? ', an instance or an output pin' : ''}`,
        `The types are: ${[...TYPES.keys()].join(', ')}.`,
      );
    }
    if (byType.has(type))
      throw error(`the type ${excerpt(name)} has a delay already`, 'Remove one of its lines.');
    if (!NUMBER.test(value)) {
      throw error(
        `cannot read ${excerpt(value)} as the delay of ${name}`,
        'Give one number of at least 0, with a decimal point and no unit, as in: nand 1.5',
      );
    }
    const delay = Number(value);
    if (delay > MAX_DELAY || (delay > 0 && delay < 1 / TICKS_PER_UNIT)) {
      throw error(
        `the delay ${value} is out of range`,
        'Choose a unit in which delays are from 0.000001 to 1000000.',
      );
    }
    byType.set(type, Math.round(delay * TICKS_PER_UNIT));
  }
  return byType;
}

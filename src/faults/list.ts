/** The stuck-at faults of a netlist: on stems and fanout branches, collapsed by gate equivalence. */
import type { Bit } from '../core/types.js';
import type { Cover, Net, Netlist } from '../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../netlist/netlist.js';
import type { Line, StuckAt } from './defect.js';

export type Branch = Exclude<Line, { kind: 'stem' }>;

/** By net: the pins and the outputs that read it. */
export function branchesOf({ names, faninStart, fanins, outputs }: Netlist): Branch[][] {
  const branches = names.map((): Branch[] => []);
  for (let reader = 0; reader < names.length; reader++) {
    for (let pin = faninStart[reader]; pin < faninStart[reader + 1]; pin++)
      branches[fanins[pin]].push({ kind: 'pin', net: fanins[pin] as Net, reader: reader as Net, pin });
  }
  outputs.forEach(({ net }, output) => branches[net].push({ kind: 'output', net, output }));
  return branches;
}

/** Of each class of equivalent faults, the one nearest to the outputs. No class crosses a flip-flop. */
export function collapsedFaults(netlist: Netlist): StuckAt[] {
  const faults: StuckAt[] = [];
  const add = (line: Line, end: Branch | undefined): void => {
    for (const value of [0, 1] as const) {
      if (end?.kind !== 'pin' || !decidesGate(netlist, end.reader, end.pin, value))
        faults.push({ line, value });
    }
  };
  branchesOf(netlist).forEach((branches, net) => {
    add({ kind: 'stem', net: net as Net }, branches.length === 1 ? branches[0] : undefined);
    if (branches.length > 1) for (const branch of branches) add(branch, branch);
  });
  return faults;
}

/** Whether this value on the pin fixes the gate's output, whatever the other pins carry. */
function decidesGate(netlist: Netlist, gate: Net, pin: number, value: Bit): boolean {
  const kind = kindOf(netlist, gate);
  if (kind === Kind.FlipFlop) return false;
  if (faninsOf(netlist, gate).length === 1) return true;
  const cover = netlist.covers[gate];
  if (cover !== undefined) return decidesCover(cover, pin - netlist.faninStart[gate], value);
  return value === 0 ? kind === Kind.And || kind === Kind.Nand : kind === Kind.Or || kind === Kind.Nor;
}

/** The value rules out every cube, or is all that one of them asks for. */
function decidesCover({ cubes }: Cover, position: number, value: Bit): boolean {
  return (
    cubes.every((cube) => cube[position] === String(1 - value)) ||
    cubes.some((cube) => cube[position] === String(value) && cube.replaceAll('-', '').length === 1)
  );
}

/**
 * `A` is a stem and `A->B` its branch into B. `A->B@2` is B's second pin, where A enters B more than once.
 * `A->@output=Y` is the branch into the output Y.
 */
export function lineName(netlist: Netlist, line: Line): string {
  const { names, outputs, faninStart } = netlist;
  if (line.kind === 'stem') return names[line.net];
  if (line.kind === 'output') return `${names[line.net]}->@output=${outputs[line.output].name}`;
  const fanins = faninsOf(netlist, line.reader);
  const isRepeated = fanins.indexOf(line.net) !== fanins.lastIndexOf(line.net);
  const position = isRepeated ? `@${line.pin - faninStart[line.reader] + 1}` : '';
  return `${names[line.net]}->${names[line.reader]}${position}`;
}

/** In Atalanta's notation: `A /1`, `A->B /0`. */
export function faultName(netlist: Netlist, { line, value }: StuckAt): string {
  return `${lineName(netlist, line)} /${value}`;
}

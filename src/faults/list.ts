/** The stuck-at faults of a netlist: on stems and fanout branches, collapsed by gate equivalence. */
import type { Bit } from '../core/types.js';
import { driverNames, inputPinName } from '../formats/pin-names.js';
import type { Cover, Net, Netlist } from '../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../netlist/netlist.js';
import type { Line, StuckAt } from './defect.js';
import { Places } from './places.js';

type Branch = Exclude<Line, { kind: 'stem' }>;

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

/** Of each class of equivalent faults, the one nearest to the outputs. No class crosses a flip-flop or enters a cell. */
export function collapsedFaults(netlist: Netlist): StuckAt[] {
  const faults: StuckAt[] = [];
  const places = new Places(netlist);
  const add = (line: Line, end: Branch | undefined): void => {
    if (places.obstacle(line) !== undefined) return;
    for (const value of [0, 1] as const) {
      if (
        end?.kind !== 'pin' ||
        !places.hasNet(end.reader) ||
        !decidesGate(netlist, end.reader, end.pin, value)
      )
        faults.push({ line, value });
    }
  };
  branchesOf(netlist).forEach((branches, net) => {
    const hasStem = !isLiteral(netlist, net);
    if (hasStem) add({ kind: 'stem', net: net as Net }, branches.length === 1 ? branches[0] : undefined);
    if (branches.length > 1 || !hasStem) for (const branch of branches) add(branch, branch);
  });
  return faults;
}

/** A constant that is written at the pins of cells. No wire joins them. */
function isLiteral(netlist: Netlist, net: number): boolean {
  const { sites, ties = [], names } = netlist;
  if (sites === undefined || sites[net] !== undefined) return false;
  const kind = kindOf(netlist, net);
  return (kind === Kind.Const0 || kind === Kind.Const1) && !ties.some(({ name }) => name === names[net]);
}

/** Whether this value on the pin fixes the gate's output, whatever the other pins carry. */
function decidesGate(netlist: Netlist, gate: Net, pin: number, value: Bit): boolean {
  const kind = kindOf(netlist, gate);
  if (kind === Kind.FlipFlop) return false;
  if (netlist.faninStart[gate + 1] - netlist.faninStart[gate] === 1) return true;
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

/** The pin of a cell, such as `U1/A` or `U1/Y`, if the line is one. */
export function lineName(netlist: Netlist, line: Line): string {
  const pin = line.kind === 'pin' ? inputPinName(netlist, line.reader, line.pin) : undefined;
  return pin ?? lineNameByNets(netlist, line, driverNames(netlist));
}

/**
 * `A` is a stem and `A->B` its branch into B. `A->B@2` is B's second pin, where A enters B more than once.
 * `A->@output=Y` is the branch into the output Y.
 */
export function lineNameByNets(netlist: Netlist, line: Line, names = netlist.names): string {
  const { outputs, faninStart } = netlist;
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

/** Builds a stuck-at fault into a netlist, and simplifies what the constant makes needless. */
import type { Bit } from '../core/types.js';
import { NamePool } from '../core/name-pool.js';
import type { GateKind } from '../netlist/builder.js';
import { NetlistBuilder } from '../netlist/builder.js';
import type { Cover, Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../netlist/netlist.js';
import type { StuckAt } from './defect.js';

/** By pin: its constant, if it has one. */
type Pins = readonly (Bit | undefined)[];

/** A constant, or a gate on those of the pins that are not constant. */
type Folded = Bit | { readonly kind: GateKind } | { readonly cover: Cover };

/**
 * The faulty circuit, with the same ports and names. What no output depends on is dropped, except that
 * `keepsFlipFlops` keeps every flip-flop and its logic.
 */
export function tieFault(netlist: Netlist, { line, value }: StuckAt, keepsFlipFlops: boolean): Netlist {
  const { names, faninStart, inputs, outputs, flipFlops } = netlist;
  const constants = new Map<number, Bit>(line.kind === 'stem' ? [[line.net, value]] : []);
  const pinsOf = (net: number): Pins =>
    Array.from(faninsOf(netlist, net), (fanin, i) =>
      line.kind === 'pin' && line.pin === faninStart[net] + i ? value : constants.get(fanin),
    );
  const gates = new Map<number, Folded>();
  for (let net = firstGate(netlist); net < names.length; net++) {
    const folded = constants.get(net) ?? fold(netlist, net, pinsOf(net));
    gates.set(net, folded);
    if (typeof folded === 'number') constants.set(net, folded);
  }

  const builder = new NetlistBuilder();
  const pool = new NamePool(names.concat(outputs.map(({ name }) => name)));
  const tied: (string | undefined)[] = [];
  const addConstant = (name: string, bit: Bit): string => {
    builder.gate(name, bit === 1 ? Kind.Const1 : Kind.Const0, []);
    return name;
  };
  const kept = new Set<number>(keepsFlipFlops ? flipFlops.map(({ net }) => net) : []);
  /** The name of what a reader of `net` gets. A constant keeps the net's name, unless that is still in use. */
  const read = (net: number, constant: Bit | undefined): string => {
    const ownsName = gates.has(net) || (kindOf(netlist, net) === Kind.FlipFlop && !keepsFlipFlops);
    if (constant !== undefined && !(ownsName && constants.get(net) === constant))
      return (tied[constant] ??= addConstant(pool.take(`const${constant}`), constant));
    kept.add(net);
    return names[net];
  };
  for (const net of inputs) builder.input(names[net]);
  outputs.forEach(({ name, net }, output) => {
    builder.outputPort(
      name,
      read(net, line.kind === 'output' && line.output === output ? value : constants.get(net)),
    );
  });
  const nextNames = new Map<number, string>();
  // The set grows while it is walked.
  for (const net of kept) {
    const gate = gates.get(net) ?? (keepsFlipFlops ? undefined : constants.get(net));
    const [fanins, pins] = [Array.from(faninsOf(netlist, net)), pinsOf(net)];
    if (typeof gate === 'number') addConstant(names[net], gate);
    else if (gate !== undefined) {
      const free = fanins.filter((_, i) => pins[i] === undefined).map((fanin) => read(fanin, undefined));
      if ('cover' in gate) builder.cover(names[net], free, gate.cover);
      else builder.gate(names[net], gate.kind, free);
    } else if (kindOf(netlist, net) === Kind.FlipFlop) nextNames.set(net, read(fanins[0], pins[0]));
  }
  for (const { net, init } of flipFlops) {
    const next = nextNames.get(net);
    if (next !== undefined) builder.flipFlop(names[net], next, init);
  }
  return builder.build(netlist);
}

function fold(netlist: Netlist, net: number, pins: Pins): Folded {
  const cover = netlist.covers[net];
  if (cover !== undefined) return foldCover(cover, pins);
  const kind = kindOf(netlist, net) as GateKind;
  if (kind === Kind.Const0 || kind === Kind.Const1) return kind === Kind.Const1 ? 1 : 0;
  const free = pins.filter((pin) => pin === undefined).length;
  if (free === pins.length) return { kind };
  let inverts = [Kind.Not, Kind.Nand, Kind.Nor, Kind.Xnor].includes(kind);
  const result = (bit: Bit): Bit => (inverts === (bit === 1) ? 0 : 1);
  const isParity = kind === Kind.Xor || kind === Kind.Xnor;
  const isAnd = kind === Kind.And || kind === Kind.Nand;
  if (isParity) inverts = inverts !== (pins.filter((pin) => pin === 1).length % 2 === 1);
  else if (pins.includes(isAnd ? 0 : 1)) return result(isAnd ? 0 : 1);
  if (free === 0) return result(isAnd ? 1 : 0);
  if (free === 1) return { kind: inverts ? Kind.Not : Kind.Buf };
  return { kind: isParity ? (inverts ? Kind.Xnor : Kind.Xor) : kind };
}

function foldCover(cover: Cover, pins: Pins): Folded {
  const cubes = cover.cubes
    .filter((cube) => pins.every((pin, i) => pin === undefined || cube[i] !== String(1 - pin)))
    .map((cube) => pins.map((pin, i) => (pin === undefined ? cube[i] : '')).join(''));
  if (cubes.length === 0) return cover.value === 1 ? 0 : 1;
  return cubes.some((cube) => /^-*$/.test(cube)) ? cover.value : { cover: { cubes, value: cover.value } };
}

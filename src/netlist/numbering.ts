/** Checks a `Wiring`, and numbers it as `Netlist` requires. */
import { InputError } from '../core/errors.js';
import { shortList } from '../core/words.js';
import type { Net, Netlist, Port } from './netlist.js';
import { Kind } from './netlist.js';
import { WireOrder } from './wire-order.js';
import type { Wire, WirePort, Wiring } from './wiring.js';
import { ALIAS } from './wiring.js';

export interface BuildOptions {
  readonly name: string;
  readonly declaresInit: boolean;
}

interface Numbered {
  readonly netlist: Netlist;
  /** By wire: its net, or -1 if nothing drives or reads it. */
  readonly nets: Int32Array;
}

/** The names are taken as they are: the caller sees to it that they are distinct. */
export function netlistOf(wiring: Wiring, { name, declaresInit }: BuildOptions): Numbered {
  const { drivers, pins, pinStart, pinEnd } = wiring;
  const observed = observedPorts(wiring);
  if (drivers.includes(Kind.Undriven)) refuseObservedUndriven(wiring, observed);

  const gates = new WireOrder(wiring);
  for (const { wire } of observed) gates.add(wire);
  for (const { wire } of wiring.flipFlops) gates.add(pins[pinStart[wire]]);
  for (let wire = 0; wire < wiring.size; wire++) gates.add(wire);

  const undriven = undrivenWires(wiring, gates.wires);
  const order = wiring.inputs.concat(
    wiring.flipFlops.map(({ wire }) => wire),
    undriven,
  );
  const nets = new Int32Array(wiring.size).fill(-1);
  order.forEach((wire, net) => (nets[wire] = net));
  for (const wire of gates.wires)
    nets[wire] = drivers[wire] === ALIAS ? nets[pins[pinStart[wire]]] : order.push(wire) - 1;
  const netOf = (wire: Wire): Net => nets[wire] as Net;
  const portOf = (port: WirePort): Port => ({ name: port.name, net: netOf(port.wire) });

  const kinds = new Uint8Array(order.length);
  const faninStart = new Int32Array(order.length + 1);
  const fanins = new Int32Array(order.reduce((sum, wire) => sum + pinEnd[wire] - pinStart[wire], 0));
  let filled = 0;
  order.forEach((wire, net) => {
    kinds[net] = drivers[wire] as Kind;
    for (let pin = pinStart[wire]; pin < pinEnd[wire]; pin++) fanins[filled++] = nets[pins[pin]];
    faninStart[net + 1] = filled;
  });

  const netlist: Netlist = {
    name,
    names: order.map((wire) => wiring.names[wire]),
    kinds,
    faninStart,
    fanins,
    covers: order.map((wire) => wiring.covers[wire]),
    ...(wiring.sites.some((site) => site !== undefined) && {
      sites: order.map((wire) => wiring.sites[wire]),
    }),
    inputs: wiring.inputs.map(netOf),
    outputs: Array.from(wiring.outputs.values(), portOf),
    flipFlops: wiring.flipFlops.map(({ wire, init }) => ({
      net: netOf(wire),
      next: netOf(pins[pinStart[wire]]),
      init,
    })),
    undriven: undriven.map(netOf),
    properties: {
      bad: wiring.bads.map(portOf),
      constraints: wiring.constraints.map(portOf),
      justice: wiring.justices.map((justice) => ({ name: justice.name, nets: justice.wires.map(netOf) })),
      fairness: wiring.fairnesses.map(portOf),
    },
    declaresInit,
    notes: [...new Set(wiring.notes.concat(notesOn(wiring, undriven)))],
  };
  return { netlist, nets };
}

/** The outputs, then the properties. */
export function observedPorts(wiring: Wiring): WirePort[] {
  const justices = wiring.justices.flatMap(({ name, wires }) => wires.map((wire) => ({ name, wire })));
  return Array.from(wiring.outputs.values()).concat(
    wiring.bads,
    wiring.constraints,
    justices,
    wiring.fairnesses,
  );
}

function refuseObservedUndriven(wiring: Wiring, observed: readonly WirePort[]): void {
  const { drivers, pins, pinStart, pinEnd } = wiring;
  const seen = new Uint8Array(wiring.size);
  observed.forEach((port, index) => {
    const stack = [port.wire];
    for (let wire = stack.pop(); wire !== undefined; wire = stack.pop()) {
      if (seen[wire] === 1) continue;
      seen[wire] = 1;
      if (drivers[wire] === Kind.Undriven) {
        const { cause, advice } = wiring.unknowns.get(wire) ?? {
          cause: `net '${wiring.names[wire]}' has no driver`,
          advice: 'Check the spelling, declare it as an input, or drive it with a gate or a constant.',
        };
        const observer = `${index < wiring.outputs.size ? 'output' : 'property'} '${port.name}'`;
        throw new InputError(`${cause}, and ${observer} depends on it`, advice, wiring.placeOf(wire));
      }
      for (let pin = pinStart[wire]; pin < pinEnd[wire]; pin++) stack.push(pins[pin]);
    }
  });
}

/** Those that a gate or a flip-flop reads, by whatever name. `gates` are in evaluation order. */
function undrivenWires(
  { drivers, flipFlops, pins, pinStart, pinEnd, size }: Wiring,
  gates: readonly Wire[],
): Wire[] {
  const isRead = new Uint8Array(size);
  for (const { wire } of flipFlops) isRead[pins[pinStart[wire]]] = 1;
  for (let index = gates.length - 1; index >= 0; index--) {
    const wire = gates[index];
    if (drivers[wire] === ALIAS && isRead[wire] === 0) continue;
    for (let pin = pinStart[wire]; pin < pinEnd[wire]; pin++) isRead[pins[pin]] = 1;
  }
  const undriven: Wire[] = [];
  for (let wire = 0; wire < size; wire++)
    if (isRead[wire] === 1 && drivers[wire] === Kind.Undriven) undriven.push(wire);
  return undriven;
}

function notesOn(wiring: Wiring, undriven: readonly Wire[]): string[] {
  const notes: string[] = [];
  if (undriven.length > 0) {
    const names = undriven.map((wire) => wiring.names[wire]);
    notes.push(`nets with no driver, which no output depends on, are left free: ${shortList(names)}`);
  }
  if (wiring.repeatedOutputs.size > 0)
    notes.push(`outputs listed more than once count once: ${shortList([...wiring.repeatedOutputs])}`);
  return notes;
}

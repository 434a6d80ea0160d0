/** Gives the gates of a library cell the names of the pins that they drive and read. */
import { Kind } from '../../netlist/netlist.js';
import type { Site } from '../../netlist/netlist.js';
import type { Wire } from '../../netlist/wiring.js';
import { ALIAS } from '../../netlist/wiring.js';
import type { Module } from './module.js';

export type CellSite = Omit<Site, 'instance'>;

/**
 * By wire of `cell`. An input pin with several readers gets a buffer, so that the pin is one line, which can
 * have a fault of its own.
 */
export function cellSites(cell: Module): (CellSite | undefined)[] {
  const pinsOf = (direction: string): Map<Wire, string> =>
    new Map(
      cell.ports.flatMap((port) =>
        port.direction === direction ? [[port.wires[0], port.name] as const] : [],
      ),
    );
  const [inputs, outputs] = [pinsOf('input'), pinsOf('output')];
  for (const [wire, pin] of inputs) {
    const readers = cell.pins.flatMap((fanin, position) => (fanin === wire ? [position] : []));
    if (readers.length < 2) continue;
    const buffer = cell.wire(`${pin}$in`);
    for (const position of readers) cell.pins[position] = buffer;
    cell.gate(buffer, Kind.Buf, [wire]);
  }
  return cell.drivers.map((driver, wire) =>
    driver === Kind.Input || driver === Kind.Undriven || driver === ALIAS
      ? undefined
      : { output: outputs.get(wire), pins: cell.faninsOf(wire).map((fanin) => inputs.get(fanin)) },
  );
}

/** Opens a flat netlist for change, so that the reading options apply to every format alike. */
import type { Netlist, Port } from '../../netlist/netlist.js';
import { faninsOf, firstGate, kindOf } from '../../netlist/netlist.js';
import type { WirePort } from '../../netlist/wiring.js';
import { Module } from './module.js';

/** Each net is the wire of its number. */
export function moduleOf(netlist: Netlist, file: string): Module {
  const module = new Module(netlist.name, file, 0);
  const { names, properties } = netlist;
  for (const name of names) module.wire(name);
  for (const net of netlist.inputs) module.input(net);
  for (const { net, next, init } of netlist.flipFlops)
    module.register({ output: net, data: next, clock: undefined, sense: undefined, init }, 0);
  for (let net = firstGate(netlist); net < names.length; net++)
    module.redrive(net, kindOf(netlist, net), Array.from(faninsOf(netlist, net)), netlist.covers[net]);
  for (const { name, net } of netlist.outputs) module.output(name, net);
  const copy = (ports: readonly Port[], into: WirePort[]): void => {
    for (const { name, net } of ports) into.push({ name, wire: net });
  };
  copy(properties.bad, module.bads);
  copy(properties.constraints, module.constraints);
  copy(properties.fairness, module.fairnesses);
  for (const { name, nets } of properties.justice) module.justices.push({ name, wires: [...nets] });
  for (const note of netlist.notes) module.notes.push(note);
  return module;
}

/** Opens a flat netlist for change, so that the reading options apply to every format alike. */
import type { Netlist, Port } from '../../netlist/netlist.js';
import { faninsOf, firstGate, kindOf, withInit } from '../../netlist/netlist.js';
import type { WirePort } from '../../netlist/wiring.js';
import type { Design } from './elaborate.js';
import { elaborate } from './elaborate.js';
import { Module } from './module.js';
import type { ReadOptions } from './options.js';

/** Unless the options or the time frames change it, the netlist is taken as it is. */
export function flatDesign(netlist: Netlist, file: string, options: ReadOptions): Design {
  const { ties = [], resets = [], ignoredPorts = [], init = 'declared' } = options;
  const origin = { file, declaresInit: netlist.declaresInit, isVerilog: false };
  const opened = (): Design => elaborate(moduleOf(netlist, file), origin, options);
  if (ties.length + resets.length + ignoredPorts.length > 0) return opened();
  const single = { clock: undefined, edge: undefined, network: [] };
  return {
    file,
    inputs: netlist.inputs.map((net) => netlist.names[net]),
    clocking: { single, supports: [], undeclared: [], hasUnnamed: netlist.flipFlops.length > 0 },
    found: new Set(),
    netlist: (schedule) => (schedule === undefined ? withInit(netlist, init) : opened().netlist(schedule)),
  };
}

/** Each net is the wire of its number. */
function moduleOf(netlist: Netlist, file: string): Module {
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

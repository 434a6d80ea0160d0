/** A circuit in a testbench, as seqsat has read it. */
import { NamePool } from '../../core/name-pool.js';
import { layOut } from '../../formats/verilog/layout.js';
import { identifier, legalName } from '../../formats/verilog/names.js';
import { formatModule } from '../../formats/verilog/writer.js';
import type { Net } from '../../netlist/netlist.js';
import { Kind, kindOf, withStart } from '../../netlist/netlist.js';
import type { DrawnNetlist } from '../../netlist/phases/view.js';
import type { Subject } from '../runs.js';
import { firstPhase, inputSignals, instance, task } from './parts.js';
import { forcedStart, isRaceFree } from './phases.js';

/**
 * The circuit as a module of our own, which starts where the run does, and the lines that instantiate it.
 * Where real latches and clocks could race in a simulator, it is the model with one frame per phase.
 */
export function copyOf(subject: Subject): { module: string; lines: string[] } {
  const { role, file, netlist, start, watched } = subject;
  const phased = netlist.phased && isRaceFree(netlist.phased) ? netlist.phased : undefined;
  const source = phased?.drawn ?? withStart(netlist, start);
  const pool = new NamePool();
  const names = source.names.map((name) => pool.take(legalName(name)));
  const net = source.names.indexOf(netlist.names[watched.net]) as Net;
  const keepsName = names[net] === watched.name && kindOf(source, net) !== Kind.Input;
  const output = keepsName ? watched.name : pool.take(legalName(watched.name));
  const copy: DrawnNetlist = {
    ...source,
    name: `seqsat_${role}`,
    names,
    outputs: [{ name: output, net }],
    properties: { bad: [], constraints: [], justice: [], fairness: [] },
    // With no port declared, none becomes a vector.
    declaration: { module: netlist.name, ports: [], registers: [] },
    clock: netlist.clock && { ...netlist.clock, name: legalName(netlist.clock.name) },
    elements: phased?.elements,
  };
  const layout = layOut(copy, file);
  const inputs = inputSignals(subject);
  const signals = new Map(source.inputs.map((input) => [names[input], inputs.get(source.names[input])]));
  signals.set(output, `${role}_out`);
  if (layout.clock !== undefined) signals.set(layout.clock, phased ? `${role}_clocks[0]` : `${role}_clock`);
  const connections = layout.ports.map(({ name }) => [name, signals.get(name) ?? ''] as const);
  const targets = (phased?.elements ?? []).map(({ held }, element) => ({
    element,
    net: held,
    reference: `${role}.${identifier(layout.names[held])}`,
    isCellOutput: false,
  }));
  const sets = phased ? firstPhase(subject).concat(forcedStart(subject, phased, targets).sets) : [];
  return {
    module: formatModule(copy, layout),
    lines: instance(layout.module, role, connections).concat(
      task(`${role}_start`, sets),
      task(`${role}_free`, []),
    ),
  };
}

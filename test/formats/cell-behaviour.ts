/** Runs one cell on its own, whatever its clock is. */
import type { Bit } from '../../src/core/types.js';
import type { Module } from '../../src/formats/design/module.js';
import { netlistOf } from '../../src/netlist/numbering.js';
import { step } from '../support/oracle.js';

interface Response {
  readonly outputs: Record<string, Bit>;
  readonly next: readonly Bit[];
}

type Behaviour = (state: readonly Bit[], valueOf: (pin: string) => Bit) => Response;

/** `cell` is used up. A latch shows its data while it is transparent, and keeps what it shows. */
export function behaviourOf(cell: Module): Behaviour {
  const pins = cell.ports.filter(({ direction }) => direction === 'output').map(({ name }) => name);
  for (const { name, direction, wires } of cell.ports) {
    if (direction === 'input') cell.inputs.push(wires[0]);
    else cell.output(name, wires[0]);
  }
  const latch = cell.storage.find(({ sense }) => sense === 'high' || sense === 'low');
  if (latch?.clock !== undefined) {
    cell.output('held value', latch.held);
    cell.output('latch enable', latch.clock);
  }
  const { netlist } = netlistOf(cell, { name: cell.name, declaresInit: true });
  return (state, valueOf) => {
    const inputs = netlist.inputs.map((net) => valueOf(netlist.names[net]));
    let { outputs, next } = step(netlist, state.slice(0, cell.storage.length), inputs);
    if (latch !== undefined) {
      if (outputs.at(-1) === Number(latch.sense === 'high')) ({ outputs } = step(netlist, next, inputs));
      next = outputs.slice(-2, -1);
    }
    return { outputs: Object.fromEntries(pins.map((pin, i) => [pin, outputs[i]])), next };
  };
}

/** With the pins in `high` at 1 and the others at 0: the outputs, then a space and the next state. */
export function respond(behaviour: Behaviour, state: Bit, high: string): string {
  const { outputs, next } = behaviour([state], (pin) => (high.split(' ').includes(pin) ? 1 : 0));
  return `${Object.values(outputs).join('')} ${next.join('')}`.trim();
}

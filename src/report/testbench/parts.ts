/** The pieces of Verilog that a testbench needs for any circuit. */
import type { Bit } from '../../core/types.js';
import { identifier } from '../../formats/verilog/names.js';
import type { Subject } from '../runs.js';
import { clockSignals } from './phases.js';

/** Simulators limit the length of a token. */
const BITS_PER_LITERAL = 1024;

/** For a vector that is declared `[0:n-1]`. */
export function literalOf(bits: readonly Bit[]): string {
  const parts: string[] = [];
  for (let i = 0; i < bits.length; i += BITS_PER_LITERAL) {
    const part = bits.slice(i, i + BITS_PER_LITERAL);
    parts.push(`${part.length}'b${part.join('')}`);
  }
  return parts.length > 1 ? `{${parts.join(', ')}}` : (parts.at(0) ?? "1'b0");
}

export function task(name: string, body: readonly string[]): string[] {
  return [`task ${name}; begin`, ...body.map((line) => `  ${line}`), 'end endtask'];
}

/** By input, and by clock of a circuit with phases: what drives it. */
export function inputSignals({ role, netlist: { inputs, names, phased } }: Subject): Map<string, string> {
  const signals = inputs.map((net, index): [string, string] => [names[net], `${role}_in[${index}]`]);
  return new Map(signals.concat(phased ? clockSignals(role, phased) : []));
}

export function firstPhase({ role, inputs }: Subject): string[] {
  return [`${role}_in = ${literalOf(inputs[0])};`, `${role}_phase(0);`, '#STEP;'];
}

export function instance(
  module: string,
  role: string,
  connections: readonly (readonly [string, string])[],
): string[] {
  const last = connections.length - 1;
  // Icarus takes a port name that begins with a star for the wildcard.
  const byPosition = connections.some(([port]) => port.startsWith('*'));
  const lines = connections.map(
    ([port, signal], i) =>
      `  ${byPosition ? signal : `.${identifier(port)}(${signal})`}${i < last ? ',' : ''}`,
  );
  return [`${identifier(module)} ${role} (`, ...lines, ');'];
}

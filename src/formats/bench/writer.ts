/** Writes `.bench` with the classic gates only, so that tools older than ABC read it too. */
import { InputError } from '../../core/errors.js';
import { X } from '../../core/types.js';
import type { GateKind } from '../../netlist/builder.js';
import type { Netlist } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import { isRail } from './reader.js';
import type { NameSyntax } from '../named-circuit.js';
import { nameCircuit } from '../named-circuit.js';
import { emitGates } from '../split-gates.js';

const SYNTAX: NameSyntax = {
  format: '.bench',
  legalize: (name) => name.replace(/[\s\p{Cc}(),=#]|^$/gu, '_'),
};

export function formatBench(netlist: Netlist, file: string): string {
  const unknown = netlist.flipFlops.find(({ init }) => init === X);
  if (unknown !== undefined) {
    throw new InputError(
      `.bench cannot hold the unknown start value of flip-flop '${netlist.names[unknown.net]}'`,
      'Write BLIF or AIGER, or give --init zero to start every flip-flop at 0.',
      { file },
    );
  }
  const circuit = nameCircuit(netlist, SYNTAX, file);
  const names = circuit.names.slice();
  for (const net of netlist.undriven) {
    if (isRail(names[net])) names[net] = circuit.pool.take(names[net]);
  }

  const lines = [`# ${SYNTAX.legalize(netlist.name)}`];
  for (const net of netlist.inputs) lines.push(`INPUT(${names[net]})`);
  for (const { name } of circuit.outputs) lines.push(`OUTPUT(${name})`);
  // A plain DFF is taken to start at 0. DFF0 and DFF1 are ABC's way to say otherwise.
  const statesStart = netlist.flipFlops.some(({ init }) => init === 1);
  for (const { net, next, init } of netlist.flipFlops) {
    lines.push(`${names[net]} = DFF${statesStart ? init : ''}(${names[next]})`);
  }
  emitGates(
    netlist,
    { ...circuit, names },
    {
      maxFanins: Infinity,
      gate: (name, kind, fanins) => lines.push(`${name} = ${expression(kind, fanins)}`),
    },
  );
  return `${lines.join('\n')}\n`;
}

function expression(kind: GateKind, fanins: readonly string[]): string {
  if (kind === Kind.Const0) return 'gnd';
  if (kind === Kind.Const1) return 'vdd';
  return `${kind === Kind.Buf ? 'BUFF' : Kind[kind].toUpperCase()}(${fanins.join(', ')})`;
}

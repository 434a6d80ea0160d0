/** Writes one flat BLIF model, with its latches on their own clocks, or else on the global one. */
import { X } from '../../core/types.js';
import type { GateKind } from '../../netlist/builder.js';
import type { Cover } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import type { DrawnNetlist } from '../../netlist/phases/view.js';
import type { NameSyntax } from '../named-circuit.js';
import { clockInput, nameCircuit } from '../named-circuit.js';
import { emitGates } from '../split-gates.js';

/** The widest `.names` that Yosys reads. */
const MAX_FANINS = 12;
const PORTS_PER_LINE = 8;
const TYPES = { rising: 're', falling: 'fe', high: 'ah', low: 'al' };

const SYNTAX: NameSyntax = {
  format: 'BLIF',
  legalize: (name) => name.replace(/[\s\p{Cc}#]|\\$|^$/gu, '_'),
};

export function formatBlif(netlist: DrawnNetlist, file: string): string {
  const circuit = nameCircuit(netlist, SYNTAX, file);
  const { names } = circuit;
  const lines = [
    `.model ${SYNTAX.legalize(netlist.name)}`,
    portList(
      '.inputs',
      netlist.inputs.map((net) => names[net]),
    ),
    portList(
      '.outputs',
      circuit.outputs.map(({ name }) => name),
    ),
  ];
  // Yosys does not read `.clock`, so a clock that is no input becomes the global one.
  const clock = clockInput(netlist);
  const common = clock === undefined ? '' : ` ${TYPES[netlist.clock?.edge ?? 'rising']} ${clock}`;
  const controls = netlist.elements?.map(
    (element) => ` ${TYPES[element.sense]} ${element.clock === undefined ? 'NIL' : names[element.clock]}`,
  );
  for (const [index, { net, next, init }] of netlist.flipFlops.entries()) {
    const control = controls?.[index] ?? common;
    lines.push(`.latch ${names[next]} ${names[net]}${control} ${init === X ? 2 : init}`);
  }
  const table = (name: string, fanins: readonly string[], { cubes, value }: Cover): void => {
    lines.push(`.names ${fanins.concat(name).join(' ')}`);
    for (const cube of cubes) lines.push(cube === '' ? `${value}` : `${cube} ${value}`);
  };
  emitGates(netlist, circuit, {
    maxFanins: MAX_FANINS,
    gate: (name, kind, fanins) => {
      table(name, fanins, coverOfGate(kind, fanins.length));
    },
    cover: table,
  });
  return `${lines.join('\n')}\n.end\n`;
}

function portList(keyword: string, names: readonly string[]): string {
  const separator = (i: number): string => (i > 0 && i % PORTS_PER_LINE === 0 ? ' \\\n  ' : ' ');
  return keyword + names.map((name, i) => separator(i) + name).join('');
}

function coverOfGate(kind: GateKind, width: number): Cover {
  switch (kind) {
    case Kind.Const0:
      return { cubes: [], value: 1 };
    case Kind.Const1:
    case Kind.Buf:
    case Kind.And:
      return { cubes: ['1'.repeat(width)], value: 1 };
    case Kind.Nand:
      return { cubes: ['1'.repeat(width)], value: 0 };
    case Kind.Or:
      return { cubes: ['0'.repeat(width)], value: 0 };
    case Kind.Not:
    case Kind.Nor:
      return { cubes: ['0'.repeat(width)], value: 1 };
    case Kind.Xor:
      return { cubes: ['01', '10'], value: 1 };
    case Kind.Xnor:
      return { cubes: ['00', '11'], value: 1 };
  }
}

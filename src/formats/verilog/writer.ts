/** Writes one flat Verilog module, in the subset that ABC, Yosys and Icarus all read. */
import { X } from '../../core/types.js';
import type { GateKind } from '../../netlist/builder.js';
import type { Cover, Netlist } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import { emitGates } from '../split-gates.js';
import type { Layout } from './layout.js';
import { layOut } from './layout.js';
import { identifier } from './names.js';

/** A cover is one expression, which this keeps short enough for ABC. */
const MAX_FANINS = 8;
const PORTS_PER_LINE = 8;

export function formatVerilog(netlist: Netlist, file: string): string {
  return formatModule(netlist, layOut(netlist, file));
}

/** Takes names from the pool of `layout`, which therefore serves once. */
export function formatModule(netlist: Netlist, layout: Layout): string {
  const { names, ports, spell } = layout;
  const portBits = new Set(ports.flatMap(({ bits }) => bits));
  const separator = (i: number): string => (i % PORTS_PER_LINE === 0 ? '\n  ' : ' ');
  const header = ports.map(({ name }, i) => separator(i) + identifier(name)).join(',');
  const lines = [`module ${identifier(layout.module)} (${header}\n);`];
  for (const { name, direction, range } of ports) {
    lines.push(`  ${direction} ${range === undefined ? '' : `${range} `}${identifier(name)};`);
  }
  for (const { net } of netlist.flipFlops) lines.push(`  reg ${spell(names[net])};`);

  const declare = (name: string): void => {
    if (!portBits.has(name)) lines.push(`  wire ${spell(name)};`);
  };
  const assignments: string[] = [];
  const assign = (name: string, expression: string): void => {
    declare(name);
    assignments.push(`  assign ${spell(name)} = ${expression};`);
  };
  for (const net of netlist.undriven) declare(names[net]);
  emitGates(netlist, layout, {
    maxFanins: MAX_FANINS,
    gate: (name, kind, fanins) => {
      assign(name, gateExpression(kind, fanins.map(spell)));
    },
    cover: (name, fanins, cover) => {
      assign(name, coverExpression(cover, fanins.map(spell)));
    },
  });
  const loaded = netlist.flipFlops.map(({ next }) => {
    // In a register's assignment, ABC takes the first character of `\~a ` for an operator.
    if (!names[next].startsWith('~')) return names[next];
    const copy = layout.pool.take(`_${names[next]}`);
    assign(copy, spell(names[next]));
    return copy;
  });
  return lines.concat(assignments, registerBlocks(netlist, layout, loaded), 'endmodule\n').join('\n');
}

/** ABC takes start values only from an `initial` block. A register that is not in it starts unknown. */
function registerBlocks(
  { flipFlops, clock: named }: Netlist,
  { names, clock, spell }: Layout,
  loaded: readonly string[],
): string[] {
  if (clock === undefined) return [];
  const block = (head: string, body: string[]): string[] =>
    body.length === 0 ? [] : [`  ${head} begin`].concat(body, '  end');
  const load = (net: number, value: string): string => `    ${spell(names[net])} <= ${value};`;
  return block(
    `always @(${named?.edge === 'falling' ? 'negedge' : 'posedge'} ${spell(clock)})`,
    flipFlops.map(({ net }, index) => load(net, spell(loaded[index]))),
  ).concat(
    block(
      'initial',
      flipFlops.flatMap(({ net, init }) => (init === X ? [] : load(net, `1'b${init}`))),
    ),
  );
}

function gateExpression(kind: GateKind, fanins: readonly string[]): string {
  switch (kind) {
    case Kind.Const0:
      return "1'b0";
    case Kind.Const1:
      return "1'b1";
    case Kind.Buf:
      return fanins[0];
    case Kind.Not:
      return `~${fanins[0]}`;
    case Kind.And:
      return fanins.join(' & ');
    case Kind.Nand:
      return `~(${fanins.join(' & ')})`;
    case Kind.Or:
      return fanins.join(' | ');
    case Kind.Nor:
      return `~(${fanins.join(' | ')})`;
    case Kind.Xor:
      return fanins.join(' ^ ');
    case Kind.Xnor:
      return `~(${fanins.join(' ^ ')})`;
  }
}

function coverExpression({ cubes, value }: Cover, fanins: readonly string[]): string {
  const products = [...new Set(cubes)].map((cube) => {
    const literals = fanins.flatMap((fanin, i) =>
      cube[i] === '-' ? [] : cube[i] === '1' ? fanin : `~${fanin}`,
    );
    return literals.length > 1 && cubes.length > 1 ? `(${literals.join(' & ')})` : literals.join(' & ');
  });
  return value === 1 ? products.join(' | ') : `~(${products.join(' | ')})`;
}

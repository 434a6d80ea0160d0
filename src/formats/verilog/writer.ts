/** Writes one flat Verilog module, in the subset that ABC, Yosys and Icarus all read. */
import { X } from '../../core/types.js';
import type { GateKind } from '../../netlist/builder.js';
import type { Cover } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import { isLatch } from '../../netlist/phases/types.js';
import type { DrawnNetlist } from '../../netlist/phases/view.js';
import { emitGates } from '../split-gates.js';
import type { Layout } from './layout.js';
import { layOut } from './layout.js';
import { identifier } from './names.js';

/** A cover is one expression, which this keeps short enough for ABC. */
const MAX_FANINS = 8;
const PORTS_PER_LINE = 8;

export function formatVerilog(netlist: DrawnNetlist, file: string): string {
  return formatModule(netlist, layOut(netlist, file));
}

/** Takes names from the pool of `layout`, which therefore serves once. */
export function formatModule(netlist: DrawnNetlist, layout: Layout): string {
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
  const loaded = netlist.flipFlops.map(({ net, next }) => {
    // In a register's assignment, ABC takes the first character of `\~a ` for an operator.
    // A latch's block must not read what it assigns.
    const readsItself = next === net && netlist.elements !== undefined;
    if (!names[next].startsWith('~') && !readsItself) return names[next];
    const copy = layout.pool.take(`_${names[next]}`);
    assign(copy, spell(names[next]));
    return copy;
  });
  return lines.concat(assignments, registerBlocks(netlist, layout, loaded), 'endmodule\n').join('\n');
}

/** ABC takes start values only from an `initial` block. A register that is not in it starts unknown. */
function registerBlocks(
  { flipFlops, elements, clock: named }: DrawnNetlist,
  { names, clock: common = '', spell }: Layout,
  loaded: readonly string[],
): string[] {
  const blocks = new Map<string, string[]>();
  const load = (head: string, net: number, value: string): void => {
    const body = blocks.get(head) ?? [];
    blocks.set(head, body);
    body.push(`    ${spell(names[net])} <= ${value};`);
  };
  const latches = flipFlops.flatMap(({ net }, index) => {
    const { clock, sense = named?.edge ?? 'rising' } = elements?.[index] ?? {};
    const pin = spell(clock === undefined ? common : names[clock]);
    const data = spell(loaded[index]);
    if (isLatch({ sense }))
      return `  always @* if (${sense === 'low' ? '!' : ''}${pin}) ${spell(names[net])} <= ${data};`;
    load(`always @(${sense === 'falling' ? 'negedge' : 'posedge'} ${pin})`, net, data);
    return [];
  });
  for (const { net, init } of flipFlops) if (init !== X) load('initial', net, `1'b${init}`);
  return [...blocks].flatMap(([head, body]) => [`  ${head} begin`].concat(body, '  end')).concat(latches);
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

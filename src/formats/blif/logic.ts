/** The nets of a BLIF model or of its `.exdc` section, and the `.names` tables that drive them. */
import type { Bit } from '../../core/types.js';
import type { Cover } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import type { Wire } from '../../netlist/wiring.js';
import type { Module } from '../design/module.js';
import { excerpt } from '../text.js';

/** A `.names` whose rows are still being read. */
interface OpenTable {
  readonly name: string;
  readonly fanins: readonly string[];
  readonly line: number;
  readonly cubes: string[];
  value: Bit;
}

export class BlifLogic {
  readonly wires = new Map<string, Wire>();
  private readonly sharedCovers = new Map<string, Cover>();
  private table: OpenTable | undefined;

  constructor(readonly module: Module) {}

  wire(name: string, line: number): Wire {
    let wire = this.wires.get(name);
    if (wire === undefined) this.wires.set(name, (wire = this.module.wire(name, line)));
    return wire;
  }

  isDriven(name: string): boolean {
    const wire = this.wires.get(name);
    return wire !== undefined && this.module.drivers[wire] !== Kind.Undriven;
  }

  port(name: string, direction: 'input' | 'output', line: number): void {
    this.module.port(name, direction, [this.wire(name, line)], line);
  }

  buffer(keyword: string, words: readonly string[], line: number): void {
    if (words.length !== 2)
      throw this.module.error(`${keyword} takes two nets`, `Write it as: ${keyword} FROM TO.`, line);
    this.module.gate(this.wire(words[1], line), Kind.Buf, [this.wire(words[0], line)], line);
  }

  openTable(words: string[], line: number): void {
    const name = words.pop();
    if (name === undefined)
      throw this.module.error('.names has no nets', 'List the inputs, then the output.', line);
    this.table = { name, fanins: words, line, cubes: [], value: 1 };
  }

  row(words: readonly string[], line: number): void {
    const { table, module } = this;
    if (table === undefined) {
      throw module.error(
        `cannot read ${excerpt(words.join(' '))}`,
        'A line is a directive that starts with a dot, or a row of the .names above it.',
        line,
      );
    }
    const cube = words.length === 2 ? words[0] : words.slice(0, -1).join('');
    const output = words[words.length - 1];
    if (cube.length !== table.fanins.length || /[^01-]/.test(cube) || (output !== '0' && output !== '1')) {
      throw module.error(
        `${excerpt(words.join(' '))} is not a row for '${table.name}', which has ${table.fanins.length} inputs`,
        'A row has one of 0, 1 and - for each input, then a space and the output, 0 or 1.',
        line,
      );
    }
    const value = output === '1' ? 1 : 0;
    if (table.cubes.length > 0 && value !== table.value) {
      throw module.error(
        `the rows for '${table.name}' mix the outputs 0 and 1`,
        'List either the rows that give 1 or those that give 0.',
        line,
      );
    }
    table.value = value;
    table.cubes.push(cube);
  }

  closeTable(): void {
    if (this.table === undefined) return;
    const { name, fanins, line, cubes, value } = this.table;
    this.table = undefined;
    const wire = this.wire(name, line);
    if (fanins.length === 0) {
      this.module.gate(wire, cubes.length > 0 && value === 1 ? Kind.Const1 : Kind.Const0, [], line);
      return;
    }
    const key = `${cubes.join()} ${value}`;
    let cover = this.sharedCovers.get(key);
    if (cover === undefined) this.sharedCovers.set(key, (cover = { cubes, value }));
    const wires = fanins.map((fanin) => this.wire(fanin, line));
    this.module.cover(wire, wires, cover, line);
  }
}

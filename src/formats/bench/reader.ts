/** Reads the ISCAS `.bench` format, with ABC's additions: LUT, vdd, gnd, DFF0, DFF1 and DFFRSE. */
import { InputError } from '../../core/errors.js';
import type { GateKind } from '../../netlist/builder.js';
import { NetlistBuilder } from '../../netlist/builder.js';
import type { Cover, Netlist } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import { stemOf } from '../file-name.js';
import { excerpt, forEachLine, withoutComment } from '../text.js';
import { coverOfTable } from '../truth-table.js';

const MAX_LUT_INPUTS = 16;

const GATES = new Map<string, GateKind>([
  ['AND', Kind.And],
  ['NAND', Kind.Nand],
  ['OR', Kind.Or],
  ['NOR', Kind.Nor],
  ['XOR', Kind.Xor],
  ['XNOR', Kind.Xnor],
  ['NXOR', Kind.Xnor],
  ['NOT', Kind.Not],
  ['INV', Kind.Not],
  ['BUF', Kind.Buf],
  ['BUFF', Kind.Buf],
  ['GND', Kind.Const0],
  ['VDD', Kind.Const1],
]);

const PORT = /^(INPUT|OUTPUT)\s*\(\s*([^\s(),=]+)\s*\)$/i;
/** Net, gate type, truth table, list of fanins. */
const ASSIGNMENT = /^([^\s(),=]+)\s*=\s*(\w+)(?:\s+(\w+))?(?:\s*\(([^()=]*)\))?$/;

export function parseBench(text: string, file: string): Netlist {
  return new BenchReader(file).read(text);
}

class BenchReader {
  private readonly builder: NetlistBuilder;
  private readonly lutCovers = new Map<string, Cover>();
  /** `vdd` and `gnd` as fanins are constants, unless the file drives nets of those names. */
  private readonly railsRead = new Set<string>();
  private readonly railsDriven = new Set<string>();
  private statedStarts = 0;
  private assumedStarts = 0;
  private line = 0;

  constructor(private readonly file: string) {
    this.builder = new NetlistBuilder(file);
  }

  read(text: string): Netlist {
    forEachLine(text, (content, line) => {
      this.line = line;
      const statement = withoutComment(content);
      if (statement !== '') this.statement(statement);
    });
    for (const rail of this.railsRead) {
      if (!this.railsDriven.has(rail))
        this.builder.gate(rail, /^v/i.test(rail) ? Kind.Const1 : Kind.Const0, []);
    }
    if (this.statedStarts > 0 && this.assumedStarts > 0) {
      this.builder.note(
        'only some flip-flops state a start value (DFF0, DFF1); the others are taken to be 0',
      );
    }
    return this.builder.build({ name: stemOf(this.file), declaresInit: this.statedStarts > 0 });
  }

  private statement(statement: string): void {
    const assignment = ASSIGNMENT.exec(statement);
    if (assignment !== null) {
      const [, name, type] = assignment;
      this.assign(name, type, assignment.at(3), this.fanins(assignment.at(4) ?? ''));
      return;
    }
    const port = PORT.exec(statement);
    if (port === null) {
      throw this.error(
        `cannot read ${excerpt(statement)}`,
        'A line is INPUT(net), OUTPUT(net) or net = GATE(net, ...).',
      );
    }
    const [, direction, name] = port;
    if (direction.toUpperCase() === 'OUTPUT') {
      this.builder.output(name, this.line);
    } else {
      if (isRail(name)) this.railsDriven.add(name);
      this.builder.input(name, this.line);
    }
  }

  private fanins(list: string): string[] {
    if (list.trim() === '') return [];
    const names = list.split(',').map((name) => name.trim());
    if (names.some((name) => name === '' || /\s/.test(name))) {
      throw this.error(`cannot read the inputs ${excerpt(list)}`, 'Put one comma between each two nets.');
    }
    return names;
  }

  private assign(name: string, written: string, table: string | undefined, fanins: string[]): void {
    const type = written.toUpperCase();
    if (isRail(name)) this.railsDriven.add(name);
    for (const fanin of type === 'DFFRSE' ? fanins.slice(0, 1) : fanins) {
      if (isRail(fanin)) this.railsRead.add(fanin);
    }
    const kind = GATES.get(type);
    if (type === 'LUT') {
      this.lut(name, table ?? '', fanins);
    } else if (table !== undefined) {
      throw this.error(`unexpected ${excerpt(table)} after ${written}`, 'Put the inputs in parentheses.');
    } else if (kind !== undefined) {
      this.builder.gate(name, kind, fanins, this.line);
    } else if (/^DFF([01]|RSE)?$/.test(type)) {
      this.flipFlop(name, type, fanins);
    } else {
      throw this.error(
        `unknown gate type ${excerpt(written)}`,
        'Use AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, DFF, LUT, vdd or gnd.',
      );
    }
  }

  private flipFlop(name: string, type: string, fanins: readonly string[]): void {
    if (type === 'DFFRSE') {
      if (fanins.length !== 5 || fanins.slice(1).some((pin) => pin.toLowerCase() !== 'gnd')) {
        throw this.error(
          `flip-flop '${name}' uses the control pins of DFFRSE, which are not modelled`,
          'Only DFFRSE(data, gnd, gnd, gnd, gnd) is read. Express set, reset and enable as gates before a DFF.',
        );
      }
    } else if (fanins.length !== 1) {
      throw this.error(
        `flip-flop '${name}' has ${fanins.length} inputs, but ${type} takes exactly one`,
        'Give only the data input; the clock is implicit.',
      );
    }
    if (type === 'DFF0' || type === 'DFF1') this.statedStarts++;
    else this.assumedStarts++;
    this.builder.flipFlop(name, fanins[0], type === 'DFF1' ? 1 : 0, this.line);
  }

  private lut(name: string, table: string, fanins: readonly string[]): void {
    const key = `${fanins.length} ${table}`;
    let cover = this.lutCovers.get(key);
    if (cover === undefined) {
      cover = this.lutCover(name, table, fanins.length);
      this.lutCovers.set(key, cover);
    }
    this.builder.cover(name, fanins, cover, this.line);
  }

  private lutCover(name: string, table: string, width: number): Cover {
    if (!/^0x[0-9a-f]+$/i.test(table)) {
      throw this.error(`LUT '${name}' has no hexadecimal truth table`, 'Write it as in: y = LUT 0x8 (a, b).');
    }
    if (width > MAX_LUT_INPUTS) {
      throw this.error(`LUT '${name}' has ${width} inputs`, `Split it: the limit is ${MAX_LUT_INPUTS}.`);
    }
    const bits = BigInt(table);
    if (bits >> BigInt(2 ** width) !== 0n) {
      throw this.error(
        `the truth table of LUT '${name}' is too long for ${width} inputs`,
        `Give at most ${2 ** width} bits, or add the missing inputs.`,
      );
    }
    return coverOfTable(bits, width);
  }

  private error(reason: string, advice: string): InputError {
    return new InputError(reason, advice, { file: this.file, line: this.line });
  }
}

/** Whether an undriven net of this name is read as a constant. */
export function isRail(name: string): boolean {
  return name.length === 3 && /^(vdd|gnd)$/i.test(name);
}

/**
 * Test vectors: a row of 0, 1 and x per cycle. Lines that start with a dot are optional.
 *
 *     .version 1
 *     .inputs enable clear
 *     .test overflow
 *     .start q0=1 q1=x
 *     1 0
 */
import { InputError } from '../core/errors.js';
import type { Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { shortList } from '../core/words.js';
import type { Netlist } from '../netlist/netlist.js';
import { drawnOf } from '../netlist/netlist.js';
import { phaseAt, storageOf } from '../netlist/phases/view.js';
import { formatRow, parseTable } from './table.js';
import { excerpt } from './text.js';
import { requireVersion } from './version.js';

const VERSION = 1;
const VALUES = /^[01x]+$/i;
/** 0 or 1 as a spreadsheet may format it: `1.0`, `0.00E+00`. */
const DECIMAL = /^([01])\.0+(?:e[+-]?0+)?$|^([01])e[+-]0+$/i;
/** The row of a circuit that has no inputs. */
const NO_INPUTS = '-';
/** The column of a clock that the file leaves out. It is 0. */
const NO_COLUMN = -1;

/** An input sequence with its own start state. */
export interface VectorTest {
  readonly name: string;
  /** By flip-flop index. */
  readonly start: readonly Ternary[];
  /** By cycle and input index. */
  readonly inputs: readonly (readonly Ternary[])[];
}

interface OpenTest {
  readonly name: string;
  readonly start: Ternary[];
  readonly inputs: Ternary[][];
}

export function digitOf(value: Ternary): string {
  return value === X ? 'x' : String(value);
}

function valueOf(digit: string): Ternary {
  return digit === '0' ? 0 : digit === '1' ? 1 : X;
}

/** A flip-flop that a test does not mention starts as `netlist` says. A test without a name is numbered. */
export function parseVectors(text: string, file: string, netlist: Netlist): VectorTest[] {
  return new VectorReader(file, netlist).read(text);
}

/** Every start value is written, so that the file means the same under any `--init`. */
export function formatVectors(tests: readonly VectorTest[], netlist: Netlist): string {
  const { names, inputs, flipFlops } = netlist;
  const lines = [`.version ${VERSION}`, formatRow(['.inputs'].concat(inputs.map((net) => names[net])))];
  for (const test of tests) {
    lines.push(formatRow(['.test', test.name]));
    const start = flipFlops.map(({ net }, i) => `${names[net]}=${digitOf(test.start[i])}`);
    if (start.length > 0) lines.push(formatRow(['.start'].concat(start)));
    for (const vector of test.inputs) lines.push(vector.map(digitOf).join(' ') || NO_INPUTS);
  }
  return `${lines.join('\n')}\n`;
}

class VectorReader {
  private readonly inputNames: readonly string[];
  /** The flip-flops that a name in `.start` sets. A latch has its own name, and that in the model. */
  private readonly flipFlopIndices = new Map<string, readonly number[]>();
  /** By clock of a circuit with phases, if the file gives its levels. */
  private readonly clockColumns = new Map<string, number>();
  private readonly tests: OpenTest[] = [];
  /** By input index. Undefined until a header or a vector settles the order. */
  private columns: readonly number[] | undefined;
  private line = 0;

  constructor(
    private readonly file: string,
    private readonly netlist: Netlist,
  ) {
    this.inputNames = netlist.inputs.map((net) => netlist.names[net]);
    for (const { name, held, edge } of storageOf(netlist))
      this.flipFlopIndices.set(name, edge === undefined ? [held] : [held, edge.data]);
    netlist.flipFlops.forEach(({ net }, i) => this.flipFlopIndices.set(netlist.names[net], [i]));
  }

  read(text: string): VectorTest[] {
    for (const { fields: cells, line } of parseTable(text, this.file)) {
      const plain = cells.map((cell) => (cell.length > 2 ? cell.replace(DECIMAL, '$1$2') : cell));
      const fields = plain.every((field) => VALUES.test(field)) ? plain : cells;
      this.line = line;
      if (fields[0].startsWith('.')) this.directive(fields[0].toLowerCase(), fields.slice(1));
      else if (this.columns === undefined && this.isHeader(fields)) this.header(fields);
      else this.vector(fields);
    }
    if (this.tests.length === 0) {
      const advice = 'Give one row of 0, 1 and x for each cycle.';
      throw new InputError('the file holds no vectors', advice, { file: this.file });
    }
    return this.tests;
  }

  private directive(keyword: string, words: readonly string[]): void {
    if (keyword === '.inputs') this.header(words);
    else if (keyword === '.test') this.openTest(words.join(' '));
    else if (keyword === '.start') this.start(words);
    else if (keyword !== '.version') {
      throw this.error(`unknown directive ${excerpt(keyword)}`, 'Use .version, .inputs, .test or .start.');
    } else requireVersion(words.join(' '), VERSION, { file: this.file, line: this.line });
  }

  private isHeader(fields: readonly string[]): boolean {
    if (fields.length === 1 && fields[0] === NO_INPUTS) return false;
    if (!fields.every((field) => VALUES.test(field))) return true;
    const given = new Set(fields);
    const needed = this.inputNames.filter((name) => given.has(name) || name !== this.netlist.clock?.name);
    if (given.size !== needed.length || !needed.every((name) => given.has(name))) return false;
    if (fields.some((field) => field.length > 1)) return true;
    throw this.error(
      `${excerpt(fields.join(' '))} could be the names of the inputs or their values`,
      `Start the file with the line: .inputs ${fields.join(' ')}`,
    );
  }

  private header(fields: readonly string[]): void {
    const known = new Set(this.inputNames.concat(this.clockNames()));
    const columns = new Map<string, number>();
    for (const field of fields) {
      const name = known.has(field) ? field : this.inAnotherCase(field);
      if (!known.has(name)) {
        throw this.error(
          `${excerpt(name)} is neither a value (0, 1, x) nor an input of the circuit`,
          `Start a title or a remark with #. The inputs are: ${shortList(this.inputNames, ' ')}`,
        );
      }
      if (columns.has(name)) throw this.error(`input '${name}' has two columns`, 'Remove one of them.');
      columns.set(name, columns.size);
    }
    this.clockColumns.clear();
    for (const name of this.clockNames()) {
      const column = columns.get(name);
      if (column !== undefined) this.clockColumns.set(name, column);
    }
    this.columns = this.inputNames.map((name) => {
      const column = columns.get(name);
      if (column !== undefined) return column;
      if (name === this.netlist.clock?.name) return NO_COLUMN;
      throw this.error(
        `input '${name}' has no column`,
        'Add one. Fill it with x if the value does not matter.',
      );
    });
  }

  private clockNames(): string[] {
    return [...(this.netlist.phased?.schedule.levels.keys() ?? [])].filter((name) => name !== '');
  }

  /** The one input that differs from `name` only in case, or else `name`. */
  private inAnotherCase(name: string): string {
    const alike = this.inputNames
      .concat(this.clockNames())
      .filter((input) => input.toLowerCase() === name.toLowerCase());
    return alike.length === 1 ? alike[0] : name;
  }

  private vector(fields: readonly string[]): void {
    const packed = fields.length === 1 && VALUES.test(fields[0]);
    const empty = fields.length === 1 && fields[0] === NO_INPUTS;
    const digits = empty ? [] : packed ? Array.from(fields[0]) : fields;
    const wrong = digits.find((digit) => digit.length !== 1 || !VALUES.test(digit));
    if (wrong !== undefined)
      throw this.error(`${excerpt(wrong)} is not a value`, 'Use 0, 1, or x for unknown.');
    const { names, inputs } = drawnOf(this.netlist);
    if (this.columns === undefined && digits.length === inputs.length)
      this.header(inputs.map((net) => names[net]));
    const columns = (this.columns ??= this.columnsInOrder(digits.length));
    const listed = [...this.clockColumns.keys()].concat(
      this.inputNames.filter((_, input) => columns[input] !== NO_COLUMN),
    );
    const width = listed.length;
    if (digits.length !== width) {
      throw this.error(
        `the row has ${digits.length} values, but the circuit has ${width} inputs${width < columns.length ? ' beside the clock' : ''}`,
        width === 0
          ? `Write ${NO_INPUTS} for each cycle.`
          : `Give one for each of: ${shortList(listed, ' ')}`,
      );
    }
    this.checkClocks(digits);
    this.currentTest().inputs.push(
      columns.map((column) => (column === NO_COLUMN ? 0 : valueOf(digits[column]))),
    );
  }

  private checkClocks(digits: readonly string[]): void {
    const { phased } = this.netlist;
    const { start, inputs } = this.currentTest();
    const phase = phased && phaseAt(phased, start, inputs.length);
    if (phase === undefined) return;
    for (const [name, column] of this.clockColumns) {
      const levels = phased?.schedule.levels.get(name) ?? [];
      if (valueOf(digits[column]) === X || valueOf(digits[column]) === levels[phase]) continue;
      throw this.error(
        `clock '${name}' is ${digits[column]}, but this row is phase ${phase} of its waveform ${levels.join('')}`,
        'Give a row for each phase. Leave the column out, or give the waveform with --clocks FILE.',
      );
    }
  }

  /** Without a header, a first row that is one short leaves out the clock. */
  private columnsInOrder(width: number): number[] {
    const omitted = width === this.inputNames.length - 1 ? this.netlist.clock?.name : undefined;
    let column = 0;
    return this.inputNames.map((name) => (name === omitted ? NO_COLUMN : column++));
  }

  private start(assignments: readonly string[]): void {
    const test = this.currentTest();
    if (test.inputs.length > 0) {
      throw this.error('.start comes after a vector', 'Put it before the vectors, or begin a new .test.');
    }
    for (const assignment of assignments) {
      const match = /^(.+)=([01x])$/is.exec(assignment);
      if (match === null) {
        throw this.error(`cannot read ${excerpt(assignment)}`, 'Write start values as in: .start q0=1 q1=x');
      }
      const indices = this.flipFlopIndices.get(match[1]);
      if (indices === undefined) {
        throw this.error(
          `${excerpt(match[1])} is not a flip-flop of the circuit`,
          `The flip-flops are: ${shortList([...this.flipFlopIndices.keys()], ' ')}`,
        );
      }
      for (const index of indices) test.start[index] = valueOf(match[2]);
    }
  }

  private currentTest(): OpenTest {
    return this.tests.at(-1) ?? this.openTest('');
  }

  private openTest(name: string): OpenTest {
    const start = this.netlist.flipFlops.map(({ init }) => init);
    const test = { name: name || String(this.tests.length + 1), start, inputs: [] };
    this.tests.push(test);
    return test;
  }

  private error(reason: string, advice: string): InputError {
    return new InputError(reason, advice, { file: this.file, line: this.line });
  }
}

/** Reads flat, one-clock BLIF. A construct that could change the function is modelled or refused. */
import { InputError } from '../core/errors.js';
import type { Bit, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { NetlistBuilder } from '../netlist/builder.js';
import type { Cover, Netlist } from '../netlist/netlist.js';
import { Kind, kindOf } from '../netlist/netlist.js';
import type { ClockUse } from './blif-clock.js';
import { checkClock } from './blif-clock.js';
import { stemOf } from './file-name.js';
import { excerpt, forEachLine, withoutComment } from './text.js';

/** Timing and annotations. `.search` matters only to `.subckt`, and `.clock` only through the latches. */
const WITHOUT_FUNCTION = new Set(
  `.area .delay .wire_load_slope .wire .input_arrival .default_input_arrival .output_required
   .default_output_required .input_drive .default_input_drive .output_load .default_output_load
   .max_input_load .default_max_input_load .and_gate_delay .cycle .clock_event .clock .latch_order
   .attr .param .cname .search`.split(/\s+/),
);

const FLATTEN =
  'Flatten the design first, as in: yosys -p "read_blif IN.blif; hierarchy -auto-top; flatten; simplemap t:*dff; opt_clean; write_blif OUT.blif".';
const UNMAP =
  'Replace the cells by logic, as in: berkeley-abc -c "read_library LIB; read IN.blif; unmap; write_blif OUT.blif".';

const REFUSED = new Map<string, readonly [what: string, advice: string]>([
  ['.subckt', ['hierarchy', FLATTEN]],
  ['.gate', ['a library cell', UNMAP]],
  ['.mlatch', ['a library latch', UNMAP]],
  ['.blackbox', ['a model without contents', 'Give the logic of the model.']],
  ['.exdc', ["external don't-cares", 'Delete the section to analyze the circuit on all inputs.']],
  ['.start_kiss', ['a state table', 'Encode the states and write the logic as .names and .latch.']],
]);

const START_VALUES = new Map<string, Ternary>([
  ['0', 0],
  ['1', 1],
  ['2', X],
  ['3', X],
]);

/** A `.names` whose rows are still being read. */
interface OpenTable {
  readonly name: string;
  readonly fanins: readonly string[];
  readonly line: number;
  readonly cubes: string[];
  value: Bit;
}

export function parseBlif(text: string, file: string): Netlist {
  return new BlifReader(file).read(text);
}

/** Visits the words of each line, with continuations joined, and the number of the line it starts on. */
function forEachStatement(text: string, visit: (words: string[], line: number) => void): void {
  let pending = '';
  let start = 0;
  const flush = (): void => {
    const statement = pending.trim();
    pending = '';
    if (statement !== '') visit(statement.split(/\s+/), start);
  };
  forEachLine(text, (content, line) => {
    if (pending === '') start = line;
    const code = withoutComment(content);
    if (code.endsWith('\\')) {
      pending += `${code.slice(0, -1)} `;
    } else {
      pending += code;
      flush();
    }
  });
  flush();
}

class BlifReader {
  private readonly builder: NetlistBuilder;
  private readonly sharedCovers = new Map<string, Cover>();
  private readonly clockUses = new Map<string, ClockUse>();
  private stage: 'before' | 'model' | 'ended' | 'other models' = 'before';
  private name: string;
  private table: OpenTable | undefined;
  private line = 0;

  constructor(private readonly file: string) {
    this.builder = new NetlistBuilder(file);
    this.name = stemOf(file);
  }

  read(text: string): Netlist {
    forEachStatement(text, (words, line) => {
      this.line = line;
      if (this.stage === 'other models') return;
      if (words[0].startsWith('.')) this.directive(words[0].toLowerCase(), words.slice(1));
      else this.row(words);
    });
    this.closeTable();
    if (this.stage === 'model') this.builder.note('there is no .end; check that the file is complete');
    const netlist = this.builder.build({ name: this.name, declaresInit: true });
    const clockNotes = checkClock(netlist, [...this.clockUses.values()], this.file);
    return { ...netlist, notes: netlist.notes.concat(clockNotes, undefinedValueNotes(netlist)) };
  }

  private directive(keyword: string, words: string[]): void {
    this.closeTable();
    if (WITHOUT_FUNCTION.has(keyword)) return;
    if (keyword === '.model') {
      this.model(words);
      return;
    }
    if (this.stage === 'ended' && keyword !== '.end') {
      throw this.error(`${excerpt(keyword)} comes after .end`, 'Move it into the model, or delete it.');
    }
    this.stage = 'model';
    switch (keyword) {
      case '.inputs':
        for (const name of words) this.builder.input(name, this.line);
        break;
      case '.outputs':
        for (const name of words) this.builder.output(name, this.line);
        break;
      case '.names':
        this.openTable(words);
        break;
      case '.latch':
        this.latch(words);
        break;
      case '.conn':
        if (words.length !== 2) throw this.error('.conn takes two nets', 'Write it as: .conn FROM TO.');
        this.builder.gate(words[1], Kind.Buf, [words[0]], this.line);
        break;
      case '.end':
        this.stage = 'ended';
        break;
      default:
        throw this.refusal(keyword, words);
    }
  }

  private refusal(keyword: string, words: readonly string[]): InputError {
    const refused = REFUSED.get(keyword);
    if (refused === undefined) {
      return this.error(
        `unknown directive ${excerpt(keyword)}`,
        'A flat model has .model, .inputs, .outputs, .names, .latch and .end.',
      );
    }
    const [what, advice] = refused;
    return this.error(`${[keyword, ...words.slice(0, 1)].join(' ')} (${what}) is not supported`, advice);
  }

  private model(words: readonly string[]): void {
    if (this.stage === 'before') {
      this.name = words.at(0) ?? this.name;
      this.stage = 'model';
    } else if (this.stage === 'model') {
      throw this.error('.model comes inside a model', 'Put .model first, and close each model with .end.');
    } else {
      this.builder.note(
        `only the first model, '${this.name}', is read; it uses nothing from line ${this.line} on`,
      );
      this.stage = 'other models';
    }
  }

  private openTable(words: string[]): void {
    const name = words.pop();
    if (name === undefined) throw this.error('.names has no nets', 'List the inputs, then the output.');
    this.table = { name, fanins: words, line: this.line, cubes: [], value: 1 };
  }

  private row(words: readonly string[]): void {
    const { table } = this;
    if (table === undefined) {
      throw this.error(
        `cannot read ${excerpt(words.join(' '))}`,
        'A line is a directive that starts with a dot, or a row of the .names above it.',
      );
    }
    const cube = words.length === 2 ? words[0] : words.slice(0, -1).join('');
    const output = words[words.length - 1];
    if (cube.length !== table.fanins.length || /[^01-]/.test(cube) || (output !== '0' && output !== '1')) {
      throw this.error(
        `${excerpt(words.join(' '))} is not a row for '${table.name}', which has ${table.fanins.length} inputs`,
        'A row has one of 0, 1 and - for each input, then a space and the output, 0 or 1.',
      );
    }
    const value = output === '1' ? 1 : 0;
    if (table.cubes.length > 0 && value !== table.value) {
      throw this.error(
        `the rows for '${table.name}' mix the outputs 0 and 1`,
        'List either the rows that give 1 or those that give 0.',
      );
    }
    table.value = value;
    table.cubes.push(cube);
  }

  private closeTable(): void {
    if (this.table === undefined) return;
    const { name, fanins, line, cubes, value } = this.table;
    this.table = undefined;
    if (fanins.length === 0) {
      this.builder.gate(name, cubes.length > 0 && value === 1 ? Kind.Const1 : Kind.Const0, [], line);
      return;
    }
    const key = `${cubes.join()} ${value}`;
    let cover = this.sharedCovers.get(key);
    if (cover === undefined) {
      cover = { cubes, value };
      this.sharedCovers.set(key, cover);
    }
    this.builder.cover(name, fanins, cover, line);
  }

  private latch(words: readonly string[]): void {
    const init = words.length % 2 === 1 ? START_VALUES.get(words[words.length - 1]) : X;
    if (words.length < 2 || words.length > 5 || init === undefined) throw this.malformedLatch(words);
    const [next, name] = words;
    const edge = words.length >= 4 ? this.edgeOf(words) : undefined;
    const control = words.length >= 4 && words[3].toUpperCase() !== 'NIL' ? words[3] : undefined;
    const key = `${edge ?? ''} ${control ?? ''}`;
    if (!this.clockUses.has(key)) this.clockUses.set(key, { latch: name, edge, control, line: this.line });
    this.builder.flipFlop(name, next, init, this.line);
  }

  private edgeOf(words: readonly string[]): 're' | 'fe' {
    const type = words[2].toLowerCase();
    if (type === 're' || type === 'fe') return type;
    if (type !== 'ah' && type !== 'al' && type !== 'as') throw this.malformedLatch(words);
    throw this.error(
      `latch '${words[1]}' is ${type === 'as' ? 'asynchronous' : 'level-sensitive'} (${type})`,
      'Only edge-triggered flip-flops (re or fe) are modelled.',
    );
  }

  private malformedLatch(words: readonly string[]): InputError {
    return this.error(
      `cannot read ${excerpt(`.latch ${words.join(' ')}`)}`,
      'Write it as: .latch INPUT OUTPUT [re|fe CLOCK] [0|1|2|3].',
    );
  }

  private error(reason: string, advice: string): InputError {
    return new InputError(reason, advice, { file: this.file, line: this.line });
  }
}

/** Yosys writes an x as the net `$undef`, and defines that as 0. */
function undefinedValueNotes(netlist: Netlist): string[] {
  const net = netlist.names.indexOf('$undef');
  return net >= 0 && kindOf(netlist, net) === Kind.Const0 && netlist.fanins.includes(net)
    ? ["the logic reads Yosys's undefined value $undef, which the file defines as 0"]
    : [];
}

/** A cell as the library writes it: its pins, its storage groups, and the functions that they state. */
import { InputError } from '../../core/errors.js';
import type { Logic } from '../cell-gate.js';
import { MAX_DEPTH } from '../design/limits.js';
import { excerpt } from '../text.js';
import type { Complaint } from './expression.js';
import { evaluate, isName, MAX_TERMS, parseExpression } from './expression.js';
import type { Statement } from './scanner.js';
import { latchOfTable } from './state-table.js';

export interface Group extends Statement {
  readonly attributes: readonly Statement[];
  readonly groups: readonly Group[];
}

/** The value of an attribute. */
export interface Phrase {
  readonly text: string;
  readonly line: number;
}

interface Pin {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly line: number;
  /** For an output. */
  readonly function?: Phrase;
}

const REPLACE = 'Map the design to other cells, or give this one as a Verilog module of gates and registers.';
const CORRECT = 'Correct the cell in the library.';

/** The groups and attributes that change what a cell does in ways that are not modelled. */
const NOT_MODELLED = new Map([
  ['three_state', 'a tri-state output'],
  ['x_function', 'an output that can be unknown'],
  ['contention_condition', 'inputs that must not occur together'],
  ['input_map', 'a state table with renamed inputs'],
  ['ff_bank', 'a bank of flip-flops'],
  ['latch_bank', 'a bank of latches'],
  ['bus', 'a bus of pins'],
  ['bundle', 'a bundle of pins'],
  ['memory', 'a memory'],
  ['lut', 'a programmable function'],
  ['clocked_on_also', 'a second clock'],
  ['enable_also', 'a second enable'],
  ['include_file', 'a part in another file'],
]);

export class CellText {
  readonly pins: Pin[] = [];
  /** The `ff` and `latch` groups. Each names a state and its complement. */
  readonly stores: Group[] = [];
  /** The names that stand for an expression: output pins, internal pins and the complements of states. */
  readonly definitions = new Map<string, Phrase>();
  /** The names that do not: input pins and states. */
  private readonly variables = new Set<string>();
  private readonly declared = new Set<string>();
  /** By the name that `internal_node` uses: the state. */
  private readonly nodes = new Map<string, string>();

  constructor(
    readonly name: string,
    cell: Group,
    private readonly file: string,
  ) {
    const read = cell.groups.filter((group) => ['pin', 'ff', 'latch'].includes(group.name));
    for (const item of [...cell.groups, ...[cell, ...read].flatMap((group) => group.attributes)]) {
      const what = NOT_MODELLED.get(item.name);
      if (what !== undefined) throw this.notModelled(`${what} (${item.name})`, item.line);
    }
    for (const group of cell.groups) {
      if (group.name === 'ff' || group.name === 'latch') this.addStore(group);
      if (group.name === 'statetable') this.addStateTable(group);
    }
    for (const group of cell.groups) {
      if (group.name !== 'pin' && group.name !== 'pg_pin') continue;
      const isInternal = this.attribute(group, 'direction')?.text.toLowerCase() === 'internal';
      for (const pin of group.values) {
        // Clock gates list the state of their latch as a pin too.
        if (isInternal && this.nodes.get(pin) === pin) continue;
        this.declare(pin, group.line);
        if (group.name === 'pin') this.addPin(pin, group);
        else this.pins.push({ name: pin, direction: 'input', line: group.line });
      }
    }
  }

  attribute(group: Group, name: string): Phrase | undefined {
    const [first, ...others] = group.attributes
      .filter((attribute) => attribute.name === name)
      .map(({ values, line }) => ({ text: values.join(','), line }));
    const other = others.find(({ text }) => text !== first.text);
    if (other !== undefined) throw this.malformed(`two different values for ${name}`, other.line);
    return first;
  }

  /** The function of `phrase` over input pins and states, in the order of their declaration. */
  logic(phrase: Phrase): Logic<string> {
    const terms: string[] = [];
    const expand = (part: Phrase, within: readonly string[]): void => {
      const complain = this.complaint(part);
      for (const term of parseExpression(part.text, complain)) {
        const definition = this.definitions.get(term);
        if (!isName(term) || this.variables.has(term)) terms.push(term);
        else if (definition === undefined) throw complain(`reads ${excerpt(term)}, which has no logic value`);
        else if (within.includes(term)) throw complain(`makes ${excerpt(term)} depend on itself`);
        else if (within.length === MAX_DEPTH) throw complain(`is nested more than ${MAX_DEPTH} deep`);
        else expand(definition, [...within, term]);
        if (terms.length > MAX_TERMS) throw complain(`has more than ${MAX_TERMS} terms`);
      }
    };
    expand(phrase, []);
    return evaluate(terms, [...this.variables], this.complaint(phrase));
  }

  notModelled(what: string, line: number): InputError {
    const reason = `cell '${this.name}' has ${what}, which is not modelled`;
    return new InputError(reason, REPLACE, { file: this.file, line });
  }

  malformed(what: string, line: number): InputError {
    return new InputError(`cell '${this.name}' has ${what}`, CORRECT, { file: this.file, line });
  }

  private complaint({ text, line }: Phrase): Complaint {
    return (cause) => this.malformed(`a function, ${excerpt(text)}, that ${cause}`, line);
  }

  private declare(name: string, line: number): void {
    if (name === '' || !isName(name)) throw this.malformed(`a pin or state named ${excerpt(name)}`, line);
    if (this.declared.has(name)) throw this.malformed(`two pins or states named ${excerpt(name)}`, line);
    this.declared.add(name);
  }

  private addStore(group: Group): void {
    const { values, line } = group;
    if (values.length !== 2) throw this.malformed(`a group ${group.name} without exactly two names`, line);
    for (const name of values) this.declare(name, line);
    this.variables.add(values[0]);
    this.nodes.set(values[0], values[0]);
    this.stores.push(group);
  }

  private addStateTable(group: Group): void {
    const { line } = group;
    const latch = latchOfTable(group, this.attribute(group, 'table')?.text ?? '');
    if (latch === undefined)
      throw this.notModelled('a state table (statetable) that is no plain latch', line);
    // A node may have the name of a pin.
    const state = `${latch.node}$node`;
    const attributes: Statement[] = [
      { form: 'simple', name: 'enable', values: [latch.enable], line },
      { form: 'simple', name: 'data_in', values: [latch.data], line },
    ];
    this.addStore({ ...group, name: 'latch', values: [state, `${state}$not`], attributes });
    this.nodes.set(latch.node, state);
  }

  private functionOf(pin: Group): Phrase | undefined {
    const phrase = this.attribute(pin, 'function') ?? this.attribute(pin, 'state_function');
    const node = this.attribute(pin, 'internal_node');
    if (phrase !== undefined || node === undefined) return phrase;
    const state = this.nodes.get(node.text);
    return state === undefined ? undefined : { text: state, line: node.line };
  }

  private addPin(name: string, group: Group): void {
    const { line } = group;
    const direction = this.attribute(group, 'direction')?.text.toLowerCase();
    const phrase = this.functionOf(group);
    if (direction === 'input' || (direction === 'inout' && phrase === undefined)) {
      this.variables.add(name);
      this.pins.push({ name, direction: 'input', line });
      return;
    }
    if (direction === 'inout') throw this.notModelled(`the bidirectional pin '${name}'`, line);
    if (phrase !== undefined) this.definitions.set(name, phrase);
    if (direction === 'internal') return;
    if (direction !== 'output') throw this.malformed(`no known direction for pin '${name}'`, line);
    if (phrase === undefined) throw this.notModelled(`an output without a function, '${name}'`, line);
    const driver = this.attribute(group, 'driver_type');
    if (driver !== undefined)
      throw this.notModelled(`an output of type ${excerpt(driver.text)}`, driver.line);
    this.pins.push({ name, direction, line, function: phrase });
  }
}

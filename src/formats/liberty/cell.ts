/** Turns a Liberty cell into a module: one gate for each output, and a register for each `ff` or `latch`. */
import { ensure } from '../../core/errors.js';
import type { Bit } from '../../core/types.js';
import { X } from '../../core/types.js';
import type { Wire } from '../../netlist/wiring.js';
import type { Logic } from '../cell-gate.js';
import { driveWithLogic } from '../cell-gate.js';
import type { Override } from '../design/module.js';
import { Module } from '../design/module.js';
import { excerpt } from '../text.js';
import type { Group, Phrase } from './cell-text.js';
import { CellText } from './cell-text.js';

/** What a state and its complement are while clear and preset are both active: low, high, kept, or not stated. */
type Clash = 'L' | 'H' | 'N' | 'X';

interface Store {
  readonly group: Group;
  readonly clear: Phrase | undefined;
  readonly preset: Phrase | undefined;
  readonly clash: Clash;
}

export function makeCell(name: string, group: Group, file: string): Module {
  return new CellMaker(new CellText(name, group, file), new Module(name, file, group.line)).make();
}

class CellMaker {
  /** Of the pins and the states. */
  private readonly wires = new Map<string, Wire>();

  constructor(
    private readonly text: CellText,
    private readonly cell: Module,
  ) {}

  make(): Module {
    const { text, cell, wires } = this;
    cell.isCell = true;
    const stores = text.stores.map((group) => this.readStore(group));
    const outputs: { wire: Wire; logic: Logic<string>; line: number }[] = [];
    for (const { name, direction, line, function: phrase } of text.pins) {
      const wire = cell.wire(name, line);
      wires.set(name, wire);
      cell.port(name, direction, [wire], line);
      if (phrase !== undefined) outputs.push({ wire, logic: text.logic(phrase), line: phrase.line });
    }
    for (const { values, line } of text.stores) {
      const [state] = values;
      const only = outputs.length === 1 ? outputs[0] : undefined;
      const isPort = only !== undefined && copiedName(only.logic) === state;
      wires.set(state, isPort ? only.wire : cell.wire(state, line));
      if (isPort) outputs.pop();
    }
    for (const store of stores) this.addRegister(store);
    for (const { wire, logic, line } of outputs) this.drive(wire, logic, line);
    return cell;
  }

  /** Also defines the group's second name, which is the complement of the first unless the library says otherwise. */
  private readStore(group: Group): Store {
    const { text } = this;
    const [state, complement] = group.values;
    const [clear, preset] = [text.attribute(group, 'clear'), text.attribute(group, 'preset')];
    let definition = `!${state}`;
    let clash: Clash = 'L';
    if (clear !== undefined && preset !== undefined) {
      // A fault in either is reported on its own line, before they are quoted in other functions.
      text.definitions.set(complement, { text: definition, line: group.line });
      for (const phrase of [clear, preset]) text.logic(phrase);
      clash = this.clashOf(group, 'clear_preset_var1');
      const second = this.clashOf(group, 'clear_preset_var2');
      if ((clash === 'N') !== (second === 'N') && second !== 'X')
        throw text.notModelled('a state of which only one side is kept under clear and preset', group.line);
      if (clash === 'N' && group.name === 'latch')
        throw text.notModelled('a latch that keeps its state under clear and preset', group.line);
      const both = `(${clear.text}) & (${preset.text})`;
      if (second === 'H' && clash === 'H') definition += ` | ${both}`;
      if (second === 'L' && clash !== 'H') definition += ` & !(${both})`;
      const whenBoth = `while clear and preset of cell '${text.name}' are both active`;
      if (clash === 'X') this.cell.assumptions.add(`${whenBoth}, clear wins; the library does not say`);
      else if (second === 'X' && this.isRead(complement))
        this.cell.assumptions.add(`${whenBoth}, ${complement} is the complement of ${state}`);
    }
    text.definitions.set(complement, { text: definition, line: group.line });
    return { group, clear, preset, clash };
  }

  private isRead(name: string): boolean {
    const inStores = this.text.stores.flatMap(({ attributes }) => attributes.flatMap(({ values }) => values));
    const inPins = Array.from(this.text.definitions.values(), ({ text }) => text);
    return [...inStores, ...inPins].some((text) => text.includes(name));
  }

  private clashOf(group: Group, attribute: string): Clash {
    const { text, line } = this.text.attribute(group, attribute) ?? { text: 'X', line: group.line };
    const value = text.toUpperCase();
    if (value === 'L' || value === 'H' || value === 'N' || value === 'X') return value;
    throw this.text.notModelled(`the value ${excerpt(text)} for ${attribute}`, line);
  }

  private addRegister(store: Store): void {
    const { text, cell } = this;
    const { group, clear, preset, clash } = store;
    const { line } = group;
    const [state] = group.values;
    const isLatch = group.name === 'latch';
    const names = isLatch ? ['enable', 'data_in'] : ['clocked_on', 'next_state'];
    let [trigger, next] = names.map((name) => text.attribute(group, name));
    // A set-reset latch is one that is never transparent.
    if (isLatch && trigger === undefined && next === undefined) trigger = next = { text: '0', line };
    if (trigger === undefined || next === undefined)
      throw text.malformed(`a group ${group.name} without ${names[trigger === undefined ? 0 : 1]}`, line);

    const overrides: Override[] = [];
    const override = (phrase: Phrase | undefined, other: Phrase | undefined, value: Bit): void => {
      if (phrase === undefined) return;
      const alone = clash === 'N' ? { ...phrase, text: `(${phrase.text}) & !(${other?.text ?? 0})` } : phrase;
      const name = `${state}$${value === 1 ? 'preset' : 'clear'}`;
      overrides.push({ ...this.control(alone, name), value: cell.constant(value) });
    };
    override(clear, preset, 0);
    override(preset, clear, 1);
    if (clash === 'H') overrides.reverse();

    let logic = text.logic(next);
    if (clash === 'N') {
      const both = `((${clear?.text ?? 0}) & (${preset?.text ?? 0}))`;
      logic = text.logic({ ...next, text: `${both} & ${state} | !${both} & (${next.text})` });
    }
    const data = this.wireFor(logic, `${state}$data`, next.line);
    const { when: clock, activeAt } = this.control(trigger, `${state}$clock`);
    const sense = (isLatch ? (['low', 'high'] as const) : (['falling', 'rising'] as const))[activeAt];
    cell.register({ output: this.wireOf(state), data, clock, sense, init: X, overrides }, line);
  }

  /** A pin at either polarity needs no gate. */
  private control(phrase: Phrase, name: string): Pick<Override, 'when' | 'activeAt'> {
    const logic = this.text.logic(phrase);
    if (logic.variables.length !== 1) return { when: this.wireFor(logic, name, phrase.line), activeAt: 1 };
    return { when: this.wireOf(logic.variables[0]), activeAt: logic.rows[1] === 1 ? 1 : 0 };
  }

  private wireFor(logic: Logic<string>, name: string, line: number): Wire {
    const copied = copiedName(logic);
    if (copied !== undefined) return this.wireOf(copied);
    const wire = this.cell.wire(name, line);
    this.drive(wire, logic, line);
    return wire;
  }

  private drive(wire: Wire, { variables, rows }: Logic<string>, line: number): void {
    driveWithLogic(this.cell, wire, { variables: variables.map((name) => this.wireOf(name)), rows }, line);
  }

  private wireOf(name: string): Wire {
    const wire = this.wires.get(name);
    ensure(wire !== undefined, 'every input pin and state has a wire');
    return wire;
  }
}

/** The variable that `logic` equals, if there is one. */
function copiedName({ variables, rows }: Logic<string>): string | undefined {
  return variables.length === 1 && rows[1] === 1 ? variables[0] : undefined;
}

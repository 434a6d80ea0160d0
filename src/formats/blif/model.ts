/** The directives inside one BLIF model. */
import type { InputError } from '../../core/errors.js';
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import { Kind } from '../../netlist/netlist.js';
import { BlifDontCares } from './exdc.js';
import { BlifLogic } from './logic.js';
import type { Sense } from '../../netlist/phases/types.js';
import type { Connection, Instance } from '../design/module.js';
import { CLOCK_PIN, Module } from '../design/module.js';
import { NamePool } from '../../core/name-pool.js';
import { excerpt } from '../text.js';

const START_VALUES = new Map<string, Ternary>([
  ['0', 0],
  ['1', 1],
  ['2', X],
  ['3', X],
]);

const SENSES = new Map<string, Sense>([
  ['re', 'rising'],
  ['fe', 'falling'],
  ['ah', 'high'],
  ['al', 'low'],
]);

/** The gates that ABC uses where a library has no constants. */
const CONSTANT_GATES = new Map<string, Kind.Const0 | Kind.Const1>([
  ['_const0_', Kind.Const0],
  ['_const1_', Kind.Const1],
]);

const LATCH_FORM = '.latch INPUT OUTPUT [re|fe|ah|al CLOCK] [0|1|2|3]';

export class BlifModel {
  readonly module: Module;
  private readonly logic: BlifLogic;
  private dontCares: BlifDontCares | undefined;
  /** By latch. They become wires last, so that a control does not change the order of the nets. */
  private readonly controls: (string | undefined)[] = [];
  /** The lines of the names that `.clock` declares. */
  private readonly clocks = new Map<string, number>();
  /** By index of the instance: its `.cname`. */
  private readonly givenNames = new Map<number, string>();
  /** The instance that `.cname` and `.param` are about. */
  private annotated: Instance | undefined;
  private line = 0;

  constructor(
    name: string,
    private readonly file: string,
    line: number,
  ) {
    this.module = new Module(name, file, line);
    this.logic = new BlifLogic(this.module);
  }

  row(words: readonly string[], line: number): void {
    (this.dontCares ?? this.logic).row(words, line);
  }

  closeTable(): void {
    (this.dontCares ?? this.logic).closeTable();
  }

  directive(keyword: string, words: string[], line: number): void {
    const { logic, module } = this;
    this.line = line;
    if (keyword === '.cname' || keyword === '.param') {
      this.annotate(keyword, words);
      return;
    }
    this.annotated = undefined;
    if (this.dontCares !== undefined) {
      this.dontCares.directive(keyword, words, line);
      return;
    }
    switch (keyword) {
      case '.inputs':
      case '.outputs':
        for (const name of words) logic.port(name, keyword === '.inputs' ? 'input' : 'output', line);
        break;
      case '.clock':
        for (const name of words) this.clocks.set(name, line);
        break;
      case '.names':
        logic.openTable(words, line);
        break;
      case '.latch':
        this.latch(words);
        break;
      case '.conn':
      case '.barbuf':
        logic.buffer(keyword, words, line);
        break;
      case '.subckt':
      case '.gate':
        this.instance(keyword, words);
        break;
      case '.mlatch':
        this.libraryLatch(words);
        break;
      case '.exdc':
        this.dontCares = new BlifDontCares(module, this.file, line);
        break;
      case '.blackbox':
        module.refusal = this.error(`model '${module.name}' is a black box`, 'Give the logic of the model.');
        break;
      case '.start_kiss':
        module.refusal = this.error(
          `model '${module.name}' is a state table (.start_kiss)`,
          'Encode the states and write the logic as .names and .latch.',
        );
        break;
      default:
        throw this.error(
          `unknown directive ${excerpt(keyword)}`,
          'A model has .model, .inputs, .outputs, .names, .latch, .subckt, .gate and .end.',
        );
    }
  }

  finish(isTop: boolean): void {
    this.closeTable();
    this.connectClocks(isTop && this.module.instances.length === 0);
    this.nameInstances();
    this.noteUndefinedValue();
    this.module.dontCares = this.dontCares?.finish();
  }

  private latch(words: readonly string[]): void {
    const { logic, line } = this;
    const init = words.length % 2 === 1 ? START_VALUES.get(words[words.length - 1]) : X;
    const type = words.length >= 4 ? words[2].toLowerCase() : undefined;
    if (type === 'as') {
      throw this.error(
        `latch '${words[1]}' is asynchronous (as)`,
        'Only storage that has a clock is modelled. Give the latch one.',
      );
    }
    const sense = SENSES.get(type ?? '');
    if (
      words.length < 2 ||
      words.length > 5 ||
      init === undefined ||
      (type !== undefined && sense === undefined)
    )
      throw this.malformed('.latch', words, LATCH_FORM);
    this.controls.push(controlOf(words.length >= 4 ? words[3] : undefined));
    const [output, data] = [logic.wire(words[1], line), logic.wire(words[0], line)];
    this.module.register({ output, data, clock: undefined, sense, init }, line);
  }

  private instance(keyword: string, words: readonly string[], more: Partial<Instance> = {}): void {
    const { module, line } = this;
    const malformed = (): InputError => this.malformed(keyword, words, `${keyword} NAME PIN=NET ...`);
    const type = words.at(0);
    if (type === undefined || type.includes('=')) throw malformed();
    const connections = words.slice(1).map((word): Connection => {
      const equals = word.indexOf('=');
      if (equals < 1) throw malformed();
      const net = word.slice(equals + 1);
      return { port: word.slice(0, equals), wires: net === '' ? [] : [this.logic.wire(net, line)] };
    });
    const constant = keyword === '.gate' ? CONSTANT_GATES.get(type) : undefined;
    if (constant === undefined) {
      this.annotated = { type, name: type, connections, line, ...more };
      module.instances.push(this.annotated);
    } else {
      if (connections.length !== 1 || connections[0].wires.length !== 1) throw malformed();
      module.gate(connections[0].wires[0], constant, [], line);
    }
  }

  private libraryLatch(words: readonly string[]): void {
    const end = words.findLastIndex((word) => word.includes('=')) + 1;
    const rest = words.slice(end);
    const init = rest.length === 2 ? START_VALUES.get(rest[1]) : X;
    if (end < 2 || rest.length < 1 || rest.length > 2 || init === undefined)
      throw this.malformed('.mlatch', words, '.mlatch CELL PIN=NET ... CLOCK [0|1|2|3]');
    const control = controlOf(rest[0]);
    const pins = words.slice(0, end);
    if (control !== undefined && !pins.some((word) => word.endsWith(`=${control}`)))
      pins.push(`${CLOCK_PIN}=${control}`);
    this.instance('.mlatch', pins, { init });
  }

  private annotate(keyword: string, words: readonly string[]): void {
    if (this.annotated === undefined || words.length === 0) return;
    if (keyword === '.param') {
      throw this.error(
        `an instance of '${this.annotated.type}' has the parameter ${excerpt(words[0])}, which could change its function`,
        'Map the design to cells without parameters, as in: yosys -p "...; techmap; write_blif OUT.blif".',
      );
    }
    this.givenNames.set(this.module.instances.length - 1, words[0]);
  }

  private connectClocks(standsAlone: boolean): void {
    const { module, logic, controls } = this;
    if (standsAlone) {
      // One control that is no net of the circuit is only a name for the global clock.
      const [first] = controls;
      if (controls.every((control) => control === first) && !logic.wires.has(first ?? '')) return;
    } else {
      for (const [name, line] of this.clocks) if (!logic.isDriven(name)) logic.port(name, 'input', line);
    }
    controls.forEach((control, index) => {
      if (control === undefined) return;
      const clock = logic.wire(control, module.lines[module.flipFlops[index].wire]);
      module.storage[index] = { ...module.storage[index], clock };
    });
  }

  /** An instance without a `.cname` is named by its type and its number among those of that type. */
  private nameInstances(): void {
    const { instances } = this.module;
    const pool = new NamePool();
    const counts = new Map<string, number>();
    for (const [index, name] of this.givenNames)
      instances[index] = { ...instances[index], name: pool.take(name) };
    instances.forEach((instance, index) => {
      if (this.givenNames.has(index)) return;
      const count = (counts.get(instance.type) ?? 0) + 1;
      counts.set(instance.type, count);
      instances[index] = { ...instance, name: pool.take(`${instance.type}_${count}`) };
    });
  }

  /** Yosys writes an x as the net `$undef`, and defines that as 0. */
  private noteUndefinedValue(): void {
    const { pins, drivers, instances, notes, assumptions } = this.module;
    const wire = this.logic.wires.get('$undef');
    if (wire === undefined || drivers[wire] !== Kind.Const0) return;
    const reads = ({ connections }: Instance): boolean => connections.some(({ wires }) => wires[0] === wire);
    if (!pins.includes(wire) && !instances.some(reads)) return;
    notes.push("the logic reads Yosys's undefined value $undef, which the file defines as 0");
    assumptions.add("Yosys's undefined value $undef is 0");
  }

  private malformed(keyword: string, words: readonly string[], form: string): InputError {
    return this.error(`cannot read ${excerpt(`${keyword} ${words.join(' ')}`)}`, `Write it as: ${form}.`);
  }

  private error(reason: string, advice: string): InputError {
    return this.module.error(reason, advice, this.line);
  }
}

function controlOf(word: string | undefined): string | undefined {
  return word?.toUpperCase() === 'NIL' ? undefined : word;
}

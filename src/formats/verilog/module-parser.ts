/** Parses one module. What is wrong with it becomes its refusal, which matters only if it is used. */
import { InputError } from '../../core/errors.js';
import { Kind } from '../../netlist/netlist.js';
import type { Module } from '../design/module.js';
import { excerpt } from '../text.js';
import { DECLARATIONS, Declarations } from './declarations.js';
import { Expressions } from './expressions.js';
import { Instances, PRIMITIVES } from './instances.js';
import { readAlways, readInitial } from './processes.js';
import { Token } from './scanner.js';
import { StartValues } from './start-values.js';
import type { Tokens } from './tokens.js';

const WORDS = {
  primitive: PRIMITIVES,
  declaration: DECLARATIONS,
  assign: ['assign'],
  always: ['always', 'always_ff', 'always_comb', 'always_latch'],
  initial: ['initial'],
  parameter: ['parameter', 'localparam'],
  specify: ['specify'],
  timing: ['specparam', 'timeunit', 'timeprecision'],
  end: ['endmodule'],
  module: ['module'],
  triState:
    'bufif0 bufif1 notif0 notif1 cmos rcmos rnmos rpmos tran rtran tranif0 tranif1 rtranif0 rtranif1 pullup pulldown wand wor triand trior tri0 tri1'.split(
      ' ',
    ),
  behavioural:
    'function task generate genvar for if case integer real realtime time event defparam typedef import assert assume cover final'.split(
      ' ',
    ),
};
type Item = keyof typeof WORDS;
const ITEMS = new Map(
  Object.entries(WORDS).flatMap(([item, words]) => words.map((word) => [word, item as Item])),
);

const INSTANCE = /\s*(?:#\s*\(|(?:\\\S+\s|[\w$]+)\s*\()/y;
const BY_NAME = /\s*(?:\\\S+\s|[\w$]+)\s*\(\s*\./y;
const UNNAMED = /\s*\(/y;

export class ModuleParser {
  /** The words in capitals that were taken for gate primitives. */
  readonly foldedGates = new Set<string>();
  private readonly expressions: Expressions;
  private readonly starts: StartValues;
  private readonly declarations: Declarations;
  private readonly instances: Instances;

  constructor(
    private readonly module: Module,
    private readonly tokens: Tokens,
  ) {
    this.expressions = new Expressions(module, tokens);
    this.starts = new StartValues(module, tokens);
    this.declarations = new Declarations(this.expressions, this.starts);
    this.instances = new Instances(this.expressions, this.declarations.triregs);
  }

  /** From after the module's name up to its `endmodule`. */
  parse(): void {
    const { module, tokens } = this;
    const { file } = module;
    try {
      this.declarations.header();
      while (this.item());
      module.file = file;
      this.finish();
    } catch (error) {
      if (!(error instanceof InputError) || tokens.hasFailed) throw error;
      module.file = file;
      module.refusal ??= error;
      tokens.depth = 0;
      this.skipRest(error);
    }
  }

  /** False at the end of the module. */
  private item(): boolean {
    const { tokens } = this;
    this.module.file = tokens.file;
    const item = this.classify();
    if (item === 'end') return false;
    if (item === 'primitive') this.instances.primitives(tokens.word.toLowerCase());
    else if (item === 'declaration') this.declarations.nets();
    else if (item === 'assign') this.assignments();
    else if (item === 'always') readAlways(this.expressions);
    else if (item === 'initial') readInitial(this.expressions, this.starts);
    else if (item === 'specify') tokens.skipPast('endspecify');
    else if (item === 'timing') tokens.skipPast(';');
    else if (item === 'triState') throw tokens.triState(`'${tokens.word}'`);
    else if (item === 'behavioural') throw tokens.behavioural(`'${tokens.word}'`);
    else if (item === 'parameter') {
      this.declarations.parameters();
      tokens.expect(';');
    } else if (tokens.isName()) this.instances.modules();
    else if (!tokens.accept(';')) throw tokens.unexpected("a declaration, an instance or 'endmodule'");
    return true;
  }

  /** A word in capitals is a keyword only where it cannot be the name of a cell. */
  private classify(): Item | undefined {
    const { tokens } = this;
    if (!tokens.has(Token.Name)) return undefined;
    const exact = ITEMS.get(tokens.text);
    const item = exact ?? ITEMS.get(tokens.text.toLowerCase());
    if (exact !== undefined || item === undefined) return item;
    if (item === 'primitive') {
      if (tokens.foldsCase ? tokens.isBefore(BY_NAME) : !tokens.isBefore(UNNAMED)) return undefined;
      this.foldedGates.add(tokens.text);
    } else if (tokens.isBefore(INSTANCE)) return undefined;
    else tokens.foldCase();
    return item;
  }

  private assignments(): void {
    const { tokens, expressions } = this;
    tokens.next();
    tokens.skipStrength();
    tokens.skipDelay();
    do {
      const { line } = tokens;
      const wires = expressions.target();
      tokens.expect('=');
      expressions.source(wires.length).forEach((term, bit) => {
        expressions.logic.drive(wires[bit], term, line);
      });
    } while (tokens.accept(','));
    tokens.expect(';');
  }

  private finish(): void {
    const { module } = this;
    this.declarations.finish();
    this.starts.finish();
    this.instances.finish(this.starts);
    const outputs = module.ports.filter(({ direction }) => direction === 'output');
    const isEmpty =
      module.instances.length === 0 &&
      module.pins.length === 0 &&
      outputs.every(({ wires }) => wires.every((wire) => module.drivers[wire] === Kind.Undriven));
    if (isEmpty && outputs.length > 0) module.refusal ??= blackBox(module);
  }

  private skipRest(error: InputError): void {
    const { tokens } = this;
    const seen = new Set<string>();
    while (tokens.word.toLowerCase() !== 'endmodule') {
      if (tokens.has(Token.End) || tokens.is('module')) throw error;
      const isName = tokens.isName();
      const text = tokens.next();
      if (isName && (tokens.isName() || tokens.is('#'))) seen.add(text);
    }
    for (const type of seen) this.instances.mention(type);
  }
}

export function blackBox(module: Module): InputError {
  return module.error(
    `module ${excerpt(module.name)} is a black box`,
    'Give its contents, or a Liberty library that has it with --lib FILE.',
    module.line,
  );
}

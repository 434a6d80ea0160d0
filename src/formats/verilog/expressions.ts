/** Parses the expressions of one module. What has a width of its own is evaluated at once. */
import type { Wire } from '../../netlist/wiring.js';
import type { Module } from '../design/module.js';
import { excerpt } from '../text.js';
import { Evaluator } from './evaluator.js';
import type { Term } from './logic.js';
import { Logic } from './logic.js';
import { Token } from './scanner.js';
import type { Range } from './scope.js';
import { Scope, widthOf } from './scope.js';
import type { Tokens } from './tokens.js';
import type { Expression, Value } from './values.js';
import { integerOf, parseNumber, valueOf } from './values.js';

const LEVELS = [
  '||',
  '&&',
  '|',
  '^ ~^ ^~',
  '&',
  '== != === !==',
  '< <= > >=',
  '<< >> <<< >>>',
  '+ -',
  '* / %',
  '**',
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((word) => [word, index + 1])),
);
const UNARY = new Set('~ ! & | ^ ~& ~| ~^ ^~ + -'.split(' '));
const END_OF_INDEX = /\s*[\]:]/y;
const MAX_INDEX = 2 ** 31;

export class Expressions {
  readonly scope: Scope;
  readonly logic: Logic;
  readonly evaluator: Evaluator;
  /** Told of the nets that an expression reads. */
  onRead: ((wires: readonly Wire[]) => void) | undefined;

  constructor(
    readonly module: Module,
    readonly tokens: Tokens,
  ) {
    this.scope = new Scope(module, tokens);
    this.logic = new Logic(module, tokens);
    this.evaluator = new Evaluator(this.logic, tokens);
  }

  parse(): Expression {
    const { tokens } = this;
    let last = this.binary(1);
    if (!tokens.is('?')) return last;
    const conditions: Term[] = [];
    const results: Expression[] = [];
    while (tokens.accept('?')) {
      conditions.push(this.evaluator.truth(last));
      results.push(this.nested());
      tokens.expect(':');
      last = this.binary(1);
    }
    results.push(last);
    const width = results.reduce((most, result) => Math.max(most, result.width), 0);
    return {
      form: 'choice',
      width,
      isSigned: results.every(({ isSigned }) => isSigned),
      conditions,
      results,
    };
  }

  /** The left side of an assignment. */
  target(): readonly Wire[] {
    const { onRead } = this;
    this.onRead = undefined;
    const target = this.primary();
    this.onRead = onRead;
    const wires = this.netsOf(target);
    this.logic.target = wires[0];
    return wires;
  }

  netsOf(expression: Expression): readonly Wire[] {
    if (expression.form === 'value' && expression.origin === 'nets')
      return expression.bits as readonly Wire[];
    throw this.tokens.error('only nets can be driven', 'Write a net, a slice or a concatenation of them.');
  }

  /** The right side of an assignment to `width` bits. */
  source(width: number): readonly Term[] {
    return this.evaluator.assigned(this.parse(), width);
  }

  range(): Range | undefined {
    const { tokens } = this;
    if (!tokens.accept('[')) return undefined;
    const left = this.index();
    tokens.expect(':');
    const range = { left, right: this.index() };
    tokens.checkWidth(widthOf(range));
    tokens.expect(']');
    return range;
  }

  private index(): number {
    const { tokens } = this;
    if (tokens.has(Token.Digits) && /^\d{1,9}$/.test(tokens.text) && tokens.isBefore(END_OF_INDEX))
      return Number(tokens.next());
    return this.integer(this.nested());
  }

  private integer(expression: Expression): number {
    const number = integerOf(this.evaluator.assigned(expression), expression.isSigned);
    if (number === undefined) throw this.tokens.behavioural('an index or a count that is not constant');
    if (Math.abs(Number(number)) > MAX_INDEX)
      throw this.tokens.error('an index or a count is beyond 2^31', 'Check it.');
    return Number(number);
  }

  private nested(): Expression {
    this.tokens.descend();
    const expression = this.parse();
    this.tokens.depth--;
    return expression;
  }

  private binary(lowest: number): Expression {
    const { tokens } = this;
    let left = this.unary();
    for (;;) {
      const level = PRECEDENCE.get(tokens.word) ?? 0;
      if (level < lowest) return left;
      const operator = tokens.next();
      tokens.descend();
      left = this.evaluator.binary(operator, left, this.binary(level + 1));
      tokens.depth--;
    }
  }

  private unary(): Expression {
    const { tokens } = this;
    if (!tokens.has(Token.Symbol) || !UNARY.has(tokens.word)) return this.primary();
    const operator = tokens.next();
    tokens.descend();
    const operand = this.unary();
    tokens.depth--;
    return this.evaluator.unary(operator, operand);
  }

  private primary(): Expression {
    const { tokens } = this;
    if (tokens.isName()) return this.named();
    if (tokens.has(Token.Digits) || tokens.has(Token.Based)) {
      const size = tokens.has(Token.Digits) ? tokens.next() : '';
      return parseNumber(tokens.has(Token.Based) ? size + tokens.next() : size, tokens);
    }
    if (tokens.accept('{')) return this.concatenation();
    if (!tokens.accept('(')) throw tokens.unexpected('an expression');
    const inner = this.nested();
    tokens.expect(')');
    return inner;
  }

  private named(): Value {
    const { tokens, scope } = this;
    const { line, word } = tokens;
    const name = tokens.next();
    if (tokens.is('(') || word.startsWith('$')) {
      if (word !== '$signed' && word !== '$unsigned')
        throw tokens.behavioural(`the call of ${excerpt(name)}`);
      tokens.expect('(');
      const bits = this.evaluator.assigned(this.nested());
      tokens.expect(')');
      return valueOf(bits, 'result', word === '$signed');
    }
    if (tokens.is('.')) throw tokens.behavioural(`the hierarchical name that begins with ${excerpt(name)}`);
    const value = tokens.accept('[') ? this.part(name) : scope.whole(name, line);
    if (value.origin === 'nets') this.onRead?.(value.bits as readonly Wire[]);
    return value;
  }

  private part(name: string): Value {
    const { tokens } = this;
    const first = this.index();
    const separator = tokens.is(':') || tokens.is('+:') || tokens.is('-:') ? tokens.next() : '';
    const second = separator === '' ? first : this.index();
    const value = this.scope.select(name, (falls) => {
      if (separator.length < 2) return { left: first, right: second };
      const low = separator === '+:' ? first : first - second + 1;
      const high = low + second - 1;
      return falls ? { left: high, right: low } : { left: low, right: high };
    });
    tokens.expect(']');
    return value;
  }

  /** After the opening brace. */
  private concatenation(): Value {
    const { tokens } = this;
    const parts: (readonly Term[])[] = [];
    let width = 0;
    let isNets = true;
    do {
      const part = this.nested();
      if (parts.length === 0 && tokens.accept('{')) return this.replication(this.integer(part));
      width += part.width;
      tokens.checkWidth(width, part.width);
      isNets &&= part.form === 'value' && part.origin === 'nets';
      parts.push(this.evaluator.assigned(part));
    } while (tokens.accept(','));
    tokens.expect('}');
    return valueOf(parts.reverse().flat(), isNets ? 'nets' : 'result');
  }

  private replication(times: number): Value {
    const { tokens } = this;
    if (times < 1) throw tokens.error(`a replication has the count ${times}`, 'Give a count of 1 or more.');
    tokens.descend();
    const { bits } = this.concatenation();
    tokens.depth--;
    tokens.checkWidth(times * bits.length);
    tokens.expect('}');
    return valueOf(Array.from({ length: times * bits.length }, (_, bit) => bits[bit % bits.length]));
  }
}

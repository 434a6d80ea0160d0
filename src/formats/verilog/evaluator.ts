/** Turns expressions into bits, by Verilog's rules for width and sign. */
import type { Logic, Term } from './logic.js';
import { isKnown, ONE, UNKNOWN, ZERO } from './logic.js';
import type { Tokens } from './tokens.js';
import type { Binary, Expression, Value } from './values.js';
import { bitsOf, integerOf, valueOf } from './values.js';

const MAX_TABLE_INPUTS = 12;
/** Up to here a table costs no more than a narrow vector. */
const USUAL_TABLE_INPUTS = 6;
const MAX_ARITHMETIC_WIDTH = 4096;

const isShift = (operator: string): boolean => operator.startsWith('<<') || operator.startsWith('>>');
const isBitwise = (operator: string): boolean => operator === '&' || operator === '|' || operator === '^';
const isXnor = (operator: string): boolean => operator === '~^' || operator === '^~';

const ARITHMETIC = new Map<string, (a: bigint, b: bigint) => bigint | undefined>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => (b === 0n ? undefined : a / b)],
  ['%', (a, b) => (b === 0n ? undefined : a % b)],
]);

const ORDERS = new Map<string, (a: bigint, b: bigint) => boolean>([
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

export class Evaluator {
  constructor(
    private readonly logic: Logic,
    private readonly tokens: Tokens,
  ) {}

  /** As it is assigned to `width` bits. */
  assigned(expression: Expression, width = expression.width): readonly Term[] {
    return this.bits(expression, Math.max(width, expression.width), expression.isSigned, width);
  }

  truth(expression: Expression): Term {
    return this.logic.or(this.assigned(expression));
  }

  unary(operator: string, operand: Expression): Expression {
    const { width, isSigned } = operand;
    if (operator === '~' || operator === '-' || operator === '+')
      return { form: 'unary', width, isSigned, operator, operand };
    if (operator === '!') return valueOf([this.logic.not(this.truth(operand))]);
    const reduced = this.combine(operator.replace('~', ''), this.assigned(operand));
    return valueOf([operator.length === 1 ? reduced : this.logic.not(reduced)]);
  }

  binary(operator: string, left: Expression, right: Expression): Expression {
    if (isShift(operator))
      return { form: 'binary', width: left.width, isSigned: left.isSigned, operator, left, right };
    const width = Math.max(left.width, right.width);
    const isSigned = left.isSigned && right.isSigned;
    if (isBitwise(operator) || isXnor(operator) || ARITHMETIC.has(operator))
      return { form: 'binary', width, isSigned, operator, left, right };
    if (operator === '&&' || operator === '||')
      return valueOf([this.combine(operator[0], [this.truth(left), this.truth(right)])]);
    if (operator === '**') throw this.tokens.behavioural("the operator '**'");
    const [a, b] = [left, right].map((side) => this.bits(side, width, isSigned, width));
    const order = ORDERS.get(operator);
    if (order !== undefined)
      return valueOf([
        order(this.operand(a, isSigned, operator), this.operand(b, isSigned, operator)) ? ONE : ZERO,
      ]);
    const differs = this.logic.or(a.map((bit, index) => this.logic.xor([bit, b[index]])));
    return valueOf([operator.startsWith('!') ? differs : this.logic.not(differs)]);
  }

  /** The lowest `wanted` bits, in a context of `width` bits. */
  private bits(expression: Expression, width: number, isSigned: boolean, wanted: number): readonly Term[] {
    this.tokens.spend(wanted);
    switch (expression.form) {
      case 'value':
        return resized(expression, isSigned, wanted);
      case 'binary':
        return this.chain(expression, width, isSigned, wanted);
      case 'unary': {
        const bits = this.bits(expression.operand, width, isSigned, wanted);
        if (expression.operator === '~') return bits.map((bit) => this.logic.not(bit));
        return expression.operator === '+' ? bits : bitsOf(-this.operand(bits, false, '-'), wanted);
      }
      case 'choice':
        return expression.results
          .map((result) => this.bits(result, width, isSigned, wanted))
          .reduceRight((low, high, arm) =>
            high.map((bit, index) => this.logic.choose(expression.conditions[arm], bit, low[index])),
          );
    }
  }

  /** Walks down the left operands in a loop, since a chain of operators can be as long as the file. */
  private chain(last: Binary, width: number, isSigned: boolean, wanted: number): readonly Term[] {
    const steps: Binary[] = [];
    let first: Expression = last;
    for (; first.form === 'binary'; first = first.left) steps.push(first);
    const needed = steps.every(({ operator }) => isBitwise(operator) || isXnor(operator)) ? wanted : width;
    let bits = this.bits(first, width, isSigned, needed);
    for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
      const { operator, right } = step;
      if (isShift(operator)) {
        bits = this.shift(
          operator,
          bits,
          this.assigned(right),
          isSigned,
          steps.length === 0 ? wanted : width,
        );
        continue;
      }
      const operands = [bits, this.bits(right, width, isSigned, needed)];
      while (isBitwise(operator) && steps.at(-1)?.operator === operator)
        operands.push(this.bits((steps.pop() as Binary).right, width, isSigned, needed));
      const compute = ARITHMETIC.get(operator);
      if (compute === undefined)
        bits = bits.map((_, bit) =>
          this.combine(
            operator,
            operands.map((each) => each[bit]),
          ),
        );
      else {
        const [a, b] = operands.map((each) => this.operand(each, isSigned, operator));
        const result = compute(a, b);
        bits = result === undefined ? bits.map(() => UNKNOWN) : bitsOf(result, width);
      }
    }
    return bits.length === wanted ? bits : bits.slice(0, wanted);
  }

  private combine(operator: string, terms: readonly Term[]): Term {
    const { logic } = this;
    if (operator === '&') return logic.and(terms);
    if (operator === '|') return logic.or(terms);
    return operator === '^' ? logic.xor(terms) : logic.not(logic.xor(terms));
  }

  private shift(
    operator: string,
    bits: readonly Term[],
    amount: readonly Term[],
    isSigned: boolean,
    wanted: number,
  ): Term[] {
    const fill = operator === '>>>' && isSigned ? bits[bits.length - 1] : ZERO;
    const shifted = (bit: number, by: number): Term => {
      const from = operator.startsWith('<') ? bit - by : bit + by;
      return from >= 0 && from < bits.length ? bits[from] : fill;
    };
    this.tokens.spend(wanted);
    if (amount.every(isKnown)) {
      const by = Number(integerOf(amount, false));
      return Array.from({ length: wanted }, (_, bit) => shifted(bit, by));
    }
    if (amount.length > MAX_TABLE_INPUTS || !bits.every((bit) => typeof bit === 'number' && bit < 0))
      throw this.tokens.behavioural('a shift by a variable amount');
    const rows = 1 << amount.length;
    this.tokens.spend(wanted * rows * Math.max(1, amount.length - USUAL_TABLE_INPUTS));
    return Array.from({ length: wanted }, (_, bit) =>
      this.logic.lookUp(
        Array.from({ length: rows }, (_, by) => shifted(bit, by)),
        amount,
      ),
    );
  }

  private operand(bits: readonly Term[], isSigned: boolean, operator: string): bigint {
    const number = bits.length > MAX_ARITHMETIC_WIDTH ? undefined : integerOf(bits, isSigned);
    if (number === undefined)
      throw this.tokens.behavioural(`the operator '${operator}' on anything but plain numbers`);
    return number;
  }
}

function resized({ bits, origin }: Value, isSigned: boolean, width: number): readonly Term[] {
  if (bits.length >= width) return bits.length === width ? bits : bits.slice(0, width);
  const fill = isSigned || origin === 'filling' ? bits[bits.length - 1] : ZERO;
  return bits.concat(new Array<Term>(width - bits.length).fill(fill));
}

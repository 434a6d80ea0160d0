/** Liberty's Boolean expressions. Inversion (`!`, `'`) binds first, then `^`, then AND, then OR. */
import type { InputError } from '../../core/errors.js';
import type { Logic } from '../cell-gate.js';
import { logicOf } from '../cell-gate.js';
import { MAX_DEPTH } from '../design/limits.js';
import { excerpt } from '../text.js';

/** Names in one function. Its truth table has a row for each of their assignments. */
const MAX_FUNCTION_INPUTS = 16;
/** Names and operators in one function, with those of the pins that it refers to. */
export const MAX_TERMS = 10_000;

/** In postfix order: names, `0`, `1`, and the operators `!`, `^`, `&` and `|`. */
type Postfix = readonly string[];

/** Makes the error for a cause that continues "the function ...". */
export type Complaint = (cause: string) => InputError;

const TOKEN = /[!'^&*+|()]|[^\s!'^&*+|()]+/g;
const OPERATOR = /^[!'^&*+|()]$/;

export function isName(term: string): boolean {
  return term !== '0' && term !== '1' && !OPERATOR.test(term);
}

export function parseExpression(text: string, complain: Complaint): Postfix {
  // A name that starts with a digit is written between escaped quotes.
  const tokens = text.replaceAll('\\"', ' ').match(TOKEN) ?? [];
  const terms: string[] = [];
  let at = 0;

  const accept = (...options: string[]): boolean => options.includes(tokens[at]) && ++at > 0;
  const atOperand = (): boolean => at < tokens.length && !/^['^&*+|)]$/.test(tokens[at]);
  const unexpected = (): InputError =>
    complain(at < tokens.length ? `has ${excerpt(tokens[at])} out of place` : 'ends too early');

  const factor = (depth: number): void => {
    if (depth > MAX_DEPTH) throw complain(`is nested more than ${MAX_DEPTH} deep`);
    let inverted = false;
    while (accept('!')) inverted = !inverted;
    if (!atOperand()) throw unexpected();
    if (accept('(')) {
      sum(depth + 1);
      if (!accept(')')) throw unexpected();
    } else {
      terms.push(tokens[at++]);
    }
    while (accept("'")) inverted = !inverted;
    if (inverted) terms.push('!');
  };
  const parity = (depth: number): void => {
    factor(depth);
    for (; accept('^'); terms.push('^')) factor(depth);
  };
  const product = (depth: number): void => {
    parity(depth);
    for (; accept('&', '*') || atOperand(); terms.push('&')) parity(depth);
  };
  const sum = (depth: number): void => {
    product(depth);
    for (; accept('+', '|'); terms.push('|')) product(depth);
  };

  sum(0);
  if (at < tokens.length) throw unexpected();
  return terms;
}

/** The function of `terms`, over those of `order` that it depends on. Every name in it is one of `order`. */
export function evaluate(terms: Postfix, order: readonly string[], complain: Complaint): Logic<string> {
  const used = new Set(terms);
  const variables = order.filter((name) => used.has(name));
  if (variables.length > MAX_FUNCTION_INPUTS) throw complain(`has more than ${MAX_FUNCTION_INPUTS} inputs`);
  const size = 1 << variables.length;
  const ones = (1n << BigInt(size)) - 1n;
  const tables = new Map([
    ['0', 0n],
    ['1', ones],
  ]);
  variables.forEach((name, i) => {
    const period = '1'.repeat(1 << i) + '0'.repeat(1 << i);
    tables.set(name, BigInt(`0b${period.repeat(size >> (i + 1))}`));
  });

  const stack: bigint[] = [];
  const pop = (): bigint => stack.pop() ?? 0n;
  for (const term of terms) {
    if (term === '!') stack.push(pop() ^ ones);
    else if (term === '^') stack.push(pop() ^ pop());
    else if (term === '&') stack.push(pop() & pop());
    else if (term === '|') stack.push(pop() | pop());
    else stack.push(tables.get(term) ?? 0n);
  }
  return logicOf(variables, Uint8Array.from(pop().toString(2).padStart(size, '0'), Number).reverse());
}

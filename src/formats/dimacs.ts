/** DIMACS CNF, the input format of SAT solvers. */
import { InputError } from '../core/errors.js';
import { excerpt } from './text.js';

export interface Cnf {
  /** Variables are numbered from 1 to this. */
  readonly variables: number;
  /** Clause c is `literals[clauseStart[c]]` up to `literals[clauseStart[c + 1]]`. */
  readonly clauseStart: Int32Array;
  /** As in the file: a variable, negative if negated. */
  readonly literals: Int32Array;
}

export function clauseCount(cnf: Cnf): number {
  return cnf.clauseStart.length - 1;
}

export function clauseOf(cnf: Cnf, index: number): Int32Array {
  return cnf.literals.subarray(cnf.clauseStart[index], cnf.clauseStart[index + 1]);
}

/** A model of more variables than this would not fit in one string. */
const MAX_VARIABLES = 2 ** 25;
const HEADER_ADVICE = 'A DIMACS file starts with "p cnf VARIABLES CLAUSES", after any "c" comment lines.';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const END_OF_FILE_MARK = 0x1a;
const SPACE = 0x20;
const PERCENT = 0x25;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
const LETTER_C = 0x63;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;

function isBlank(code: number): boolean {
  return (
    code === SPACE || (code >= TAB && code <= RETURN) || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK
  );
}

class Scanner {
  private position = 0;
  /** Where the last token began. Lines are counted only when there is an error to report. */
  private tokenStart = 0;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
  ) {}

  /** Moves past blanks and comments. False at the end, which SATLIB files mark with "%". */
  hasToken(): boolean {
    while (this.position < this.text.length) {
      const code = this.text.charCodeAt(this.position);
      if (isBlank(code)) this.position++;
      else if (code === LETTER_C) this.position = this.endOfLine();
      else return code !== PERCENT && code !== END_OF_FILE_MARK;
    }
    return false;
  }

  restOfLine(): string {
    this.tokenStart = this.position;
    this.position = this.endOfLine();
    return this.text.slice(this.tokenStart, this.position).trim();
  }

  integer(): number {
    const { text } = this;
    let at = (this.tokenStart = this.position);
    const sign = text.charCodeAt(at);
    if (sign === MINUS || sign === PLUS) at++;
    const firstDigit = at;
    let value = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < ZERO || code > NINE) break;
      value = 10 * value + code - ZERO;
    }
    const ended = at === text.length || isBlank(text.charCodeAt(at));
    if (at === firstDigit || !ended || (sign === MINUS && value === 0)) {
      this.fail(
        `expected a literal, found ${excerpt(this.restOfLine().split(/\s/, 1)[0])}`,
        'A clause is whole numbers with spaces between them and 0 at the end, such as "1 -2 0".',
      );
    }
    this.position = at;
    return sign === MINUS ? -value : value;
  }

  fail(reason: string, advice: string): never {
    const line = 1 + (this.text.slice(0, this.tokenStart).match(/\r\n?|\n/g)?.length ?? 0);
    throw new InputError(reason, advice, { file: this.file, line });
  }

  private endOfLine(): number {
    let at = this.position;
    for (; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) break;
    }
    return at;
  }
}

function readHeader(scanner: Scanner): { variables: number; clauses: number } {
  if (!scanner.hasToken()) scanner.fail('the file has no header and no clauses', HEADER_ADVICE);
  const line = scanner.restOfLine();
  const header = /^p\s+cnf\s+(\d+)\s+(\d+)(?:\s+c(?:\s.*)?)?$/i.exec(line);
  if (header === null) scanner.fail(`expected the header, found ${excerpt(line)}`, HEADER_ADVICE);
  const variables = Number(header[1]);
  if (variables > MAX_VARIABLES) {
    scanner.fail(
      `the header declares ${header[1]} variables, and the limit is ${MAX_VARIABLES}`,
      'Number the variables without gaps, or split the formula.',
    );
  }
  return { variables, clauses: Number(header[2]) };
}

/** The header's counts are enforced: a file that lost its last clauses would otherwise pass as satisfiable. */
export function readDimacs(text: string, file?: string): Cnf {
  const scanner: Scanner = new Scanner(text, file);
  const { variables, clauses } = readHeader(scanner);
  // A number and its separator take two characters, which bounds both arrays whatever the header claims.
  const mostNumbers = Math.ceil(text.length / 2);
  const literals = new Int32Array(mostNumbers);
  const clauseStart = new Int32Array(Math.min(clauses, mostNumbers) + 1);
  let size = 0;
  let count = 0;
  while (scanner.hasToken()) {
    const literal = scanner.integer();
    if (count === clauses) {
      scanner.fail(
        `there are more clauses than the ${clauses} that the header declares`,
        'Correct the second number of the "p cnf" line, or remove the extra clauses.',
      );
    }
    if (Math.abs(literal) > variables) {
      scanner.fail(
        `variable ${Math.abs(literal)} is above the ${variables} that the header declares`,
        'Correct the literal, or the first number of the "p cnf" line.',
      );
    }
    if (literal === 0) clauseStart[++count] = size;
    else literals[size++] = literal;
  }
  if (size > clauseStart[count]) {
    scanner.fail(
      'the last clause does not end with 0',
      'Add the 0, or get the file again if it was cut off.',
    );
  }
  if (count < clauses) {
    scanner.fail(
      `the file ends after ${count} of the ${clauses} clauses that the header declares`,
      'Get the file again if it was cut off, or correct the second number of the "p cnf" line.',
    );
  }
  return { variables, clauseStart, literals: literals.slice(0, size) };
}

export function writeDimacs(cnf: Cnf): string {
  const lines = [`p cnf ${cnf.variables} ${clauseCount(cnf)}`];
  for (let index = 0; index < clauseCount(cnf); index++) {
    const clause = clauseOf(cnf, index);
    lines.push(clause.length === 0 ? '0' : `${clause.join(' ')} 0`);
  }
  return `${lines.join('\n')}\n`;
}

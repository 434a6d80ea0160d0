/** Expressions whose width may still grow with their context, and the constants among them. */
import { excerpt } from '../text.js';
import type { Term } from './logic.js';
import { FLOATING, isKnown, ONE, UNKNOWN, ZERO } from './logic.js';
import type { Tokens } from './tokens.js';

interface Sized {
  readonly width: number;
  readonly isSigned: boolean;
}

export interface Value extends Sized {
  readonly form: 'value';
  /** The lowest bit first. */
  readonly bits: readonly Term[];
  /** `nets` can be assigned to. A `filling` number, such as 'bx, repeats its highest bit in any context. */
  readonly origin: 'nets' | 'number' | 'filling' | 'result';
}

interface Unary extends Sized {
  readonly form: 'unary';
  readonly operator: string;
  readonly operand: Expression;
}

export interface Binary extends Sized {
  readonly form: 'binary';
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

/** A chain of `?:`. It has one more result than conditions. */
interface Choice extends Sized {
  readonly form: 'choice';
  readonly conditions: readonly Term[];
  readonly results: readonly Expression[];
}

export type Expression = Value | Unary | Binary | Choice;

export function valueOf(bits: readonly Term[], origin: Value['origin'] = 'result', isSigned = false): Value {
  return { form: 'value', width: bits.length, isSigned, bits, origin };
}

/** Undefined unless every bit is 0 or 1. */
export function integerOf(bits: readonly Term[], isSigned: boolean): bigint | undefined {
  if (!bits.every(isKnown)) return undefined;
  const number = BigInt(
    `0b0${bits
      .map((bit) => (bit === ONE ? 1 : 0))
      .reverse()
      .join('')}`,
  );
  return isSigned ? BigInt.asIntN(bits.length, number) : number;
}

export function bitsOf(number: bigint, width: number): Term[] {
  const digits = BigInt.asUintN(width, number).toString(2);
  return Array.from({ length: width }, (_, bit) => (digits[digits.length - 1 - bit] === '1' ? ONE : ZERO));
}

const INTEGER_WIDTH = 32;
const MAX_DECIMAL_DIGITS = 10_000;
const DIGIT_WIDTHS = new Map([
  ['b', 1],
  ['o', 3],
  ['h', 4],
]);

function openDigit(digit: string): Term | undefined {
  if (digit === 'x') return UNKNOWN;
  return digit === 'z' || digit === '?' ? FLOATING : undefined;
}

/** Undefined if a digit does not belong to the base. */
function digitBits(base: string, digits: string): Term[] | undefined {
  const width = DIGIT_WIDTHS.get(base);
  if (width === undefined) {
    const open = openDigit(digits);
    if (open !== undefined) return [open];
    if (digits.length > MAX_DECIMAL_DIGITS || !/^\d+$/.test(digits)) return undefined;
    return bitsOf(BigInt(digits), BigInt(digits).toString(2).length);
  }
  const bits: Term[] = [];
  for (let at = digits.length - 1; at >= 0; at--) {
    const open = openDigit(digits[at]);
    const digit = parseInt(digits[at], 1 << width);
    if (open === undefined && Number.isNaN(digit)) return undefined;
    for (let bit = 0; bit < width; bit++) bits.push(open ?? ((digit >> bit) & 1 ? ONE : ZERO));
  }
  return bits;
}

export function parseNumber(text: string, tokens: Tokens): Value {
  const plain = text.toLowerCase().replace(/[_ \t]/g, '');
  if (/^'[01xz]$/.test(plain))
    return valueOf([openDigit(plain[1]) ?? (plain[1] === '1' ? ONE : ZERO)], 'filling');
  const isBased = plain.includes("'");
  const [, size = '', sign = '', base = '', digits = ''] =
    /^(\d*)'(s?)([bodh])(.+)$/.exec(isBased ? plain : `'sd${plain}`) ?? [];
  tokens.checkWidth(Math.max(Number(size), digits.length));
  const given = digitBits(base, digits);
  if (given === undefined || (size !== '' && Number(size) === 0))
    throw tokens.error(
      `${excerpt(text)} is no whole number that can be read`,
      "Write it like 12 or 4'b10x1.",
    );
  const width = size === '' ? Math.max(INTEGER_WIDTH, given.length + Number(!isBased)) : Number(size);
  tokens.checkWidth(width);
  const highest = given[given.length - 1];
  const fill = isKnown(highest) ? ZERO : highest;
  const bits = Array.from({ length: width }, (_, bit) => given.at(bit) ?? fill);
  return valueOf(bits, size === '' && fill !== ZERO ? 'filling' : 'number', sign !== '');
}

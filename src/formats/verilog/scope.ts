/** The nets and parameters of one module, by name. */
import type { Wire } from '../../netlist/wiring.js';
import type { Module } from '../design/module.js';
import { excerpt } from '../text.js';
import type { Term } from './logic.js';
import type { Tokens } from './tokens.js';
import type { Value } from './values.js';
import { valueOf } from './values.js';

export interface Range {
  readonly left: number;
  readonly right: number;
}

export interface Shape {
  readonly range: Range | undefined;
  readonly isSigned: boolean;
}

interface Vector extends Shape {
  /** The lowest bit first. */
  readonly bits: readonly Term[];
  readonly isNet: boolean;
}

export const widthOf = ({ left, right }: Range): number => Math.abs(left - right) + 1;

export class Scope {
  /** A plain one-bit net is only its wire. */
  private readonly entries = new Map<string, Wire | Vector>();

  constructor(
    private readonly module: Module,
    private readonly tokens: Tokens,
  ) {}

  /** A net can be declared again with the same range, as ports are. */
  declare(name: string, { range, isSigned }: Shape, line: number): readonly Wire[] {
    const known = this.entries.get(name);
    if (known === undefined) {
      const bits = this.newWires(name, range, line);
      this.entries.set(
        name,
        range === undefined && !isSigned ? bits[0] : { range, isSigned, bits, isNet: true },
      );
      return bits;
    }
    const earlier = vectorOf(known);
    if (!earlier.isNet || earlier.range?.left !== range?.left || earlier.range?.right !== range?.right)
      throw this.tokens.error(
        `${excerpt(name)} was declared or used before, with another range or as a parameter`,
        'Declare it before its first use, and with one range.',
        line,
      );
    this.tokens.spend(earlier.bits.length);
    if (isSigned) this.entries.set(name, { ...earlier, isSigned });
    return earlier.bits as readonly Wire[];
  }

  define(name: string, bits: readonly Term[], { range, isSigned }: Shape): void {
    if (this.entries.has(name))
      throw this.tokens.error(`${excerpt(name)} is declared twice`, 'Rename one of them.');
    this.entries.set(name, {
      range: range ?? { left: bits.length - 1, right: 0 },
      isSigned,
      bits,
      isNet: false,
    });
  }

  /** A name that is not declared becomes a one-bit net. */
  whole(name: string, line: number): Value {
    const entry = this.entries.get(name);
    if (typeof entry === 'number') return valueOf([entry], 'nets');
    if (entry !== undefined) {
      this.tokens.spend(entry.bits.length);
      return valueOf(entry.bits, entry.isNet ? 'nets' : 'number', entry.isSigned);
    }
    if (!this.tokens.allowsImplicitNets)
      throw this.tokens.error(`${excerpt(name)} is not declared`, 'Declare it.', line);
    return valueOf(this.declare(name, { range: undefined, isSigned: false }, line), 'nets');
  }

  /** `part` gives the selected indices, from whether the vector's indices fall from left to right. */
  select(name: string, part: (falls: boolean) => Range): Value {
    const entry = this.entries.get(name);
    if (typeof entry !== 'object' || entry.range === undefined)
      throw this.tokens.error(
        `${excerpt(name)} is not declared as a vector`,
        'Declare it with a range before its first use.',
      );
    const { range, bits, isNet } = entry;
    const falls = range.left >= range.right;
    const { left, right } = part(falls);
    const low = falls ? right - range.right : range.right - right;
    const high = falls ? left - range.right : range.right - left;
    if (low < 0 || high >= bits.length || low > high)
      throw this.tokens.error(
        `[${left === right ? left : `${left}:${right}`}] is no part of ${excerpt(name)}, which has the range [${range.left}:${range.right}]`,
        'Keep within the range, and in its direction.',
      );
    this.tokens.spend(high - low);
    return valueOf(bits.slice(low, high + 1), isNet ? 'nets' : 'number');
  }

  private newWires(name: string, range: Range | undefined, line: number): Wire[] {
    const length = range === undefined ? 1 : widthOf(range);
    this.tokens.countNets(length);
    if (range === undefined) return [this.module.wire(name, line)];
    const step = Math.sign(range.left - range.right);
    return Array.from({ length }, (_, bit) => this.module.wire(`${name}[${range.right + step * bit}]`, line));
  }
}

function vectorOf(entry: Wire | Vector): Vector {
  return typeof entry === 'number'
    ? { range: undefined, isSigned: false, bits: [entry], isNet: true }
    : entry;
}

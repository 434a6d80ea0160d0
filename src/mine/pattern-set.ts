/** A fixed set of bit patterns, kept by column too, so that a cube is held against 32 of them at a time. */
import { countOnes, range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';

/** The patterns that have `value` in the bits of `care`. */
export interface Cube {
  readonly care: number;
  readonly value: number;
}

export class PatternSet {
  private readonly patterns: Int32Array;
  /** By bit, then by its value: the set of the patterns that have it. */
  private readonly columns: Int32Array[][];
  private readonly everyPattern: Int32Array;

  constructor(
    patterns: ReadonlySet<number>,
    width: number,
    private readonly budget: Budget,
  ) {
    this.patterns = Int32Array.from(patterns);
    const setOf = (mask: number, value: number): Int32Array => {
      const set = new Int32Array(Math.ceil(patterns.size / 32));
      for (let i = 0; i < this.patterns.length; i++)
        if ((this.patterns[i] & mask) === value) set[i >> 5] |= 1 << i;
      return set;
    };
    this.columns = range(width).map((bit) => [setOf(1 << bit, 0), setOf(1 << bit, 1 << bit)]);
    this.everyPattern = setOf(0, 0);
    budget.spend((patterns.size * width) / 2);
  }

  inside({ care, value }: Cube): Int32Array {
    const inside: number[] = [];
    for (let i = 0; i < this.patterns.length; i++)
      if ((this.patterns[i] & care) === value) inside.push(this.patterns[i]);
    this.budget.spend(this.patterns.length / 8);
    return Int32Array.from(inside);
  }

  /** Precondition: `cube` has none of the patterns. A cube around it that has none either, and can lose no bit. */
  prime(cube: Cube): Cube {
    const bits = this.bitsOf(cube);
    // By position: the patterns that agree with the cube in all the later bits.
    const agreeLater = [this.everyPattern];
    for (const bit of bits.slice(1).reverse()) agreeLater.unshift(this.agreeing(agreeLater[0], cube, bit));
    let agreeSoFar = this.everyPattern;
    let care = 0;
    bits.forEach((bit, position) => {
      if (commonCount(agreeSoFar, agreeLater[position], 1) === 0) return;
      care |= 1 << bit;
      agreeSoFar = this.agreeing(agreeSoFar, cube, bit);
    });
    return { care, value: cube.value & care };
  }

  /** With the same precondition: a cube around it, of the bits that each rule out most of the patterns left. */
  greedyPart(cube: Cube): Cube {
    const bits = this.bitsOf(cube);
    let care = 0;
    for (let left = this.everyPattern; left.some((word) => word !== 0);) {
      const counts = bits.map((bit) =>
        commonCount(left, this.columns[bit][(cube.value >>> bit) & 1], Infinity),
      );
      const best = bits[counts.indexOf(Math.min(...counts))];
      care |= 1 << best;
      left = this.agreeing(left, cube, best);
      this.budget.spend(bits.length * (4 + left.length));
    }
    return { care, value: cube.value & care };
  }

  private bitsOf({ care }: Cube): number[] {
    return range(this.columns.length).filter((bit) => ((care >>> bit) & 1) === 1);
  }

  private agreeing(set: Int32Array, { value }: Cube, bit: number): Int32Array {
    const column = this.columns[bit][(value >>> bit) & 1];
    const result = set.slice();
    for (let i = 0; i < result.length; i++) result[i] &= column[i];
    this.budget.spend(60 + result.length / 2);
    return result;
  }
}

/** The size of the intersection, or some number from `enough` up. */
function commonCount(a: Int32Array, b: Int32Array, enough: number): number {
  let count = 0;
  for (let i = 0; i < a.length && count < enough; i++) count += countOnes(a[i] & b[i]);
  return count;
}

/** A scan test as a random pattern with some values inverted. It takes no room for the nets that do not matter. */
import { Random } from '../core/random.js';
import type { Bit } from '../core/types.js';
import type { FaultTest } from './book.js';

export const PATTERNS = 32;

/** What makes the number of a pattern a test. */
export interface PatternSpace {
  readonly seed: number;
  readonly inputs: number;
  readonly flipFlops: number;
}

/** What a source has in the patterns from `PATTERNS * word` on. Checkpoints count on it. */
export function patternWord(seed: number, word: number, net: number): number {
  return new Random(new Random(new Random(seed).bits() + word).bits() + net).bits();
}

export class ScanTest implements FaultTest {
  readonly name: string;

  constructor(
    private readonly space: PatternSpace,
    readonly pattern: number,
    /** The nets that differ from the pattern. */
    readonly flips: readonly number[],
  ) {
    this.name = `${pattern}:${flips.join()}`;
  }

  get start(): Bit[] {
    return this.values(this.space.inputs, this.space.flipFlops);
  }

  get inputs(): Bit[][] {
    return [this.values(0, this.space.inputs)];
  }

  private values(first: number, length: number): Bit[] {
    const [word, bit] = [Math.floor(this.pattern / PATTERNS), this.pattern % PATTERNS];
    const values: number[] = [];
    for (let net = first; net < first + length; net++)
      values.push((patternWord(this.space.seed, word, net) >>> bit) & 1);
    for (const net of this.flips) if (net >= first && net < first + length) values[net - first] ^= 1;
    return values as Bit[];
  }
}

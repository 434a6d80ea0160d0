/**
 * Clauses as integers in one array, for the passes that compact millions of them. A literal's code is
 * `frame * stride + 2 * (net + 1)`, plus 1 if it says that the net is 0. Codes 0 and 1 are false and true.
 */
import { withRoom } from '../core/arrays.js';
import { ensure } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import type { Net } from '../netlist/netlist.js';
import type { Literal } from './facts.js';

/** Gives equal literals one object, which is most of the memory that facts take. */
export class LiteralPool {
  private readonly byFrame: ((Literal | undefined)[] | undefined)[] = [];

  constructor(private readonly netCount: number) {}

  literal(net: number, value: Bit, frame: number): Literal {
    const literals = (this.byFrame[frame] ??= new Array<Literal | undefined>(2 * this.netCount));
    return (literals[2 * net + value] ??= { net: net as Net, value, frame });
  }
}

export class PackedClauses {
  count = 0;
  /** Clause c is `codes[starts[c]]` up to `codes[starts[c + 1]]`, ascending and without repeats. */
  codes = new Int32Array(64);
  starts = new Int32Array(64);
  private filled = 0;

  /** `stride` is the number of codes in a frame. */
  constructor(readonly stride: number) {}

  size(clause: number): number {
    return this.starts[clause + 1] - this.starts[clause];
  }

  /** The last frame that the clause speaks about. */
  span(clause: number): number {
    return Math.floor(this.codes[this.starts[clause + 1] - 1] / this.stride);
  }

  /** Adds a literal to the open clause. */
  push(code: number): void {
    if (this.filled === this.codes.length) this.codes = withRoom(this.codes, this.filled + 1);
    const { codes } = this;
    const start = this.starts[this.count];
    let place = this.filled;
    while (place > start && codes[place - 1] > code) place--;
    if (place > start && codes[place - 1] === code) return;
    for (let i = this.filled++; i > place; i--) codes[i] = codes[i - 1];
    codes[place] = code;
  }

  /** Ends the open clause. A tautology is dropped. */
  close(): void {
    for (let i = this.starts[this.count] + 1; i < this.filled; i++) {
      if ((this.codes[i - 1] ^ 1) !== this.codes[i]) continue;
      this.discard();
      return;
    }
    if (this.count + 2 > this.starts.length) this.starts = withRoom(this.starts, this.count + 2);
    this.starts[++this.count] = this.filled;
  }

  /** Drops the open clause. */
  discard(): void {
    this.filled = this.starts[this.count];
  }

  add(clause: readonly Literal[]): void {
    for (const { net, value, frame } of clause) {
      const code = frame * this.stride + 2 * net + 3 - value;
      ensure(code === (code | 0), 'the nets of all frames can be numbered in 31 bits');
      this.push(code);
    }
    this.close();
  }

  copy(from: PackedClauses, clause: number): void {
    for (let i = from.starts[clause]; i < from.starts[clause + 1]; i++) this.push(from.codes[i]);
    this.close();
  }

  unpack(clause: number, pool: LiteralPool): Literal[] {
    const start = this.starts[clause];
    if (this.size(clause) === 2) return [this.literalAt(start, pool), this.literalAt(start + 1, pool)];
    const literals = new Array<Literal>(this.size(clause));
    for (let i = 0; i < literals.length; i++) literals[i] = this.literalAt(start + i, pool);
    return literals;
  }

  private literalAt(index: number, pool: LiteralPool): Literal {
    const code = this.codes[index];
    const inFrame = code % this.stride;
    return pool.literal((inFrame >> 1) - 1, (~code & 1) as Bit, (code - inFrame) / this.stride);
  }
}

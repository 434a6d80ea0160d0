/** Test generation under full scan: random patterns, then SAT for each defect that they leave. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { FaultBook } from './book.js';
import type { Cone } from './cone.js';
import { Miters, MiterSupply } from './miters.js';
import { ScanSimulator } from './scan-simulation.js';
import type { PatternSpace } from './scan-test.js';
import { PATTERNS, patternWord, ScanTest } from './scan-test.js';

/** Random patterns are given up once this many words of them in a row have each detected hardly anything. */
const PATIENCE = 3;
/** Less than this share of the defects that are left is hardly anything. */
const POOR_YIELD = 0.01;
const FIRST_CONFLICTS = 2000;
/** A batch of patterns is simulated after at most this many cubes have gone into it. */
const MAX_CUBES = 256;
/** Neighbours often share a test, so SAT takes every eighth defect, and simulation comes before it takes the next. */
const SWEEPS = [0, 4, 2, 6, 1, 5, 3, 7];

/** Test cubes, merged into 32 patterns wherever they agree. What none of them needs is random. */
class Batch {
  readonly words: number[];
  readonly defects: number[] = [];
  private readonly cares: number[];

  /** `random` has the patterns of word `number`, by source. */
  constructor(
    readonly number: number,
    readonly random: readonly number[],
  ) {
    this.words = random.slice();
    this.cares = random.map(() => 0);
  }

  /** Returns false if no pattern has room for the cube. */
  add(defect: number, cube: ReadonlyMap<number, number>): boolean {
    const { words, cares } = this;
    let fitting = this.defects.length < MAX_CUBES ? -1 : 0;
    for (const [net, value] of cube) fitting &= ~(cares[net] & (words[net] ^ -value));
    const pattern = fitting & -fitting;
    if (pattern === 0) return false;
    for (const [net, value] of cube) {
      cares[net] |= pattern;
      words[net] = (words[net] & ~pattern) | (-value & pattern);
    }
    this.defects.push(defect);
    return true;
  }
}

export class ScanEngine {
  private readonly simulator: ScanSimulator;
  private batches = 0;

  /** The book has the cone's defects. */
  constructor(
    private readonly cone: Cone,
    private readonly book: FaultBook,
    private readonly space: PatternSpace,
    private readonly budget: Budget,
  ) {
    this.simulator = new ScanSimulator(cone.netlist, budget);
  }

  simulate(): void {
    for (let left = this.book.open().length, poor = 0; left > 0 && poor < PATIENCE;) {
      const before = left;
      left = this.apply(this.nextBatch());
      poor = before - left <= POOR_YIELD * before ? poor + 1 : 0;
    }
  }

  /** Each pass allows ten times the conflicts, so that a hard defect keeps no other waiting. */
  solve(passes: number): void {
    const { book, budget } = this;
    const supply = new MiterSupply(() => new Miters(this.cone.netlist, [], budget));
    try {
      for (let pass = 0, open = book.open(); open.length > 0 && pass < passes; pass++, open = book.open()) {
        for (const sweep of SWEEPS) {
          const wanted = open.filter((index, at) => at % SWEEPS.length === sweep && book.isOpen(index));
          if (wanted.length > 0) this.solveEach(wanted, supply, FIRST_CONFLICTS * 10 ** pass);
        }
      }
    } finally {
      supply.dispose();
    }
  }

  private solveEach(indexes: readonly number[], supply: MiterSupply, conflicts: number): void {
    const { book } = this;
    let batch = this.nextBatch();
    for (const index of indexes) {
      if (!book.isOpen(index)) continue;
      const miters = supply.get();
      const answer = miters.solve(miters.detection(book.defects[index]), conflicts);
      if (answer === 'unsat') book.record(index, { verdict: 'untestable', method: 'sat' });
      if (answer !== 'sat') continue;
      const cube = miters.cube();
      while (!batch.add(index, cube)) {
        this.apply(batch);
        batch = this.nextBatch();
      }
    }
    this.apply(batch);
  }

  private nextBatch(): Batch {
    const number = this.batches++;
    return new Batch(
      number,
      Array.from(this.cone.sources, (net) => patternWord(this.space.seed, number, net)),
    );
  }

  /** Records what the patterns detect. Returns how many defects are left. */
  private apply({ number, random, words, defects }: Batch): number {
    const { simulator, book, cone, space } = this;
    const tests: ScanTest[] = [];
    const flipsOf = (bit: number): number[] => {
      const flips: number[] = [];
      for (let source = 0; source < words.length; source++)
        if ((((words[source] ^ random[source]) >>> bit) & 1) === 1) flips.push(cone.sources[source]);
      return flips;
    };
    const testOf = (bit: number): ScanTest =>
      (tests[bit] ??= new ScanTest(space, PATTERNS * number + bit, flipsOf(bit)));
    simulator.load(words);
    ensure(simulator.drop(book, defects, 'sat', testOf).length === 0, 'simulation confirms a test');
    return simulator.drop(book, book.open(), 'simulation', testOf).length;
  }
}

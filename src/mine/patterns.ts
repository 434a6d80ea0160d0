/**
 * The patterns that a group of latches has never shown, as candidates (Dsouza, section 4.4). The thesis makes
 * one clause of each missing pattern. Here they are covered by prime cubes, which are far fewer, and a cube
 * that falls is replaced by cubes for what is still missing inside it.
 */
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, notIf } from '../netlist/aig.js';
import type { ParallelSimulator } from '../sim/parallel.js';
import { WORDS } from '../sim/parallel.js';
import type { Family } from './pool.js';

/** A pattern is an integer, with one bit for each latch of the group. */
export const MAX_GROUP = 30;
/** A group that shows more patterns, or needs more cubes, than this makes no more candidates. */
const MAX_PATTERNS = 1 << 15;
const MAX_CUBES = 3000;

/** The patterns that have `value` in the bits of `care`. */
interface Cube {
  readonly care: number;
  readonly value: number;
}

/** One attempt to cover a hole. */
interface Pass {
  /** Every pattern seen. */
  readonly all: Int32Array;
  readonly split: 'even' | 'uneven';
  readonly fresh: EdgeClause[];
  /** Some cube was left out for its length. */
  tooLong: boolean;
}

export class PatternFamily implements Family {
  private readonly seen = new Set<number>();
  private readonly cubes = new Map<EdgeClause, Cube>();
  /** The cubes that may have missing patterns which no clause covers. */
  private holes: Cube[] = [{ care: 0, value: 0 }];
  private readonly lanePatterns = new Int32Array(32);

  /** Precondition: at most `MAX_GROUP` nodes. No clause has more than `maxSize` of them. */
  constructor(
    private readonly simulator: ParallelSimulator,
    private readonly nodes: readonly number[],
    private readonly maxSize: number,
  ) {}

  get patternCount(): number {
    return this.seen.size;
  }

  private get isSpent(): boolean {
    return this.seen.size > MAX_PATTERNS || this.cubes.size > MAX_CUBES;
  }

  fell(clause: EdgeClause): void {
    const cube = this.cubes.get(clause);
    if (cube !== undefined) this.holes.push(cube);
    this.cubes.delete(clause);
  }

  observe(lanes: ArrayLike<number>): void {
    if (this.isSpent) return;
    const { nodes, lanePatterns } = this;
    const { words, budget } = this.simulator;
    for (let word = 0; word < WORDS; word++) {
      lanePatterns.fill(0);
      for (let bit = 0; bit < nodes.length; bit++) {
        const values = words[WORDS * nodes[bit] + word];
        for (let lane = 0; lane < 32; lane++) lanePatterns[lane] |= ((values >>> lane) & 1) << bit;
      }
      for (let lane = 0; lane < 32; lane++) if ((lanes[word] >>> lane) & 1) this.seen.add(lanePatterns[lane]);
    }
    budget.spend(100 + 15 * nodes.length);
  }

  renew(): EdgeClause[] {
    const fresh: EdgeClause[] = [];
    const all = Int32Array.from(this.seen);
    for (const hole of this.holes) {
      const inside = all.filter((pattern) => (pattern & hole.care) === hole.value);
      this.simulator.budget.spend(all.length / 4);
      // Uneven splits find the empty cubes soonest. Where those were too long, even ones may find shorter.
      for (const split of ['uneven', 'even'] as const) {
        const pass = { all, fresh, split, tooLong: false };
        this.cover(hole, inside, pass);
        if (!pass.tooLong) break;
      }
    }
    this.holes = [];
    return fresh;
  }

  /** Covers what `cube` has apart from the patterns `inside` it. The depth is at most the group's size. */
  private cover(cube: Cube, inside: Int32Array, pass: Pass): void {
    if (this.isSpent) return;
    if (inside.length === 0) {
      this.offer(cube, pass);
      return;
    }
    const bit = this.splittingBit(cube, inside, pass.split);
    if (bit === 0) return;
    for (const value of [0, bit]) {
      const half = inside.filter((pattern) => (pattern & bit) === value);
      this.cover({ care: cube.care | bit, value: cube.value | value }, half, pass);
    }
  }

  /** The free bit that splits the patterns most evenly or unevenly, or 0 if no pattern is missing. */
  private splittingBit({ care }: Cube, inside: Int32Array, split: Pass['split']): number {
    let best = 0;
    let bestScore = -Infinity;
    let room = 1;
    for (let bit = 1; bit < 2 ** this.nodes.length; bit *= 2) {
      if ((care & bit) !== 0) continue;
      let ones = 0;
      for (const pattern of inside) if ((pattern & bit) !== 0) ones++;
      const score = Math.abs(2 * ones - inside.length) * (split === 'even' ? -1 : 1);
      if (score > bestScore) [best, bestScore] = [bit, score];
      room *= 2;
    }
    this.simulator.budget.spend(20 + (inside.length * this.nodes.length) / 8);
    return room === inside.length ? 0 : best;
  }

  private offer(empty: Cube, pass: Pass): void {
    this.simulator.budget.spend(this.cubes.size / 4);
    for (const { care, value } of this.cubes.values()) {
      if ((care & ~empty.care) === 0 && (empty.value & care) === value) return;
    }
    const care = this.neededBits(pass.split === 'even' ? this.greedyPart(empty, pass.all) : empty, pass.all);
    const clause = this.nodes.flatMap((node, bit): Edge[] =>
      (care >>> bit) & 1 ? [notIf(edgeOf(node), (empty.value >>> bit) & 1)] : [],
    );
    pass.tooLong ||= clause.length > this.maxSize;
    if (clause.length > this.maxSize) return;
    this.cubes.set(clause, { care, value: empty.value & care });
    pass.fresh.push(clause);
  }

  /** A larger empty cube, made of the bits that each rule out most of the patterns that are left. */
  private greedyPart({ care, value }: Cube, all: Int32Array): Cube {
    let chosen = 0;
    for (
      let left = all;
      left.length > 0;
      left = left.filter((pattern) => ((pattern ^ value) & chosen) === 0)
    ) {
      const counts = this.nodes.map((_, bit) =>
        left.reduce((count, pattern) => count + ((((pattern ^ value) & care) >>> bit) & 1), 0),
      );
      chosen |= 1 << counts.indexOf(Math.max(...counts));
      this.simulator.budget.spend((left.length * this.nodes.length) / 4);
    }
    return { care: chosen, value: value & chosen };
  }

  /** A minimal set of the cube's bits in which every pattern that was seen differs from it. */
  private neededBits({ care, value }: Cube, all: Int32Array): number {
    let needed = 0;
    let differences = all.map((pattern) => (pattern ^ value) & care);
    this.simulator.budget.spend(2 * all.length);
    for (let kept = care; differences.length > 0;) {
      for (const difference of differences) {
        const left = difference & kept;
        if ((left & (left - 1)) === 0) needed |= left;
      }
      differences = differences.filter((difference) => (difference & needed) === 0);
      const free = kept & ~needed;
      kept &= ~(free & -free);
    }
    return needed;
  }
}

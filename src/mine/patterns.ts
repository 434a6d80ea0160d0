/**
 * The patterns that a group of latches has never shown, as candidates (Dsouza, section 4.4). The thesis makes
 * one clause of each missing pattern. Here they are covered by prime cubes, which are far fewer, and a cube
 * that falls is replaced by cubes for what is still missing inside it.
 */
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, notIf } from '../netlist/aig.js';
import type { ParallelSimulator } from '../sim/parallel.js';
import { WORDS } from '../sim/parallel.js';
import type { Cube } from './pattern-set.js';
import { PatternSet } from './pattern-set.js';
import type { Family } from './pool.js';

/** A pattern is an integer, with one bit for each latch of the group. */
export const MAX_GROUP = 30;
/** A group that shows more patterns, or needs more cubes, than this makes no more candidates. */
const MAX_PATTERNS = 1 << 15;
const MAX_CUBES = 3000;
const MAX_PATTERNS_SPLIT_EVENLY = 1024;

/** One attempt to cover a hole. */
interface Pass {
  /** Every pattern seen. */
  readonly all: PatternSet;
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
    budget.spend(300 + 40 * nodes.length);
  }

  renew(): EdgeClause[] {
    const fresh: EdgeClause[] = [];
    if (this.isSpent) return fresh;
    const all = new PatternSet(this.seen, this.nodes.length, this.simulator.budget);
    for (const hole of this.holes) {
      // Uneven splits find the empty cubes soonest. Where those were too long, even ones may find shorter.
      for (const split of ['uneven', 'even'] as const) {
        const pass = { all, fresh, split, tooLong: false };
        this.cover(hole, all.inside(hole), pass);
        if (!pass.tooLong || this.seen.size > MAX_PATTERNS_SPLIT_EVENLY) break;
      }
    }
    this.holes = [];
    return fresh;
  }

  /** Covers what `cube` has apart from the patterns `inside` it. The depth is at most the group's size. */
  private cover(cube: Cube, inside: Int32Array, pass: Pass): void {
    if (this.isSpent) return;
    if (inside.length === 0) {
      if (!this.isCovered(cube)) this.offer(cube, pass);
      return;
    }
    const bit = this.splittingBit(cube, inside, pass.split);
    if (bit === 0) return;
    const zeros = partition(inside, bit);
    this.cover({ care: cube.care | bit, value: cube.value }, inside.subarray(0, zeros), pass);
    this.cover({ care: cube.care | bit, value: cube.value | bit }, inside.subarray(zeros), pass);
  }

  /** The free bit that splits the patterns most evenly or unevenly, or 0 if no pattern is missing. */
  private splittingBit({ care }: Cube, inside: Int32Array, split: Pass['split']): number {
    let best = 0;
    let bestScore = -Infinity;
    let room = 1;
    for (let bit = 1; bit < 2 ** this.nodes.length; bit *= 2) {
      if ((care & bit) !== 0) continue;
      let ones = 0;
      for (let i = 0; i < inside.length; i++) if ((inside[i] & bit) !== 0) ones++;
      const score = Math.abs(2 * ones - inside.length) * (split === 'even' ? -1 : 1);
      if (score > bestScore) [best, bestScore] = [bit, score];
      room *= 2;
    }
    this.simulator.budget.spend(20 + (inside.length * this.nodes.length) / 8);
    return room === inside.length ? 0 : best;
  }

  private isCovered(cube: Cube): boolean {
    this.simulator.budget.spend(this.cubes.size / 3);
    for (const { care, value } of this.cubes.values()) {
      if ((care & ~cube.care) === 0 && (cube.value & care) === value) return true;
    }
    return false;
  }

  private offer(empty: Cube, pass: Pass): void {
    const { care, value } = pass.all.prime(pass.split === 'even' ? pass.all.greedyPart(empty) : empty);
    const clause = this.nodes.flatMap((node, bit): Edge[] =>
      (care >>> bit) & 1 ? [notIf(edgeOf(node), (value >>> bit) & 1)] : [],
    );
    pass.tooLong ||= clause.length > this.maxSize;
    if (clause.length > this.maxSize) return;
    this.cubes.set(clause, { care, value });
    pass.fresh.push(clause);
  }
}

/** Moves the patterns without `bit` to the front, and returns their number. */
function partition(patterns: Int32Array, bit: number): number {
  let zeros = 0;
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    if ((pattern & bit) !== 0) continue;
    patterns[i] = patterns[zeros];
    patterns[zeros++] = pattern;
  }
  return zeros;
}

/**
 * Counts the states that satisfy clauses, 32 at a time. Five latches vary within a word, and a depth-first
 * search sets the others. A gate is evaluated at the depth that sets the last latch it reads, and each depth
 * passes on only the clauses that are still open.
 */
import type { Budget } from '../core/budget.js';
import type { Aig, EdgeClause } from '../netlist/aig.js';
import { nodeOf } from '../netlist/aig.js';
import { pathsToClauses } from './state-constraints.js';

const LANE_PATTERNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
const END = -1;

interface Level {
  /** Triples of a node and its two fanins. */
  readonly gates: number[];
  /** Pairs: where the rest of an open clause begins, and the lanes in which it is satisfied so far. */
  readonly open: Int32Array;
  openEnd: number;
  /** The lanes that no clause rules out yet. */
  lanes: number;
  /** How many values of the next latch were tried. */
  tried: number;
}

/** Precondition: the cones of the clauses have no inputs. */
export function countStates(aig: Aig, clauses: readonly EdgeClause[], budget: Budget): bigint {
  const paths = pathsToClauses(aig, clauses);
  const latches = aig.latches.map(({ node }) => node).filter((node) => paths[node] > 0);
  latches.sort((a, b) => paths[b] - paths[a]);
  const search = new Search(aig, clauses, latches, paths);
  // The search has the variables of the lanes, however few latches the clauses read.
  const variables = Math.max(latches.length, LANE_PATTERNS.length);
  return (BigInt(search.count(budget)) << BigInt(aig.latches.length)) >> BigInt(variables);
}

function newLevel(clauseCount: number): Level {
  return { gates: [], open: new Int32Array(2 * clauseCount), openEnd: 0, lanes: -1, tried: 0 };
}

class Search {
  private readonly searched: readonly number[];
  private readonly root: Level;
  private readonly levels: Level[];
  /** By node: its value in each lane, and the depth from which that is known. */
  private readonly words: Int32Array;
  private readonly depths: Uint8Array;
  /** The edges of each clause by depth, and then `END`. */
  private readonly edges: number[] = [];

  constructor(aig: Aig, clauses: readonly EdgeClause[], latches: readonly number[], paths: Float64Array) {
    this.searched = latches.slice(LANE_PATTERNS.length);
    this.levels = Array.from({ length: this.searched.length + 1 }, () => newLevel(clauses.length));
    this.words = new Int32Array(aig.size);
    latches.slice(0, LANE_PATTERNS.length).forEach((node, i) => (this.words[node] = LANE_PATTERNS[i]));

    const depths = (this.depths = new Uint8Array(aig.size));
    this.searched.forEach((node, i) => (depths[node] = i + 1));
    for (let node = 1; node < aig.size; node++) {
      if (paths[node] === 0 || !aig.isAnd(node)) continue;
      depths[node] = Math.max(depths[nodeOf(aig.left(node))], depths[nodeOf(aig.right(node))]);
      this.levels[depths[node]].gates.push(node, aig.left(node), aig.right(node));
    }

    this.root = { ...newLevel(clauses.length), openEnd: 2 * clauses.length };
    clauses.forEach((clause, i) => {
      this.root.open[2 * i] = this.edges.length;
      this.edges.push(...clause.toSorted((a, b) => depths[nodeOf(a)] - depths[nodeOf(b)]), END);
    });
  }

  count(budget: Budget): number {
    const { levels, searched } = this;
    let total = 0;
    this.enter(0, this.root);
    for (let depth = 0; depth >= 0;) {
      const level = levels[depth];
      if (level.openEnd === 0 || level.lanes === 0) {
        const below = 1 << (searched.length - depth--);
        for (let rest = level.lanes; rest !== 0; rest &= rest - 1) total += below;
      } else if (level.tried === 2) {
        depth--;
      } else {
        this.words[searched[depth]] = -level.tried++;
        this.enter(++depth, level);
        budget.spend(1 + ((levels[depth].gates.length + level.openEnd) >> 1));
      }
    }
    return total;
  }

  private enter(depth: number, parent: Level): void {
    const { words, depths, edges } = this;
    const level = this.levels[depth];
    const { gates, open } = level;
    for (let i = 0; i < gates.length; i += 3) {
      const left = gates[i + 1];
      const right = gates[i + 2];
      words[gates[i]] = (words[left >> 1] ^ -(left & 1)) & (words[right >> 1] ^ -(right & 1));
    }
    let { lanes } = parent;
    let end = 0;
    for (let i = 0; i < parent.openEnd && lanes !== 0; i += 2) {
      let next = parent.open[i];
      let satisfied = parent.open[i + 1];
      for (; edges[next] !== END && depths[edges[next] >> 1] === depth; next++) {
        satisfied |= words[edges[next] >> 1] ^ -(edges[next] & 1);
      }
      if (edges[next] === END) {
        lanes &= satisfied;
      } else if ((lanes & ~satisfied) !== 0) {
        open[end++] = next;
        open[end++] = satisfied;
      }
    }
    level.lanes = lanes;
    level.openEnd = end;
    level.tried = 0;
  }
}

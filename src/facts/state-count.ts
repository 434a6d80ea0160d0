/**
 * Counts the states that satisfy clauses, 32 at a time. Five latches vary within a word, and a depth-first
 * search sets the others. A gate or a clause is evaluated at the level that sets the last latch it reads.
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
  /** Edges, with `END` after each clause. */
  readonly clauses: number[];
}

/** Precondition: the cones of the clauses have no inputs. */
export function countStates(aig: Aig, clauses: readonly EdgeClause[], budget: Budget): bigint {
  const paths = pathsToClauses(aig, clauses);
  const latches = aig.latches.map(({ node }) => node).filter((node) => paths[node] > 0);
  latches.sort((a, b) => paths[b] - paths[a]);
  const searched = latches.slice(LANE_PATTERNS.length);
  const levels = levelsOf(aig, clauses, searched, paths);
  const words = new Int32Array(aig.size);
  latches.slice(0, LANE_PATTERNS.length).forEach((node, i) => (words[node] = LANE_PATTERNS[i]));

  /** By level: the lanes that are allowed so far, and how many values of the next latch were tried. */
  const lanes = new Int32Array(levels.length);
  const tried = new Uint8Array(levels.length);
  lanes[0] = allowedLanes(levels[0], words, -1);
  let total = 0;
  for (let depth = 0; depth >= 0;) {
    if (depth === searched.length) {
      for (let rest = lanes[depth]; rest !== 0; rest &= rest - 1) total++;
      depth--;
    } else if (lanes[depth] === 0 || tried[depth] === 2) {
      tried[depth--] = 0;
    } else {
      words[searched[depth]] = -tried[depth]++;
      const level = levels[++depth];
      lanes[depth] = allowedLanes(level, words, lanes[depth - 1]);
      budget.spend(1 + ((level.gates.length + level.clauses.length) >> 2));
    }
  }
  // The search covered 5 + searched.length variables, however few latches the clauses read.
  return (BigInt(total) << BigInt(aig.latches.length - searched.length)) >> BigInt(LANE_PATTERNS.length);
}

function levelsOf(
  aig: Aig,
  clauses: readonly EdgeClause[],
  searched: readonly number[],
  paths: Float64Array,
): Level[] {
  const levels = Array.from({ length: searched.length + 1 }, (): Level => ({ gates: [], clauses: [] }));
  const depths = new Uint8Array(aig.size);
  searched.forEach((node, i) => (depths[node] = i + 1));
  for (let node = 1; node < aig.size; node++) {
    if (paths[node] === 0 || !aig.isAnd(node)) continue;
    depths[node] = Math.max(depths[nodeOf(aig.left(node))], depths[nodeOf(aig.right(node))]);
    levels[depths[node]].gates.push(node, aig.left(node), aig.right(node));
  }
  for (const clause of clauses) {
    levels[Math.max(0, ...clause.map((edge) => depths[nodeOf(edge)]))].clauses.push(...clause, END);
  }
  return levels;
}

function allowedLanes({ gates, clauses }: Level, words: Int32Array, before: number): number {
  for (let i = 0; i < gates.length; i += 3) {
    const left = gates[i + 1];
    const right = gates[i + 2];
    words[gates[i]] = (words[left >> 1] ^ -(left & 1)) & (words[right >> 1] ^ -(right & 1));
  }
  let lanes = before;
  for (let i = 0; i < clauses.length && lanes !== 0; i++) {
    let satisfied = 0;
    for (; clauses[i] !== END; i++) satisfied |= words[clauses[i] >> 1] ^ -(clauses[i] & 1);
    lanes &= satisfied;
  }
  return lanes;
}

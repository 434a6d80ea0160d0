/**
 * Estimates how many states satisfy clauses, however small their share. A sample sets one latch after another,
 * with propagation, and weighs the inverse of its probability (Knuth's estimate of a search tree).
 * Independent groups of latches are averaged apart, so that their variances do not multiply.
 */
import type { Budget } from '../core/budget.js';
import type { Random } from '../core/random.js';
import { Encoder } from '../cnf/encoder.js';
import type { Aig, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf } from '../netlist/aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import type { Lit } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import { pathsToClauses } from './state-constraints.js';

const MAX_SAMPLES = 400;
const WORK = 12_000_000;

/** The base-2 logarithm of the estimate. Precondition: the cones of the clauses have no inputs. */
export function estimateStates(
  aig: Aig,
  clauses: readonly EdgeClause[],
  random: Random,
  budget: Budget,
): number {
  const paths = pathsToClauses(aig, clauses);
  const latches = aig.latches.map(({ node }) => node).filter((node) => paths[node] > 0);
  latches.sort((a, b) => paths[b] - paths[a]);
  const groups = independentGroups(aig, clauses, paths, latches);
  const solver = new KernelSolver(budget);
  try {
    const encoder = new Encoder(aig, solver);
    for (const clause of clauses) solver.addClause(clause.map((edge) => encoder.lit(edge)));
    const lits = groups.map((group) => group.map((node) => encoder.lit(edgeOf(node))));
    if (!solver.probe([])) return -Infinity;
    const limit = budget.work + WORK;
    const sampler = new Sampler(solver, lits.flat(), random, budget, limit + WORK);
    const weights = groups.map((): number[] => []);
    for (let sample = 0; sample < MAX_SAMPLES && (sample === 0 || budget.work < limit); sample++) {
      lits.forEach((group, i) => weights[i].push(sampler.logWeight(group)));
    }
    return weights.reduce((sum, logs) => sum + logOfMean(logs), aig.latches.length - latches.length);
  } finally {
    solver.dispose();
  }
}

function logOfMean(logs: readonly number[]): number {
  const top = Math.max(...logs);
  if (top === -Infinity) return top;
  return top + Math.log2(logs.reduce((sum, log) => sum + 2 ** (log - top), 0) / logs.length);
}

/** Splits `latches` so that no clause reads two of the groups. */
function independentGroups(
  aig: Aig,
  clauses: readonly EdgeClause[],
  paths: Float64Array,
  latches: readonly number[],
): number[][] {
  const parents = new Int32Array(aig.size).map((_, node) => node);
  const rootOf = (start: number): number => {
    let node = start;
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  };
  const join = (a: number, b: number): void => {
    parents[rootOf(a)] = rootOf(b);
  };
  for (let node = 1; node < aig.size; node++) {
    if (paths[node] === 0 || !aig.isAnd(node)) continue;
    join(node, nodeOf(aig.left(node)));
    join(node, nodeOf(aig.right(node)));
  }
  for (const clause of clauses) for (const edge of clause) join(nodeOf(edge), nodeOf(clause[0]));
  const groups = new Map<number, number[]>();
  for (const node of latches) {
    const group = groups.get(rootOf(node)) ?? [];
    group.push(node);
    groups.set(rootOf(node), group);
  }
  return [...groups.values()];
}

interface Choice {
  readonly position: number;
  /** The weight before the choice. */
  readonly logWeight: number;
}

class Sampler {
  /** By variable. */
  private readonly isLatch: Uint8Array;

  /** Past `workLimit`, a dead end is no longer backed out of: the latch counts as forced. */
  constructor(
    private readonly solver: KernelSolver,
    latches: readonly Lit[],
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly workLimit: number,
  ) {
    this.isLatch = new Uint8Array(solver.variableCount);
    for (const lit of latches) this.isLatch[lit >> 1] = 1;
  }

  logWeight(latches: readonly Lit[]): number {
    const { solver } = this;
    const assumed: Lit[] = [];
    const choices: Choice[] = [];
    let logWeight = 0;
    solver.probe(assumed);
    for (let position = 0; position < latches.length; position++) {
      const lit = latches[position];
      if (solver.isImplied(lit) || solver.isImplied(negate(lit))) continue;
      const high = this.promise(assumed, lit);
      const low = this.promise(assumed, negate(lit));
      if (high + low > 0) {
        const isHigh = (this.random.bits() >>> 0) / 2 ** 32 < high / (high + low);
        choices.push({ position, logWeight });
        assumed.push(isHigh ? lit : negate(lit));
        logWeight += Math.log2((high + low) / (isHigh ? high : low));
      }
      while (!solver.probe(assumed)) {
        const last = choices.pop();
        if (last === undefined) return -Infinity;
        assumed.pop();
        position = last.position - 1;
        logWeight = last.logWeight;
      }
    }
    return logWeight;
  }

  /**
   * A guess at the relative number of states with `lit`: the more latches it forces, the fewer. It is exact
   * for a chain of implications and for latches of which at most one is 1. A value that fails is learned.
   */
  private promise(assumed: Lit[], lit: Lit): number {
    const { solver } = this;
    const level = assumed.push(lit);
    const consistent = solver.probe(assumed);
    assumed.pop();
    this.budget.spend(level);
    if (!consistent) {
      if (this.budget.work < this.workLimit) solver.addLemma(solver.failedAssumptions().map(negate));
      return 0;
    }
    let forced = 0;
    for (const implied of solver.trail(level)) forced += this.isLatch[implied >> 1];
    return 1 / Math.max(forced, 1);
  }
}

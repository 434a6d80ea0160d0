/** Stored facts in the hands of an analysis: which of them it may assume, their union and their number. */
import type { Budget } from '../core/budget.js';
import { InputError } from '../core/errors.js';
import { X } from '../core/types.js';
import { frameAt } from '../cnf/frames.js';
import { Unrolling } from '../cnf/unrolling.js';
import { excerpt } from '../formats/text.js';
import { notIf } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import type { Fact, Facts, FactsAfter, Invariants, Literal } from './facts.js';
import { inScope } from './facts.js';

/** A fact that takes more than this to check in one of the first cycles is left out. */
const MAX_CONFLICTS = 2000;

/**
 * The facts that hold in every state reachable from the netlist's start values. Throws `InputError` if the
 * invariants were proved from another start; `coversStart` tells beforehand.
 */
export function usableFromStart(netlist: Netlist, facts: Facts, budget: Budget): Fact<'reachable'>[] {
  const invariants = facts.reachable?.facts ?? [];
  if (facts.reachable !== undefined && invariants.length > 0) requireStart(netlist, facts.reachable);
  const unconditional: readonly (readonly Literal[])[] = facts.always;
  return unconditional
    .concat(holdingEarly(netlist, facts.after, budget), invariants)
    .map((clause) => inScope('reachable', clause));
}

/** Whether every start state of the netlist is one that the invariants were proved from. */
export function coversStart(netlist: Netlist, invariants: Invariants): boolean {
  return firstUncovered(netlist, invariants) < 0;
}

function firstUncovered(netlist: Netlist, { start }: Invariants): number {
  return netlist.flipFlops.findIndex(({ init }, i) => start[i] !== X && start[i] !== init);
}

function requireStart(netlist: Netlist, invariants: Invariants): void {
  const index = firstUncovered(netlist, invariants);
  if (index < 0) return;
  const { net, init } = netlist.flipFlops[index];
  const difference = `${excerpt(netlist.names[net])} is ${invariants.start[index]}, but here it starts ${init === X ? 'unknown' : `at ${init}`}`;
  if (invariants.synchronizingSequence !== undefined) {
    throw new InputError(
      `the stored invariants hold only after their synchronizing sequence, when ${difference}`,
      'Mine them from a known start and use the same --init here, or give the facts of "seqsat learn".',
    );
  }
  throw new InputError(
    `the stored invariants were proved from a start in which ${difference}`,
    'Give the --init that they were mined with, or run "seqsat mine" again with this one.',
  );
}

/** The `after k` facts that hold in the first k cycles from the start too. */
function holdingEarly(netlist: Netlist, after: readonly FactsAfter[], budget: Budget): Fact<'after'>[] {
  if (after.length === 0) return [];
  const { aig, edges } = aigOf(netlist);
  const solver = new KernelSolver(budget);
  try {
    const unrolling = new Unrolling(aig, solver, 'start');
    const holdsIn = (cycle: number, fact: Fact<'after'>): boolean => {
      const violation = fact.map(({ net, value, frame }) =>
        unrolling.lit(notIf(edges[net], value), frameAt(cycle + frame)),
      );
      return solver.solve(violation, { conflicts: MAX_CONFLICTS }) === 'unsat';
    };
    return after.flatMap(({ cycles, facts }) => {
      let left = facts;
      for (let cycle = 0; cycle < cycles; cycle++) left = left.filter((fact) => holdsIn(cycle, fact));
      return left;
    });
  } finally {
    solver.dispose();
  }
}

/** The number of clauses in all scopes. */
export function countFacts({ always, after, reachable }: Facts): number {
  return after.reduce((sum, { facts }) => sum + facts.length, always.length + (reachable?.facts.length ?? 0));
}

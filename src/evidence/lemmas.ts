/**
 * Makes hard goals easy by merging the equal nodes in their cones, such as those of different frames after
 * retiming. The kernel finds them, since it can give up on a question. It is not trusted: each becomes a goal.
 */
import type { Budget } from '../core/budget.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { mapEdge } from '../netlist/aig.js';
import type { Equality } from '../problem/problem.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { equalNodes } from './equal-nodes.js';
import { equalityClauses, Obligations } from './obligations.js';
import { Session } from './session.js';
import { Substitution } from './substitution.js';

/** A goal that takes more conflicts is hard. */
const EASY_CONFLICTS = 500;

/** Obligations that are met exactly if these are. */
export function withLemmas(obligations: Obligations, budget: Budget): Obligations {
  const roots = hardEdges(obligations, budget);
  if (roots.length === 0) return obligations;
  return merged(obligations, equalNodes(obligations.logic, roots, budget), budget);
}

/** The edges of the hard goals, up to the first goal that fails. */
function hardEdges(obligations: Obligations, budget: Budget): Edge[] {
  const hard: EdgeClause[] = [];
  const session = new Session(obligations, new KernelSolver(budget), budget);
  try {
    for (const goal of obligations.goals) {
      const answer = session.decide(goal, { conflicts: EASY_CONFLICTS });
      if (answer === 'fails') break;
      if (answer === 'open') hard.push(goal.clause);
    }
  } finally {
    session.dispose();
  }
  return hard.flat();
}

function merged(
  { logic, assumptions, goals }: Obligations,
  equalities: readonly Equality[],
  budget: Budget,
): Obligations {
  const result = new Obligations();
  const falseLemma = (): never => {
    throw new Error('self-check failed: both solvers agree on a lemma');
  };
  const substitution = new Substitution(logic, equalities, budget);
  const images = substitution.apply(
    substitution.order,
    result.logic,
    () => result.logic.addInput(),
    (_node, own, image) => {
      if (own !== image) for (const clause of equalityClauses(own, image)) result.require(clause, falseLemma);
    },
  );
  const map = (clause: EdgeClause): EdgeClause => clause.map((edge) => mapEdge(images, edge));
  let assumed = 0;
  for (const { clause, given, failure } of goals) {
    while (assumed < given) result.assume(map(assumptions[assumed++]));
    result.require(map(clause), failure);
  }
  return result;
}

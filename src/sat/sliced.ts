import type { Task } from '../core/task.js';
import type { Answer, Lit, Solver } from './solver.js';

const SLICE_CONFLICTS = 250;

/** `solve` as a task, so that a hard question does not keep the other engines waiting. */
export function* solveInSlices(
  solver: Solver,
  assumptions: readonly Lit[],
  conflicts = Infinity,
): Task<Answer> {
  for (let left = conflicts; ; left -= SLICE_CONFLICTS) {
    const answer = solver.solve(assumptions, { conflicts: Math.min(left, SLICE_CONFLICTS) });
    if (answer !== 'unknown' || left <= SLICE_CONFLICTS) return answer;
    yield;
  }
}

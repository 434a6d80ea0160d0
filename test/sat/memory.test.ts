import { expect, test } from 'vitest';
import { Budget, Stopped } from '../../src/core/budget.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import type { Lit } from '../../src/sat/solver.js';

test("a clause that the kernel's memory cannot hold stops the run, and the next solver works", () => {
  const full = new KernelSolver(new Budget());
  // The array is sparse, and the kernel refuses it before it is read.
  expect(() => full.addClause(new Array<Lit>(2 ** 28 + 1))).toThrow(new Stopped('memory'));
  full.dispose();
  const next = new KernelSolver(new Budget());
  const lit = next.newVariable();
  expect(next.solve([lit])).toBe('sat');
  expect(next.value(lit)).toBe(true);
});

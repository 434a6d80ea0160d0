import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';

const VARIABLES = 10;
const lit = fc.integer({ min: 2, max: 2 * VARIABLES + 1 });
const clause = fc.uniqueArray(lit, { minLength: 2, maxLength: 4, selector: (each) => each >> 1 });
const ascending = (a, b) => a - b;

/** The true literals after unit propagation, or undefined on a conflict. */
function propagate(clauses, assumptions) {
  const implied = new Set(assumptions);
  for (let size = -1; size < implied.size;) {
    size = implied.size;
    for (const lits of clauses) {
      const open = lits.filter((each) => !implied.has(each ^ 1));
      if (open.length === 0) return undefined;
      if (open.length === 1) implied.add(open[0]);
    }
  }
  return assumptions.some((each) => implied.has(each ^ 1)) ? undefined : implied;
}

test('a probe shows what unit propagation implies', () => {
  const steps = fc.array(fc.tuple(fc.nat(3), lit, fc.option(clause)), { minLength: 10, maxLength: 30 });
  fc.assert(
    fc.property(fc.array(clause, { minLength: 8, maxLength: 25 }), steps, (given, questions) => {
      const solver = new KernelSolver(new Budget());
      for (let i = 0; i < VARIABLES; i++) solver.newVariable();
      const clauses = [...given];
      for (const lits of clauses) solver.addClause(lits);
      let assumptions = [];
      for (const [kept, next, added] of questions) {
        if (added !== null) solver.addClause(clauses[clauses.push(added) - 1]);
        assumptions = [...assumptions.slice(0, kept), next];
        const implied = propagate(clauses, assumptions);
        expect(solver.probe(assumptions)).toBe(implied !== undefined);
        if (implied === undefined) {
          expect(assumptions).toEqual(expect.arrayContaining(solver.failedAssumptions()));
          expect(propagate(clauses, solver.failedAssumptions())).toBeUndefined();
          continue;
        }
        expect(Array.from(solver.trail(1)).sort(ascending)).toEqual([...implied].sort(ascending));
      }
      solver.dispose();
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a model is searched only inside the cone of the question', () => {
  const solver = new KernelSolver(new Budget());
  const inputs = Array.from({ length: 100 }, () => solver.newVariable());
  const gates = inputs.slice(1).map((input, i) => solver.defineAnd([inputs[i], input ^ 1]));
  expect(solver.solve([gates[40]])).toBe('sat');
  expect(Array.from(solver.support()).sort(ascending)).toEqual([inputs[40], inputs[41] ^ 1]);
  expect(gates.slice(39, 42).map((gate) => solver.value(gate))).toEqual([false, true, false]);
});

test('a probe sees the given clauses again after a question that eliminated their variables', () => {
  const solver = new KernelSolver(new Budget(), 0);
  const chain = Array.from({ length: 10 }, () => solver.newVariable());
  for (let i = 1; i < chain.length; i++) solver.addClause([chain[i - 1] ^ 1, chain[i]]);
  expect(solver.solve([], { conflicts: 0 })).not.toBe('unsat');
  expect(solver.probe([chain[0]])).toBe(true);
  expect(Array.from(solver.trail(1)).sort(ascending)).toEqual(chain);
});

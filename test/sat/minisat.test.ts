import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Budget, Stopped } from '../../src/core/budget.js';
import { loadMiniSat } from '../../src/sat/minisat.js';
import { negate, type Solver } from '../../src/sat/solver.js';
import { callSequences, play } from './call-sequences.js';
import { Referee } from './referee.js';

const handlersBeforeLoading = process.listeners('uncaughtException');
const createMiniSat = await loadMiniSat();

function playAgainstOracle(create: () => Solver): fc.RunDetails<unknown> {
  const agrees = fc.property(callSequences(50, 4), (calls) => {
    play(new Referee(create(), createMiniSat(new Budget())), 3, calls);
  });
  return fc.check(agrees, { numRuns: 150, seed: 1, endOnFailure: true });
}

test('agrees with brute force on random call sequences', () => {
  expect(playAgainstOracle(() => createMiniSat(new Budget())).errorInstance).toBeNull();
});

test.each<[string, Partial<Solver>, string]>([
  ['blames no assumption', { failedAssumptions: () => [] }, 'the failed assumptions are unsatisfiable'],
  ['always says sat', { solve: () => 'sat' }, 'expected that'],
  ['forgets clauses', { addClause: () => undefined }, 'expected that'],
])('the referee catches a solver that %s', (_, defect, complaint) => {
  const { errorInstance } = playAgainstOracle(() => Object.assign(createMiniSat(new Budget()), defect));
  expect(String(errorInstance)).toContain(complaint);
});

test('installs no handler for uncaught exceptions', () => {
  createMiniSat(new Budget()).solve();
  expect(process.listeners('uncaughtException')).toEqual(handlersBeforeLoading);
});

test('stops when the budget has run out', () => {
  const solver = createMiniSat(new Budget({ isCancelled: () => true }));
  expect(() => solver.solve()).toThrow(new Stopped('cancelled'));
});

test('takes a clause of 100000 literals', () => {
  const solver = createMiniSat(new Budget());
  const lits = Array.from({ length: 100_000 }, () => solver.newVariable());
  solver.addClause(lits);
  expect(solver.solve(lits.slice(1).map(negate))).toBe('sat');
  expect(solver.value(lits[0])).toBe(true);
  expect(solver.solve(lits.map(negate))).toBe('unsat');
});

test.each(['variables', 'clauses'])('a heap full of %s stops the solver for good, in silence', (filler) => {
  const log = vi.spyOn(console, 'log');
  onTestFinished(() => log.mockRestore());
  const solver = createMiniSat(new Budget());
  const lits = Array.from({ length: 200 }, () => solver.newVariable());
  expect(() => {
    for (let count = 0; count < 1e7; count++) {
      if (filler === 'variables') solver.newVariable();
      else solver.addClause(lits);
    }
  }).toThrow(new Stopped('memory'));
  expect(() => solver.solve()).toThrow(new Stopped('memory'));
  expect(log).not.toHaveBeenCalled();
});

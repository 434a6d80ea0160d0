/** The kernel against MiniSat and brute force. `Referee` checks every answer, model and failed set. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import { loadMiniSat } from '../../src/sat/minisat.js';
import { pigeonhole } from '../support/formulas.js';
import { callSequences, play } from './call-sequences.js';
import { Referee, type Assumption, type Bundle, type Term } from './referee.js';

const createMiniSat = await loadMiniSat();

/** With little `patience`, small questions are simplified and vivified as hard ones are. */
function refereed(scenario: (referee: Referee) => void, patience?: number): Referee['answers'] {
  const referee = new Referee(new KernelSolver(new Budget(), patience), createMiniSat(new Budget()));
  try {
    scenario(referee);
    return referee.answers;
  } finally {
    referee.dispose();
  }
}

/** Returns a source of whole numbers below a bound. */
function dice(seed: number): (bound: number) => number {
  const [stream] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true }), {
    seed,
    numRuns: 1,
  });
  return (bound) => stream.next().value % bound;
}

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Asks again and again under a conflict limit. Returns a lower bound on the conflicts that it took. */
function solveInSlices(referee: Referee, assumptions: readonly Assumption[], conflicts: number): number {
  let spent = 0;
  while (referee.solve(assumptions, { conflicts }) === 'unknown') spent += conflicts;
  return spent;
}

/** The low bits of `a * b`, by shift and add. */
function multiply(referee: Referee, a: readonly Term[], b: readonly Term[]): Term[] {
  const sum = a.map((): Term => 0);
  b.forEach((multiplier, shift) => {
    let carry: Term = 0;
    for (let bit = shift; bit < sum.length; bit++) {
      const addend = referee.defineAnd([a[bit - shift], multiplier]);
      const differ = referee.defineMux(sum[bit], addend ^ 1, addend);
      sum[bit] = referee.defineMux(differ, carry ^ 1, carry);
      carry = referee.defineMux(differ, carry, addend);
    }
  });
  return sum;
}

describe('random call sequences', () => {
  test.each([
    { name: 'tiny', numRuns: 500, inputs: 3, length: 40, clauseWeight: 6 },
    { name: 'mostly gates', numRuns: 300, inputs: 6, length: 120, clauseWeight: 1 },
    { name: 'mostly clauses', numRuns: 250, inputs: 12, length: 120, clauseWeight: 15 },
    { name: 'no permanent clauses', numRuns: 200, inputs: 5, length: 300, clauseWeight: 0 },
    { name: 'long', numRuns: 30, inputs: 40, length: 2000, clauseWeight: 1 },
  ])('$name', ({ numRuns, inputs, length, clauseWeight }) => {
    const total = { sat: 0, unsat: 0 };
    let runs = 0;
    const agrees = fc.property(callSequences(length, clauseWeight), (calls) => {
      const patience = ++runs % 3 === 0 ? 0 : undefined;
      const { sat, unsat } = refereed((referee) => play(referee, inputs, calls), patience);
      total.sat += sat;
      total.unsat += unsat;
    });
    fc.assert(agrees, { numRuns, seed: numRuns });
    expect(Math.min(total.sat, total.unsat)).toBeGreaterThan(500);
  });
});

describe('long runs', () => {
  test.each([[1], [2], [3], [4, 0], [5, 1]])(
    'a circuit is asked many questions under slowly changing prefixes, seed %i',
    (seed, patience?: number) => {
      const roll = dice(seed);
      const answers = refereed((referee) => {
        const any = (): Term => 2 + roll(referee.terms - 2);
        const near = (): Term => referee.terms - 1 - roll(Math.min(80, referee.terms - 2));
        const grow = (): Term => {
          if (roll(6) === 0) return referee.newVariable();
          return roll(2) === 0
            ? referee.defineAnd([near(), any()])
            : referee.defineMux(near(), near(), any());
        };
        times(20, () => referee.newVariable());
        times(200, grow);
        let prefix: Assumption[] = [];
        for (let question = 0; question < 2500; question++) {
          if (roll(10) === 0) grow();
          if (roll(200) === 0) referee.addClause(times(3, any));
          if (roll(8) === 0) prefix.push(any());
          if (roll(30) === 0) prefix.push(referee.newGroup());
          const group = referee.groups.at(-1 - roll(3));
          if (group !== undefined && roll(6) === 0) referee.addClause(times(1 + roll(3), any), group);
          if (group !== undefined && roll(40) === 0) {
            referee.retract(group);
            prefix = prefix.filter((assumption) => assumption !== group);
          }
          const limits = roll(5) === 0 ? { conflicts: roll(3) } : undefined;
          const answer = referee.solve([...prefix, ...times(roll(4), any)], limits, roll(2) === 0);
          if (answer === 'unsat' && roll(8) === 0) prefix.length = roll(prefix.length + 1);
        }
      }, patience);
      expect(Math.min(answers.sat, answers.unsat)).toBeGreaterThan(300);
    },
  );

  test('thousands of groups come and go while new variables take their place', () => {
    const roll = dice(4);
    const answers = refereed((referee) => {
      const pool = times(40, () => referee.newVariable());
      const any = (): Term => pool[roll(pool.length)] ^ roll(2);
      times(60, () => referee.addClause(times(3, any)));
      for (let round = 0; round < 5000; round++) {
        const group = referee.newGroup();
        times(10 + roll(20), () => referee.addClause(times(roll(12) === 0 ? 2 : 3, any), group));
        referee.solve([...referee.groups.filter(() => roll(8) > 0), any()], undefined, roll(2) === 0);
        while (referee.groups.length > 4) referee.retract(referee.groups[roll(referee.groups.length)]);
        if (round % 50 === 0) {
          pool[roll(pool.length)] =
            roll(3) > 0 ? referee.newVariable() : referee.defineMux(any(), any(), any());
        }
      }
    });
    expect(Math.min(answers.sat, answers.unsat)).toBeGreaterThan(300);
  });

  test.each([undefined, 0])(
    'random 3-SAT at the threshold, half of it in groups, patience %s',
    (patience) => {
      const roll = dice(5);
      let conflicts = 0;
      const answers = refereed((referee) => {
        const variables = times(170, () => referee.newVariable());
        const any = (): Term => variables[roll(variables.length)] ^ roll(2);
        const fill = (count: number, group?: Bundle) =>
          times(count, () => referee.addClause(times(3, any), group));
        fill(360);
        for (let round = 0; round < 40; round++) {
          while (referee.groups.length < 4) fill(88, referee.newGroup());
          conflicts += solveInSlices(referee, referee.groups, 200);
          conflicts += solveInSlices(referee, [...referee.groups, any(), any()], 200);
          referee.retract(referee.groups[roll(4)]);
        }
      }, patience);
      expect(conflicts).toBeGreaterThan(20_000);
      expect(Math.min(answers.sat, answers.unsat)).toBeGreaterThan(5);
    },
  );

  test.each([undefined, 100])('pigeons fit once any one of them is retracted, patience %s', (patience) => {
    refereed((referee) => {
      const seats = times(8 * 9, () => referee.newVariable());
      for (const clause of pigeonhole(8)) {
        const terms = clause.map((literal) => seats[Math.abs(literal) - 1] ^ (literal >>> 31));
        referee.addClause(terms, clause[0] > 0 ? referee.newGroup() : undefined);
      }
      expect(solveInSlices(referee, referee.groups, 500)).toBeGreaterThan(2000);
      expect(referee.solve(referee.groups)).toBe('unsat');
      referee.retract(referee.groups[3]);
      expect(referee.solve(referee.groups)).toBe('sat');
    }, patience);
  });

  test.each([undefined, 0, 100])(
    'multiplication commutes, and products can be factored, patience %s',
    (patience) => {
      const roll = dice(6);
      refereed((referee) => {
        const [a, b] = times(2, () => times(7, () => referee.newVariable()));
        const [ab, ba] = [multiply(referee, a, b), multiply(referee, b, a)];
        let conflicts = 0;
        ab.forEach((bit, index) => {
          const differ = referee.defineMux(bit, ba[index] ^ 1, ba[index]);
          conflicts += solveInSlices(referee, [differ], 300);
          expect(referee.solve([differ])).toBe('unsat');
          referee.addClause([differ ^ 1]);
          for (let question = 0; question < 20; question++) {
            expect(referee.solve([a[0], ...ba.map((term) => term ^ roll(2))])).toBe('sat');
          }
        });
        expect(conflicts).toBeGreaterThan(2000);
      }, patience);
    },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import { Random } from '../../src/core/random.js';
import type { AllowedStates } from '../../src/facts/state-space.js';
import { allowedStates } from '../../src/facts/state-space.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { allVectors, step } from '../support/oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';
import type { Clause } from './helpers.js';
import { anyClause, bench, clauseOf, literal, register } from './helpers.js';

const allowed = (netlist: Netlist, clauses: readonly Clause[]): AllowedStates =>
  allowedStates(netlist, clauses, 1, new Budget());

const atMostOne = (first: number, width: number): Clause[] =>
  range(width).flatMap((b) => range(b).map((a) => [literal(first + a, 0), literal(first + b, 0)]));

test('counts the states in which the single-frame clauses hold for all inputs', () => {
  const cases = sequentialNetlist({ maxFlipFlops: 8 }).chain((netlist) =>
    fc.tuple(fc.constant(netlist), fc.array(anyClause(netlist.names.length, 1), { maxLength: 6 })),
  );
  fc.assert(
    fc.property(cases, ([netlist, clauses]) => {
      const width = netlist.inputs.length;
      const states = allVectors(netlist.flipFlops.length).filter((state) =>
        allVectors(width + netlist.undriven.length).every((free) => {
          const { values } = step(netlist, state, free.slice(0, width), free.slice(width));
          return clauses.every((clause) =>
            clause.some(({ net, value, frame }) => frame > 0 || values[net] === value),
          );
        }),
      );
      expect(allowed(netlist, clauses)).toEqual({
        exact: true,
        count: BigInt(states.length),
        log2: Math.log2(states.length),
      });
    }),
    { seed: 5, numRuns: 300 },
  );
});

function gatedParity(width: number): [Netlist, Clause[]] {
  const bits = range(width).map((i) => `q${i}`);
  const netlist = bench(
    `INPUT(a)\nOUTPUT(y)\ny = AND(a, p)\np = XOR(${bits.join()})\n${bits.map((q) => `${q} = DFF(a)\n`).join('')}`,
  );
  return [netlist, [clauseOf(netlist, '!y')]];
}

test('is exact at 24 flip-flops, and estimates at 25', () => {
  expect(allowed(register(24), atMostOne(0, 24)).count).toBe(25n);
  expect(allowed(...gatedParity(24)).count).toBe(2n ** 23n);
  expect(allowed(...gatedParity(25))).toEqual({ exact: false, count: undefined, log2: 24 });
});

test('estimates a share below 2^-1000', () => {
  const clauses = range(25).flatMap((group) => atMostOne(60 * group, 60));
  expect(allowed(register(1500), clauses).log2).toBeCloseTo(25 * Math.log2(61), 0);
});

test('the estimate is within a bit of the count on random clauses', () => {
  const random = new Random(6);
  for (const amount of [10, 30, 50, 70, 80, 300]) {
    const clauses = range(amount).map(() => range(3).map(() => literal(random.below(22), random.below(2))));
    const exact = allowed(register(22), clauses).log2 + 8;
    const estimate = allowed(register(30), clauses).log2;
    expect(estimate).toBeGreaterThanOrEqual(exact - 1);
    expect(estimate).toBeLessThanOrEqual(exact + 1);
  }
});

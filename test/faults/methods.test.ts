import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget, Stopped } from '../../src/core/budget.js';
import type { Facts } from '../../src/facts/facts.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import type { FaultModel, StuckAt } from '../../src/faults/defect.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { faultName } from '../../src/faults/list.js';
import { METHODS } from '../../src/faults/methods/index.js';
import { LEARN_DEFAULTS, learnFacts } from '../../src/learn/learn.js';
import { MINE_DEFAULTS, mineInvariants } from '../../src/mine/mine.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { faultyStep, isTestable } from '../support/faults-oracle.js';
import { allVectors } from '../support/oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { allFaults, circuit, claims, named } from './methods-support.js';

/** Whether each state that the faulty circuit has after `cycles` behaves as the same state of the good one. */
function isRedundant(netlist: Netlist, fault: StuckAt, cycles: number): boolean {
  const defect = stuckAtDefect(fault);
  const vectors = allVectors(netlist.inputs.length + netlist.undriven.length);
  let states = allVectors(netlist.flipFlops.length);
  for (let cycle = 0; cycle < cycles; cycle++) {
    const next = states.flatMap((state) =>
      vectors.map((vector) => faultyStep(netlist, defect, state, vector).next),
    );
    states = [...new Map(next.map((state) => [state.join(), state])).values()];
  }
  const pairs = new Map(states.map((state) => [[state, state].join(), [state, state]]));
  for (const [goodState, faultyState] of pairs.values()) {
    for (const vector of vectors) {
      const good = faultyStep(netlist, undefined, goodState, vector);
      const faulty = faultyStep(netlist, defect, faultyState, vector);
      if (good.outputs.join() !== faulty.outputs.join()) return false;
      pairs.set([good.next, faulty.next].join(), [good.next, faulty.next]);
    }
  }
  return true;
}

describe('on random circuits', () => {
  const circuits = sequentialNetlist({ maxFlipFlops: 3, maxInputs: 2, maxGates: 9, inits: MIXED_STARTS });

  it.each<[FaultModel, number]>([
    ['scan', 1],
    ['reset', 2],
    ['unknown', 3],
  ])('no claim under %s is wrong', (model, seed) => {
    const finders = new Set<string>();
    fc.assert(
      fc.property(circuits, fc.integer({ min: 1, max: 5 }), fc.nat(3), (netlist, frames, mining) => {
        let learned: Facts = learnFacts(netlist, LEARN_DEFAULTS, new Budget()).facts;
        if (mining === 0)
          learned = {
            ...learned,
            reachable: mineInvariants(netlist, learned, MINE_DEFAULTS, new Budget()).invariants,
          };
        const faults = allFaults(netlist);
        const claimants = new Map<number, string>();
        for (const facts of [NO_FACTS, learned]) {
          for (const name of METHODS) {
            for (const [index, cycles] of claims(name, netlist, { model, facts, frames })) {
              claimants.set(index, name);
              finders.add(name);
              if (model !== 'scan' && cycles !== undefined)
                expect(isRedundant(netlist, faults[index], cycles)).toBe(true);
            }
          }
        }
        const wrong = [...claimants].filter(([index]) =>
          isTestable(netlist, stuckAtDefect(faults[index]), model),
        );
        expect(wrong.map(([index, name]) => `${name}: ${faultName(netlist, faults[index])}`)).toEqual([]);
      }),
      { seed, numRuns: 120, endOnFailure: true },
    );
    expect(finders.size).toBe(METHODS.length);
  });
});

describe.each(METHODS)('%s', (name) => {
  it('does not take a stem for unobservable because its branches are', () => {
    const netlist = circuit('a', 'y', 'b = BUFF(a); c = BUFF(a); y = AND(b, c)');
    const found = named(name, netlist, { model: 'scan' });
    expect([found.has('b /1'), found.has('a /1')]).toEqual([true, false]);
  });

  it('does not let a value block a fault that changes it in a later cycle', () => {
    // In the good circuit s is always 0, and so seems to block what q brings from the cycle before.
    const netlist = circuit('a', 'y', 'n = NOT(a); s = AND(a, n); q = DFF(s); y = AND(q, s)');
    const found = named(name, netlist);
    expect([found.has('s /0'), found.has('s /1')]).toEqual([true, false]);
  });

  it('does not let a value block a fault that has changed it in an earlier cycle', () => {
    const netlist = circuit(
      'a b',
      'y',
      'n = NOT(a); s = AND(a, n); q = DFF(s); t = AND(s, b); y = AND(q, t)',
    );
    expect(named(name, netlist, { frames: 5 }).has('s /1')).toBe(false);
  });

  it('assumes no predecessor of the start state', () => {
    const netlist = circuit('a', 'y', 'n = NOT(a); p = DFF(a); q = DFF(n); y = NOR(p, q)');
    expect(named(name, netlist).has('y /0')).toBe(true);
    expect(named(name, netlist, { model: 'reset' }).has('y /0')).toBe(false);
  });

  it('returns after maxWork, and throws when it is cancelled', () => {
    const netlist = circuit('a', 'y', 'n = NOT(a); y = AND(a, n)');
    expect(claims(name, netlist, {}).size).toBeGreaterThan(0);
    expect(claims(name, netlist, { maxWork: 1 }).size).toBe(0);
    expect(() => claims(name, netlist, {}, new Budget({ isCancelled: () => true }))).toThrow(Stopped);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { InputError } from '../../src/core/errors.js';
import type { Facts } from '../../src/facts/facts.js';
import { inScope, NO_FACTS } from '../../src/facts/facts.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { GateClauses } from '../../src/learn/gate-clauses.js';
import type { LearnOptions, LearnResult } from '../../src/learn/learn.js';
import { FILTERS, LEARN_DEFAULTS, learnFacts } from '../../src/learn/learn.js';
import type { Net, Netlist } from '../../src/netlist/netlist.js';
import { expectFactsHold } from '../support/facts-oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';
import { impliedBySplits, propagate, unroll } from './reference.js';

function learn(netlist: Netlist, options: Partial<LearnOptions> = {}): LearnResult {
  return learnFacts(netlist, { ...LEARN_DEFAULTS, unfilteredWork: 0, ...options }, new Budget());
}

/** Gates are separated by semicolons. The last one is the output. */
function circuit(inputs: string, gates: string): Netlist {
  const lines = gates.split(/;\s*/);
  const ports = [
    ...inputs.split(' ').map((name) => `INPUT(${name})`),
    `OUTPUT(${lines.at(-1)?.split(' ')[0]})`,
  ];
  return parseCircuit(new TextEncoder().encode([...ports, ...lines].join('\n')), 'test.bench');
}

/** Whether propagation on three frames gives the last literal from the others. `!a@1` says a is 0 in frame 1. */
function gives(netlist: Netlist, facts: Facts, literals: string): boolean {
  const gates = new GateClauses(netlist);
  const lits = literals.split(' ').map((text) => {
    const [name, frame = '0'] = text.replace('!', '').split('@');
    const net = netlist.names.indexOf(name) as Net;
    return gates.encode({ net, value: text.startsWith('!') ? 0 : 1, frame: Number(frame) });
  });
  return propagate(unroll(gates, 3, facts), lits.slice(0, -1))?.has(lits[lits.length - 1]) ?? false;
}

const RECONVERGENT = circuit('a b c', 'x = OR(a, b); y = OR(a, c); z = AND(x, y)');
const GATED = circuit('a b c', 'x = AND(a, c); y = AND(b, c); p = OR(a, b); q = OR(x, y)');
const EXCLUSIVE = circuit('a b', 'x = AND(a, b); y = NOR(a, b); p = DFF(x); q = DFF(y); z = AND(p, q)');
/** Every product cuts the clause of the OR down to the same two literals. */
const REPETITIVE = circuit(
  `s a b ${Array.from({ length: 60 }, (_, i) => `i${i}`).join(' ')}`,
  `o = OR(a, b); ${Array.from({ length: 60 }, (_, i) => `g${i} = AND(o, s, i${i})`).join('; ')}`,
);

describe('what each technique adds to propagation', () => {
  it.each([
    ['direct', 'a contrapositive', RECONVERGENT, '!z !a'],
    ['direct', 'a constant', circuit('a b', 'x = AND(a, b); y = NOR(a, b); z = AND(x, y)'), '!z'],
    ['hashing', 'equal nets', circuit('a b c d', 'x = XOR(a, b, c, d); y = XOR(b, a, d, c)'), 'x y'],
    [
      'backward',
      'a common consequence',
      circuit('a b', 'x = XOR(a, b); p = OR(a, b); q = NAND(a, b); y = AND(p, q)'),
      '!x !y',
    ],
    [
      'direct',
      'an implication across frames',
      circuit('a b c', 'x = OR(a, b); y = OR(a, c); p = DFF(x); q = DFF(y); z = AND(p, q)'),
      '!z@1 !a@0',
    ],
  ] as const)('%s: %s', (technique, _, netlist, implication) => {
    const { facts, statistics } = learnFacts(netlist, LEARN_DEFAULTS, new Budget());
    expect(gives(netlist, NO_FACTS, implication)).toBe(false);
    expect(gives(netlist, facts, implication)).toBe(true);
    expect(statistics.byTechnique[technique]).toBeGreaterThan(0);
  });

  it.each(FILTERS)('two nodes: a clause of three nets, with filter %s', (filter) => {
    expect(gives(GATED, learn(GATED, { filter }).facts, 'p c q')).toBe(false);
    expect(gives(GATED, learn(GATED, { filter, nodes: 2 }).facts, 'p c q')).toBe(true);
  });

  it('stores nothing where propagation is complete', () => {
    expect(learn(circuit('a b c', 'x = AND(a, b); n = NOT(x); p = DFF(n); z = OR(p, c)')).facts).toEqual(
      NO_FACTS,
    );
  });
});

describe('scopes', () => {
  it('gives a fact within one frame the scope always', () => {
    const { facts } = learn(circuit('a b c', 'p = DFF(a); x = OR(p, b); y = OR(p, c); z = AND(x, y)'));
    expect([facts.always.length, facts.after]).toEqual([1, []]);
  });

  it.each([2, 3])('keeps a fact that needs a clock out of the first frame, on %i frames', (frames) => {
    const { facts } = learn(EXCLUSIVE, { frames });
    expect(facts.after.map(({ cycles }) => cycles)).toEqual([1]);
    expect([gives(EXCLUSIVE, facts, '!z@0'), gives(EXCLUSIVE, facts, '!z@1')]).toEqual([false, true]);
  });

  it.each(FILTERS)('learns only facts that hold in their scope, with filter %s', (filter) => {
    const settings = fc.record({ frames: fc.integer({ min: 1, max: 5 }), nodes: fc.constantFrom(1, 2) });
    fc.assert(
      fc.property(sequentialNetlist({ maxGates: 24 }), settings, (netlist, options) => {
        expectFactsHold(netlist, learn(netlist, { ...options, filter }).facts);
      }),
      { seed: 1 + FILTERS.indexOf(filter), numRuns: 100 },
    );
  });
});

describe('completeness without a filter', () => {
  it.each([
    [1, 1, 1000, 60],
    [1, 1, 1, 40],
    [3, 1, 1, 40],
    [1, 2, 1, 30],
  ] as const)(
    'gives all that splits give: %i frames, %i nodes, parts of %d',
    (frames, nodes, partWeight, numRuns) => {
      let checked = 0;
      const property = fc.property(sequentialNetlist({ maxFlipFlops: 3 }), (netlist) => {
        const gates = new GateClauses(netlist);
        const plain = unroll(gates, frames, NO_FACTS);
        const learned = unroll(
          gates,
          frames,
          learn(netlist, { frames, nodes, partWeight, filter: 'none' }).facts,
        );
        const constants = propagate(learned, []) ?? new Set<number>();
        const lits = Array.from(
          { length: gates.netLiterals },
          (_, i) => (frames >> 1) * gates.stride + i,
        ).filter((lit) => !constants.has(lit));
        const pairs = lits.flatMap((a) => lits.filter((b) => b >> 1 < a >> 1).map((b) => [a, b]));
        for (const assumptions of nodes === 1 ? lits.map((lit) => [lit]) : pairs) {
          const expected = impliedBySplits(plain, assumptions, constants).filter(
            (lit) => lit % gates.stride < gates.netLiterals,
          );
          const found = propagate(learned, assumptions);
          expect(expected.filter((lit) => found?.has(lit) === false)).toEqual([]);
          checked += expected.length;
        }
      });
      fc.assert(property, { seed: 7, numRuns });
      expect(checked).toBeGreaterThan(100);
    },
  );

  it('gives the contrapositive of all that propagation gives within a frame', () => {
    const property = fc.property(sequentialNetlist({ maxGates: 24 }), (netlist) => {
      const gates = new GateClauses(netlist);
      const plain = unroll(gates, 1, NO_FACTS);
      const learned = unroll(gates, 1, learn(netlist, { frames: 1 }).facts);
      const closures = Array.from({ length: gates.netLiterals }, (_, lit) => propagate(learned, [lit]));
      for (let lit = 0; lit < gates.netLiterals; lit++) {
        const implied = [...(propagate(plain, [lit]) ?? [])];
        expect(implied.filter((other) => closures[other ^ 1]?.has(lit ^ 1) === false)).toEqual([]);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 100 });
  });
});

describe('filters', () => {
  it('skip clauses that come up again without teaching anything', () => {
    const [none, fixed, dynamic, combined] = FILTERS.map(
      (filter) => learn(REPETITIVE, { filter }).statistics.cutClauses,
    );
    expect(none.split).toBe(none.met);
    expect(combined.split).toBeLessThan(none.split);
    expect(fixed.split).toBeLessThan(combined.split);
    expect(dynamic.split).toBeLessThan(fixed.split);
  });

  it('skip them under two nodes too', () => {
    const { met, split } = learn(REPETITIVE, { nodes: 2 }).statistics.cutClauses;
    expect(split).toBeLessThan(met / 2);
  });
});

describe('limits', () => {
  const [netlist] = fc
    .sample(sequentialNetlist({ maxGates: 40 }), { seed: 3, numRuns: 20 })
    .sort((a, b) => b.names.length - a.names.length);
  const whole = learn(netlist).statistics;

  it('ends at the same point for the same maxWork, with facts that hold', () => {
    const part = learn(netlist, { maxWork: whole.work / 10 });
    expect([part.statistics.limit, part.stopped, whole.limit]).toEqual(['work', undefined, undefined]);
    expect(part.statistics.work).toBeLessThan(whole.work / 2);
    expect(part.statistics.learned).toBeGreaterThan(0);
    expect(learn(netlist, { maxWork: whole.work / 10 })).toEqual(part);
    expectFactsHold(netlist, part.facts);
  });

  it('keeps what it has when the budget stops it', () => {
    const budget: Budget = new Budget({ isCancelled: () => budget.work > whole.work / 2 });
    const { facts, statistics, stopped } = learnFacts(netlist, { ...LEARN_DEFAULTS, nodes: 2 }, budget);
    expect(stopped).toBe('cancelled');
    expect(statistics.learned).toBeGreaterThan(0);
    expectFactsHold(netlist, facts);
  });
});

describe('known facts', () => {
  it('are kept, and not learned again', () => {
    const known = learn(EXCLUSIVE).facts;
    const { facts, statistics } = learn(EXCLUSIVE, { known });
    expect(facts).toEqual(known);
    expect(statistics).toMatchObject({ learned: 0, byTechnique: { direct: 0, backward: 0 } });
  });

  it('are used only within their scope', () => {
    const property = fc.property(sequentialNetlist({ maxGates: 24 }), (netlist) => {
      const known = learn(netlist, { frames: 5 }).facts;
      expectFactsHold(netlist, learn(netlist, { known, nodes: 2 }).facts);
    });
    fc.assert(property, { seed: 9, numRuns: 60 });
  });

  it('are refused if they contradict the gates', () => {
    const value = (name: string, bit: 0 | 1) =>
      inScope('always', [{ net: RECONVERGENT.names.indexOf(name) as Net, value: bit, frame: 0 }]);
    const known = { always: [value('a', 1), value('z', 0)], after: [] };
    expect(() => learn(RECONVERGENT, { known })).toThrow(InputError);
  });
});

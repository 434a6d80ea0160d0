import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { LEARN_DEFAULTS, learnFacts } from '../../src/learn/learn.js';
import { expectFactsHold } from '../support/facts-oracle.js';
import { memoryJournal } from '../prove/job-support.js';
import { sequentialNetlist } from '../support/random-netlist.js';
import { inlineTeam } from '../support/team.js';

const learn = (netlist, options, budget = new Budget()) =>
  learnFacts(netlist, { ...LEARN_DEFAULTS, unfilteredWork: 0, partWeight: 1, ...options }, budget);

const circuits = sequentialNetlist({ maxGates: 24 });
const settings = fc.record({
  nodes: fc.constantFrom(1, 2),
  maxWork: fc.constantFrom(undefined, 10_000, 100_000),
  maxFacts: fc.constantFrom(undefined, 10),
});

test('the facts hold, and are the same alone, with a helper, and with one that dies', () => {
  let learned = 0;
  fc.assert(
    fc.property(circuits, settings, fc.nat(9), (netlist, options, diesAfter) => {
      const alone = learn(netlist, options);
      expectFactsHold(netlist, alone.facts);
      expect(learn(netlist, options, new Budget({ team: inlineTeam({ diesAfter }) }))).toEqual(alone);
      learned += alone.statistics.byTechnique.backward + alone.statistics.byTechnique.twoNode;
    }),
    { seed: 1, numRuns: 50 },
  );
  expect(learned).toBeGreaterThan(20);
});

test('a stopped run has facts that hold, and goes on to those of an unbroken one without repeating a part', () => {
  fc.assert(
    fc.property(circuits, settings, fc.nat(40), (netlist, options, polls) => {
      const [unbroken, first] = [memoryJournal(), memoryJournal()];
      const whole = learn(netlist, { ...options, journal: unbroken });
      const budget = new Budget({ isCancelled: () => polls-- <= 0 });
      expectFactsHold(netlist, learn(netlist, { ...options, journal: first }, budget).facts);
      const second = memoryJournal(first.kept);
      expect(learn(netlist, { ...options, journal: second })).toEqual(whole);
      expect([...first.kept, ...second.kept]).toEqual(unbroken.kept);
    }),
    { seed: 2, numRuns: 30 },
  );
});

test.each([
  ['of another round', { round: 'sha256:00', clauses: [] }],
  ['of no part', { part: 8 }],
  ['with too much done', { done: 1e6 }],
  ['without counts', { counts: null }],
  ['with a literal out of range', { clauses: [[0, 1e6]] }],
  ['with an empty clause', { clauses: [[0]] }],
])('a record %s is passed over', (_, damage) => {
  const [netlist] = fc
    .sample(circuits, { seed: 3, numRuns: 9 })
    .sort((a, b) => b.names.length - a.names.length);
  const first = memoryJournal();
  const whole = learn(netlist, { journal: first });
  const second = memoryJournal(first.kept.map(([kind, record]) => [kind, { ...record, ...damage }]));
  expect(learn(netlist, { journal: second })).toEqual(whole);
  expect(second.kept).toEqual(first.kept);
  expect(first.kept.length).toBeGreaterThan(1);
});

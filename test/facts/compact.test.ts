import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { compact, compactInHaste } from '../../src/facts/compact.js';
import type { Facts } from '../../src/facts/facts.js';
import { formatFacts, parseFacts } from '../../src/facts/file.js';
import { expectFactsHold } from '../support/facts-oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';
import type { Clause } from './helpers.js';
import { anyClause, clauseOf, factsOf, literal, register, spell, trueFacts } from './helpers.js';

/** The assignments to `frames` frames that satisfy the clauses wherever they fit in. */
function models(clauses: readonly Clause[], nets: number, frames: number): number[] {
  const holds = (code: number, clause: Clause): boolean =>
    range(frames - Math.max(...clause.map(({ frame }) => frame))).every((shift) =>
      clause.some(({ net, value, frame }) => ((code >> ((frame + shift) * nets + net)) & 1) === value),
    );
  return range(2 ** (nets * frames)).filter((code) => clauses.every((clause) => holds(code, clause)));
}

function scopes({ always, after, reachable }: Facts): Clause[][] {
  const upTo = (most: number): Clause[] => [
    ...always,
    ...after.flatMap(({ cycles, facts }) => (cycles <= most ? facts : [])),
  ];
  return [upTo(0), upTo(1), upTo(2), [...always, ...(reachable?.facts ?? [])]];
}

/** Runs that go on for ever. A clause can narrow a frame through the frames that must follow it. */
function lastingModels(clauses: readonly Clause[], nets: number, frames: number): number[] {
  let runs = models(clauses, nets, frames);
  for (let before = -1; runs.length !== before;) {
    before = runs.length;
    const beginnings = new Set(runs.map((code) => code % 2 ** (nets * (frames - 1))));
    runs = runs.filter((code) => beginnings.has(code >> nets));
  }
  return runs;
}

test.each([
  { nets: 8, frames: 1 },
  { nets: 4, frames: 2 },
  { nets: 3, frames: 3 },
])('a file keeps what each scope says about $nets nets in $frames frames', ({ nets, frames }) => {
  const netlist = register(nets);
  const clauses = fc.array(anyClause(nets, frames - 1), { maxLength: 8 });
  fc.assert(
    fc.property(clauses, clauses, clauses, clauses, (always, first, second, reachable) => {
      const facts = factsOf(always, [first, second], reachable, netlist);
      const read = parseFacts(formatFacts(netlist, facts), 'f', netlist);
      const meaning = (of: Facts): string[] =>
        scopes(of).map((scope) => lastingModels(scope, nets, frames).join());
      expect(meaning(read)).toEqual(meaning(facts));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('true facts stay true in their scopes', () => {
  fc.assert(
    fc.property(sequentialNetlist(), (netlist) => {
      expectFactsHold(netlist, compact(trueFacts(netlist)));
    }),
    { seed: 2, numRuns: 25 },
  );
});

const netlist = register(5);
const parsed = (text: string): Clause[] => text.split(', ').map((clause) => clauseOf(netlist, clause));
const spelled = (clauses: readonly Clause[] = []): string =>
  clauses.map((clause) => spell(netlist, clause)).join(', ');

test.each([
  ['duplicates and tautologies', 'q0 q1, q1 q0, q2 !q2', 'q0 q1'],
  ['supersets', 'q0 q1 q2 q3, q0 q1 q2, q3 q4, q0 q3 q4', 'q3 q4, q0 q1 q2'],
  ['constants', 'q0, !q0 q1, q1 q2, !q1 q3 q4', 'q0, q1, q3 q4'],
  ['a cycle', '!q0 q1, !q1 !q2, q2 q0, !q1 q3, q2 q3', '!q0 q1, !q1 q0, !q0 !q2, q0 q2, !q0 q3'],
  ['paths through time', '!q0 q1, !q1 q2@1, !q2 q3, !q0 q3@1', '!q0 q1, !q1 q2@1, !q2 q3'],
  ['a clause that would leave frame 0', '!q0, q0 q1@1', '!q0, q0 q1@1'],
])('compacts %s', (_, before, after) => {
  expect(spelled(compact(factsOf(parsed(before))).always)).toBe(after);
});

test('invariants give way to `always` facts of one frame, but not to `after` facts', () => {
  const facts = factsOf(
    parsed('q0 q1, !q2 q4@1, q3 !q4@1'),
    [parsed('q0 q1, q1 q2')],
    parsed('q0 q1, q1 q2, !q2 q3'),
  );
  const { after, reachable } = compact(facts);
  expect(spelled(after[0].facts)).toBe('q1 q2');
  expect(spelled(reachable?.facts)).toBe('q1 q2, !q2 q3');
});

test('the closure of a long chain becomes the chain', () => {
  const closure = range(1000).flatMap((b) => range(b).map((a) => [literal(a, 0), literal(b, 1)]));
  expect(compact(factsOf(closure)).always).toEqual(range(999).map((a) => [literal(a, 0), literal(a + 1, 1)]));
});

test('in haste, only a small set is compacted, and a large one is stored as it is', () => {
  const copies = (amount: number): Facts =>
    factsOf(new Array<Clause>(amount).fill(clauseOf(netlist, 'q0 q1')));
  expect(compactInHaste(copies(100)).always).toHaveLength(1);
  const text = formatFacts(netlist, compactInHaste(copies(100_001)));
  expect(parseFacts(text, 'f', netlist).always).toHaveLength(100_001);
});

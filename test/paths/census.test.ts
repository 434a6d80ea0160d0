import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { unitDelays } from '../../src/formats/delays.js';
import type { Net } from '../../src/netlist/netlist.js';
import { Census, MAX_KEPT } from '../../src/paths/census.js';
import { longestUntestable } from '../../src/paths/example.js';
import { PathGraph } from '../../src/paths/graph.js';
import { testPaths } from '../../src/paths/run.js';
import { WalkCensus } from '../../src/paths/walk-census.js';
import type { Fault } from '../support/paths-oracle.js';
import {
  allFaults,
  cyclePairs,
  faultKey,
  gateOfPin,
  passesThrough,
  testability,
} from '../support/paths-oracle.js';
import { KNOWN_STARTS, sequentialNetlist } from '../support/random-netlist.js';
import { inlineTeam } from '../support/team.js';
import { firstStates } from './helpers.js';

const OPTIONS = { synchronize: false, seed: 1, frames: 2 };

it('counts by length, and finds the longest untestable fault, as enumeration does', () => {
  let examples = 0;
  const property = fc.property(
    sequentialNetlist({ starts: KNOWN_STARTS }),
    fc.constantFrom('none' as const, 'exact' as const),
    fc.array(fc.nat(3), { minLength: 1, maxLength: 7 }),
    fc.option(fc.nat(), { nil: undefined, freq: 2 }),
    fc.boolean(),
    (netlist, level, weights, pick, hasTeam) => {
      const through = pick === undefined ? undefined : ((pick % netlist.names.length) as Net);
      const delays = Float64Array.from(netlist.names, (_, net) => 500 * weights[net % weights.length]);
      const lengthOf = ({ source, pins }: Fault): number =>
        pins.reduce((sum, pin) => sum + delays[gateOfPin(netlist, pin)], delays[source]);
      const faults = allFaults(netlist).filter(
        (fault) => through === undefined || passesThrough(netlist, fault, through),
      );
      const isTestable = testability(
        netlist,
        faults,
        cyclePairs(netlist, firstStates(netlist, { level, frames: 2 })),
      );
      const untestable = faults.filter((fault) => !isTestable.get(faultKey(fault)));
      const countAt = (some: Fault[], length: number) =>
        BigInt(some.filter((fault) => lengthOf(fault) === length).length);

      const [graph, selection] = [new PathGraph(netlist), { kind: 'all', through } as const];
      const walk = new WalkCensus(graph, delays, selection);
      const budget = new Budget({ team: hasTeam ? inlineTeam() : undefined });
      const result = testPaths(graph, selection, level, { ...OPTIONS, onFinding: walk.add }, budget);
      const census = walk.close();
      expect(census.byLength()).toEqual(
        [...new Set(faults.map(lengthOf))]
          .sort((a, b) => a - b)
          .map((length) => ({
            length,
            testable: countAt(faults, length) - countAt(untestable, length),
            untestable: countAt(untestable, length),
            undecided: 0n,
          })),
      );

      const example = longestUntestable(walk.paths, census, result, OPTIONS, budget);
      expect(example === undefined).toBe(untestable.length === 0);
      if (example === undefined) return;
      examples++;
      const longest = Math.max(...untestable.map(lengthOf));
      expect([example.length, lengthOf(example.fault)]).toEqual([longest, longest]);
      expect(untestable.map(faultKey)).toContain(faultKey(example.fault));
      expect(example.explanation).toBeDefined();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
  expect(examples).toBeGreaterThan(15);
});

it('counts 2^81 faults below one prefix, and rounds delays that would give as many lengths', () => {
  const lines = ['INPUT(a)', 'OUTPUT(n80)', 'zero = XOR(a, a)', 'n0 = AND(a, zero)'];
  for (let i = 0; i < 80; i++) lines.push(`b${i} = BUFF(n${i})`, `n${i + 1} = AND(n${i}, b${i})`);
  const netlist = parseCircuit(new TextEncoder().encode(lines.join('\n')), 'ladder.bench');
  const graph = new PathGraph(netlist);
  for (const isEven of [true, false]) {
    const delays = unitDelays(netlist).map((delay, net) => (isEven ? delay : delay + net ** 2));
    const walk = new WalkCensus(graph, delays, { kind: 'all' });
    const result = testPaths(
      graph,
      { kind: 'all' },
      'none',
      { ...OPTIONS, onFinding: walk.add },
      new Budget(),
    );
    const counts = walk.close().byLength();
    expect(walk.isExact).toBe(isEven);
    expect(result.untestable).toBeGreaterThanOrEqual(2n ** 81n);
    expect(counts.reduce((sum, { untestable }) => sum + untestable, 0n)).toBe(result.untestable);
  }
});

it('keeps the longest of each verdict, and of equals the first', () => {
  const census = new Census<number>();
  census.offer('testable', 0, () => -1);
  for (let item = 0; item < 3 * MAX_KEPT; item++) census.offer('untestable', 1 + (item % 2), () => item);
  expect(census.longest().map(({ item }) => item)).toEqual([
    ...Array.from({ length: MAX_KEPT }, (_, i) => 2 * i + 1),
    -1,
  ]);
});

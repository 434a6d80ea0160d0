import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadCircuit } from '../../src/commands/options/reading.js';
import { Budget, Stopped } from '../../src/core/budget.js';
import type { Delays } from '../../src/formats/delays.js';
import { unitDelays } from '../../src/formats/delays.js';
import type { Net, Netlist } from '../../src/netlist/netlist.js';
import type { ChosenFault } from '../../src/paths/chosen.js';
import { distinctFaults } from '../../src/paths/chosen.js';
import { PathGraph } from '../../src/paths/graph.js';
import type { Level } from '../../src/paths/levels.js';
import { parsePathList } from '../../src/paths/list.js';
import { testPaths } from '../../src/paths/run.js';
import type { Selection } from '../../src/paths/selection.js';
import type { Finding } from '../../src/paths/walk.js';
import { csvRow, rowMaker } from '../../src/report/paths/rows.js';
import { ROOT } from '../support/cli.js';
import { allVectors } from '../support/oracle.js';
import type { Fault } from '../support/paths-oracle.js';
import {
  allFaults,
  cyclePairs,
  faultKey,
  gateOfPin,
  passesThrough,
  testability,
} from '../support/paths-oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';

const RUNS = { seed: 4, numRuns: 120 };
const circuits = sequentialNetlist({ maxGates: 10, maxFlipFlops: 3 });
const cases = fc
  .tuple(
    circuits,
    fc.array(fc.nat(3), { minLength: 7, maxLength: 7 }),
    fc.option(fc.nat()),
    fc.integer({ min: 1, max: 15 }),
  )
  .map(([netlist, weights, pick, paths]) => ({
    netlist,
    paths,
    delays: Float64Array.from(netlist.names, (_, net) => weights[net % weights.length]),
    through: pick === null || pick % 2 === 0 ? undefined : ((pick % netlist.names.length) as Net),
  }));

function run(netlist: Netlist, selection: Selection, level: Level = 'none', budget = new Budget()) {
  const findings: Finding[] = [];
  const onFinding = (finding: Finding): number => findings.push({ ...finding, pins: [...finding.pins] });
  const options = { seed: 1, frames: 3, synchronize: false, onFinding };
  return { findings, ...testPaths(new PathGraph(netlist), selection, level, options, budget) };
}

function oracle(netlist: Netlist, delays: Delays, through?: Net) {
  const faults = allFaults(netlist).filter(
    (fault) => through === undefined || passesThrough(netlist, fault, through),
  );
  const known = testability(netlist, faults, cyclePairs(netlist, allVectors(netlist.flipFlops.length)));
  const length = ({ source, pins }: Fault): number =>
    pins.reduce((sum, pin) => sum + delays[gateOfPin(netlist, pin)], delays[source]);
  return {
    length,
    paths: rising(faults).sort((a, b) => length(b) - length(a)),
    hasTest: (path: Fault): boolean =>
      known.get(faultKey(path)) === true || known.get(faultKey({ ...path, transition: 'falling' })) === true,
    expectRight(findings: readonly Finding[]): void {
      expect(new Set(findings.map(faultKey)).size).toBe(findings.length);
      for (const finding of findings)
        expect(finding.verdict === 'testable').toBe(known.get(faultKey(finding)));
    },
  };
}

function rising<F extends Fault>(faults: readonly F[]): F[] {
  return faults.filter(({ transition }) => transition === 'rising');
}

test('the longest paths are those of enumeration, in order, with the right verdicts', () => {
  fc.assert(
    fc.property(cases, ({ netlist, ...choice }) => {
      const truth = oracle(netlist, choice.delays, choice.through);
      const { findings, total, undecided } = run(netlist, { kind: 'longest', ...choice });
      expect(rising(findings).map(truth.length)).toEqual(
        truth.paths.slice(0, choice.paths).map(truth.length),
      );
      truth.expectRight(findings);
      expect([total, undecided]).toEqual([BigInt(findings.length), 0n]);
    }),
    RUNS,
  );
});

test('the longest testable paths, and the number of longer ones, are those of enumeration', () => {
  let passedOver = 0;
  fc.assert(
    fc.property(cases, ({ netlist, ...choice }) => {
      const truth = oracle(netlist, choice.delays, choice.through);
      const { findings, total, search } = run(netlist, { kind: 'longest-testable', ...choice });
      const lengths = truth.paths.filter(truth.hasTest).slice(0, choice.paths).map(truth.length);
      expect(rising(findings).map(truth.length)).toEqual(lengths);
      expect(rising(findings).every(truth.hasTest)).toBe(true);
      truth.expectRight(findings);
      const longer = truth.paths.filter(
        (path) => !truth.hasTest(path) && truth.length(path) > (lengths.at(-1) ?? -1),
      );
      expect(search).toMatchObject({
        found: lengths.length,
        undecided: 0,
        longerUntestable: BigInt(longer.length),
      });
      expect(total).toBe(BigInt(2 * lengths.length));
      passedOver += longer.length;
    }),
    RUNS,
  );
  expect(passedOver).toBeGreaterThan(0);
});

test('CSV rows, read as a list, name the same faults and get the same counts', () => {
  fc.assert(
    fc.property(circuits, (netlist) => {
      const graph = new PathGraph(netlist);
      const { findings, total, testable, untestable } = run(netlist, { kind: 'all' });
      fc.pre(total > 0n);
      const csv = findings
        .map(rowMaker(graph, unitDelays(netlist)))
        .map((row) => csvRow(row, []))
        .join('');
      const faults = parsePathList(csv, 'a.csv', graph);
      expect(faults.map(faultKey)).toEqual(findings.map(faultKey));
      expect(run(netlist, { kind: 'list', faults: distinctFaults(faults) })).toMatchObject({
        total,
        testable,
        untestable,
      });
    }),
    RUNS,
  );
});

test('a fault counts once, however often a list names it or a prefix of it', () => {
  fc.assert(
    fc.property(circuits, fc.nat(3), (netlist, depth) => {
      const all = allFaults(netlist) as ChosenFault[];
      const prefixes = all
        .filter((_, i) => i % 3 === 0)
        .map((fault) => ({ ...fault, pins: fault.pins.slice(0, depth), end: undefined }));
      const { total, testable, untestable } = run(netlist, { kind: 'all' });
      const faults = distinctFaults([...all, ...prefixes, ...all]);
      expect(run(netlist, { kind: 'list', faults })).toMatchObject({ total, testable, untestable });
    }),
    RUNS,
  );
});

/** Stops for good when it is asked for the given time. */
class Fuse extends Budget {
  calls = 0;

  constructor(private readonly limit: number) {
    super();
  }

  override check(): void {
    if (++this.calls >= this.limit) throw new Stopped('timeout');
  }

  override spend(work: number): void {
    this.work += work;
    this.check();
  }
}

test.each(['all', 'longest', 'longest-testable'] as const)(
  'the counts of %s add up wherever a stop lands',
  (kind) => {
    const netlist = loadCircuit(`${ROOT}circuits/fifo.bench`, 'declared', {
      reading: {},
      budget: new Budget(),
      note: () => undefined,
    });
    const selection = { kind, paths: 20, delays: unitDelays(netlist) };
    const whole = new Fuse(Infinity);
    const { total } = run(netlist, selection, 'exact', whole);
    let partial = 0;
    for (let left = 2; left < whole.calls; left = Math.ceil(1.7 * left)) {
      for (const limit of [left, whole.calls - left]) {
        const result = run(netlist, selection, 'exact', new Fuse(limit));
        const decided = result.findings.reduce((sum, { faults }) => sum + faults, 0n);
        expect(result).toMatchObject({ total, undecided: total - decided });
        expect(result.testable + result.untestable).toBe(decided);
        if (decided < total) expect(result.stopped).toBe('timeout');
        if (decided > 0n && decided < total) partial++;
      }
    }
    expect(partial).toBeGreaterThan(0);
  },
);

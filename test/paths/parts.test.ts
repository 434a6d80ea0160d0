import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { Budget, Stopped } from '../../src/core/budget.js';
import type { Journal } from '../../src/core/job.js';
import { unitDelays } from '../../src/formats/delays.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { PathGraph } from '../../src/paths/graph.js';
import { nextRound, shareOf, sizeOf } from '../../src/paths/parts/spans.js';
import type { RunOptions } from '../../src/paths/run.js';
import { testPaths } from '../../src/paths/run.js';
import type { FixedSelection } from '../../src/paths/selection.js';
import { spaceOf } from '../../src/paths/selection.js';
import type { PathTest } from '../../src/paths/tester.js';
import type { Finding } from '../../src/paths/walk.js';
import { read } from '../formats/helpers.js';
import { allVectors, run as simulate } from '../support/oracle.js';
import { allFaults, cyclePairs, faultKey, isTest, testability } from '../support/paths-oracle.js';
import { sequentialNetlist } from '../support/random-netlist.js';
import { inlineTeam } from '../support/team.js';

const ALL: FixedSelection = { kind: 'all' };
const circuits = sequentialNetlist({ maxGates: 10, maxFlipFlops: 3 });

/** Its ticks count so much that long parts are broken off. It stops for good at the given call. */
class Hasty extends Budget {
  constructor(private calls = Infinity) {
    super({ team: { ...inlineTeam(), helpers: 0 } });
  }

  override spend(work: number): void {
    this.work += 1e6 * work;
    if (--this.calls < 0) throw new Stopped('timeout');
  }
}

function journalOf(records: string[]): Journal {
  const earlier = records.map((line) => JSON.parse(line) as unknown);
  return { recall: () => earlier, keep: (_, record) => void records.push(JSON.stringify(record)) };
}

/** Each test is checked by simulation against every finding that names it. */
function run(
  netlist: Netlist,
  selection: FixedSelection,
  more: Partial<RunOptions> = {},
  budget = new Budget(),
) {
  const findings: (Finding & { order: bigint })[] = [];
  const tests: PathTest[] = [];
  const options: RunOptions = {
    ...{ synchronize: false, seed: 1, frames: 2, ...more },
    onTest: (id, each) => void (tests[id - 1] = each),
    onFinding: (finding, order) => void findings.push({ ...finding, pins: [...finding.pins], order }),
  };
  const result = testPaths(new PathGraph(netlist), selection, 'none', options, budget);
  const pairs = tests.map(({ start, inputs }) =>
    simulate(netlist, start, inputs).map(({ values }) => values),
  );
  const testable = findings.filter(({ verdict }) => verdict === 'testable');
  expect(testable.filter((fault) => !isTest(netlist, pairs[(fault.test ?? 0) - 1], fault))).toEqual([]);
  expect(new Set(testable.map((fault) => fault.test))).toEqual(
    new Set(range(result.tests).map((id) => id + 1)),
  );
  expect(findings.reduce((sum, { faults }) => sum + faults, 0n)).toBe(result.total - result.undecided);
  return { ...result, findings };
}

const testableKeys = (findings: readonly Finding[]): string[] =>
  findings.filter(({ verdict }) => verdict === 'testable').map(faultKey);

function selectionsOf(netlist: Netlist): FixedSelection[] {
  const faults = allFaults(netlist).reverse();
  return [ALL, { kind: 'list', faults }, { kind: 'longest', paths: 1000, delays: unitDelays(netlist) }];
}

/** Each stage doubles the paths. Those through its `l` are testable only in the first `open` stages. */
function ladder(stages: number, open: number): Netlist {
  const lines = ['INPUT(x0)', 'INPUT(s)', 'ns = NOT(s)', 'never = AND(s, ns)', `OUTPUT(x${stages})`];
  for (let i = 0; i < stages; i++)
    lines.push(
      i < open ? `l${i} = XOR(x${i}, x${i})` : `l${i} = AND(x${i}, never)`,
      `x${i + 1} = XOR(x${i}, l${i})`,
    );
  return read('bench', lines.join('\n'));
}

test('shards have the verdicts of the oracle in the order of one run', () => {
  fc.assert(
    fc.property(circuits, fc.nat(2), fc.integer({ min: 2, max: 3 }), (netlist, kind, count) => {
      const selection = selectionsOf(netlist)[kind];
      const whole = run(netlist, selection);
      const pairs = cyclePairs(netlist, allVectors(netlist.flipFlops.length));
      const truth = [...testability(netlist, allFaults(netlist), pairs)].filter(([, has]) => has);
      expect(testableKeys(whole.findings).sort()).toEqual(truth.map(([key]) => key).sort());
      const shards = range(count).map((i) => run(netlist, selection, { shard: { index: i + 1, count } }));
      const joined = shards.flatMap(({ findings }) => findings).sort((a, b) => Number(a.order - b.order));
      expect(testableKeys(joined)).toEqual(testableKeys(whole.findings));
      expect(shards.reduce((sum, { untestable }) => sum + untestable, 0n)).toBe(whole.untestable);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('a stopped run goes on from its records, also if one of them is lost', () => {
  let partial = 0;
  fc.assert(
    fc.property(circuits, fc.nat(2), fc.noBias(fc.nat(150)), fc.nat(), (netlist, kind, calls, lost) => {
      const selection = selectionsOf(netlist)[kind];
      const { findings, testable, untestable } = run(netlist, selection);
      const records: string[] = [];
      const first = run(netlist, selection, { journal: journalOf(records) }, new Hasty(calls));
      if (first.undecided > 0n && first.undecided < first.total) partial++;
      const idle = run(
        netlist,
        selection,
        { journal: journalOf(records) },
        new Budget({ timeoutSeconds: 0 }),
      );
      expect(idle.findings).toEqual(first.findings);
      records.splice(lost % (records.length + 1), 1);
      const second = run(netlist, selection, { journal: journalOf(records) });
      expect(second).toMatchObject({ testable, untestable, undecided: 0n });
      expect(testableKeys(second.findings)).toEqual(testableKeys(findings));
    }),
    { seed: 2, numRuns: 20 },
  );
  expect(partial).toBeGreaterThan(3);
});

test('a part that is broken off is finished in later rounds', () => {
  const netlist = ladder(12, 3);
  const { findings, testable, untestable } = run(netlist, ALL);
  const records: string[] = [];
  const hasty = run(netlist, ALL, { journal: journalOf(records) }, new Hasty());
  expect(hasty).toMatchObject({ testable, untestable, undecided: 0n });
  expect(testableKeys(hasty.findings)).toEqual(testableKeys(findings));
  expect(new Set(records.map((record) => /"tester":"(.*?)"/.exec(record)?.[1])).size).toBeGreaterThan(1);
});

test('a record that does not fit is passed over', () => {
  const netlist = ladder(3, 1);
  const records: string[] = [];
  const { testable, untestable, total } = run(netlist, ALL, { journal: journalOf(records) });
  const good = JSON.parse(records[0]) as { to: string; detail: { rows: number[] } };
  const { detail } = good;
  const damaged = [
    null,
    { ...good, from: -1 },
    { ...good, to: String(total + 1n) },
    { ...good, testable: '0', untestable: good.to },
    { ...good, detail: { ...detail, rows: detail.rows.slice(1) } },
    { ...good, detail: { ...detail, rows: detail.rows.map((code) => (code > 0 ? 99 : code)) } },
    { ...good, detail: { ...detail, tests: ['2'] } },
  ].map((record) => JSON.stringify(record));
  const idle = run(netlist, ALL, { journal: journalOf(damaged) }, new Budget({ timeoutSeconds: 0 }));
  expect(idle.undecided).toBe(total);
  expect(run(netlist, ALL, { journal: journalOf([...records, ...records]) })).toMatchObject({
    testable,
    untestable,
  });
});

test('a helper that dies, also within a part, costs no verdict, and rows keep their order', () => {
  const netlist = ladder(17, 2);
  const { findings, testable, untestable } = run(netlist, ALL);
  // Every look at the budget now hands in a piece.
  let time = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (time += 1000));
  const spend = vi.spyOn(Budget.prototype, 'spend').mockImplementation(function (this: Budget) {
    this.check();
  });
  onTestFinished(() => {
    clock.mockRestore();
    spend.mockRestore();
  });
  for (const diesAfter of [3, 20, Infinity]) {
    const records: string[] = [];
    const budget = new Budget({ team: inlineTeam({ diesAfter }) });
    const helped = run(netlist, ALL, { journal: journalOf(records) }, budget);
    expect(helped).toMatchObject({ testable, untestable, undecided: 0n });
    expect(testableKeys(helped.findings)).toEqual(testableKeys(findings));
    expect(records.length).toBeGreaterThan(findings.length / 2);
  }
});

test('parts taper and shards are even, although one source has most of the paths', () => {
  const space = spaceOf(new PathGraph(ladder(20, 0)), ALL);
  const parts = nextRound(space, shareOf(space, undefined), 2);
  expect(sizeOf(parts)).toBe(space.total);
  expect(parts.filter(({ from, to }) => to - from > (space.total - from) / 4n + space.total / 500n)).toEqual(
    [],
  );
  for (const index of [1, 2, 3])
    expect(Number(sizeOf(shareOf(space, { index, count: 3 }))) / Number(space.total)).toBeCloseTo(1 / 3, 1);
});

test('more faults than a number holds are counted exactly', () => {
  const { total, testable, untestable } = run(ladder(56, 0), ALL);
  expect(total).toBeGreaterThan(2n ** 53n);
  expect(untestable).toBe(total - testable);
});

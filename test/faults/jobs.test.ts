import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import type { Job } from '../../src/core/job.js';
import { analyzeFaults, FAULT_DEFAULTS } from '../../src/faults/analyze.js';
import { BRIDGE_MODELS, bridgesOf } from '../../src/faults/bridges/bridge.js';
import { testBridges } from '../../src/faults/bridges/run.js';
import { samplePairs } from '../../src/faults/bridges/sample.js';
import { collapsedFaults } from '../../src/faults/list.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { withInit } from '../../src/netlist/netlist.js';
import { inlineTeam } from '../support/team.js';

const FILE = 'circuits/arbiter.bench';

function journalOf(records: unknown[]): Job {
  const earlier = records.slice();
  return {
    journal: {
      recall: () => earlier,
      keep: (_kind, record) => records.push(JSON.parse(JSON.stringify(record))),
    },
  };
}

describe.each([
  ['faults', 'scan'],
  ['faults', 'reset'],
  ['faults', 'unknown'],
  ['bridges', 'scan'],
  ['bridges', 'reset'],
] as const)('%s in the model %s', (kind, model) => {
  const netlist = withInit(
    parseCircuit(readFileSync(FILE), FILE),
    model === 'unknown' ? 'unknown' : 'declared',
  );
  const bridges = bridgesOf(netlist, samplePairs(netlist, 10, 1), BRIDGE_MODELS);

  /** A line for each defect of the shard, with its verdict and its test. */
  function run(job?: Job, budget = new Budget()): string[] {
    const options = { ...FAULT_DEFAULTS, model, job, blockSize: 30, compact: false };
    const { book, own } =
      kind === 'faults'
        ? analyzeFaults(netlist, collapsedFaults(netlist), options, budget)
        : testBridges(netlist, bridges, options, budget);
    return own.map((index) => {
      const entry = book.entries[index];
      return `${index} ${entry?.verdict} ${entry?.method} ${entry && 'test' in entry ? entry.test.name : ''}`;
    });
  }

  it('get one result from a dying helper, from shards, and from any checkpoint', () => {
    const records: unknown[] = [];
    const expected = run(journalOf(records));
    expect(run(undefined, new Budget({ team: inlineTeam({ diesAfter: 1 }) }))).toEqual(expected);

    const shares = [1, 2].map((index) => run({ shard: { index, count: 2 } }));
    expect(shares.map(({ length }) => length > 0)).toEqual([true, true]);
    expect(shares.flat().sort()).toEqual(expected.toSorted());

    const damaged = records.map((record, index) =>
      index === 1 ? { ...(record as object), groups: [{ method: 'sat', defects: [0, 1e6] }] } : record,
    );
    expect(run(journalOf([null, ...damaged.slice(0, -1)]))).toEqual(expected);
    expect(
      run(journalOf(records), new Budget({ isCancelled: () => true })).filter((line) =>
        line.includes(' testable'),
      ),
    ).toEqual(expected.filter((line) => line.includes(' testable')));
  });
});

import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { analyzeFaults, FAULT_DEFAULTS, FAULT_METHODS, studyFaults } from '../../src/faults/analyze.js';
import { collapsedFaults, faultName } from '../../src/faults/list.js';
import { compactScanTests } from '../../src/faults/compact.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { withInit } from '../../src/netlist/netlist.js';
import { benchmarkPath } from '../support/benchmarks.js';
import { readRows } from '../support/csv.js';
import { detects, isTestable } from '../support/faults-oracle.js';
import { MIXED_STARTS, sequentialNetlist } from '../support/random-netlist.js';

const load = (file: string) => parseCircuit(readFileSync(file), file);

describe.each(['scan', 'reset', 'unknown'] as const)('stuck-at faults in the model %s', (model) => {
  it.each([undefined, 'sat'] as const)('agree with the oracle under the method %s', (method) => {
    const seen = new Set<string | undefined>();
    fc.assert(
      fc.property(sequentialNetlist({ maxFlipFlops: 3, maxGates: 9, inits: MIXED_STARTS }), (drawn) => {
        const netlist = withInit(drawn, model === 'unknown' ? 'unknown' : 'declared');
        const faults = collapsedFaults(netlist);
        const { book } = analyzeFaults(
          netlist,
          faults,
          { ...FAULT_DEFAULTS, model, method, blockSize: 12 },
          new Budget(),
        );
        if (model === 'scan') compactScanTests(netlist, book, new Budget());
        book.entries.forEach((entry, index) => {
          const [defect, name] = [book.defects[index], faultName(netlist, faults[index])];
          seen.add(entry?.verdict);
          if (entry === undefined && model === 'unknown') return;
          expect(entry?.verdict, name).toBe(isTestable(netlist, defect, model) ? 'testable' : 'untestable');
          if (entry?.verdict === 'testable')
            expect(detects(netlist, defect, model, entry.test), name).toBe(true);
        });
      }),
      { seed: 6, numRuns: model === 'scan' ? 40 : 15, endOnFailure: true },
    );
    expect([...seen]).toEqual(expect.arrayContaining(['testable', 'untestable']));
  });
});

describe('a run on the arbiter', () => {
  const netlist = load('circuits/arbiter.bench');
  const faults = collapsedFaults(netlist);
  const options = { ...FAULT_DEFAULTS, model: 'scan' } as const;

  it('leaves faults undecided when it is stopped', () => {
    const budget: Budget = new Budget({ isCancelled: () => budget.work > 0 });
    const { book, stopped } = analyzeFaults(netlist, faults, options, budget);
    expect(stopped).toBe('cancelled');
    expect(book.open().length).toBeGreaterThan(0);
    expect(book.entries).toHaveLength(faults.length);
  });

  it('tries every method in a study', () => {
    const { trials, together } = studyFaults(netlist, faults, options, new Budget());
    expect(trials.map(({ method }) => method)).toEqual(FAULT_METHODS);
    expect(together.book.open()).toEqual([]);
  });
});

describe.skipIf(!existsSync(benchmarkPath('../reference')))('the reference counts', () => {
  it.each([
    ['scan', 'iscas85', 'c432'],
    ['scan', 'iscas89', 's444'],
    ['reset', 'iscas89', 's27'],
    ['reset', 'itc99', 'b02'],
  ] as const)('are met under %s on %s/%s', (model, family, name) => {
    const row = readRows(benchmarkPath(`../reference/stuck-at-${model}.csv`)).find(
      ({ circuit }) => circuit === name,
    );
    const netlist = load(benchmarkPath(family, `${name}.bench`));
    const { book } = analyzeFaults(
      netlist,
      collapsedFaults(netlist),
      { ...FAULT_DEFAULTS, model },
      new Budget(),
    );
    expect(book.entries).toHaveLength(Number(row?.total));
    expect(book.entries.filter((entry) => entry?.verdict === 'untestable')).toHaveLength(
      Number(row?.untestable),
    );
    expect(book.open()).toEqual([]);
  });
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Budget, Stopped } from '../../src/core/budget.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { benchmarkPath, hasBenchmarks } from '../support/benchmarks.js';
import { readRows } from '../support/csv.js';
import { walk, withoutFacts } from './helpers.js';

function load(family, name) {
  const file = benchmarkPath(family, `${name}.bench`);
  return parseCircuit(readFileSync(file), file);
}

describe.skipIf(!hasBenchmarks)('the public benchmarks', () => {
  test.each(['s27', 's298', 's344', 's386', 's510', 's641', 's820', 'b01', 'b02', 'b06', 'b10'])(
    '%s has the reference counts',
    (name) => {
      const row = readRows(benchmarkPath('../reference/path-delay.csv')).find(
        ({ circuit }) => circuit === name,
      );
      const netlist = load(name.startsWith('s') ? 'iscas89' : 'itc99', name);
      for (const level of ['none', 'unroll', 'exact']) {
        expect(walk(netlist, withoutFacts(netlist, level)).counts, level).toMatchObject({
          total: BigInt(row.total),
          untestable: BigInt(row[`untestable_${level}`]),
          undecided: 0n,
        });
      }
    },
  );

  test('c6288 has its exact total, also when the walk is stopped at once', () => {
    const netlist = load('iscas85', 'c6288');
    const budget = new Budget();
    const stop = () => {
      throw new Stopped('timeout');
    };
    const { counts } = walk(netlist, withoutFacts(netlist, 'none'), {
      budget,
      before: () => (budget.spend = stop),
    });
    expect(counts).toMatchObject({ total: 197886883476589874476n, stopped: 'timeout' });
  });
});

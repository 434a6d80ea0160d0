import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkFaultsArguments } from '../../src/commands/options/faults.js';
import { FAULT_DEFAULTS } from '../../src/faults/analyze.js';
import { chosenFaults } from '../../src/faults/chosen.js';
import type { FaultTest } from '../../src/faults/book.js';
import { stuckAtDefect } from '../../src/faults/defect.js';
import { parseBench } from '../../src/formats/bench/reader.js';
import { parseFaultList } from '../../src/formats/fault-list.js';
import { parseVectors } from '../../src/formats/vectors.js';
import { runCli, tempFolder } from '../support/cli.js';
import { detects } from '../support/faults-oracle.js';
import { compareFromReset } from '../support/oracle.js';

const CIRCUIT = 'INPUT(a)\nINPUT(b)\nOUTPUT(q)\nq = DFF(d)\nn = AND(a, b)\nd = OR(a, n)\n';
const netlist = parseBench(CIRCUIT, 'c.bench');

async function run(flags: string) {
  const cwd = tempFolder({ 'c.bench': CIRCUIT, 'list.flt': 'n /0\nn /1\n' });
  const result = await runCli(['faults', 'c.bench', ...flags.split(' ')], { cwd });
  return { ...result, read: (name: string) => readFileSync(join(cwd, name), 'utf8') };
}

describe('seqsat faults', () => {
  it('writes verdicts, each testable one with a test that detects it', async () => {
    const { code, stdout, read } = await run('--scan --json -o v.csv --tests t.vec');
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      total: 10,
      testable: 8,
      untestable: 2,
      undecided: 0,
      faultCoverage: 80,
      testCoverage: 100,
    });
    const tests = parseVectors(read('t.vec'), 't.vec', netlist);
    const rows = read('v.csv')
      .split('\n')
      .filter((row) => row.includes(',testable,'));
    expect(rows).toHaveLength(8);
    for (const row of rows) {
      const [fault] = chosenFaults(netlist, parseFaultList(row, 'v.csv'), 'v.csv');
      const test = tests.find(({ name }) => name === row.split(',').at(-1)) as FaultTest;
      expect(detects(netlist, stuckAtDefect(fault), 'scan', test), row).toBe(true);
    }
  });

  it('exits with 3 when a method leaves listed faults open, and lists the untestable ones', async () => {
    const { code, stdout, read } = await run('--init unknown --method fires --list list.flt -o u.flt');
    expect(code).toBe(3);
    expect(stdout).toContain('Model: unknown power-up');
    expect(read('u.flt')).toBe('n /0\n');
  });

  it('names the three-valued meaning, which needs unknown power-up', async () => {
    expect((await run('--init unknown --three-valued')).stdout).toContain(
      'Model: unknown power-up, three-valued',
    );
    const { code, stderr } = await run('--three-valued');
    expect([code, stderr]).toEqual([2, expect.stringContaining('Add --init unknown')]);
  });

  it.each(['zero', 'unknown'])('removes redundant logic under --init %s', async (init) => {
    const { code, read } = await run(`--init ${init} --remove-redundant -o out.bench`);
    expect(code).toBe(0);
    const smaller = parseBench(read('out.bench'), 'out.bench');
    expect(smaller.fanins.length).toBeLessThan(netlist.fanins.length);
    expect(compareFromReset(netlist, smaller).equivalent).toBe(true);
  });

  it.each([
    [{ removeRedundant: true }, /needs a file/],
    [{ study: true, method: 'sat' }, /does not go with/],
    [{ output: 'out.txt' }, /extension/],
    [{ removeRedundant: true, output: 'c.bench' }, /same file/],
  ] as const)('refuses %j', (flags, message) => {
    expect(() => {
      checkFaultsArguments({ ...FAULT_DEFAULTS, circuit: 'c.bench', ...flags });
    }).toThrow(message);
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bridgesCommand } from '../../src/commands/bridges.js';
import { Budget } from '../../src/core/budget.js';
import { runCli, tempFolder } from '../support/cli.js';

const FILES = {
  'c.bench': 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n',
  'near.txt': 'a b\ny a\n',
};

function run(extra: object, budget = new Budget()) {
  const circuit = join(tempFolder(FILES), 'c.bench');
  const common = { json: false, quiet: true, init: 'declared', seed: 1 } as const;
  return bridgesCommand.run(
    { ...common, circuit, model: 'all', effort: 1, ...extra },
    { budget, note: () => undefined, reading: {} },
  );
}

describe('seqsat bridges', () => {
  it('writes verdicts and tests, and exits with 0 although a loop is undecided', async () => {
    const cwd = tempFolder(FILES);
    const { code, stdout } = await runCli(
      'bridges c.bench --list near.txt -o v.csv --tests t.vec --json'.split(' '),
      { cwd },
    );
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      total: 16,
      testable: 8,
      untestable: 4,
      undecided: 4,
      feedback: 8,
      feedbackPairs: [['a', 'y']],
    });
    const rows = readFileSync(join(cwd, 'v.csv'), 'utf8').trimEnd().split('\n');
    expect(rows).toHaveLength(17);
    expect(rows).toContain('"a","b",wired-and,no,untestable,implications,');
    expect(rows).toContain('"y","a",dominant,yes,undecided,,');
    const test = rows
      .find((row) => row.startsWith('"a","b",dominant-1,no,testable'))
      ?.split(',')
      .at(-1);
    expect(readFileSync(join(cwd, 't.vec'), 'utf8')).toContain(`.test ${test}\n1 0\n`);
  });

  it('counts every fault after a stop, shows feedback, and exits with 3', async () => {
    const { exitCode, json, text } = await run(
      { sample: 3, model: 'dominant' },
      new Budget({ isCancelled: () => true }),
    );
    expect(exitCode).toBe(3);
    expect(json).toMatchObject({
      total: 6,
      testable: 0,
      untestable: 0,
      undecided: 6,
      feedback: 4,
      stopped: 'cancelled',
    });
    expect(text).toContain('Pairs with feedback: a -> y, b -> y');
  });

  it('refuses options that do not go together', async () => {
    await expect(run({})).rejects.toThrow('no bridges are given');
    await expect(run({ sample: 1, list: 'near.txt' })).rejects.toThrow('--list does not go with --sample');
    await expect(run({ sample: 1, output: 'v.flt' })).rejects.toThrow('ends in .csv');
  });
});

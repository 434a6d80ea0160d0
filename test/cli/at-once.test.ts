import { join } from 'node:path';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { looksSmall } from '../../src/cli/at-once.js';
import { runCli, tempFolder } from '../support/cli.js';

test('only a job that writes nothing, on small flat files, is tried without a thread', () => {
  const files = {
    'a.bench': 'INPUT(a)\nOUTPUT(a)\n',
    'nested.blif': '.model m\n.SUBCKT n\n',
    'packed.bench': gzipSync(new Uint8Array(9)),
    'large.aig': 'aig 9000000 9000000 0 0 0\n',
  };
  const [small, ...others] = Object.keys(files).map((name) => join(tempFolder(files), name));
  expect(looksSmall(['equiv', small, small, '--json', '--timeout', '5'])).toBe(true);
  expect(looksSmall(['equiv', small, small, '--certificate', small])).toBe(false);
  expect(looksSmall(['convert', small, small])).toBe(false);
  for (const other of [...others, '/dev/stdin']) expect(looksSmall(['info', other]), other).toBe(false);
});

test('a thread gives the same result', async () => {
  for (const twin of ['opt', 'bug']) {
    const words = ['equiv', 'circuits/fifo.bench', `circuits/fifo.${twin}.bench`, '--json', '--jobs', '1'];
    expect(await runCli([...words, '--no-all'])).toEqual(await runCli(words));
  }
});

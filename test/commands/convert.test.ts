import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCli, tempFolder } from '../support/cli.js';

it('leaves the target alone when it refuses, and writes the start that --init gives', async () => {
  const cwd = tempFolder({ 'c.blif': '.inputs a\n.outputs q\n.latch a q 2\n.end', 'c.bench': 'old' });
  const target = (): string => readFileSync(join(cwd, 'c.bench'), 'utf8');
  expect((await runCli(['convert', 'c.blif', 'c.bench'], { cwd })).code).toBe(2);
  expect(target()).toBe('old');
  expect((await runCli(['convert', 'c.blif', 'c.bench', '--init', 'zero'], { cwd })).code).toBe(0);
  expect(target()).toBe('# c\nINPUT(a)\nOUTPUT(q)\nq = DFF(a)\n');
});

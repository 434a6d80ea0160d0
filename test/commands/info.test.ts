import { expect, it } from 'vitest';
import { runCli, tempFolder } from '../support/cli.js';

it('counts what it read, and passes on the notes', async () => {
  const cwd = tempFolder({
    'c.bench': 'INPUT(a)\nOUTPUT(y)\nq = DFF(y)\nn = NOT(q)\ny = OR(a, n)\nd = NOT(free)',
  });
  const { code, stdout, stderr } = await runCli(['info', 'c.bench', '--json'], { cwd });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ inputs: 1, outputs: 1, flipFlops: 1, gates: 3, depth: 2 });
  expect(stderr).toMatch(/c\.bench: .*no driver.*free/);
});

it('exits with 2, the file and the line on bad input', async () => {
  const { code, stderr } = await runCli(['info', 'c.bench'], {
    cwd: tempFolder({ 'c.bench': '\ny = FOO(a)' }),
  });
  expect(code).toBe(2);
  expect(stderr).toContain("c.bench:2: unknown gate type 'FOO'");
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, tempFolder } from '../support/cli.js';

const AND = '.inputs a b\n.outputs y\n.names a b y\n11 1\n';
const MODELS = {
  'clocked.blif': '.inputs clk d[0] r\n.outputs q\n.names d[0] r n\n10 1\n.latch n q re clk 0\n',
  'spare.blif': '.inputs t r d_0_\n.outputs q\n.names d_0_ r t n\n10- 1\n.latch n q 0\n',
  'scan.blif': '.inputs t r d_0_\n.outputs q\n.names d_0_ r t n\n100 1\n.latch n q 0\n',
  'and.blif': AND,
  'exdc.blif': `${AND}.exdc\n.names a b y\n10 1\n`,
  'a.blif': '.inputs a b\n.outputs y\n.names a y\n1 1\n',
};

function shell() {
  const files = Object.entries(MODELS).map(([name, text]) => [name, `.model m\n${text}.end\n`]);
  const cwd = tempFolder(Object.fromEntries(files));
  return async (line, saveAs) => {
    const result = await runCli(line.split(' '), { cwd });
    if (saveAs !== undefined) writeFileSync(join(cwd, saveAs), result.stdout);
    return result;
  };
}

test.each([
  ['equiv', 'clocked.blif spare.blif', '--ignore-port t', "input 't' has no partner"],
  ['replace', 'spare.blif clocked.blif', '--ignore-port t', "input 't' has no partner"],
  ['equiv', 'clocked.blif scan.blif', '--tie t=0', 'does not name these ports: t'],
  ['equiv', 'clocked.blif clocked.blif', '--reset r', '--reset'],
])('a certificate of %s %s needs its %s', async (command, files, flags, advice) => {
  const run = shell();
  expect((await run(`${command} ${files} ${flags} --certificate p.cert`)).code).toBe(0);
  const [same, without] = await Promise.all([
    run(`check p.cert ${files} ${flags}`),
    run(`check p.cert ${files}`),
  ]);
  expect([same.code, without.code]).toEqual([0, 2]);
  expect(without.stderr).toContain(advice);
});

test('witnesses with inputs that only one side has are checked and replayed', async () => {
  const run = shell();
  const pair = 'clocked.blif scan.blif --ignore-port t';
  const { stdout } = await run(`equiv ${pair} --json --witness w.txt`, 'w.json');
  expect(JSON.parse(stdout)).toMatchObject({
    renamedPorts: [{ spec: 'd[0]', impl: 'd_0_' }],
    loneInputs: [
      { side: 'spec', name: 'clk', reason: 'clock' },
      { side: 'impl', name: 't', reason: 'ignored' },
    ],
  });
  for (const file of ['w.json', 'w.txt']) expect((await run(`check ${file} ${pair}`)).code).toBe(0);
  for (const file of ['clocked.blif', 'scan.blif'])
    expect(JSON.parse((await run(`sim ${file} --witness w.json --json`)).stdout).witness.agrees).toBe(true);
});

test("evidence is judged under SPEC's .exdc", async () => {
  const run = shell();
  expect((await run('equiv exdc.blif a.blif --certificate p.cert')).stdout).toContain('wherever SPEC cares');
  await run('equiv and.blif a.blif --json --witness w.txt', 'w.json');
  const checks = ['p.cert exdc.blif', 'p.cert and.blif', 'w.json exdc.blif', 'w.txt exdc.blif'];
  const results = await Promise.all(checks.map((files) => run(`check ${files} a.blif`)));
  expect(results.map(({ code }) => code)).toEqual([0, 1, 1, 1]);
});

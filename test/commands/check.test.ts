import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, tempFolder } from '../support/cli.js';

const LIGHTS = ['circuits/traffic-light.bench', 'circuits/traffic-light.opt.bench'];
const FIFOS = ['circuits/fifo.bench', 'circuits/fifo.bug.bench'];
const FIXTURE = 'test/evidence/traffic-light.v1.cert';

async function check(...args) {
  const { code, stdout } = await runCli(['check', ...args, '--json']);
  return { code, ...JSON.parse(stdout) };
}

test('a certificate has its start and its pairing of ports, and the text says so', async () => {
  const cwd = tempFolder({
    'a.bench': 'INPUT(a)\nOUTPUT(y)\ny = DFF(a)\n',
    'b.blif': '.model b\n.inputs b\n.outputs y\n.latch b y 2\n.end\n',
  });
  const files = ['a.bench', 'b.blif'];
  await runCli(['equiv', ...files, '--match', 'position', '--init', 'zero', '--certificate', 'p'], { cwd });
  const { code, stdout } = await runCli(['check', 'p', ...files, '--dimacs', 'x', '--dimacs', 'out/cnf'], {
    cwd,
  });
  expect(stdout).toMatch(
    /^Valid certificate: the circuits are equivalent[^]*--init zero[^]*not paired by name: a with b/,
  );
  expect(code).toBe(0);
  expect(readdirSync(join(cwd, 'out/cnf'))).toContain('targets.cnf');
  const unknown = await runCli(['check', 'p', ...files, '--init', 'unknown', '--solver', 'kernel'], { cwd });
  expect(unknown).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^Invalid certificate: in stage 1.*cycle 0/),
  });
});

test('--init declared holds a certificate to the start values of the file', async () => {
  const cwd = tempFolder({ 'm.aag': 'aag 1 0 1 1 0\n2 2 1\n2\n' });
  await runCli(['prove', 'm.aag', '--init', 'zero', '--certificate', 'p'], { cwd });
  expect((await runCli(['check', 'p', 'm.aag'], { cwd })).code).toBe(0);
  expect((await runCli(['check', 'p', 'm.aag', '--init=declared'], { cwd })).code).toBe(1);
});

test('exit codes: valid, for other circuits, and no evidence', async () => {
  expect(await check(FIXTURE, ...LIGHTS)).toMatchObject({
    code: 0,
    verdict: 'proved',
    valid: true,
    solver: 'minisat',
  });
  expect(await check(FIXTURE, ...FIFOS)).toMatchObject({
    code: 2,
    error: expect.stringContaining('another circuit'),
  });
  expect(await check(...LIGHTS)).toMatchObject({ code: 2, error: expect.stringContaining('evidence first') });
});

test('a witness is replayed, as JSON and as an AIGER trace', async () => {
  const folder = tempFolder();
  const [json, trace, certificate] = ['w.json', 'w.txt', 'p.cert'].map((name) => join(folder, name));
  const { stdout, stderr } = await runCli([
    'equiv',
    ...FIFOS,
    '--json',
    '--witness',
    trace,
    '--certificate',
    certificate,
  ]);
  expect(stderr).toContain('is not written');
  expect(existsSync(certificate)).toBe(false);
  writeFileSync(json, stdout);
  expect(await check(json, ...FIFOS)).toMatchObject({ code: 0, evidence: 'witness', shown: [{ cycle: 5 }] });
  expect(await check(trace, ...FIFOS)).toMatchObject({ code: 0, evidence: 'witness', shown: [{ cycle: 5 }] });
  expect(await check(json, FIFOS[0], 'circuits/fifo.opt.bench')).toMatchObject({
    code: 1,
    verdict: 'refuted',
    valid: false,
  });
});

test('a facts file of format 1 is valid', async () => {
  const file = 'test/facts/traffic-light.v1.facts';
  expect(await check(file, LIGHTS[0])).toMatchObject({ code: 0, evidence: 'facts', valid: true });
});

test('a certificate that cannot be written is refused, even where none would be', async () => {
  const { code, stderr } = await runCli(['equiv', ...FIFOS, '--certificate', join(tempFolder(), 'no/p')]);
  expect(stderr).toContain('cannot write');
  expect(code).toBe(2);
});

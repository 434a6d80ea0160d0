import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, tempFolder } from '../support/cli.js';
import { binaryCounter, oneHotCounter } from '../support/counters.js';

const counters = () => tempFolder({ 'binary.bench': binaryCounter(3), 'ring.bench': oneHotCounter(3) });

test('a ring counter is found to be one-hot, and its facts are stored', async () => {
  const cwd = counters();
  const mined = await runCli(['mine', 'ring.bench', '-o', 'ring.facts'], { cwd });
  expect(mined.stdout).toContain('The invariants allow 8 of 256 states.');
  expect(mined.code).toBe(0);

  const { facts } = JSON.parse((await runCli(['facts', 'ring.facts', '--json'], { cwd })).stdout);
  const atLeastOne = facts.find(({ clause }) => clause.length === 8);
  expect(atLeastOne.scope).toBe('reachable');
  expect(atLeastOne.clause.every(({ value }) => value === 1)).toBe(true);
});

test('--max-size bounds the clauses', async () => {
  const { stdout } = await runCli(['mine', 'ring.bench', '--max-size', '2', '--json'], { cwd: counters() });
  const { candidates, proved, states } = JSON.parse(stdout);
  expect(states).toMatchObject({ exact: true, count: 9 });
  expect(candidates).toBeGreaterThanOrEqual(proved);
  expect(proved).toBeGreaterThanOrEqual(28);
});

test('--init unknown stores the synchronizing sequence', async () => {
  const cwd = tempFolder({ 'a.bench': 'INPUT(d)\nOUTPUT(y)\np = DFF(d)\nq = DFF(d)\ny = XOR(p, q)\n' });
  const { stdout } = await runCli(['mine', 'a.bench', '--init', 'unknown', '-o', 'a.facts'], { cwd });
  expect(stdout).toMatch(/after a synchronizing sequence of \d+ cycles?, which sets 2 of 2/);
  expect(stdout).toContain('allow 2 of 4 states');
  expect(readFileSync(join(cwd, 'a.facts'), 'utf8')).toMatch(/sync/i);
});

test('equiv takes the facts of either circuit, and refuses those of a third', async () => {
  const cwd = counters();
  await runCli(['mine', 'ring.bench', '-o', 'ring.facts'], { cwd });
  for (const files of [
    ['binary.bench', 'ring.bench'],
    ['ring.bench', 'binary.bench'],
  ]) {
    const { stdout } = await runCli(['equiv', ...files, '--facts', 'ring.facts'], { cwd });
    expect(stdout).toMatch(/^proved.*Proved by given facts \([1-9]/s);
  }
  const { code, stderr } = await runCli(['equiv', 'binary.bench', 'binary.bench', '--facts', 'ring.facts'], {
    cwd,
  });
  expect(stderr).toContain('another circuit');
  expect(code).toBe(2);
});

test('a wrong number is a usage error', async () => {
  const { code, stderr } = await runCli(['mine', 'circuits/fifo.bench', '--depth', '0']);
  expect(stderr).toContain('--depth takes a whole number from 1 to 64, not "0"');
  expect(code).toBe(2);
});

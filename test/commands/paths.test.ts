import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { CliResult } from '../support/cli.js';
import { runCli, startCli, tempFolder } from '../support/cli.js';

/** p and q are equal after one cycle, and y can see one of them only if they differ. */
const TWINS =
  'INPUT(d)\nOUTPUT(y)\nOUTPUT(p)\nOUTPUT(q)\np = DFF(d)\nq = DFF(d)\nn = NOT(q)\ny = AND(p, n)\n';
/** q never leaves 0. */
const STUCK = 'INPUT(a)\nOUTPUT(y)\nq = DFF(y)\ny = AND(a, q)\n';

/** It has 2^`stages` paths, all testable. */
function ladder(stages: number): string {
  const gates = Array.from({ length: stages }, (_, i) => `n${i + 1} = XOR(n${i}, n${i})`);
  return `INPUT(n0)\nOUTPUT(n${stages})\n${gates.join('\n')}\n`;
}

const paths = (cwd: string, line: string): Promise<CliResult> =>
  runCli(['paths', ...line.split(' ')], { cwd });
const rowsOf = (cwd: string, file: string): string[][] =>
  readFileSync(join(cwd, file), 'utf8')
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.replaceAll('"', '').split(','));

test('sim replays the written tests, and each does what its rows say', async () => {
  const cwd = tempFolder({ 'a.bench': TWINS });
  const { code, stdout } = await paths(cwd, 'a.bench --constraints exact -o a.csv --tests a.vec --json');
  const counts = { total: 12, testable: 10, untestable: 2, undecided: 0 };
  expect(JSON.parse(stdout)).toMatchObject(counts);
  expect(code).toBe(0);

  const { tests } = JSON.parse(
    (await runCli(['sim', 'a.bench', '--vectors', 'a.vec', '--json'], { cwd })).stdout,
  );
  const testable = rowsOf(cwd, 'a.csv').filter((row) => row[3] === 'testable');
  expect(testable).toHaveLength(10);
  for (const [path, transition, , , , id] of testable) {
    const { start, inputs, outputs } = tests.find(({ name }) => name === id);
    const source = path.split(' ')[0];
    const values = (source === 'd' ? inputs : outputs).slice(-2).map((cycle) => cycle[source]);
    expect(values).toEqual(transition === 'rising' ? [0, 1] : [1, 0]);
    expect(start).toEqual({ p: 0, q: 0 });
  }
  expect(JSON.parse((await paths(cwd, 'a.bench --list a.csv --json')).stdout)).toMatchObject(counts);
});

test('the study tells the levels apart, and stored facts serve it', async () => {
  const cwd = tempFolder({ 'a.bench': STUCK });
  await runCli(['mine', 'a.bench', '-o', 'a.facts'], { cwd });
  const { levels } = JSON.parse((await paths(cwd, 'a.bench --study --facts a.facts --json')).stdout);
  expect(levels.map(({ constraints }) => constraints)).toEqual([
    'none',
    'unroll',
    'static',
    'inductive',
    'exact',
  ]);
  expect(levels.map(({ untestable }) => untestable)).toEqual([4, 4, 4, 8, 8]);
});

test('--explain gives the test of one fault and the contradiction of the other', async () => {
  const cwd = tempFolder({ 'a.bench': TWINS });
  const { stdout } = await paths(cwd, 'a.bench --longest 1 --explain --init unknown');
  expect(stdout).toMatch(/Start: after a synchronizing sequence/);
  expect(stdout).toMatch(
    /rising fault is testable.\n {2}state: +p=0 q=0\n {2}vector 1: d=1\n {2}vector 2: d=[01]/,
  );
  expect(stdout).toMatch(/falling fault is untestable.\n[^]*p = 1 in the second cycle/);
});

test('delays decide which testable path is the longest', async () => {
  const bench = 'INPUT(a)\nINPUT(b)\nOUTPUT(x)\nOUTPUT(z)\nx = XOR(a, b)\ny = NOT(b)\nz = NOT(y)\n';
  const cwd = tempFolder({ 'a.bench': bench, delays: 'xor 0.3\nnot 0.1\n' });
  const { rows } = JSON.parse(
    (await paths(cwd, 'a.bench --longest-testable 1 --through b --delays delays --json')).stdout,
  );
  expect(rows[0]).toMatchObject({ path: 'b x @output=x', length: 0.3, verdict: 'testable' });
});

test('a huge total is told at once, and Ctrl-C leaves counts and rows that add up to it', async () => {
  const cwd = tempFolder({ 'a.bench': ladder(60) });
  const total = 2n ** 61n;
  const { child, result } = startCli(['paths', 'a.bench', '-o', 'a.csv', '--json'], { cwd });
  child.stderr.once('data', () => child.kill('SIGINT'));
  const { code, stdout, stderr } = await result;
  const json = JSON.parse(stdout);
  expect(stderr).toContain(`${total} path delay faults`);
  expect(json).toMatchObject({ total: String(total), stopped: 'cancelled' });
  expect(BigInt(json.testable) + BigInt(json.untestable) + BigInt(json.undecided)).toBe(total);
  expect(rowsOf(cwd, 'a.csv').reduce((sum, row) => sum + BigInt(row[4]), 0n)).toBe(total);
  expect(readdirSync(cwd).sort()).toEqual(['a.bench', 'a.csv']);
  expect(code).toBe(3);
});

test('--longest takes its paths from among 2^60', async () => {
  const { stdout } = await paths(tempFolder({ 'a.bench': ladder(60) }), 'a.bench --longest 5000 --json');
  expect(JSON.parse(stdout)).toMatchObject({ total: 10_000, testable: 10_000, rowsOmitted: 9000 });
});

test.each([
  ['--list list', /list:1: the step from 'q' to 'N' does not exist[^]*nearest name is 'n'/],
  ['--through Y', /no net 'Y'\nThe nearest name is 'y'/],
  ['--list list --longest 2', /--list does not go with --longest/],
  ['--frames 4', /only at the level unroll/],
  ['--explain', /--explain is for one path/],
  ['-o a.csv --tests missing/a.vec', /missing\/a.vec: cannot write the file: no such file/],
  ['-o ./a.bench', /--output and the circuit name the same file/],
])('%s is refused, and no file is left', async (flags, message) => {
  const cwd = tempFolder({ 'a.bench': TWINS, list: 'q N y\n' });
  const { code, stderr } = await paths(cwd, `a.bench ${flags}`);
  expect(stderr).toMatch(message);
  expect(code).toBe(2);
  expect(readdirSync(cwd).sort()).toEqual(['a.bench', 'list']);
});

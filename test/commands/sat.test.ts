import { describe, expect, test } from 'vitest';
import { runCli, tempFolder } from '../support/cli.js';
import { dimacsText, pigeonhole } from '../support/formulas.js';

function sat(text: string | Uint8Array, ...flags: string[]) {
  return runCli(['sat', 'f.cnf', ...flags], { cwd: tempFolder({ 'f.cnf': text }) });
}

const ONE_MODEL = 'p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n';

describe.each(['kernel', 'minisat'])('--solver %s', (solver) => {
  test('prints a model and exits with 10', async () => {
    const stdout = 's SATISFIABLE\nv 1 -2 3 0\n';
    expect(await sat(ONE_MODEL, '--solver', solver)).toEqual({ code: 10, stdout, stderr: '' });
  });

  test('exits with 20 when there is none', async () => {
    const result = await sat(dimacsText(pigeonhole(5)), '--solver', solver);
    expect(result).toEqual({ code: 20, stdout: 's UNSATISFIABLE\n', stderr: '' });
  });

  test('exits with 3 when the time runs out', async () => {
    const result = await sat(dimacsText(pigeonhole(20)), '--solver', solver, '--timeout', '1');
    expect(result).toEqual({ code: 3, stdout: 'c the time ran out\ns UNKNOWN\n', stderr: '' });
  });
});

test('--json gives a value to every declared variable', async () => {
  const { stdout } = await sat('p cnf 4 2\n-1 0\n2 0\n', '--json');
  expect(JSON.parse(stdout)).toEqual({ result: 'satisfiable', model: [-1, 2, -3, -4] });
});

test('no clauses are satisfiable, and an empty clause is not', async () => {
  expect(await sat('p cnf 0 0\n')).toMatchObject({ code: 10, stdout: 's SATISFIABLE\nv 0\n' });
  expect((await sat('p cnf 1 1\n0\n')).code).toBe(20);
});

test('reads UTF-16, as PowerShell writes it', async () => {
  expect((await sat(Buffer.from(`\ufeff${ONE_MODEL}`, 'utf16le'))).code).toBe(10);
});

test("a formula too large for MiniSat's heap is unknown", async () => {
  const { code, stdout } = await sat('p cnf 2000000 1\n2000000 0\n', '--solver', 'minisat', '--json');
  expect(code).toBe(3);
  expect(JSON.parse(stdout)).toEqual({ result: 'unknown', stopped: 'memory' });
});

test('a file that is cut off is bad input', async () => {
  const { code, stdout, stderr } = await sat('p cnf 2 3\n1 0\n2 0\n');
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain('f.cnf:3: the file ends after 2 of the 3 clauses');
});

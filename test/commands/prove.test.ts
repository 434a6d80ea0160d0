import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatCircuit } from '../../src/formats/circuit.js';
import { read } from '../formats/helpers.js';
import { abcReplayProblem, hasAbc } from '../support/abc-replay.js';
import { failedChecks } from '../support/certifaiger.js';
import { ROOT, runCli, tempFolder } from '../support/cli.js';

// l0 stays 1, l1 holds an unknown value, and l2 samples i0. b0 is not l0, b1 is l1 and l2, and i1 is forbidden.
const UNSAFE = formatCircuit(
  read('aag', 'aag 6 2 3 0 1 2 1\n2\n4\n6 6 1\n8 8 8\n10 2\n7\n12\n5\n12 10 8\n'),
  'm.aig',
);
// The latch samples an input that is forbidden.
const SAFE = 'aag 2 1 1 0 0 1 1\n2\n4 2\n4\n3\n';
const circuit = (name) => join(ROOT, 'circuits', `${name}.bench`);

function workspace(files = {}) {
  const cwd = tempFolder({ 'unsafe.aig': UNSAFE, 'safe.aag': SAFE, ...files });
  return {
    seqsat: (...args) => runCli(args, { cwd }),
    bytes: (name) => readFileSync(join(cwd, name)),
    write: (name, text) => {
      writeFileSync(join(cwd, name), text);
    },
  };
}

test('a refutation comes as JSON and as a trace, and sim and check accept both', async () => {
  const { seqsat, bytes, write } = workspace();
  const { code, stdout } = await seqsat('prove', 'unsafe.aig', '--all', '--json', '--witness', 'w.aiw');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    formatVersion: 1,
    verdict: 'refuted',
    properties: [
      { name: 'b0', verdict: 'proved' },
      { name: 'b1', verdict: 'refuted', cycle: 1 },
    ],
    counterexample: { cycle: 1, output: 'b1', inputs: [{ i0: 1, i1: 0 }, { i1: 0 }], start: { l1: 1 } },
  });
  expect(String(bytes('w.aiw'))).toMatch(/^1\nb1\n110\n10\n[01]0\n\.\n0\nb0\n\.\n$/);
  write('w.json', stdout);
  for (const file of ['w.aiw', 'w.json']) {
    const replay = await seqsat('sim', 'unsafe.aig', '--witness', file, '--json');
    expect(JSON.parse(replay.stdout).witness).toMatchObject({ cycle: 1, output: 'b1', agrees: true });
    expect((await seqsat('check', file, 'unsafe.aig')).code).toBe(0);
  }
  write('broken.aiw', '1\nb1\n110\n11\n00\n.\n');
  expect((await seqsat('check', 'broken.aiw', 'unsafe.aig')).code).toBe(1);
});

test('the text names the property, and the start values that were chosen', async () => {
  const { stdout } = await workspace().seqsat('prove', 'unsafe.aig');
  expect(stdout).toMatch(/^refuted: bad-state property b1 is 1 in cycle 1\./);
  expect(stdout).toContain('Start values chosen: l1=1');
});

test('a proof has status 0 and a witness circuit, and --init can undo it', async () => {
  const { seqsat, bytes } = workspace();
  expect((await seqsat('prove', 'safe.aag', '--witness', 'w', '--certificate', 'c.aag')).code).toBe(0);
  expect(String(bytes('w'))).toBe('0\nb0\n.\n');
  expect(failedChecks(bytes('safe.aag'), bytes('c.aag'))).toEqual([]);
  expect((await seqsat('prove', 'safe.aag', '--init', 'unknown')).code).toBe(1);
});

test('stored facts become a step of the proof', async () => {
  const { seqsat } = workspace({
    'm.bench': 'INPUT(a)\nOUTPUT(y)\nn = NOT(a)\np = DFF(a)\nq = DFF(n)\ny = AND(p, q)',
  });
  await seqsat('mine', 'm.bench', '-o', 'm.facts');
  const { stdout } = await seqsat('prove', 'm.bench', '--facts', 'm.facts', '--json');
  expect(JSON.parse(stdout).steps[0].method).toBe('given facts');
});

test.each([
  [['prove', 'live.aag'], 'live.aag: the model has justice or fairness properties'],
  [['prove', 'safe.aag', '--witness', 'absent/w'], 'absent/w: cannot write the file'],
  [['equiv', 'safe.bench', 'safe.bench', '--miter', 'm.blif'], 'm.blif: this file is written as AIGER'],
])('refuses %j', async (args, message) => {
  const files = { 'live.aag': 'aag 1 1 0 0 0 0 0 1\n2\n1\n2\n', 'safe.bench': 'INPUT(a)\nOUTPUT(a)' };
  const { code, stderr } = await workspace(files).seqsat(...args);
  expect(code).toBe(2);
  expect(stderr).toContain(message);
});

test('the trace of equiv is valid for the miter and for the pair', async () => {
  const { seqsat } = workspace();
  const pair = [circuit('fifo'), circuit('fifo.bug')];
  expect((await seqsat('equiv', ...pair, '--miter', 'm.aig', '--witness', 'w')).code).toBe(1);
  expect((await seqsat('check', 'w', 'm.aig')).code).toBe(0);
  expect((await seqsat('check', 'w', ...pair)).code).toBe(0);
  expect((await seqsat('check', 'w', pair[0], circuit('fifo.opt'))).code).toBe(1);
});

test('the witness circuit of equiv is about the miter', async () => {
  const { seqsat, bytes } = workspace();
  await seqsat(
    'equiv',
    circuit('arbiter'),
    circuit('arbiter.opt'),
    '--miter',
    'm.aig',
    '--certificate',
    'c.aig',
  );
  expect(failedChecks(bytes('m.aig'), bytes('c.aig'))).toEqual([]);
});

describe.skipIf(!hasAbc())('ABC', () => {
  test('replays the trace of prove, and no corrupted one', async () => {
    const { seqsat, bytes } = workspace();
    await seqsat('prove', 'unsafe.aig', '--witness', 'w');
    const trace = String(bytes('w'));
    expect(abcReplayProblem(UNSAFE, trace)).toBeUndefined();
    expect(abcReplayProblem(UNSAFE, trace.replace('\n110\n', '\n100\n'))).toBe('b1 is 0 in the last cycle');
    expect(abcReplayProblem(UNSAFE, trace.replace('\n10\n', '\n00\n'))).toBe('b1 is 0 in the last cycle');
    expect(abcReplayProblem(UNSAFE, trace.replace('\n10\n', '\n11\n'))).toBe('a constraint is violated');
  });

  test('replays the trace of equiv on the miter, and not one that is a cycle short', async () => {
    const { seqsat, bytes } = workspace();
    await seqsat('equiv', circuit('fifo'), circuit('fifo.bug'), '--miter', 'm.aig', '--witness', 'w');
    const trace = String(bytes('w'));
    expect(abcReplayProblem(bytes('m.aig'), trace)).toBeUndefined();
    expect(abcReplayProblem(bytes('m.aig'), trace.replace(/\d+\n\./, '.'))).toBe('b0 is 0 in the last cycle');
  });
});

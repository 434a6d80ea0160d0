import { describe, expect, it } from 'vitest';
import type { CliResult } from '../support/cli.js';
import { runCli, tempFolder } from '../support/cli.js';

const DELAY = '.inputs a\n.outputs __proto__\n.latch a __proto__ 2\n.end';

function sim(stimulus: string, ...flags: string[]): Promise<CliResult> {
  return runCli(['sim', 'c.blif', ...flags], { cwd: tempFolder({ 'c.blif': DELAY, s: stimulus }) });
}

/** Both sides fit `DELAY`, with different start values, unless `changes` says otherwise. */
function witness(changes: object = {}): string {
  const counterexample = {
    cycle: 0,
    output: '__proto__',
    implOutput: '__proto__',
    values: { spec: 0, impl: 1 },
    inputs: [{ a: 1 }],
    start: { spec: { ['__proto__']: 0 }, impl: { ['__proto__']: 1 } },
    ...changes,
  };
  return JSON.stringify({ formatVersion: 1, verdict: 'refuted', counterexample });
}

describe('sim --vectors', () => {
  it('prints a table of cycles', async () => {
    expect((await sim('1\n0', '--vectors', 's')).stdout).toBe(
      'Start: the flip-flop unknown (as declared)\ncycle  a  |  __proto__\n0      1  |  x\n1      0  |  1\n',
    );
  });

  it('gives the outputs by name, for every test', async () => {
    const { stdout } = await sim('1\n0\n.test\n.start __proto__=0\n1', '--vectors', 's', '--json');
    const { outputs } = JSON.parse(stdout) as { outputs: object[] };
    expect(JSON.stringify(outputs)).toBe('[{"__proto__":"x"},{"__proto__":1},{"__proto__":0}]');
  });
});

describe('sim --witness', () => {
  it.each([
    ['the flag', {}, ['--side', 'impl'], { side: 'impl', value: 1, agrees: true }],
    ['the inputs', { implInputs: [{ b: 1 }] }, [], { side: 'spec', value: 0, agrees: true }],
    ['the start', { start: { spec: {}, impl: { ['__proto__']: 1 } } }, [], { side: 'impl', value: 1 }],
    ['nothing, if it does not matter', { start: {} }, [], { side: null, value: 'x', agrees: false }],
  ])('takes the side from %s', async (_, changes, flags, expected) => {
    const { stdout } = await sim(witness(changes), '--witness', 's', '--json', ...flags);
    expect(JSON.parse(stdout)).toMatchObject({ witness: expected });
  });

  it.each([
    ['--side spec or --side impl', witness()],
    ["no input 'b'", witness({ inputs: [{ b: 1 }] })],
    ['inputs[0].a is not 0 or 1', witness({ inputs: [{ a: 2 }] })],
    ['cycle is not one of', witness({ cycle: 1 })],
    ["its verdict is 'proved'", '{"verdict": "proved"}'],
    ['format version 2', '{"formatVersion": 2}'],
    ['not valid JSON', 'refuted'],
  ])('refuses with: %s', async (cause, text) => {
    const { code, stderr } = await sim(text, '--witness', 's');
    expect(stderr).toContain(cause);
    expect(code).toBe(2);
  });
});

it.each([[[]], [['--vectors', 's', '--witness', 's']]])(
  'sim needs one source of inputs, not %j',
  async (flags) => {
    expect((await sim('1', ...flags)).stderr).toContain('exactly one source');
  },
);

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { benchmarkPath, hasBenchmarks } from '../support/benchmarks.js';
import { runCli, tempFolder } from '../support/cli.js';

const AND = 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(b)\ny = AND(a, n)\n';
const RENAMED = 'INPUT(q)\nINPUT(p)\nOUTPUT(z)\nn = NOT(p)\nz = NOR(n, q)\n';

async function equiv(files, ...args) {
  const result = await runCli(['equiv', ...Object.keys(files).slice(0, 2), ...args], {
    cwd: tempFolder(files),
  });
  return { ...result, json: args.includes('--json') ? JSON.parse(result.stdout) : undefined };
}

/** An output that is 1 only when a counter of `width` bits is full. */
function counter(width) {
  const lines = ['INPUT(c0)', 'OUTPUT(y)', 'OUTPUT(z)', `y = BUFF(c${width})`, 'z = NOT(c0)'];
  for (let i = 0; i < width; i++) {
    lines.push(`q${i} = DFF(d${i})`, `d${i} = XOR(q${i}, c${i})`, `c${i + 1} = AND(q${i}, c${i})`);
  }
  return lines.join('\n');
}

test.each(['traffic-light', 'arbiter', 'fifo'])('%s equals its optimized twin', async (name) => {
  const { code, stdout } = await runCli(['equiv', `circuits/${name}.bench`, `circuits/${name}.opt.bench`]);
  expect(stdout).toMatch(/^proved: /);
  expect(stdout).toMatch(/SPEC start: all \d+ flip-flops at 0/);
  expect(stdout).toMatch(/Proved by 1-step induction/);
  expect(code).toBe(0);
});

test('the FIFO bug is refuted in cycle 5, and sim replays it on both sides', async () => {
  const files = ['circuits/fifo.bench', 'circuits/fifo.bug.bench'];
  const text = await runCli(['equiv', ...files]);
  expect(text.code).toBe(1);
  expect(text.stdout).toMatch(/^5 .*<- differs$/m);

  const { stdout } = await runCli(['equiv', ...files, '--json']);
  const { cycle, output, values } = JSON.parse(stdout).counterexample;
  expect(cycle).toBe(5);
  const witness = join(tempFolder(), 'result.json');
  writeFileSync(witness, stdout);
  for (const [index, side] of ['spec', 'impl'].entries()) {
    const replayed = await runCli(['sim', files[index], '--witness', witness, '--side', side, '--json']);
    expect(JSON.parse(replayed.stdout).outputs[cycle][output]).toBe(values[side]);
  }
  expect(values.spec).not.toBe(values.impl);
});

test('a difference too deep to find is undecided, with what was proved', async () => {
  const never = 'INPUT(c0)\nOUTPUT(y)\nOUTPUT(z)\ny = gnd\nz = NOT(c0)\n';
  const { code, json } = await equiv(
    { 'a.bench': counter(40), 'b.bench': never },
    '--json',
    '--timeout',
    '3',
  );
  expect(code).toBe(3);
  expect(json.outputs.map(({ verdict }) => verdict)).toEqual(['undecided', 'proved']);
  expect(json.outputs[0].agreeingCycles).toBeGreaterThan(0);
});

describe('unknown start values', () => {
  const register = (gate) => `INPUT(d)\nOUTPUT(q)\nq = DFF(n)\nn = ${gate}(d)\n`;

  test('a difference that rests on them says so', async () => {
    const { code, stdout } = await equiv(
      { 'a.bench': register('BUFF'), 'b.bench': register('BUFF') },
      '--init',
      'unknown',
    );
    expect(code).toBe(1);
    expect(stdout).toMatch(/--init zero.*seqsat replace/);
  });

  test('a difference that shows from every start is preferred', async () => {
    const files = { 'a.bench': register('BUFF'), 'b.bench': register('NOT') };
    const { json } = await equiv(files, '--init', 'unknown', '--json');
    expect(json.counterexample).toMatchObject({ cycle: 1, dependsOnStart: false });
  });
});

describe('ports', () => {
  const files = { 'a.bench': AND, 'b.bench': RENAMED };

  test('unmatched ones are listed, with the ways out', async () => {
    const { code, stderr } = await equiv(files);
    expect(code).toBe(2);
    expect(stderr).toMatch(
      /inputs only in a.bench: a, b\n.*inputs only in b.bench: q, p\n.*outputs only in a.bench: y/,
    );
    expect(stderr).toMatch(/--match position.*--map FILE/);
  });

  test('--match position pairs them in file order', async () => {
    const { json } = await equiv(files, '--match', 'position', '--json');
    const { inputs, implInputs, implOutput } = json.counterexample;
    expect(implInputs).toEqual([{ q: inputs[0].a, p: inputs[0].b }]);
    expect(implOutput).toBe('z');
  });

  test('--map pairs them as told', async () => {
    expect((await equiv({ ...files, map: 'a p\nb q\ny z\n' }, '--map', 'map')).code).toBe(0);
  });

  test.each([
    ['a p\nc q\n', 'map:2: a.bench has no port named "c"'],
    ['a p\nb p\n', 'map:2: "p" is already paired with "a"'],
    ['a z\n', 'map:1: of "a" and "z", one is an input and one an output'],
    ['a p\nb q\n', 'outputs only in b.bench: z'],
  ])('the map %j is refused', async (map, message) => {
    const { code, stderr } = await equiv({ ...files, map }, '--map', 'map');
    expect(stderr).toContain(message);
    expect(code).toBe(2);
  });

  test('circuits without outputs are never proved', async () => {
    const { code, stderr } = await equiv({ 'a.bench': 'INPUT(a)\n', 'b.bench': 'INPUT(a)\n' });
    expect(stderr).toContain('nothing to compare');
    expect(code).toBe(2);
  });
});

test.skipIf(!hasBenchmarks)('two structures of one benchmark function are proved equal', async () => {
  const files = ['c499', 'c1355'].map((name) => benchmarkPath('iscas85', `${name}.bench`));
  expect((await runCli(['equiv', ...files, '--match', 'position'])).code).toBe(0);
});

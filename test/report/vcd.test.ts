import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../src/core/random.js';
import type { Bit } from '../../src/core/types.js';
import { NetlistBuilder } from '../../src/netlist/builder.js';
import { withSpareInputs } from '../../src/netlist/spare-inputs.js';
import { formatVcd } from '../../src/report/vcd.js';
import { ROOT, tempFolder } from '../support/cli.js';
import { AWKWARD_NAMES, HOSTILE_NAMES } from '../support/hostile-names.js';
import { runInProcess } from '../support/in-process.js';
import type { PhaseValues } from '../support/latch-designs.js';
import { latchDesign, modelOf, settle } from '../support/latch-designs.js';
import { isInstalled, runShell } from '../support/peers.js';

/** By the path of each one-bit variable: its digit in each cycle. */
function wavesOf(text: string): Map<string, string> {
  const [header, body] = text.split('$enddefinitions');
  const scopes: string[] = [];
  const codes = new Map<string, string>();
  for (const [keyword, , ...rest] of header.split('\n').map((line) => line.trim().split(' '))) {
    if (keyword === '$scope') scopes.push(rest[0]);
    if (keyword === '$upscope') scopes.pop();
    if (keyword === '$var' && rest[0] === '1')
      codes.set([...scopes.slice(1), rest.slice(2, -1).join('')].join('/'), rest[1]);
  }
  const now = new Map<string, string>();
  const cycles: Map<string, string>[] = [];
  for (const line of body.split('\n')) {
    while (line.startsWith('#') && cycles.length < Number(line.slice(1)) / 10) cycles.push(new Map(now));
    if (/^[01x]/.test(line)) now.set(line.slice(1), line[0]);
  }
  return new Map(
    Array.from(codes, ([path, code]) => [path, cycles.map((values) => values.get(code)).join('')]),
  );
}

async function dumpOf(...words: string[]): Promise<Record<string, string>> {
  const file = join(tempFolder(), 'run.vcd');
  await runInProcess([...words, '--vcd', file]);
  return Object.fromEntries(wavesOf(readFileSync(file, 'utf8')));
}

const example = (name: string): string => join(ROOT, `circuits/${name}.bench`);

it('holds both circuits of equiv', async () => {
  expect(await dumpOf('equiv', example('fifo'), example('fifo.bug'))).toMatchObject({
    'spec/empty': '100000',
    'impl/empty': '100001',
    'impl/pushed_last': '011110',
  });
});

it('leaves SPEC unknown while IMPL warms up', async () => {
  const waves = await dumpOf('replace', example('fifo'), example('fifo.bug'), '--max-delay', '2');
  expect(waves['spec/push']).toBe(`xx${waves['impl/push'].slice(2)}`);
  expect(waves['impl/push']).toMatch(/^[01]{3,}$/);
});

it('has a scope for each instance, in prove and for each test of sim', async () => {
  const folder = tempFolder({
    'c.blif':
      '.model top\n.inputs a\n.outputs y\n.subckt delay d=a o=y\n.cname u\n.end\n.model delay\n.inputs d\n.outputs o\n.latch d q 0\n.latch q o 0\n.end\n',
    v: '1\nx\n0\n.test\n1\n0\n',
  });
  const circuit = join(folder, 'c.blif');
  expect(await dumpOf('sim', circuit, '--vectors', join(folder, 'v'))).toEqual({
    'model/a': '1x010',
    'model/u/q': '01x01',
    'model/y': '00100',
  });
  expect(await dumpOf('prove', circuit)).toMatchObject({ 'model/y': '001' });
  await expect(runInProcess(['prove', circuit, '--vcd', circuit])).rejects.toThrow(
    'would replace another file',
  );
});

it("has the user's nets of a design with latches, as they settle in each phase", () => {
  const property = fc.property(latchDesign(), fc.integer(), (design, seed) => {
    const model = modelOf(design);
    if (model === undefined) return;
    const netlist = withSpareInputs(model, ['spare']);
    const random = new Random(seed);
    const inputs = Array.from({ length: 9 }, () => netlist.inputs.map(() => random.below(2) as Bit));
    const start = netlist.flipFlops.map(({ init }) => init);
    const waves = wavesOf([...formatVcd([[{ role: 'model', netlist, start, inputs }]])].join(''));
    let values: PhaseValues | undefined;
    inputs.forEach((vector, frame) => {
      values = settle(design, frame, vector, values);
      for (const [name, value] of values) expect(waves.get(`model/${name}`)?.[frame], name).toBe(`${value}`);
    });
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

it.skipIf(!isInstalled('vcd2fst', 'fst2vcd'))('comes back from GTKWave with any names', () => {
  const awkward = [
    '$end',
    'a$end',
    '$scope/$end',
    'u/v/w',
    'a/',
    '%20',
    '\u0001',
    '[3]',
    'a[',
    '</script><img src=x>',
  ];
  const long = ['x'.repeat(5000), 'y' + 'x'.repeat(5000), 'u/'.repeat(500) + 'n'];
  const names = [
    ...AWKWARD_NAMES,
    ...HOSTILE_NAMES,
    ...awkward,
    ...long,
    ...Array.from({ length: 99 }, (_, i) => `n${i}`),
  ];
  const builder = new NetlistBuilder();
  for (const name of names) builder.input(name);
  builder.output(names[0]);
  const netlist = builder.build({ name: 'c', declaresInit: true });
  const inputs = Array.from({ length: 8 }, (_, cycle) =>
    names.map((_, input) => ((input >> cycle) & 1) as Bit),
  );
  const folder = tempFolder();
  const text = [...formatVcd([[{ role: 'model', netlist, start: [], inputs }]])].join('');
  writeFileSync(join(folder, 'run.vcd'), text);
  const { code, output } = runShell('vcd2fst run.vcd run.fst && fst2vcd run.fst', folder);
  expect(code).toBe(0);
  const waves = wavesOf(output);
  expect(waves).toEqual(wavesOf(text));
  expect(waves.size).toBe(names.length);
  for (const name of [...AWKWARD_NAMES, ...HOSTILE_NAMES, ...awkward]) {
    const [, wave] = [...waves].find(([path]) => decodeURIComponent(path) === `model/${name}`) ?? [];
    expect(wave, name).toBe(inputs.map((vector) => vector[names.indexOf(name)]).join(''));
  }
});

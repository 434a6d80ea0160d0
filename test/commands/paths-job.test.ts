import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import type { Outcome } from '../../src/commands/command.js';
import { Budget } from '../../src/core/budget.js';
import { ROOT } from '../support/cli.js';
import { runInProcess } from '../support/in-process.js';

const folder = mkdtempSync(join(tmpdir(), 'seqsat-'));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

const FIFO = `${ROOT}circuits/fifo.bench`;
const LATCHES = [`${ROOT}circuits/latch-pipeline.v`, '--clocks', `${ROOT}circuits/latch-pipeline.sdc`];
const ANY_STATE = ['--constraints', 'none'];

function paths(args: readonly string[], budget?: Budget): Promise<Outcome> {
  return runInProcess(['paths', ...args, '--json'], budget);
}

function merge(results: readonly string[]): Promise<Outcome> {
  return runInProcess(['merge', ...results, '--json']);
}

async function shardFiles(args: readonly string[]): Promise<string[]> {
  const files = [1, 2].map((index) => join(folder, `shard-${index}.json`));
  for (const [i, file] of files.entries()) {
    const { json } = await paths([...args, '--shard', `${i + 1}/2`]);
    writeFileSync(file, JSON.stringify(json));
  }
  return files;
}

/** Without what depends on the faults that a solver has seen before. */
function verdictsOf({ json, exitCode }: Outcome): unknown {
  const loose = ['test', 'tests', 'values', 'step', 'untestableByStep', 'seconds', 'shards'];
  return [
    exitCode,
    JSON.parse(JSON.stringify(json, (key, value: unknown) => (loose.includes(key) ? undefined : value))),
  ];
}

describe.each([
  ['the longest paths', [FIFO, ...ANY_STATE, '--longest', '30']],
  ['a sample of multi-cycle faults', [...LATCHES, ...ANY_STATE, '--sample', '60']],
])('%s', (name, args) => {
  test('merge to the result of one run, unless a shard is damaged', async () => {
    const results = await shardFiles(args);
    expect(verdictsOf(await merge(results))).toEqual(verdictsOf(await paths(args)));
    const text = readFileSync(results[1], 'utf8');
    for (const key of ['untestable', 'verdict', 'order']) {
      writeFileSync(results[1], text.replace(`"${key}":`, `"${key}":999,"was":`));
      await expect(merge(results)).rejects.toThrow(/shard-2.json.*damaged/);
    }
  });

  test('are written again from a checkpoint, and go on from one that is cut short', async () => {
    const [checkpoint, output, tests] = ['log', 'csv', 'vec'].map((ending) =>
      join(folder, `${name}.${ending}`),
    );
    const kept = [...args, '--checkpoint', checkpoint, '-o', output, '--tests', tests];
    const written = (): string[] => [output, tests].map((file) => readFileSync(file, 'utf8'));
    const first = await paths(kept);
    const files = written();
    const idle = new Budget();
    expect((await paths(kept, idle)).json).toEqual(first.json);
    expect([written(), idle.work]).toEqual([files, expect.toSatisfy((work: number) => work < 1e4)]);
    truncateSync(checkpoint, readFileSync(checkpoint).length >> 1);
    expect(verdictsOf(await paths(kept))).toEqual(verdictsOf(first));
    await expect(paths([...kept, '--constraints', 'static'])).rejects.toThrow('another job');
  });
});

test('the shards of a study merge level by level', async () => {
  const args = [FIFO, '--study', '--longest', '10'];
  const merged = await merge(await shardFiles(args));
  expect(verdictsOf(merged)).toEqual(verdictsOf(await paths(args)));
});

test('the same gates without their library cell are another job', async () => {
  const written = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const cell = `cell(EF) { ff(IQ, IQN) { next_state: "(D&E)|(IQ&!E)"; clocked_on: "C"; }
    pin(C, D, E) { direction: input; } pin(Q) { direction: output; function: "IQ"; } }`;
  const mapped = [
    written('d.v', 'module d(input c, a, e, output y); EF u(.C(c), .D(a), .E(e), .Q(y)); endmodule'),
    '--lib',
    written('cells.lib', `library(cells) { ${cell} }`),
  ];
  const plain = written(
    'd.blif',
    '.model d\n.inputs c a e\n.outputs y\n.latch u/IQ$data y re c\n.names y a e u/IQ$data\n1-0 1\n-11 1\n.end\n',
  );
  const [delays, checkpoint] = [written('delays.txt', 'cover 0'), join(folder, 'cells.log')];
  const job = [
    '--init',
    'zero',
    ...ANY_STATE,
    '--longest',
    '9',
    '--delays',
    delays,
    '--checkpoint',
    checkpoint,
  ];
  await paths([...mapped, ...job]);
  await expect(paths([plain, ...job])).rejects.toThrow('another job');
});

test('what cannot be divided is refused', async () => {
  await expect(paths([FIFO, '--longest-testable', '2', '--shard', '1/2'])).rejects.toThrow(
    'does not go with --shard',
  );
});

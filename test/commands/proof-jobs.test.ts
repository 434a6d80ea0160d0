/** `--jobs`, `--shard` and `--checkpoint` of `equiv`, `prove` and `replace`. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { ROOT, runCli, startCli, tempFolder } from '../support/cli.js';
import { binaryCounter, oneHotCounter } from '../support/counters.js';
import { runInProcess } from '../support/in-process.js';

const circuit = (name) => join(ROOT, 'circuits', `${name}.bench`);
const pair = (impl) => [circuit('fifo'), circuit(impl)];

async function shardFiles(words, count) {
  const folder = tempFolder();
  const results = range(count).map((index) => join(folder, `${index}.json`));
  for (const [index, file] of results.entries()) {
    const { json } = await runInProcess([...words, '--all', '--json', '--shard', `${index + 1}/${count}`]);
    writeFileSync(file, JSON.stringify(json));
  }
  return results;
}

test.each([
  ['equiv', pair('fifo.opt'), 2, 'outputs'],
  ['equiv', pair('fifo.bug'), 2, 'outputs'],
  ['prove', [circuit('arbiter')], 5, 'properties'],
])('merged shards of %s give the verdicts of one run (%#)', async (command, circuits, count, key) => {
  const single = await runInProcess([command, ...circuits, '--all']);
  const merged = await runInProcess(['merge', ...(await shardFiles([command, ...circuits], count))]);
  const verdicts = ({ json }) => json[key].map(({ name, verdict }) => [name, verdict]);
  expect(merged.exitCode).toBe(single.exitCode);
  expect(verdicts(merged)).toEqual(verdicts(single));
  expect(merged.json.counterexample?.cycle).toBe(single.json.counterexample?.cycle);
  if (single.json.verdict !== 'refuted') return;
  const evidence = join(tempFolder({ 'merged.json': JSON.stringify(merged.json) }), 'merged.json');
  expect(await runCli(['check', evidence, ...circuits])).toMatchObject({ code: 0 });
});

test('merge refuses a shard whose verdicts are damaged', async () => {
  const results = await shardFiles(['equiv', ...pair('fifo.opt')], 2);
  const json = JSON.parse(readFileSync(results[1], 'utf8'));
  for (const damage of [
    { outputs: json.outputs.slice(1) },
    { outputs: json.outputs.map(() => null) },
    { verdict: 'refuted' },
    { shard: { ...json.shard, share: { ...json.shard.share, total: 1e15 } } },
  ]) {
    writeFileSync(results[1], JSON.stringify({ ...json, ...damage }));
    await expect(runInProcess(['merge', ...results])).rejects.toThrow('shard 2/2 is damaged');
  }
});

test('what a shard cannot give is refused', async () => {
  const args = [...pair('fifo.opt'), '--json', '--shard', '1/2'];
  await expect(runInProcess(['replace', ...args])).rejects.toThrow(
    'one state of SPEC has to serve all outputs',
  );
  await expect(runInProcess(['equiv', ...args, '--certificate', 'a.cert'])).rejects.toThrow(
    '--certificate is about the whole',
  );
});

test('a run on threads that is killed goes on from its checkpoint, to a valid certificate', async () => {
  const cwd = tempFolder({ 'a.bench': binaryCounter(5), 'b.bench': oneHotCounter(5) });
  const args = 'equiv a.bench b.bench --jobs 2 --checkpoint kept --certificate proof'.split(' ');
  const kept = join(cwd, 'kept');
  const { child, result } = startCli(args, { cwd });
  await expect
    .poll(() => existsSync(kept) && readFileSync(kept, 'utf8').includes('"steps"'), {
      timeout: 30_000,
      interval: 5,
    })
    .toBe(true);
  child.kill('SIGKILL');
  await result;
  const { code, stderr } = await runCli(args, { cwd });
  expect(stderr).toMatch(/^kept: going on from \d+ record.*\n$/);
  expect(code).toBe(0);
  expect(await runCli(['check', 'proof', 'a.bench', 'b.bench'], { cwd })).toMatchObject({ code: 0 });
});

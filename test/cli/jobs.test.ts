import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { ROOT, runCli, startCli, tempFolder } from '../support/cli.js';
import { runInProcess } from '../support/in-process.js';

/** Wide ANDs need SAT, and each slice has a redundant gate. From 200 slices on, threads start at once. */
function circuitFolder(slices: number): { folder: string; circuit: string } {
  const lines = range(slices).flatMap((slice) => {
    const inputs = range(22).map((bit) => `i${slice}_${bit}`);
    return [
      ...inputs.map((name) => `INPUT(${name})`),
      `OUTPUT(y${slice})`,
      `a${slice} = AND(${inputs.slice(0, 10).join(', ')})`,
      `b${slice} = AND(${inputs[0]}, a${slice})`,
      `y${slice} = XOR(b${slice}, ${inputs.slice(10).join(', ')})`,
    ];
  });
  const folder = tempFolder({ 'wide.bench': lines.join('\n') });
  return { folder, circuit: join(folder, 'wide.bench') };
}

async function inProcess(...words: string[]) {
  const outcome = await runInProcess(words);
  return { ...outcome, json: JSON.parse(JSON.stringify(outcome.json)) as Record<string, unknown> };
}

/** The built program, but for a few lines that each helper thread runs before it hands in a part. */
function programWith(folder: string, helperCode: string): string {
  for (const name of ['package.json', 'bin', 'dist/bundle'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const worker = join(folder, 'dist/bundle/worker.js');
  const prelude = `{
    const { MessagePort, threadId } = require('node:worker_threads');
    const { existsSync, writeFileSync } = require('node:fs');
    const mark = ${JSON.stringify(join(folder, 'claimed'))};
    const nap = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (threadId > 1 && message.position !== undefined) { writeFileSync(mark, ''); ${helperCode} }
      post.call(this, message, ...rest);
      while (message.kind === 'hire' && !existsSync(mark)) nap(5);
    };
  }\n`;
  writeFileSync(worker, prelude + readFileSync(worker, 'utf8'));
  return join(folder, 'bin/seqsat.js');
}

describe('faults on real threads', () => {
  it('loses no verdict to a helper that dies with a part in its hands', async () => {
    const { folder, circuit } = circuitFolder(200);
    const script = programWith(folder, "throw new Error('struck');");
    const { code, stdout, stderr } = await runCli(['faults', circuit, '--jobs', '2', '--json'], { script });
    expect(stderr).toMatch(/a helper thread died.*struck/);
    expect(JSON.parse(stdout)).toEqual((await inProcess('faults', circuit)).json);
    expect(code).toBe(0);
  });

  it('goes on after SIGKILL, from a checkpoint that is cut within a record', async () => {
    const { folder, circuit } = circuitFolder(200);
    const file = join(folder, 'run.checkpoint');
    const words = ['faults', circuit, '--jobs', '2', '--json', '--checkpoint', file];
    const { child, result } = startCli(words, { script: programWith(folder, 'nap(Infinity);') });
    while (
      child.exitCode === null &&
      (!existsSync(file) || readFileSync(file, 'utf8').split('"allGroups"').length < 6)
    )
      await sleep(10);
    child.kill('SIGKILL');
    expect((await result).code).toBeNull();
    const kept = readFileSync(file, 'utf8');
    writeFileSync(file, kept.slice(0, kept.lastIndexOf('"allGroups"')));

    const { code, stdout, stderr } = await runCli(words);
    expect(stderr).toMatch(/going on from \d+ records; passing over 1 damaged record/);
    const { total, untestable } = (await inProcess('faults', circuit)).json;
    expect(JSON.parse(stdout)).toMatchObject({ total, untestable, undecided: 0 });
    expect(code).toBe(0);
    const finished = readFileSync(file, 'utf8').match(/"part":\d+,"allGroups":/g) ?? [];
    expect(new Set(finished).size).toBe(finished.length);
  });
});

describe.each([['faults'], ['bridges', '--sample', '100']])('the shards of %s', (command, ...flags) => {
  it('merge to the result of one run, unless one is missing, repeated, foreign or damaged', async () => {
    const { folder, circuit } = circuitFolder(12);
    const shard = async (name: string, ...more: string[]): Promise<string> => {
      const { json } = await inProcess(command, circuit, ...flags, ...more);
      writeFileSync(join(folder, name), JSON.stringify(json));
      return join(folder, name);
    };
    const [first, second] = [
      await shard('1.json', '--shard', '1/2'),
      await shard('2.json', '--shard', '2/2'),
    ];
    const single = await inProcess(command, circuit, ...flags);
    expect(await inProcess('merge', second, first)).toEqual({
      ...single,
      json: { ...single.json, shards: 2 },
    });

    await expect(inProcess('merge', first)).rejects.toThrow('missing shards: 2/2');
    await expect(inProcess('merge', first, second, first)).rejects.toThrow('1/2 is repeated');
    const foreign = await shard('other.json', '--shard', '2/2', '--seed', '9');
    await expect(inProcess('merge', first, foreign)).rejects.toThrow('2/2 is of another job');
    writeFileSync(second, readFileSync(second, 'utf8').replace('"testableBy":{', '"testableBy":{"more":1,'));
    await expect(inProcess('merge', first, second)).rejects.toThrow('the share of shard 2/2 is damaged');
  });
});

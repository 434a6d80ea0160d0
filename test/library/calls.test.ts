import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import * as seqsat from '../../dist/index.js';
import { ROOT, runCli, tempFolder } from '../support/cli.js';
import { binaryCounter } from '../support/counters.js';
import { dimacsText, pigeonhole } from '../support/formulas.js';

const circuit = (stem: string) => {
  const name = `${stem}.bench`;
  return { name, content: readFileSync(join(ROOT, 'circuits', name), 'utf8') };
};
const [fifo, optimized, buggy, arbiter] = ['fifo', 'fifo.opt', 'fifo.bug', 'arbiter'].map(circuit);
const HARD = dimacsText(pigeonhole(14));
const textOf = (bytes: Uint8Array | undefined): string => new TextDecoder().decode(bytes);

describe('results', () => {
  test('are those of the command line: JSON, text, remarks and files', async () => {
    const cwd = tempFolder({ [fifo.name]: fifo.content, [buggy.name]: buggy.content });
    const outputs = {
      certificate: 'p.cert',
      witness: 'w.aiw',
      testbench: 'tb.v',
      miter: 'm.aig',
      vcd: 'run.vcd',
      junit: 'j.xml',
      report: 'r.html',
    };
    const flags = Object.entries(outputs).flatMap(([flag, name]) => [`--${flag}`, name]);
    const words = ['equiv', fifo.name, buggy.name, ...flags];
    const [plain, json] = [await runCli(words, { cwd }), await runCli([...words, '--json'], { cwd })];

    const result = await seqsat.equiv(fifo, buggy, outputs);
    expect(result.json.verdict).toBe('refuted');
    expect(result.json).toStrictEqual(JSON.parse(json.stdout));
    expect(`${result.text}\n`).toBe(plain.stdout);
    expect(`${result.remarks.join('\n')}\n`).toBe(plain.stderr);
    expect([...result.files.keys(), fifo.name, buggy.name].sort()).toEqual(readdirSync(cwd).sort());
    for (const [name, bytes] of result.files) expect(readFileSync(join(cwd, name)).equals(bytes)).toBe(true);

    const replay = await seqsat.sim(buggy, { witness: JSON.stringify(result.json) });
    expect(replay.json.witness).toMatchObject({ agrees: true });
  });

  test('a certificate is checked, and sources need no name', async () => {
    const pair = [fifo.content, gzipSync(optimized.content)] as const;
    const { files } = await seqsat.equiv(...pair, { certificate: 'p.cert', timeout: undefined, reset: [] });
    const checked = await seqsat.check(textOf(files.get('p.cert')), pair, { dimacs: 'cnf' });
    expect(checked.json.verdict).toBe('proved');
    expect([...checked.files.keys()]).toEqual(checked.json.dimacs);
    const [formula] = checked.files.values();
    expect((await seqsat.sat(formula)).json.result).toBe('unsatisfiable');
  });

  test('facts go from learn to mine, and are listed as text and as JSON', async () => {
    const learned = await seqsat.learn(arbiter, { output: 'a.facts' });
    const mined = await seqsat.mine(arbiter, { facts: learned.files.get('a.facts'), output: 'b.facts' });
    expect(mined.json.proved).toBeGreaterThan(0);
    const { json, text } = await seqsat.facts(textOf(mined.files.get('b.facts')), { limit: 3 });
    expect(json.facts).toHaveLength(3);
    expect(text).toContain(json.facts[0].clause[0].net);
  });

  test('shards merge, and a checkpoint comes back and is taken up', async () => {
    const checkpoint = { name: 'saved', content: '' };
    const first = await seqsat.paths(arbiter, { shard: '1/2', checkpoint });
    const second = await seqsat.paths(arbiter, { shard: '2/2' });
    const { json } = await seqsat.merge([first, second].map((each) => JSON.stringify(each.json)));
    expect(json).toMatchObject({ total: Number(first.json.total) + Number(second.json.total), undecided: 0 });
    checkpoint.content = textOf(first.files.get('saved'));
    const again = await seqsat.paths(arbiter, { shard: '1/2', checkpoint });
    expect(again.remarks.join()).toContain('saved: going on from');
  });

  test('a circuit finds the files that it includes, and is converted', async () => {
    const top = '`include "gate.vh"\nmodule top(input a, output y); never n(a, y); endmodule';
    const gate = 'module never(input a, output y); assign y = a & ~a; endmodule';
    const { files } = await seqsat.convert({ name: 'rtl/top.v', content: top }, 'top.aig', {
      files: [{ name: 'rtl/gate.vh', content: gate }],
    });
    const [aiger] = files.values();
    expect((await seqsat.prove(aiger)).json.verdict).toBe('proved');
    expect((await seqsat.info(aiger)).json).toMatchObject({ inputs: 1, outputs: 1, flipFlops: 0 });
  });

  test('calls at the same time keep their files apart', async () => {
    const [stuck, bridged, replaced] = await Promise.all([
      seqsat.faults(arbiter, { scan: true, output: 'a.csv', report: 'r.html' }),
      seqsat.bridges(arbiter, { scan: true, sample: 3, output: 'a.csv' }),
      seqsat.replace(circuit('edge-detector'), circuit('edge-detector.retimed'), { maxDelay: 2 }),
    ]);
    for (const { json, files } of [stuck, bridged])
      expect(textOf(files.get('a.csv')).trim().split('\n')).toHaveLength(json.total + 1);
    expect(textOf(stuck.files.get('r.html'))).toContain(arbiter.name);
    expect(replaced.json).toMatchObject({ verdict: 'proved', maxDelay: 2 });
  });
});

describe('bad input', () => {
  test('has its file and line', async () => {
    const error: unknown = await seqsat.equiv(fifo, 'INPUT(a)\nOUTPUT(y)\ny = FROB(a)').catch((each) => each);
    expect(error).toBeInstanceOf(seqsat.InputError);
    expect(error).toMatchObject({ file: 'impl', line: 3, message: expect.stringContaining('FROB') });
  });

  test.each([
    [() => seqsat.equiv(fifo, { ...buggy, name: `./${fifo.name}` }), 'two different files have this name'],
    [() => seqsat.equiv(fifo, undefined as never), 'impl is not a source'],
    [() => seqsat.equiv(fifo, buggy, { impl: 'other' } as never), "no option 'impl'"],
    [() => seqsat.merge([]), 'results is empty'],
    [() => seqsat.info(fifo, { lib: 'text' as never }), 'lib is not a list'],
    [() => seqsat.info(fifo, { seed: (() => 1) as never }), "'seed' cannot take this value"],
    [() => seqsat.info(fifo, { signal: new AbortController() as never }), 'not an AbortSignal'],
    [() => seqsat.info(fifo, { timeout: -1 }), 'timeout takes a number of seconds above 0'],
  ])('%#: is refused', async (call, complaint) => {
    await expect(call()).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(complaint),
    });
  });
});

describe('stopping', () => {
  test('an abort gives the partial result, which the progress callback can ask for', async () => {
    const controller = new AbortController();
    // Most faults of this counter show only after years.
    const { json, files } = await seqsat.faults(binaryCounter(60), {
      effort: 1_000_000,
      tests: 't.vec',
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    expect(json).toMatchObject({ stopped: 'cancelled', undecided: expect.any(Number) });
    expect(files.has('t.vec')).toBe(true);
  });

  test('timers run during a call, and end even a solver that never looks up', async () => {
    const { json } = await seqsat.sat(HARD, { solver: 'minisat', signal: AbortSignal.timeout(500) });
    expect(json).toEqual({ result: 'unknown', stopped: 'cancelled' });
  });

  test('without a result, a verdict is undecided and a count is an error', async () => {
    const signal = AbortSignal.abort();
    expect((await seqsat.prove(fifo, { signal })).json).toEqual({
      verdict: 'undecided',
      stopped: 'cancelled',
    });
    await expect(seqsat.info(fifo, { signal })).rejects.toEqual(new seqsat.StoppedError('cancelled'));
    expect((await seqsat.sat(HARD, { timeout: 0.05 })).json.stopped).toBe('timeout');
  });

  test('what the progress callback throws ends the call', async () => {
    const onProgress = (): never => {
      throw new RangeError('mine');
    };
    await expect(seqsat.mine(fifo, { onProgress })).rejects.toThrow(RangeError);
  });
});

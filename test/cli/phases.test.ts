import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { parseCircuit, readCircuits } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';
import { completePair } from '../../src/problem/lone-inputs.js';
import { matchPorts } from '../../src/problem/ports.js';
import { benchmarkPath, hasBenchmarks } from '../support/benchmarks.js';
import { ROOT, runCli, tempFolder } from '../support/cli.js';
import type { LatchOptions } from '../support/master-slave.js';
import { masterSlave, withoutSelfLoop } from '../support/master-slave.js';
import { isInstalled, runShell } from '../support/peers.js';

const own = (name: string): string => readFileSync(join(ROOT, 'circuits', name), 'utf8');
const read = (text: string) => parseCircuit(encodeText(text), 'a.bench');

/** Runs command lines in a new folder, each of which has to end with `code`. Gives both streams. */
function session(files: Record<string, string>) {
  const cwd = tempFolder(files);
  const seqsat = async (line: string, code = 0): Promise<string> => {
    const result = await runCli(line.split(' '), { cwd });
    expect(result.code, `${line}\n${result.stdout}${result.stderr}`).toBe(code);
    return line.includes('--json') ? result.stdout : result.stdout + result.stderr;
  };
  return { cwd, seqsat };
}

const FOUR = { 'a.v': own('four-clocks.v'), 'a.sdc': own('four-clocks.sdc') };
const PIPELINE = { 'a.v': own('latch-pipeline.v'), 'a.sdc': own('latch-pipeline.sdc') };
const SHIFT = 'INPUT(d)\nOUTPUT(q)\np = DFF(d)\nn = XOR(p, q)\nq = DFF(n)\n';

const LIBRARY = `library(l) {
  cell(LAT) { latch(S, SN) { enable: "G"; data_in: "D"; }
    pin(G) { direction: input; } pin(D) { direction: input; } pin(Q) { direction: output; function: "S"; } }
  cell(ICG) { latch(S, SN) { enable: "!CK"; data_in: "E"; }
    pin(CK) { direction: input; } pin(E) { direction: input; } pin(GCK) { direction: output; function: "CK & S"; } } }`;
const ENABLED = `module m(input clk, e, d, output reg q); always @(posedge clk) if (e) q <= d; endmodule`;
const gated = (enable: string): string => String.raw`module m(input clk, e, d, output q); wire g, n;
  ICG gate (.CK(clk), .E(${enable}), .GCK(g));
  \$_DLATCH_N_ master (.E(clk), .D(d), .Q(n));
  LAT slave (.G(g), .D(n), .Q(q)); endmodule`;

describe('master-slave versions', () => {
  function verdictOf(bench: string, options: LatchOptions): string {
    const texts = { 'a.bench': bench, 'b.blif': masterSlave(read(bench), options) };
    const files = Object.entries(texts).map(([file, text]) => ({ file, bytes: encodeText(text) }));
    const [spec, impl] = readCircuits(files, {}).map(({ netlist }) => ({ file: '', netlist }));
    const pair = completePair(spec, impl, matchPorts(spec, impl, { by: 'name' }));
    return checkEquivalence(pair, { seed: 1 }, new Budget({})).verdict;
  }
  const expectProofs = (bench: string): void => {
    expect(masterSlave(read(bench), { moves: 60 })).toMatch(/_[fb]\b/);
    expect([0, 60].map((moves) => verdictOf(bench, { moves }))).toEqual(['proved', 'proved']);
  };

  it.each(['fifo', 'arbiter', 'traffic-light'])('are equal to %s', (name) => {
    expectProofs(own(`${name}.bench`));
  });

  it.skipIf(!hasBenchmarks)("are equal to ISCAS'89, unless a latch is on the wrong phase", async () => {
    const benches = ['s953', 's27', 's298'].map((name) =>
      readFileSync(benchmarkPath(`iscas89/${name}.bench`), 'utf8'),
    );
    benches.forEach(expectProofs);
    expect(verdictOf(benches[0], { moves: 60, wrong: withoutSelfLoop(read(benches[0]))[0] })).toBe('refuted');
    const pairs = readFileSync(benchmarkPath('formats/verilog/iscas_s298.v'), 'utf8');
    await session({ 'a.bench': benches[2], 'b.v': pairs }).seqsat('equiv a.bench b.v --init zero');
  });

  it('have evidence that check and sim take without --phases', async () => {
    const [moved, wrong] = [{ moves: 9 }, { wrong: 'p' }].map((options) => masterSlave(read(SHIFT), options));
    const { cwd, seqsat } = session({ 'a.bench': SHIFT, 'b.blif': moved, 'c.blif': wrong });
    const [json] = await Promise.all([
      seqsat('equiv a.bench c.blif --json', 1),
      seqsat('equiv a.bench b.blif --certificate b.cert'),
      seqsat('equiv a.bench a.bench --phases --certificate a.cert'),
    ]);
    writeFileSync(join(cwd, 'w.json'), json);
    const [replay] = await Promise.all([
      seqsat('sim a.bench --witness w.json --side spec'),
      seqsat('check w.json a.bench c.blif'),
      seqsat('check b.cert a.bench b.blif'),
      seqsat('check a.cert a.bench a.bench'),
    ]);
    expect(replay).toMatch(/cycle +phase +d/);
    expect(replay).not.toContain('does not reproduce');
  });
});

describe('commands on latches and several clocks', () => {
  it("speak of the user's own latches and clocks", async () => {
    const { seqsat } = session({
      ...FOUR,
      good: '.start total[1]=1 passed[0]=1\nserial enable fast\n0 0 0\n0 0 1',
      bad: '000000\n000000',
    });
    const [info, good, bad] = await Promise.all([
      seqsat('info a.v --clocks a.sdc --json'),
      seqsat('sim a.v --clocks a.sdc --vectors good'),
      seqsat('sim a.v --clocks a.sdc --vectors bad', 2),
    ]);
    expect(JSON.parse(info)).toMatchObject({
      inputs: 6,
      flipFlops: 4,
      latches: 5,
      clocks: ['fast', 'early', 'late', 'slow'],
      phases: { period: 16 },
      start: 'all 9 flip-flops and latches at 0 (as declared)',
    });
    expect(good).toContain('except passed[0]=1 total[1]=1\n');
    expect(good).toMatch(/^1 +1 +0 +0 +\| +0 +1 +1 +0$/m);
    expect(bad).toMatch(/bad:2: clock 'fast' is 0, but this row is phase 1/);
  });

  it('give evidence that check and sim take', async () => {
    const { seqsat } = session(PIPELINE);
    const chains = [
      ['learn # -o l.facts', 'check l.facts #'],
      ['mine # --init unknown -o m.facts', 'check m.facts # --init unknown'],
      ['faults # --tests t', 'sim # --vectors t'],
      ['prove # --witness w', 'check w #'],
    ].map((lines) => lines.map((line) => line.replace('#', 'a.v --clocks a.sdc')));
    await Promise.all(
      chains.map(([make, use]) => seqsat(make, make.startsWith('prove') ? 1 : 0).then(() => seqsat(use))),
    );
  });

  it('convert in a round trip, and write the model only when asked', async () => {
    const { seqsat } = session({
      ...FOUR,
      'r.v':
        'module m(input c, r, d, output reg q); always @(posedge c or posedge r) if (r) q <= 0; else q <= c; endmodule',
    });
    const [refused, cleared] = await Promise.all([
      seqsat('convert a.v b.aig --clocks a.sdc', 2),
      seqsat('convert r.v s.v', 2),
      seqsat('convert a.v b.blif --clocks a.sdc')
        .then(() => seqsat('convert b.blif b.v --clocks a.sdc'))
        .then(() => seqsat('equiv a.v b.v --clocks a.sdc')),
      seqsat('convert a.v m.bench --clocks a.sdc --phases'),
    ]);
    expect(refused).toContain('--phases');
    expect(cleared).toContain("asynchronous clear or preset of 'q'");
  });

  it("read Liberty latches, a clock gate and Yosys's latch cells", async () => {
    const { seqsat } = session({ 'l.lib': LIBRARY, 'a.v': ENABLED, 'b.v': gated('e') });
    expect(await seqsat('equiv a.v b.v --lib l.lib --init zero')).toContain('all 3 latches at 0');
  });
});

describe.skipIf(!isInstalled('iverilog', 'yosys'))('a testbench drives the clocks', () => {
  it.each([
    [
      'of two phases',
      { ...PIPELINE, 'b.v': PIPELINE['a.v'].replace('was_odd ^', 'was_odd |') },
      '--clocks a.sdc',
    ],
    [
      'of a clock gate',
      { ...FOUR, 'b.v': FOUR['a.v'].replace('total[1] ^', 'total[1] |') },
      '--clocks a.sdc',
    ],
    ['of cells', { 'l.lib': LIBRARY, 'a.v': ENABLED, 'b.v': gated('e | q') }, '--lib l.lib --init zero'],
  ])('%s', async (_, files, flags) => {
    const { cwd, seqsat } = session(files);
    const json = await seqsat(`equiv a.v b.v ${flags} --testbench tb.v --json`, 1);
    const { commands } = (JSON.parse(json) as { testbench: { commands: Record<string, string> } }).testbench;
    expect(Object.keys(commands)).toEqual(['copies', 'spec', 'impl']);
    for (const command of Object.values(commands))
      expect(runShell(command, cwd).output).toMatch(/^REPRODUCED/m);
    writeFileSync(join(cwd, 'b.v'), files['a.v']);
    if (!('l.lib' in files)) expect(runShell(commands.impl, cwd).output).toContain('NOT REPRODUCED');
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { CliResult } from '../support/cli.js';
import { runCli, tempFolder } from '../support/cli.js';

const FILES = {
  'cells.lib': `library(cells) {
    cell(AND2) { pin(A) {direction: input;} pin(B) {direction: input;} pin(Y) {direction: output; function: "A&B";} }
    cell(HIGH) { latch(IQ,IQN) {data_in: "D"; enable: "G";}
      pin(D) {direction: input;} pin(G) {direction: input;} pin(Q) {direction: output; function: "IQ";} }
    cell(LOW) { latch(IQ,IQN) {data_in: "D"; enable: "!G"; clear: "R";}
      pin(D) {direction: input;} pin(G) {direction: input;} pin(R) {direction: input;}
      pin(Q) {direction: output; function: "IQ";} pin(QN) {direction: output; function: "IQN";} }
  }`,
  'design.v': `module design(clk, a, b, r, y); input clk, a, b, r; output y; wire n, m, s;
    AND2 U1(.A(a), .B(b), .Y(n)); LOW L1(.D(n), .G(clk), .R(r), .QN(m));
    HIGH L2(.D(m), .G(clk), .Q(s)); AND2 U2(.A(s), .B(r), .Y(y));
  endmodule`,
  'plain.bench': 'INPUT(a)\nOUTPUT(y)\ny = DFF(a)\n',
  'through.txt': 'a U1/A U1/Y L1/D L1/QN L2/D L2/Q U2/A U2/Y rising\n',
  'prefix.txt': 'a U1/A U1/Y @any\n',
};

function inFolder(): { paths: (...flags: string[]) => Promise<CliResult>; cwd: string } {
  const cwd = tempFolder(FILES);
  return { paths: (...flags) => runCli(['paths', 'design.v', '--lib', 'cells.lib', ...flags], { cwd }), cwd };
}

describe('paths on a design with latches', () => {
  it('writes rows that it reads back, and tests that sim replays', async () => {
    const { paths, cwd } = inFolder();
    const first = await paths('--json', '-o', 'a.csv', '--tests', 'tests.vec');
    expect(first.code).toBe(0);
    expect(JSON.parse(first.stdout)).toMatchObject({ total: 24, undecided: 0, segments: 5, allFaults: 24 });
    const [, replayed] = await Promise.all([
      paths('--list', 'a.csv', '-o', 'b.csv'),
      runCli(['sim', 'design.v', '--lib', 'cells.lib', '--vectors', 'tests.vec'], { cwd }),
    ]);
    const [written, again] = ['a.csv', 'b.csv'].map((file) => readFileSync(join(cwd, file), 'utf8'));
    expect(written).toContain(
      '"a U1/A U1/Y L1/D L1 L1/QN L2/D @ff=L2/Q",rising,1,testable,1,3,2,3,phase 0 frames 1 2\n',
    );
    expect(again).toBe(written);
    expect(replayed.stdout.match(/^Test /gm)?.length).toBe(written.match(/,testable,/g)?.length);
  });

  it('explains a test frame by frame, and studies the steps', async () => {
    const { paths } = inFolder();
    const [explained, study] = await Promise.all([
      paths('--longest', '1', '--explain', '--segments', '2'),
      paths('--study', '--sample', '10', '--constraints', 'none'),
    ]);
    expect(explained.stdout).toMatch(/^1 +0 +launch, segment 1 +a=1 b=1 r=0$/m);
    expect(explained.stdout).toContain("conditions (i) and (ii) of Syal's Definition 35");
    expect(study.stdout).toMatch(/^multi-cycle path delay faults +10$/m);
    expect(study.stdout).toMatch(/^3: all segments together +\d+/m);
  });

  it('follows a transition through a latch with a clear', async () => {
    // r = 1 clears L1, so the output, which needs it, is reached only once L2 has closed.
    const { stdout } = await inFolder().paths('--list', 'through.txt', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ rows: [{ segments: 3, schedule: { crossings: [1, 2, 3] } }] });
  });

  it('refuses what does not apply', async () => {
    const { paths, cwd } = inFolder();
    const refusals = [
      [paths('--constraints', 'exact'), 'exact does not apply to multi-cycle paths'],
      [paths('--through', 'n'), '--through does not apply'],
      [paths('--list', 'prefix.txt'), '@any does not apply'],
      [paths('--list', 'through.txt', '--segments', '2'), 'the path has 3 segments'],
      [runCli(['paths', 'plain.bench', '--sample', '5'], { cwd }), '--sample is for designs with latches'],
    ] as const;
    for (const [run, message] of refusals) {
      const { code, stderr } = await run;
      expect(stderr).toContain(message);
      expect(code).toBe(2);
    }
  });
});

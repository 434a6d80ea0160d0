import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tempFolder } from '../support/cli.js';
import { compareFromReset } from '../support/oracle.js';
import { read, truthTables } from './helpers.js';

const isInstalled = (tool: string) => spawnSync(tool, ['-V']).status === 0;

const LEAVES =
  "a b c s a[1] b[0:1] s[1] a[0+:2] 1'b1 2'sb10 3'd5 4'shc 1 'h2 P (3'd6-3'd7) (-2'sd1) (8'h6c>>a) (P<2)".split(
    ' ',
  );
const { expression } = fc.letrec<{ expression: string; sized: string }>((tie) => {
  const inner = tie('expression');
  const pick = (words: string) => fc.constantFrom(...words.split(' '));
  const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => all.join(' '));
  return {
    sized: joined(pick('a b c s'), pick('& | ^'), pick('~a c s')),
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'xlarge' },
      fc.constantFrom(...LEAVES),
      joined(pick('~ ! & | ^ ~& ~| ~^ $signed $unsigned'), '(', inner, ')'),
      { weight: 3, arbitrary: joined(inner, pick('& | ^ ~^ && || == != === !=='), inner) },
      joined('( (', inner, ')', pick('<< >> <<< >>>'), pick('0 1 2 5'), ')'),
      joined(inner, '?', inner, ':', inner),
      joined('{', tie('sized'), ', {2{', tie('sized'), '}} }'),
    ),
  };
});

describe.skipIf(!isInstalled('iverilog'))('Verilog expressions against Icarus Verilog', () => {
  it('gives the same bits on all inputs', () => {
    const expressions = fc.sample(expression, { seed: 1, numRuns: Number(process.env.SEQSAT_RUNS ?? 200) });
    const design = (text: string, name: string) =>
      `module ${name}(input [1:0] a, input [0:1] b, input c, input signed [1:0] s, output [4:0] y);
       parameter signed [2:0] P = 5; assign y = ${text}; endmodule\n`;
    const bench = `module bench; reg [6:0] v; integer i;
      ${expressions.map((_, i) => `wire [4:0] y${i}; m${i} u${i}({v[0], v[1]}, {v[2], v[3]}, v[4], {v[5], v[6]}, y${i});`).join('\n')}
      initial for (i = 0; i < 128; i = i + 1) begin v = i; #1 $display("%b", {${expressions.map((_, i) => `y${i}`).join()}}); end
      endmodule`;
    const cwd = tempFolder({ 't.v': expressions.map((text, i) => design(text, `m${i}`)).join('') + bench });
    execFileSync('iverilog', ['-gstrict-expr-width', '-o', 'sim', 't.v'], { cwd });
    const rows = execFileSync('vvp', ['sim'], { cwd, encoding: 'utf8', maxBuffer: 1 << 26 })
      .trim()
      .split('\n');
    expressions.forEach((text, i) => {
      const expected = [0, 1, 2, 3, 4].map((bit) => rows.map((row) => row[5 * i + bit]).join(''));
      expect(truthTables(read('v', design(text, 'm'))), text).toEqual(expected);
    });
  });
});

describe.skipIf(!isInstalled('yosys'))('what Yosys writes', () => {
  it('is the same circuit in every style', () => {
    const source = `module m(input c, r, e, input [1:0] d, output reg [1:0] p = 1, output reg [1:0] q = 2, output y);
      always @(posedge c, negedge r) if (!r) p <= 2; else if (e) p <= p ^ d;
      always @(posedge c) begin if (e) q <= {q[0], ^p}; if (d == 3) q[0] <= 0; end
      assign y = e ? p == q : |d; endmodule`;
    const cwd = tempFolder({ 'm.v': source });
    const script = `read_verilog m.v; synth -noabc; write_verilog a.v; write_verilog -noattr b.v; write_verilog -noexpr c.v;
      abc -lut 3; opt_clean; write_verilog d.v`;
    execFileSync('yosys', ['-q', '-p', script.replace(/\s+/g, ' ')], { cwd });
    for (const file of ['a.v', 'b.v', 'c.v', 'd.v'])
      expect(
        compareFromReset(read('v', source), read('v', readFileSync(join(cwd, file), 'utf8'))),
        file,
      ).toMatchObject({ equivalent: true });
  });
});

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { X } from '../../src/core/types.js';
import { formatTestbench } from '../../src/report/testbench/testbench.js';
import { runCli, tempFolder } from '../support/cli.js';
import { AWKWARD_NAMES, HOSTILE_NAMES, renamedNetlist } from '../support/hostile-names.js';
import { isInstalled, runShell } from '../support/peers.js';
import { MIXED_STARTS } from '../support/random-netlist.js';

interface Result {
  readonly counterexample: {
    cycle: number;
    output: string;
    implOutput: string;
    values: { spec: number; impl: number };
  };
  readonly testbench: { commands: Record<string, string> };
}

/** Every command of the testbench has to show what equiv reports. */
async function expectReplay(cwd: string, args: readonly string[], runs: readonly string[]): Promise<Result> {
  const { code, stdout, stderr } = await runCli(['equiv', ...args, '--testbench', 'tb.v', '--json'], { cwd });
  expect(code, stderr).toBe(1);
  const result = JSON.parse(stdout) as Result;
  const { cycle, output, implOutput, values } = result.counterexample;
  const line = `REPRODUCED in cycle ${cycle}: ${output} is ${values.spec} in spec, ${implOutput} is ${values.impl} in impl`;
  expect(Object.keys(result.testbench.commands)).toEqual(runs);
  for (const command of Object.values(result.testbench.commands)) {
    expect(readFileSync(join(cwd, 'tb.v'), 'utf8')).toContain(`//   ${command}\n`);
    const shown = runShell(command, cwd);
    expect(shown.output.split('\n'), shown.output).toContain(line);
    expect(shown.code).toBe(0);
  }
  return result;
}

const counter = (gate: string, output = 'y'): string => `
  module bit_cell(input c, input r, input d, output reg q);
    always @(negedge c or negedge r) if (!r) q <= 1'b0; else q <= d;
  endmodule
  module top(input ck, input rn, input [1:0] mode, input [0:1] a, output [3:2] ${output}, output debug);
    wire low, high, enable;
    reg [1:0] free;
    reg \\odd[0] ;
    always @(negedge ck) begin free <= free; \\odd[0]  <= \\odd[0] ; end
    assign enable = 1'b0;
    bit_cell \\u[0] (ck, rn, a[0] & ~a[1] & mode[1] & ~mode[0] & enable, low);
    bit_cell u1(ck, rn, low, high);
    assign ${output} = {high & free[1] & ~free[0] & \\odd[0]  & (${gate}), low};
    assign debug = ${gate};
  endmodule`;

const LIBRARY = `library(l) { cell(FF) { ff(S, SN) { clocked_on: "C"; next_state: "D"; }
  pin(C) { direction: input; } pin(D) { direction: input; }
  pin(Q) { direction: output; function: "S"; } pin(QN) { direction: output; function: "SN"; } } }`;

it('writes no testbench without a counterexample, and never over a circuit', async () => {
  const cwd = tempFolder({ 'a.v': 'module m(input a, output y); assign y = a; endmodule' });
  const [proved, refused] = await Promise.all(
    ['tb.v', './a.v'].map((file) => runCli(['equiv', 'a.v', 'a.v', '--testbench', file], { cwd })),
  );
  expect([proved.code, refused.code]).toEqual([0, 2]);
  expect(proved.stderr).toContain('tb.v: not written');
  expect(existsSync(join(cwd, 'tb.v'))).toBe(false);
});

describe.skipIf(!isInstalled('iverilog'))('in Icarus', () => {
  it('honours ties, the reset, ignored ports, a map and chosen start values, and notices a repair', async () => {
    const impl = "it's $(b).v";
    const cwd = tempFolder({
      'a.v': counter("1'b0"),
      [impl]: counter('a[1]', 'z'),
      map: 'y[3] z[3]\ny[2] z[2]',
    });
    const flags = '--reset rn=0 --tie rn=1 --tie mode=2 --tie enable=1 --ignore-port debug --map map'.split(
      ' ',
    );
    const result = await expectReplay(cwd, ['a.v', impl, ...flags], ['copies', 'spec', 'impl']);
    expect(result.counterexample).toMatchObject({ cycle: 2, output: 'y[3]' });
    writeFileSync(join(cwd, impl), counter("1'b0", 'z'));
    const repaired = runShell(result.testbench.commands.impl, cwd);
    expect(repaired.output).toContain('NOT REPRODUCED');
    expect(repaired.code).not.toBe(0);
  });

  it('holds a copy of what Icarus cannot read, and lets only one file name the clock', async () => {
    const verilog =
      'module m(input c, input a, output reg y); initial y = 0; always @(posedge c) y <= ~a; endmodule';
    const cwd = tempFolder({
      'a.bench': 'INPUT(a)\nOUTPUT(y)\ny = DFF(a)',
      'b.v': verilog,
      'b.v.gz': gzipSync(Buffer.from(verilog)),
    });
    await expectReplay(cwd, ['a.bench', 'b.v', '--init', 'unknown'], ['copies', 'impl']);
    await expectReplay(cwd, ['b.v.gz', 'a.bench'], ['copies']);
  });

  it.skipIf(!isInstalled('yosys'))(
    "starts library cells and Yosys's cells at the chosen values",
    async () => {
      const head = 'module m(input c, input a, output y); wire p, q;';
      const cwd = tempFolder({
        'l.lib': LIBRARY,
        'a.v': `${head} FF u(.C(c), .D(a), .QN(p)); FF v(.C(c), .D(p), .Q(y)); endmodule`,
        'b.v': `${head} \\$_DFF_P_ u(.C(c), .D(a), .Q(p)); \\$_DFF_P_ v(.C(c), .D(p), .Q(y)); endmodule`,
      });
      const result = await expectReplay(
        cwd,
        ['a.v', 'b.v', '--lib', 'l.lib', '--init', 'zero'],
        ['copies', 'spec', 'impl'],
      );
      expect(result.counterexample.cycle).toBe(1);
    },
  );

  it('replays a violation that prove finds', async () => {
    const cwd = tempFolder({ 'm.aag': 'aag 2 1 1 0 0 1\n2\n4 2\n4\nb0 100% "bad"\n' });
    const { code, stdout } = await runCli(['prove', 'm.aag', '--testbench', 'tb.v'], { cwd });
    expect(code).toBe(1);
    const { output } = runShell(/iverilog .*/.exec(stdout)?.[0] ?? 'false', cwd);
    expect(output).toContain('REPRODUCED in cycle 1: 100% "bad" is 1 in model');
  });

  it('agrees with our simulator on random circuits with hostile names', () => {
    const cwd = tempFolder();
    const names = AWKWARD_NAMES.concat(HOSTILE_NAMES);
    const rows = fc.array(fc.array(fc.constantFrom(0, 1), { minLength: 8, maxLength: 8 }), { minLength: 6 });
    fc.assert(
      fc.property(
        renamedNetlist(names, names, { inits: MIXED_STARTS }),
        rows,
        (netlist, [chosen, ...vectors]) => {
          const [watched] = netlist.outputs;
          const start = netlist.flipFlops.map(({ init }, i) => (init === X ? chosen[i] : init));
          const inputs = vectors.map((vector) => vector.slice(0, netlist.inputs.length));
          const subject = {
            role: 'model',
            file: 'a\nb `x */',
            netlist,
            start,
            inputs,
            watched,
            original: undefined,
          } as const;
          writeFileSync(join(cwd, 'tb.v'), formatTestbench([subject], []));
          const { output } = runShell('iverilog -o tb.vvp tb.v && vvp tb.vvp', cwd);
          expect(output).toContain(`REPRODUCED in cycle ${inputs.length - 1}: ${watched.name} is `);
        },
      ),
      { seed: 11, numRuns: 30, endOnFailure: true },
    );
  });
});

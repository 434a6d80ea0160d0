import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { formatFacts } from '../../src/facts/file.js';
import { NetlistBuilder } from '../../src/netlist/builder.js';
import { bench, clauseOf, factsOf, FIXTURE, literal } from '../facts/helpers.js';
import { runCli, tempFolder } from '../support/cli.js';

/** A shift register `p`, `q`, beside `r`, which is the inverse of `p` after a cycle, and `z`, which stays 0. */
const netlist = bench(
  'INPUT(a)\nOUTPUT(q)\nn = NOT(a)\np = DFF(a)\nq = DFF(p)\nr = DFF(n)\nz = DFF(z)\nidle = AND(a, q)',
);
const clauses = (...texts: string[]) => texts.map((text) => clauseOf(netlist, text));
const FILES = {
  f: formatFacts(
    netlist,
    factsOf(clauses('a n', '!a !n', '!p q@1'), [clauses('p r', '!p !r')], clauses('!z'), netlist),
  ),
};
const facts = (...args: string[]) => runCli(['facts', 'f', ...args], { cwd: tempFolder(FILES) });

test('lists the most useful facts first', async () => {
  expect((await facts()).stdout).toBe(`4 facts about test.
Reachable means from a start with 4 flip-flops at 0.

reachable  z = 0
after 1    p == !r
always     p -> q@1
always     a == !n
`);
});

test('--json gives clauses, and --limit counts them', async () => {
  const result = JSON.parse((await facts('--json', '--limit', '2')).stdout);
  expect(result.total).toBe(6);
  expect(result.facts).toEqual([
    { scope: 'reachable', clause: [{ net: 'z', value: 0, frame: 0 }] },
    { scope: 'after', cycles: 1, clause: ['p', 'r'].map((net) => ({ net, value: 0, frame: 0 })) },
  ]);
});

test('text has a default limit, and says what it leaves out', async () => {
  const { stdout } = await runCli(['facts', fileURLToPath(FIXTURE)]);
  expect(stdout.match(/^(always|after|reachable)/gm)).toHaveLength(50);
  expect(stdout).toMatch(/\d+ more. --limit \d+ shows all/);
});

test('--net selects, also a net without facts', async () => {
  expect((await facts('--net', 'q')).stdout).toBe('1 fact about q in test.\n\nalways     p -> q@1\n');
  expect((await facts('--net', 'idle')).stdout).toBe('0 facts about idle in test.\n');
});

test.each([
  [['--net', 'IDEL'], "Did you mean 'idle'?"],
  [['--limit', '1.5'], 'takes a whole number'],
  [['-o', 'x'], 'Add --sva'],
])('refuses %j', async (args, message) => {
  expect(await facts(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

const hasYosys = spawnSync('yosys', ['-V']).status === 0;

test.skipIf(!hasYosys)(
  'Yosys proves the assertions on the design, and refutes them on a changed one',
  async () => {
    const design = (inverse: string): string => `module top(input clk, input a);
    reg p, q, r, z = 0;
    wire n = !a;
    always @(posedge clk) begin p <= a; q <= p; r <= ${inverse}; z <= z; end
    test_facts facts(.clk(clk), .a(a), .n(n), .p(p), .q(q), .r(r), .z(z));
  endmodule`;
    const cwd = tempFolder({ ...FILES, 'good.sv': design('n'), 'bad.sv': design('a') });
    await runCli(['facts', 'f', '--sva', '-o', 'facts.sv'], { cwd });
    const prove = (file: string): string => {
      const script = `read_verilog -sv -formal facts.sv ${file}; prep -flatten -top top; async2sync; sat -seq 6 -prove-asserts`;
      return spawnSync('yosys', ['-p', script], { cwd, encoding: 'utf8' }).stdout;
    };
    expect(prove('good.sv')).toContain('SUCCESS!');
    expect(prove('bad.sv')).toContain('FAIL!');
  },
);

test('odd net names stay names in assertions', async () => {
  const names = ['clk', 'cycle', 'module', 'x[3]', 'a b', 'a_b', '`x', 'é\n);', '/*', '"'];
  const builder = new NetlistBuilder();
  for (const name of names) builder.input(name);
  const odd = builder.build({ name: '1 odd\n', declaresInit: true });
  const cwd = tempFolder({ f: formatFacts(odd, factsOf([], [[names.map((_, net) => literal(net, 1))]])) });
  await runCli(['facts', 'f', '--sva', '-o', 'facts.sv'], { cwd });
  const ports = Array.from(
    readFileSync(`${cwd}/facts.sv`, 'utf8').matchAll(/^ {2}input wire \\?(\S+)/gm),
    (match) => match[1],
  );
  expect(ports).toEqual(['clk', 'cycle', 'module', 'x[3]', 'a_b_2', 'a_b', '_x', '__);', '_*', '_', 'clk_2']);
  if (hasYosys)
    expect(spawnSync('yosys', ['-p', 'read_verilog -sv -formal facts.sv'], { cwd }).status).toBe(0);
});

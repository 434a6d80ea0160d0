import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { X } from '../../src/core/types.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import type { ReadOptions } from '../../src/formats/design/options.js';
import { encodeText } from '../../src/formats/text.js';
import { exactStep } from '../../src/sim/exact-step.js';
import { refusal, truthTables } from './helpers.js';

const blif = (text: string, options: ReadOptions = {}) => parseCircuit(encodeText(text), 't.blif', options);
const model = (name: string, body: string) => `.model ${name}\n.inputs a\n.outputs y\n${body}\n.end\n`;
const INVERTER = model('inv', '.names a y\n0 1');

describe('hierarchy', () => {
  it('takes modules from included files, and a top by name', () => {
    const top = model('top', '.subckt inv a=a y=m\n.subckt inv a=m y=y');
    const includes = [{ file: 'inv.blif', text: INVERTER }];
    expect(truthTables(blif(top, { includes }))).toEqual(['01']);
    expect(truthTables(blif(top + INVERTER, { tops: ['inv'] }))).toEqual(['10']);
    expect(refusal(() => blif(top))).toMatch(/t.blif:4: .*'inv', which is no known module or cell/);
    expect(refusal(() => blif(top + INVERTER, { tops: ['other'] }))).toMatch(/no module 'other'/);
  });

  it('refuses a module that instantiates itself, directly or not', () => {
    expect(refusal(() => blif(model('m', '.subckt m a=a y=y')))).toMatch(/instantiates itself: m -> m/);
    const pair = model('m', '.subckt n a=a y=y') + model('n', '.subckt m a=a y=y');
    expect(refusal(() => blif(pair))).toMatch(/m -> n -> m/);
  });

  const tower = (levels: number, body: (inner: string) => string) =>
    Array.from({ length: levels }, (_, i) => model(`m${i}`, body(i + 1 < levels ? `m${i + 1}` : 'inv'))).join(
      '',
    ) + INVERTER;

  it('refuses 2^60 gates and 300 levels without flattening them', () => {
    const doubling = tower(60, (inner) => `.subckt ${inner} a=a y=m\n.subckt ${inner} a=m y=y`);
    expect(refusal(() => blif(doubling))).toMatch(/more than 10,000,000 nets/);
    const chain = (levels: number) => tower(levels, (inner) => `.subckt ${inner} a=a y=y`);
    expect(refusal(() => blif(chain(300)))).toMatch(/more than 256 levels/);
    expect(truthTables(blif(chain(200)))).toEqual(['10']);
  });

  it('refuses an open input only if an output depends on it', () => {
    expect(refusal(() => blif(model('top', '.subckt inv y=y') + INVERTER))).toMatch(/is not connected/);
    expect(truthTables(blif(model('top', '.subckt inv y=m\n.names a y\n1 1') + INVERTER))).toEqual(['01']);
  });
});

describe('ties and ignored ports', () => {
  const AND =
    '.model m\n.inputs a[0] a[1] b\n.outputs y z\n.names a[0] a[1] b y\n101 1\n.names b z\n1 1\n.end\n';

  it('makes a tied input a constant, and says so', () => {
    const netlist = blif(AND, { ties: [{ name: 'a', value: 1n }] });
    expect(truthTables(netlist)).toEqual(['01', '01']);
    expect(netlist.assumptions).toEqual(['tied: a[0] = 1, a[1] = 0']);
    expect(truthTables(blif(AND, { ties: [{ name: 'a', value: 2n }] }))[0]).toBe('00');
  });

  it('refuses a value that does not fit, or two values', () => {
    expect(refusal(() => blif(AND, { ties: [{ name: 'b', value: 2n }] }))).toMatch(/has 1 bit/);
    const ties = [0n, 1n].map((value) => ({ name: 'b', value }));
    expect(refusal(() => blif(AND, { ties }))).toMatch(/both 0 and 1/);
  });

  it("ties only inputs in the don't-cares", () => {
    const text = '.model m\n.inputs a b\n.outputs y\n.names a y\n1 1\n.exdc\n.names a b y\n11 1\n.end\n';
    const excused = (name: string) => truthTables(blif(text, { ties: [{ name, value: 1n }] }).dontCares);
    expect([excused('y'), excused('b')]).toEqual([['0001'], ['01']]);
  });

  it('drops an ignored output, in a flat format too', () => {
    const bench = encodeText('INPUT(a)\nOUTPUT(y)\nOUTPUT(z)\ny = NOT(a)\nz = BUF(a)\n');
    const netlist = parseCircuit(bench, 't.bench', { ignoredPorts: ['y'] });
    expect(netlist.outputs.map(({ name }) => name)).toEqual(['z']);
    expect(netlist.assumptions).toEqual(['ignored outputs: y']);
  });
});

describe('reset', () => {
  const resets = [{ name: 'r', value: 1n }];
  const SHIFT =
    'INPUT(r)\nINPUT(d)\nOUTPUT(q2)\nOUTPUT(k)\nn = OR(r, d)\nq1 = DFF(n)\nq2 = DFF(q1)\nk = DFF(d)\n';
  const startOf = (text: string, options: ReadOptions) =>
    parseCircuit(encodeText(text), 't.bench', options).flipFlops.map(({ init }) => init);

  it('lasts until nothing changes, or as long as asked, from an unknown state', () => {
    expect(startOf(SHIFT, { resets })).toEqual([1, 1, X]);
    expect(startOf(SHIFT, { resets, resetCycles: 1 })).toEqual([1, X, X]);
    expect(startOf(SHIFT, { resets: [{ name: 'r', value: 0n }] })).toEqual([X, X, X]);
  });

  it('is active before a tie of the same net', () => {
    const netlist = parseCircuit(encodeText(SHIFT), 't.bench', { resets, ties: [{ name: 'r', value: 0n }] });
    expect(netlist.inputs.map((net) => netlist.names[net])).toEqual(['d']);
    expect(netlist.flipFlops.map(({ init }) => init)).toEqual([1, 1, X]);
  });

  it('sees through reconvergence with the exact step', () => {
    const text =
      'INPUT(r)\nINPUT(d)\nOUTPUT(q)\nq = DFF(n)\nm = NOT(q)\ne = AND(d, m)\nf = NAND(r, d)\ng = AND(r, q)\nn = OR(e, f, g)\n';
    expect(startOf(text, { resets })).toEqual([X]);
    expect(startOf(text, { resets, step: (...cycle) => exactStep(...cycle, new Budget()) })).toEqual([1]);
  });

  it('refuses a state that never settles, and a reset that is no input', () => {
    const toggle = '.model m\n.inputs r\n.outputs q\n.names q n\n0 1\n.latch n q 0\n.end\n';
    expect(refusal(() => blif(toggle, { resets }))).toMatch(/still changes after 256 cycles/);
    expect(refusal(() => blif(toggle, { resets: [{ name: 'n', value: 1n }] }))).toMatch(/no input/);
  });
});

describe('packed files, and formats by content', () => {
  const TEXTS = [
    'INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n',
    `# remark\n${INVERTER}`,
    'aag 1 1 0 1 0\n2\n3\n',
    'aig 1 1 0 1 0\n3\n',
  ];

  it.each(TEXTS)('reads %j under any name', (text) => {
    for (const bytes of [encodeText(text), gzipSync(encodeText(text))])
      for (const file of ['circuit', 'circuit.txt.gz'])
        expect(truthTables(parseCircuit(bytes, file))).toEqual(['10']);
  });

  it('joins the members of an archive', () => {
    const parts = ['INPUT(a)\nOUTPUT(y)\n', 'y = NOT(a)\n'].flatMap((text) => [
      ...gzipSync(encodeText(text)),
    ]);
    expect(truthTables(parseCircuit(Uint8Array.from(parts), 't.bench.gz'))).toEqual(['10']);
  });

  it('refuses an archive that is cut short or altered', () => {
    const bytes = gzipSync(encodeText(TEXTS[0]), { level: 0 });
    const altered = bytes.map((byte, i) => (i === 21 ? byte ^ 1 : byte));
    for (const damaged of [bytes.subarray(0, -1), bytes.subarray(0, 20), altered])
      expect(refusal(() => parseCircuit(damaged, 't.gz'))).toMatch(/damaged or cut short/);
  });

  it('names what it cannot tell', () => {
    expect(refusal(() => parseCircuit(encodeText('hello world'), 't'))).toMatch(
      /neither the extension nor the content/,
    );
    expect(refusal(() => parseCircuit(encodeText('library (x) {}'), 't.lib'))).toMatch(/Liberty library/);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Kind } from '../../src/netlist/netlist.js';
import { read, refusal, truthTables } from './helpers.js';

const inputs = (width: number): string[] => Array.from({ length: width }, (_, i) => `a${i}`);
const withInputs = (width: number, gate: string): string =>
  `${inputs(width)
    .map((name) => `INPUT(${name})\n`)
    .join('')}OUTPUT(y)\ny = ${gate}`;

describe('the .bench reader', () => {
  it.each([
    ['AND(a0, a1, a2)', '00000001'],
    ['nand(a0,a1,a2)', '11111110'],
    ['Or ( a0 ,\ta1 ) # comment', '01110111'],
    ['NOR(a0, a1)', '10001000'],
    ['XOR(a0, a1, a2)', '01101001'],
    ['XNOR(a0, a1, a2)', '10010110'],
    ['NOT(a2)', '11110000'],
    ['BUFF(a0)', '01010101'],
    ['vdd', '11111111'],
    ['GND', '00000000'],
    ['AND(a0, vdd)', '01010101'],
    ['OR(a0, gnd)', '01010101'],
    ['LUT 0x4 ( a0, a1 )', '00100010'],
  ])('reads %s', (gate, table) => {
    expect(truthTables(read('bench', withInputs(3, gate)))).toEqual([table]);
  });

  it('gives every LUT its truth table', () => {
    const tables = fc
      .integer({ min: 0, max: 6 })
      .chain((width) => fc.tuple(fc.constant(width), fc.bigInt(0n, (1n << BigInt(2 ** width)) - 1n)));
    fc.assert(
      fc.property(tables, ([width, table]) => {
        const netlist = read(
          'bench',
          withInputs(width, `LUT 0x${table.toString(16)} (${inputs(width).join()})`),
        );
        const expected = [...table.toString(2).padStart(2 ** width, '0')].reverse().join('');
        expect(truthTables(netlist)).toEqual([expected]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('stores a wide OR as one cube', () => {
    const netlist = read('bench', withInputs(12, `LUT 0x${'f'.repeat(1023)}e (${inputs(12).join()})`));
    expect(netlist.covers.at(-1)).toEqual({ cubes: ['0'.repeat(12)], value: 0 });
  });

  it('leaves an input named vdd an input', () => {
    expect([...read('bench', 'y = NOT(vdd)\nINPUT(vdd)\nOUTPUT(y)').kinds]).toEqual([Kind.Input, Kind.Not]);
  });

  it('tells stated start values from assumed ones', () => {
    const assumed = read('bench', 'p = DFF(q)\nq = DFFRSE( p, gnd, gnd, gnd, gnd )');
    expect([assumed.declaresInit, assumed.names, assumed.flipFlops[1].init]).toEqual([false, ['p', 'q'], 0]);
    const stated = read('bench', 'p = DFF0(q)\nq = DFF1(p)');
    expect([stated.declaresInit, stated.flipFlops[1].init]).toEqual([true, 1]);
  });

  it.each([
    ['FOO(a0)', "unknown gate type 'FOO'"],
    ['AND(a0, a1', 'cannot read'],
    ['AND(a0,, a1)', 'cannot read the inputs'],
    ['AND(a0 a1)', 'cannot read the inputs'],
    ['AND a0', "unexpected 'a0'"],
    ['AND()', 'at least one'],
    ['NOT(a0, a1)', 'exactly one'],
    ['DFF(a0, a1)', 'exactly one'],
    ['DFFRSE(a0, a1, gnd, gnd, gnd)', 'control pins'],
    ['LUT 0x1f (a0, a1)', 'too long'],
    ['LUT (a0, a1)', 'no hexadecimal truth table'],
    [`LUT 0x1 (${inputs(17).join()})`, '17 inputs'],
    ['AND(a0, b)', "net 'b' has no driver"],
    ['AND(a0, y)', 'combinational loop: y -> y'],
  ])('refuses %s', (gate, cause) => {
    expect(refusal(() => read('bench', withInputs(2, gate)))).toMatch(new RegExp(`^t.bench:4: .*${cause}`));
  });
});

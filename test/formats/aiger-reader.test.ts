import { describe, expect, it } from 'vitest';
import { X } from '../../src/core/types.js';
import { formatCircuit, parseCircuit } from '../../src/formats/circuit.js';
import { read, refusal, truthTables } from './helpers.js';

const ALL_SECTIONS = `aag 5 1 3 1 1 1 1 1 1
2
4 10
6 11 1
8 2 8
11
4
3
2
6
9
5
10 5 2
i0 go on
l0 p
l1 q
l2 r
o0 out
b0 never
c0 assume
j0 often
f0 fair
`;

describe('the AIGER reader', () => {
  it('reads inverted inputs, constants and gates in any order', () => {
    const netlist = read('aag', 'aag 9 2 0 4 2\n2\n4\n18\n7\n0\n1\n18 7 2\n6 2 5\n');
    expect(truthTables(netlist)).toEqual(['0001', '1011', '0000', '1111']);
    expect(netlist.outputs.map(({ name }) => name)).toEqual(['o0', 'o1', 'o2', 'o3']);
  });

  it('reads packed gates, and stops at a comment that holds any bytes', () => {
    expect(truthTables(read('aig', 'aig 3 2 0 1 1\n6\n\x01\x03cn\0\x01'))).toEqual(['0100']);
  });

  it('keeps start values, symbols and every property section, through both encodings', () => {
    const netlist = read('aag', `${ALL_SECTIONS}c\ni0 a comment\n`);
    expect(netlist.flipFlops.map(({ init }) => init)).toEqual([0, 1, X]);
    expect(netlist.properties.bad).toEqual([{ name: 'never', net: 1 }]);
    const binary = parseCircuit(formatCircuit(netlist, 't.aig'), 't.aig');
    expect(new TextDecoder().decode(formatCircuit(binary, 't.aag'))).toBe(ALL_SECTIONS);
  });

  it('keeps symbols apart from each other and from the names it makes up', () => {
    const netlist = read('aag', 'aag 5 4 0 1 1\n2\n4\n6\n8\n10\n10 2 4\ni1 i0\ni2 n10\ni3 n10\n');
    expect(netlist.names).toEqual(['i0_1', 'i0', 'n10', 'n10_1', 'n_10']);
    expect(netlist.notes).toEqual([expect.stringContaining('n10_1')]);
  });

  it('refuses a binary file cut anywhere before its symbols', () => {
    const bytes = formatCircuit(read('aag', ALL_SECTIONS), 't.aig');
    const symbols = bytes.length - ALL_SECTIONS.slice(ALL_SECTIONS.indexOf('i0')).length;
    for (let length = 4; length < symbols; length++) {
      expect(refusal(() => parseCircuit(bytes.subarray(0, length), 't.aig'))).toContain('truncated');
    }
  });

  it.each([
    ['INPUT(a)', ':1: .*not an AIGER header'],
    ['aig 2147483648 2147483648 0 0 0\n', ':1: .*limit'],
    ['aig 5 1 0 0 0\n', ':1: .*M = 5'],
    ['aag 1 1 0 4000000000 0\n2\n', ':3: .*truncated'],
    ['aag 1 1 0 0 0\n3\n', ':2: .*cannot be defined'],
    ['aag 1 1 0 1 0\n2\n4\n', ':3: .*beyond'],
    ['aag 1 1 0 1 0\n2\n-2\n', ':3: expected an output'],
    ['aag 2 2 0 0 0\n2\n2\n', ':3: .*defined twice'],
    ['aag 2 1 0 0 1\n2\n2 0 0\n', ':3: .*driven twice'],
    ['aag 2 1 0 1 0\n2\n5\n', ':3: .*no driver'],
    ['aag 2 0 0 0 2\n2 4 4\n4 2 2\n', ':2: combinational loop'],
    ['aag 2 1 1 0 0\n2\n4 2 2\n', ':3: .*start value'],
    ['aag 2 1 0 0 0\n2\n4 2 2\n', ':3: expected a symbol'],
    ['aag 1 1 0 0 0\n2\ni1 a\n', ':3: .*names nothing'],
    ['aig 1 0 0 0 1\n\x03\x00', ': .*impossible input'],
  ])('refuses %j', (text, message) => {
    expect(refusal(() => read('aag', text))).toMatch(new RegExp(`^t.aag${message}`));
  });
});

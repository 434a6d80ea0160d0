import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCircuit } from '../../src/formats/circuit.js';
import type { Module } from '../../src/formats/design/module.js';
import { readLiberty } from '../../src/formats/liberty/reader.js';
import { encodeText } from '../../src/formats/text.js';
import { faninsOf } from '../../src/netlist/netlist.js';
import { allVectors } from '../support/oracle.js';
import { behaviourOf, respond } from './cell-behaviour.js';
import { refusal, truthTables } from './helpers.js';

const library = (text: string) => readLiberty({ file: 't.lib', text });
const output = (pin: string, formula: string) =>
  `pin (${pin}) { direction : output; function : "${formula}"; }`;
/** `body` is on line 3. */
const cellText = (body: string) =>
  `library (l) {\ncell (c) { pin (A, B, C, D) { direction : input; }\n${body}\n}\n}`;
const cell = (body: string) => library(cellText(body)).get('c')?.() as Module;
const mapped = (text: string, pins: string) =>
  parseCircuit(encodeText(`.inputs a b c\n.outputs y\n.gate c ${pins}\n.end`), 't.blif', {
    libraries: [library(text)],
  });
const gate = (formula: string) => mapped(cellText(output('Y', formula)), 'A=a B=b C=c Y=y');

describe('Liberty functions', () => {
  it.each([
    ['A B + C', '00011111'],
    ['A | B & C', '01010111'],
    ['A * B ^ C', '00010100'],
    ['A ^ B C', '00000110'],
    ["A' B", '00100010'],
    ["(A+B)'C", '00001000'],
    ['!A ^ B !C', '10010000'],
    ["!A'", '01010101'],
    ['(A)(B)', '00010001'],
    ['1', '11111111'],
    ['A & 0', '00000000'],
  ])('reads %s', (formula, table) => {
    expect(truthTables(gate(formula))).toEqual([table]);
  });

  it('makes any function one gate, on just the pins that it depends on', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 0, max: 1 }), { minLength: 8, maxLength: 8 }), (rows) => {
        const products = allVectors(3)
          .filter((_, row) => rows[row] === 1)
          .map((bits) => bits.map((bit, i) => 'ABC'[i] + (bit === 1 ? '' : "'")).join(' '));
        const netlist = gate(['0', ...products].join(' + '));
        expect(truthTables(netlist)).toEqual([rows.join('')]);
        const support = ['a', 'b', 'c'].filter((_, i) =>
          rows.some((bit, row) => bit !== rows[row ^ (1 << i)]),
        );
        expect(Array.from(faninsOf(netlist, netlist.outputs[0].net), (net) => netlist.names[net])).toEqual(
          support,
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('reads several outputs, one over another', () => {
    const half = behaviourOf(cell(output('S', 'A ^ B') + output('K', 'A !S')));
    expect(['', 'A', 'B', 'A B'].map((high) => respond(half, 0, high))).toEqual(['00', '10', '10', '01']);
  });

  it('passes over comments, continuations, missing semicolons, timing and power pins', () => {
    const text = `/* { */ LIBRARY ("l") { define (a, b, c); // }
      cell ("c") { area : 2
        pg_pin (VDD) { pg_type : primary_power }
        test_cell () { pin (Y) { direction : input; } }
        pin ("A") { direction : "input" } pin (B) { direction : input; }
        pin (Y) { timing () { values ("}", \\\n "{"); } direction : output
          function : A /* and */ & \\\n !B ; } } }`;
    expect(truthTables(mapped(text, 'A=a B=b Y=y'))).toEqual(['01000100']);
  });
});

describe('Liberty storage', () => {
  const OUTPUTS = output('Q', 'IQ') + output('QN', 'IQN');
  const flipFlop = (more: string) => cell(`ff (IQ, IQN) { clocked_on : "!A"; ${more} } ${OUTPUTS}`);
  const BOTH = 'next_state : "B"; clear : "C"; preset : "D";';

  it('reads a scan multiplexer and the clock edge', () => {
    const scan = flipFlop('next_state : "B !D + C D";');
    expect(scan.storage).toMatchObject([{ sense: 'falling' }]);
    const behaviour = behaviourOf(scan);
    const responses = ['B', 'C', 'B D', 'C D'].map((high) => respond(behaviour, 0, high));
    expect(responses).toEqual(['01 1', '01 0', '01 0', '01 1']);
  });

  it.each([
    ['L', 'L', '00 0', '00 0'],
    ['L', 'H', '01 0', '01 0'],
    ['H', 'L', '10 1', '10 1'],
    ['H', 'H', '11 1', '11 1'],
    ['N', 'N', '01 0', '10 1'],
  ])('follows clear, preset, and %s and %s for both', (first, second, fromZero, fromOne) => {
    const behaviour = behaviourOf(
      flipFlop(`${BOTH} clear_preset_var1 : ${first}; clear_preset_var2 : ${second};`),
    );
    expect([respond(behaviour, 1, 'B C'), respond(behaviour, 0, 'D')]).toEqual(['01 0', '10 1']);
    expect([respond(behaviour, 0, 'B C D'), respond(behaviour, 1, 'C D')]).toEqual([fromZero, fromOne]);
  });

  it('states what it assumes where the library is silent', () => {
    expect([...flipFlop(BOTH).assumptions].join()).toContain('clear wins');
  });

  it.each([
    ['a latch', 'latch (M, MN) { enable : "!A"; data_in : "B + C"; }'],
    [
      'a state table',
      'statetable ("A B C", "M") { table : "L L L : - : L, L - - : - : H, \\\n H - - : - : N"; }',
    ],
    [
      'a short table',
      'statetable ("A B C", "M") { table : "L L/H L : - : L/H, L - H : - : H, H - - : - : N"; }',
    ],
  ])('reads a clock gate that is %s', (_, store) => {
    const behaviour = behaviourOf(
      cell(`pin (M) { direction : internal; internal_node : "M"; } ${store}
        pin (G) { direction : output; state_function : "A * M"; }`),
    );
    const responses = ['', 'B', 'C', 'A B'].map((high) => respond(behaviour, 0, high));
    expect(responses).toEqual(['0 0', '0 1', '0 1', '0 0']);
    expect([respond(behaviour, 1, 'A'), respond(behaviour, 1, '')]).toEqual(['1 1', '0 0']);
  });
});

describe('Liberty refusals', () => {
  it.each([
    ['pin (Y) { direction : output; function : "A"; three_state : "B"; }', 'tri-state'],
    ['bus (Y) { }', 'a bus'],
    ['memory () { }', 'a memory'],
    ['pin (Y) { direction : output; }', 'without a function'],
    ['statetable ("A B", "M") { table : "R L/H : - : L/H, ~R - : - : N"; }', 'no plain latch'],
    ['statetable ("A B", "M") { table : "L L : - : L, H - : - : N"; }', 'no plain latch'],
    ['statetable ("A B", "M") { table : "L L : - : L, H H : - : H, - - : - : N"; }', 'no plain latch'],
    ['ff (Q, N) { next_state : "A"; }', 'without clocked_on'],
    ['ff (Q, N) { clear : "A"; preset : "B"; clear_preset_var1 : T; }', "value 'T'"],
    [output('Y', 'A + E'), "reads 'E'"],
    [output('Y', 'A +'), 'ends too early'],
    [output('Y', 'A Y'), 'depend on itself'],
    [output('Y', '('.repeat(9999)), 'nested more than'],
  ])('refuses a cell only where it is used: %#', (body, cause) => {
    expect(library(cellText(body)).has('c')).toBe(true);
    expect(refusal(() => mapped(cellText(body), 'A=a Y=y'))).toMatch(
      new RegExp(`^t.blif:3: .*t.lib:3: cell 'c' .*${cause}`),
    );
  });

  it.each([
    ['', 't.lib: the file holds no library'],
    ['cell (c) { }', "t.lib:1: 'cell' is outside"],
    ['library (l) {\ncell (c) {', "t.lib:2: the group 'cell (c)' is not closed"],
    ['library (l) {\n/* ', 't.lib:2: a comment is not closed'],
  ])('refuses %j', (text, message) => {
    expect(refusal(() => library(text))).toContain(message);
  });
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { X } from '../../src/core/types.js';
import type { Facts } from '../../src/facts/facts.js';
import { seal } from '../../src/facts/file-lines.js';
import { formatFacts, parseFacts, parseStoredFacts } from '../../src/facts/file.js';
import { fingerprintOf } from '../../src/facts/fingerprint.js';
import { withInit } from '../../src/netlist/netlist.js';
import { expectFactsHold } from '../support/facts-oracle.js';
import { bench, FIXTURE, spell, TRAFFIC_LIGHT } from './helpers.js';

const text = readFileSync(FIXTURE, 'utf8');
const netlist = bench(TRAFFIC_LIGHT);
const read = (content: string): Facts => parseFacts(content, 'f', netlist);
const reversed = (lines: string): string => lines.split('\n').reverse().join('\r\n');

test('a file of format 1 opens, also for the circuit in another order', () => {
  for (const circuit of [netlist, bench(reversed(TRAFFIC_LIGHT))]) {
    const facts = parseFacts(text, 'f', circuit);
    expectFactsHold(circuit, facts);
    expect(facts.always.map((clause) => spell(circuit, clause))).toContain('car_waiting no_car');
    expect(facts.after.map(({ cycles }) => cycles)).toEqual([1]);
    expect(facts.reachable?.facts.map((clause) => spell(circuit, clause))).toContain(
      '!side_green !side_yellow',
    );
  }
});

test('the start and the synchronizing sequence follow the names', () => {
  const source = 'INPUT(a)\nINPUT(b)\nOUTPUT(p)\np = DFF(a)\nq = DFF(b)\nr = DFF(r)';
  const reachable = { start: [1, 0, X], synchronizingSequence: [[1, 0]], depth: 2, facts: [] } as const;
  const written = formatFacts(bench(source), { always: [], after: [], reachable });
  expect(parseFacts(written, 'f', bench(reversed(source))).reachable).toEqual({
    ...reachable,
    start: [X, 0, 1],
    synchronizingSequence: [[0, 1]],
  });
});

test('the fingerprint ignores start values, and sees gates, pins, names and outputs', () => {
  expect(fingerprintOf(withInit(netlist, 'unknown'))).toBe(fingerprintOf(netlist));
  for (const [from, to] of [
    ['= NOR(', '= NAND('],
    ['timer_done, no_car', 'timer_done, car_waiting'],
    ['no_car', 'empty'],
    ['OUTPUT(side_red)', ''],
  ]) {
    expect(() => parseFacts(text, 'f', bench(TRAFFIC_LIGHT.replaceAll(from, to)))).toThrow(/another circuit/);
  }
});

test('line ends, indentation, comments and a byte-order mark do not matter', () => {
  expect(read(`\ufeff# kept for review\r\n${text.replaceAll('\n', ' \r\n\r\n\t')}`)).toEqual(read(text));
});

test.each([
  ['', /is empty/],
  [TRAFFIC_LIGHT, /f:5: this is not a facts file/],
  [text.replace('facts 1', 'facts 2'), /f:1: the file has format version 2.*\nUpgrade/],
  [text.replace('depth 1', 'depth 2'), /edited or damaged/],
  [text + text, /edited or damaged/],
])('refuses a wrong file, case %#', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('refuses the file cut off anywhere', () => {
  for (let length = 0; length < text.length - 1; length += 7)
    expect(() => read(text.slice(0, length))).toThrow(InputError);
});

const body = text.trim().split('\n').slice(1, -1);

test.each([
  ['clause 999', /net number must be/],
  ['clause 0', /net number must be/],
  ['clause', /no literal/],
  ['clause 1@1', /frame 0/],
  ['clause 1 2@99999999999', /a frame must be/],
  ['imply 1', /two literals/],
  ['after 1', /expected a fact/],
])('names the line of "%s" under a right checksum', (line, message) => {
  expect(() => read(seal([...body, line]))).toThrow(message);
  expect(() => read(seal([...body, line]))).toThrow(`f:${body.length + 2}: `);
});

test('no garbled line under a right checksum crashes the reader', () => {
  fc.assert(
    fc.property(fc.nat(body.length - 1), fc.nat(14), fc.string({ maxLength: 4 }), (index, cut, tail) => {
      try {
        parseStoredFacts(seal(body.with(index, body[index].slice(0, cut) + tail)), 'f');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 3, numRuns: 500 },
  );
});

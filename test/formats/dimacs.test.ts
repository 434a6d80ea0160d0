import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { clauseCount, clauseOf, readDimacs, writeDimacs } from '../../src/formats/dimacs.js';
import { dimacsText } from '../support/formulas.js';

function clausesIn(text: string): number[][] {
  const cnf = readDimacs(text);
  return Array.from({ length: clauseCount(cnf) }, (_, index) => [...clauseOf(cnf, index)]);
}

test.each([
  ['plain', 'p cnf 3 2\n1 -2 0\n3 0\n'],
  ['comments anywhere', 'c one\n\np cnf 3 2 c two\n1 -2 0 c three\nc four\n3 0\nc five'],
  ['clauses across and within lines', 'p cnf 3 2\n1\n-2 0 3\n0'],
  ['Windows', '\ufeffc x\r\np cnf 3 2\r\n1 -2 0\r\n3 0\r\n\x1a'],
  ['returns alone', 'c x\rp cnf 3 2\r1 -2 0\r3 0\r'],
  ['odd spacing and signs', '  P  CNF\t3  2 \n\t+1\u00a0-2   0\n 3 0 \n'],
  ['the SATLIB trailer', 'p cnf 3 2\n1 -2 0\n3 0\n%\n0\n'],
])('reads %s', (_, text) => {
  expect(clausesIn(text)).toEqual([[1, -2], [3]]);
});

test('keeps unused variables and empty clauses', () => {
  expect(readDimacs('p cnf 7 0').variables).toBe(7);
  expect(clausesIn('p cnf 0 2\n0\n0\n')).toEqual([[], []]);
});

test('writes what it read', () => {
  const literal = fc.integer({ min: -5000, max: 5000 }).filter((value) => value !== 0);
  const roundTrip = fc.property(fc.array(fc.array(literal)), (clauses) => {
    const text = dimacsText(clauses);
    expect(clausesIn(text)).toEqual(clauses);
    expect(writeDimacs(readDimacs(text))).toBe(text);
  });
  fc.assert(roundTrip, { seed: 1 });
});

test.each([
  ['', '1: the file has no header'],
  ['c x\n1 2 0\n', "2: expected the header, found '1 2 0'"],
  ['p wcnf 2 1 9\n', '1: expected the header'],
  ['p cnf 2\n1 0\n', '1: expected the header'],
  ['p cnf 99999999999 1\n1 0\n', '1: the header declares 99999999999 variables'],
  ['p cnf 2 1\r\n\r\n1 x2 0\r\n', "3: expected a literal, found 'x2'"],
  ['p cnf 2 1\n1-2 0\n', "2: expected a literal, found '1-2'"],
  ['p cnf 2 1\n1.0 0\n', "2: expected a literal, found '1.0'"],
  ['p cnf 2 1\n1 - 2 0\n', "2: expected a literal, found '-'"],
  ['p cnf 2 1\n1 -0\n', "2: expected a literal, found '-0'"],
  ['p cnf 2 1\np cnf 2 1\n', "2: expected a literal, found 'p'"],
  ['p cnf 2 1\n1 -3 0\n', '2: variable 3 is above the 2'],
  ['p cnf 2 1\n4294967297 0\n', '2: variable 4294967297 is above the 2'],
  ['p cnf 2 1\n1 0\n2 0\n', '3: there are more clauses than the 1'],
  ['p cnf 2 2\n1 0\n2\n', '3: the last clause does not end with 0'],
  ['p cnf 2 99999999999\n1 0\n', '2: the file ends after 1 of the 99999999999 clauses'],
])('rejects %j', (text, message) => {
  expect(() => readDimacs(text, 'f.cnf')).toThrow(InputError);
  expect(() => readDimacs(text, 'f.cnf')).toThrow(`f.cnf:${message}`);
});

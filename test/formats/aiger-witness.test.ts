import fc from 'fast-check';
import { expect, test } from 'vitest';
import { X } from '../../src/core/types.js';
import {
  formatAigerWitness,
  isAigerWitness,
  parseAigerTraces,
  parseAigerWitness,
} from '../../src/formats/aiger/witness.js';
import { refusal } from './helpers.js';

const SHAPE = { inits: [0, 1, X], inputCount: 2, propertyCount: 3 };

test('results survive writing and reading, also without latches or inputs', () => {
  const bits = (length) => fc.array(fc.constantFrom(0, 1), { minLength: length, maxLength: length });
  const properties = fc.array(fc.nat(11), { minLength: 1 });
  const files = fc.tuple(fc.nat(2), fc.nat(2)).chain(([latches, inputCount]) => {
    const inputs = fc.array(bits(inputCount), { minLength: 1 });
    const result = fc.oneof(
      fc.record({ verdict: fc.constant('refuted'), properties, start: bits(latches), inputs }),
      fc.record({ verdict: fc.constantFrom('proved', 'undecided'), properties }),
    );
    const shape = { inits: new Array(latches).fill(X), inputCount, propertyCount: 12 };
    return fc.tuple(fc.constant(shape), fc.array(result, { minLength: 1 }));
  });
  fc.assert(
    fc.property(files, ([shape, results]) => {
      expect(parseAigerWitness(formatAigerWitness(results), 'w', shape)).toEqual(results);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('comments, blank lines and spaces are skipped, and x is 0 or the declared start', () => {
  const text = 'c by a checker\n\n 1 c unsafe\nb0 b2\n\nxxx\n1 X\nc next\n\n01# DONE\n.';
  expect(isAigerWitness(text)).toBe(true);
  expect(parseAigerWitness(text, 'w', SHAPE)).toEqual([
    {
      verdict: 'refuted',
      properties: [0, 2],
      start: [0, 1, 0],
      inputs: [
        [1, 0],
        [0, 1],
      ],
    },
  ]);
});

test.each(['{\n"cycle":\n1\n}', '', '10\n01\n', 'seqsat certificate\n1\n'])(
  '%j is no AIGER witness',
  (text) => {
    expect(isAigerWitness(text)).toBe(false);
  },
);

test.each([
  ['c nothing\n', 'w: the file holds no result'],
  ['3\nb0\n.', "w:1: expected a status, but found '3'"],
  ['1\nb0\n010\n00\n', "w:1: the result that begins here has no final '.'"],
  ['1\n010\n00\n.', "w:2: expected properties, but found '010'"],
  ['1\n.', "w:1: expected properties, but found '.'"],
  ['1\nj0\n010\n00\n.', 'w:2: the result is about a justice property'],
  ['1\nb3\n010\n00\n.', 'w:2: there is no b3: the model has 3 properties'],
  ['1\nb0\n010\n.', 'w:2: the trace has no input vector'],
  ['1\nb0\n01\n00\n.', 'w:3: the line has 2 values, but the model has 3 latches'],
  ['1\nb0\n010\n00\n0\n.', 'w:5: the line has 1 value, but the model has 2 inputs'],
  ['1\nb0\n010\n02\n.', "w:4: expected a vector, but found '02'"],
  ['0\nb0\n010\n.', "w:3: expected '.', but found '010'"],
  ['0\nb0\n.', "w: the file holds no trace: its verdict is 'proved'"],
  ['0\nb0\n.\n2\nb1\n.', "w: the file holds no trace: its verdict is 'undecided'"],
])('refuses %j', (text, message) => {
  expect(refusal(() => parseAigerTraces(text, 'w', SHAPE))).toBe(message);
});

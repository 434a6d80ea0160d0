import { describe, expect, it } from 'vitest';
import { X } from '../../src/core/types.js';
import type { VectorTest } from '../../src/formats/vectors.js';
import { formatVectors, parseVectors } from '../../src/formats/vectors.js';
import { read, refusal } from './helpers.js';

const circuit = read('blif', '.inputs a __proto__\n.latch a p 1\n.latch p q=, 0\n.end');

describe('vector files', () => {
  it.each(['0 1\n1 x', '01\n1X', '__proto__,a\n1,0\nx,1', '.version 1\n.inputs __proto__ a\n10\nx1'])(
    'reads %j',
    (text) => {
      expect(parseVectors(text, 'f', circuit)).toEqual([
        {
          name: '1',
          start: [1, 0],
          inputs: [
            [0, 1],
            [1, X],
          ],
        },
      ]);
    },
  );

  it('starts each test afresh', () => {
    const tests = parseVectors('.test one\n.start p=x\n00\n.test\n11', 'f', circuit);
    expect(tests.map(({ name, start }) => [name, start])).toEqual([
      ['one', [X, 0]],
      ['2', [1, 0]],
    ]);
  });

  it('reads what it writes, also for a circuit without inputs', () => {
    const tests: VectorTest[] = [
      { name: 'a stuck at 0', start: [0, X], inputs: [[1, X]] },
      { name: '#2', start: [1, 1], inputs: [] },
    ];
    expect(parseVectors(formatVectors(tests, circuit), 'f', circuit)).toEqual(tests);
    const closed = read('bench', 'q = DFF(q)');
    const idle: VectorTest[] = [{ name: 'idle', start: [1], inputs: [[], []] }];
    expect(parseVectors(formatVectors(idle, closed), 'f', closed)).toEqual(idle);
  });

  it('asks when a row could be a header', () => {
    const odd = read('bench', 'INPUT(x)');
    expect(refusal(() => parseVectors('x\n1', 'f', odd))).toContain('names of the inputs or their values');
    expect(parseVectors('.inputs x\nx\n1', 'f', odd)[0].inputs).toEqual([[X], [1]]);
  });

  it.each([
    ['# nothing', /no vectors/],
    ['00\n0', /^f:2: the row has 1 values/],
    ['00\n0 2', /^f:2: '2' is not a value/],
    ['a b', /^f:1: 'b' is neither/],
    ['a', /^f:1: input '__proto__' has no column/],
    ['a a', /two columns/],
    ['.version 2', /format version 2/],
    ['.begin', /unknown directive/],
    ['.start r=1', /'r' is not a flip-flop/],
    ['.start p', /cannot read 'p'/],
    ['00\n.start p=1', /^f:2: .start comes after/],
  ])('refuses %j', (text, message) => {
    expect(refusal(() => parseVectors(text, 'f', circuit))).toMatch(message);
  });
});

import { expect, test } from 'vitest';
import { judgeTrace, parseModelTraces } from '../../src/sim/model-trace.js';
import { read, refusal } from '../formats/helpers.js';

// b0 is l0, which samples i0. The constraint forbids i1.
const model = read('aag', 'aag 3 2 1 0 0 1 1\n2\n4\n6 2\n6\n5\n');
const json = (changes) =>
  JSON.stringify({
    counterexample: {
      cycle: 1,
      output: 'b0',
      inputs: [
        { i0: 1, i1: 0 },
        { i0: 0, i1: 0 },
      ],
      ...changes,
    },
  });

test.each([
  ['1\nb0\n0\n10\n00\n.', true, 'b0 is 1 in cycle 1'],
  ['1\nb0\n0\n10\n00\n01\n.', true, 'b0 is 1 in cycle 1'],
  ['1\nb0\n0\n10\n01\n.', false, 'constraint c0 does not hold in cycle 1'],
  ['1\nb0\n0\n11\n00\n.', false, 'constraint c0 does not hold in cycle 0'],
  ['1\nb0\n0\n00\n10\n.', false, 'b0 is 1 in no cycle'],
  ['1\nb0\n1\n00\n.', false, 'flip-flop l0 starts at 0, but at 1 in the trace'],
  [json({}), true, 'b0 is 1 in cycle 1'],
  [json({ cycle: 0 }), false, 'b0 is not 1 in cycle 0'],
  [json({ cycle: 0, start: { l0: 1 } }), false, 'flip-flop l0 starts at 0, but at 1 in the trace'],
])('judges %j', (text, valid, reason) => {
  expect(judgeTrace(model, parseModelTraces(text, 'w', model)[0])).toMatchObject({ valid, reason });
});

test.each([
  [{ output: 'b1' }, "there is no property 'b1'"],
  [{ start: { q: 0 } }, "there is no flip-flop 'q'"],
  [{ cycle: 0, inputs: [{ i0: 1 }] }, "input 'i1' has no value in cycle 0"],
])('refuses the JSON of another model: %j', (changes, cause) => {
  expect(refusal(() => parseModelTraces(json(changes), 'w', model))).toContain(cause);
});

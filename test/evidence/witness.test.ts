import { expect, test } from 'vitest';
import { judgePairTraces, judgePairWitness } from '../../src/evidence/witness.js';
import { parseWitness } from '../../src/formats/witness.js';
import { bench } from '../facts/helpers.js';
import { matched } from '../support/pairs.js';

const circuit = (gate) =>
  bench(`INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\ny = DFF(d)\nz = NOT(y)\nd = ${gate}(a, b)\n`);
const PAIR = matched({ spec: circuit('AND'), impl: circuit('OR') });
const ZEROS = { a: 0, b: 0 };
const TRUE_WITNESS = { cycle: 1, output: 'y', values: { spec: 0, impl: 1 }, inputs: [{ a: 1, b: 0 }, ZEROS] };

test.each([
  [{}, true, 'output y is 0 in SPEC and 1 in IMPL'],
  [{ cycle: 0 }, false, "'y' of IMPL is 0"],
  [{ cycle: 0, values: { spec: 0, impl: 0 } }, false, 'agrees in cycle 0'],
  [{ cycle: 0, implOutput: 'z' }, false, 'pairs the ports in another way'],
  [{ inputs: [ZEROS, ZEROS], implInputs: TRUE_WITNESS.inputs }, false, 'pairs the ports in another way'],
  [{ cycle: 0, start: { impl: { y: 1 } } }, false, "'y' of IMPL starts at 0"],
])('a witness with %j is valid: %s', (change, valid, reason) => {
  const witness = parseWitness(JSON.stringify({ counterexample: { ...TRUE_WITNESS, ...change } }), 'w');
  expect(judgePairWitness(PAIR, witness, 'w')).toMatchObject({
    valid,
    reason: expect.stringContaining(reason),
  });
});

test.each([
  ['00\n10\n00', true],
  ['00\n11\n00', false],
  ['01\n00', false],
])('the trace %j is valid: %s', (run, valid) => {
  expect(judgePairTraces(PAIR, `1\nb0\n${run}\n.\n`, 'w')).toMatchObject([{ valid }]);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { check } from './helpers.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const load = (path) => parseCircuit(Buffer.from(read(path)), path);
const LIGHTS = ['traffic-light.bench', 'traffic-light.opt.bench'].map((name) =>
  load(`../../circuits/${name}`),
);
const STEM = ['stem.bench', 'stem.retimed.bench'].map(load);
const EQUIV = read('traffic-light.v1.cert');
const REPLACE = read('stem.v1.cert');

test.each([
  ['traffic-light.v1.cert', LIGHTS],
  ['stem.v1.cert', STEM],
  ['constrained.v1.cert', [load('constrained.aag')]],
])('%s, of format 1, is valid', (file, netlists) => {
  expect(check(read(file), netlists).failure).toBeUndefined();
});

test('comments, blank lines, indentation and line endings do not count', () => {
  expect(check(`# mine\n${EQUIV.replaceAll('\n', ' \r\n\r\n  ')}`, LIGHTS).failure).toBeUndefined();
});

test.each([
  [
    /certificate 1/,
    'certificate 2',
    'test.cert:1: the file has format version 2, and this seqsat reads only up to 1\nUpgrade',
  ],
  [/end\n$/, '', 'it was cut off'],
  [/kind equiv/, 'kind other', 'test.cert:2: "kind" takes one of equiv, prove, replace'],
  [/^output .*\n/m, '', 'is paired with no output of IMPL'],
  [/^output .*\n/m, '$&$&', 'is paired twice'],
  [/^output /m, 'output "x" "y"\n$&', 'do not pair the outputs of the circuits one to one'],
  [/^signal 1 \S+ .*/m, 'signal 1 spec "absent"', /test.cert:\d+: 'spec' has no signal 'absent'/],
  [/^signal 1 /m, 'signal 2 ', 'expected signal number 1'],
  [/^stage \d+/m, 'stage -1', 'the depth must be from 0 to'],
  [/^end/m, 'clause 99999999999\nend', 'no earlier line defines signal'],
  [/^end/m, 'clause 0\nend', "'0' is no literal"],
  [/^end/m, 'stage 0\nequal 1\nend', 'expected SIGNAL REPLACEMENT'],
  [/^end/m, 'lemma 1\nend', 'expected a gate, an equality, a clause'],
])('%s changed to %j is refused', (pattern, replacement, message) => {
  const run = () => check(EQUIV.replace(pattern, replacement), LIGHTS);
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});

test('swapped circuits are pointed out', () => {
  expect(() => check(EQUIV, LIGHTS.toReversed())).toThrow('in the other order');
});

test("SPEC's start has to be given, and as a function of the warm-up", () => {
  expect(() => check(REPLACE.replace(/^start .*\n/m, ''), STEM)).toThrow('has no start');
  const circular = REPLACE.replace(/^(signal \d+) warm-up-\d+ .*/gm, '$1 auxiliary "first cycle"');
  expect(() => check(circular, STEM)).toThrow('no function of the nets of the warm-up');
});

test('a proof of one delay does not pass for a smaller one', () => {
  const safe = REPLACE.replace('delay 1', 'delay 0').replaceAll('warm-up-1', 'warm-up-0');
  expect(check(safe, STEM).failure).toBeDefined();
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/core/budget.js';
import { checkEquivalence } from '../../src/equiv/equiv.js';
import { fingerprintOf } from '../../src/facts/fingerprint.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { parseVectors } from '../../src/formats/vectors.js';
import { withSpareInputs } from '../../src/netlist/spare-inputs.js';
import { completePair } from '../../src/problem/lone-inputs.js';
import { matchPorts } from '../../src/problem/ports.js';
import { sameButForSpelling } from '../../src/problem/spelling.js';
import { allVectors, compareFromReset } from '../support/oracle.js';
import { matched } from '../support/pairs.js';
import { anyPair } from '../support/random-netlist.js';

const blif = (text) => parseCircuit(new TextEncoder().encode(`.model m\n${text}\n.end\n`), 'm.blif');

function pairOf(spec, impl, options = {}) {
  const sides = [spec, impl].map((netlist, index) => ({ file: ['spec', 'impl'][index], netlist }));
  return completePair(...sides, matchPorts(...sides, { by: 'name', ...options }), options.ignored);
}

const verdictOf = (pair) => checkEquivalence(pair, { seed: 1 }, new Budget()).verdict;
const register = (inputs, clocking) => blif(`.inputs ${inputs}\n.outputs q\n.latch d q ${clocking} 0`);

test.each(['\\a[3] ', 'a_3_', 'a_3', 'a<3>', 'a(3)'])('%s is a spelling of a[3]', (name) => {
  expect(sameButForSpelling(['a[3]', 'a[4]'], ['a3', name])).toEqual([['a[3]', name]]);
});

test('a name with two spellings in one file is not matched', () => {
  expect(sameButForSpelling(['a[3]', 'm[1][2]'], ['a_3', 'a_3_', 'm_1__2_'])).toEqual([
    ['m[1][2]', 'm_1__2_'],
  ]);
});

test.each(['name', 'position'])('by %s, clocks and unread inputs need no partner', (by) => {
  const clocked = register('clk d', 're clk');
  const lone = pairOf(clocked, register('d GND VDD', ''), { by });
  expect(lone.ports.lone.map(({ name, reason }) => `${name} ${reason}`)).toEqual([
    'clk clock',
    'GND unread',
    'VDD unread',
  ]);
  expect(verdictOf(lone)).toBe('proved');
  const renamed = pairOf(clocked, register('d CK', 're CK'), { by });
  expect(renamed.ports.renamed).toEqual([{ spec: 'clk', impl: 'CK' }]);
  expect(verdictOf(renamed)).toBe('proved');
});

test('clocks that differ are refused', () => {
  const spec = register('a b d', 're a');
  const data = blif('.inputs a d\n.outputs q\n.names a d n\n11 1\n.latch n q 0');
  expect(() => pairOf(spec, register('a b d', 're b'))).toThrow('not the clock');
  expect(() => pairOf(spec, data)).toThrow('a data input');
  expect(() => pairOf(data, spec)).toThrow('a data input');
});

test('an ignored input is free', () => {
  const [plain, gated] = ['a\n.names a y\n1 1', 'a t\n.names a t y\n10 1'].map((text) =>
    blif(`.outputs y\n.inputs ${text}`),
  );
  expect(() => pairOf(plain, gated)).toThrow('inputs only in impl: t');
  expect(verdictOf(pairOf(plain, gated, { ignored: ['t'] }))).toBe('refuted');
  expect(verdictOf(pairOf(gated, plain, { ignored: ['t'] }))).toBe('refuted');
});

test('spare inputs change neither the verdict nor the fingerprint', () => {
  const property = fc.property(anyPair(), ({ spec, impl }) => {
    const padded = { spec: withSpareInputs(spec, ['u!', 'v!']), impl: withSpareInputs(impl, ['v!', 'u!']) };
    expect(fingerprintOf(padded.spec)).toBe(fingerprintOf(spec));
    expect(verdictOf(matched(padded)) === 'proved').toBe(compareFromReset(spec, impl).equivalent);
  });
  fc.assert(property, { numRuns: 40, seed: 7 });
});

test("the verdict under .exdc is that of the truth tables, and IMPL's excuses nothing", () => {
  const rows = allVectors(3);
  const table = (name, mask) =>
    [
      `.names a b c ${name}`,
      ...rows.flatMap((row, at) => ((mask >> at) & 1 ? `${row.join('')} 1` : [])),
    ].join('\n');
  const logic = ([y, z]) => `${table('y', y)}\n${table('z', z)}`;
  const circuit = (ports, on, free) => blif(`${ports}\n${logic(on)}\n.exdc\n${logic(free)}`);
  const masks = fc.tuple(fc.nat(255), fc.nat(255));
  const seen = new Set();
  const property = fc.property(masks, masks, masks, fc.nat(31), (on, free, noise, flip) => {
    const changed = on.map((mask, at) => mask ^ (noise[at] & free[at]) ^ (((1 << flip) >> (8 * at)) & 255));
    const spec = circuit('.inputs a b c\n.outputs y z', on, free);
    const impl = circuit('.inputs c a b\n.outputs z y', changed, [255, 255]);
    const expected = on.every((mask, at) => ((mask ^ changed[at]) & ~free[at]) === 0) ? 'proved' : 'refuted';
    seen.add(expected);
    expect(verdictOf(pairOf(spec, impl))).toBe(expected);
  });
  fc.assert(property, { numRuns: 100, seed: 7 });
  expect(seen.size).toBe(2);
});

test.each(['1\n0', 'd\n1\n0', 'd clk\n1 0\n0 0', '0 1\n0 0', 'D\n1.0\n0.00E+00'])(
  'vectors may leave out the clock: %j',
  (text) => {
    const [{ inputs }] = parseVectors(text, 'v.txt', register('clk d', 're clk'));
    expect(inputs.map((vector) => vector.join(''))).toEqual(['01', '00']);
  },
);

import { expect, test } from 'vitest';
import { parseCircuit } from '../../src/formats/circuit.js';
import { parseDelays, TICKS_PER_UNIT } from '../../src/formats/delays.js';
import { encodeText } from '../../src/formats/text.js';

const netlist = parseCircuit(
  encodeText('INPUT(a)\nOUTPUT(y)\nq = DFF(y)\nn = NOT(a)\ny = NAND(n, q)\n'),
  'a.bench',
);

function read(text: string): Record<string, number> {
  const delays = parseDelays(text, 'delays', netlist);
  return Object.fromEntries(netlist.names.map((name, net) => [name, delays[net] / TICKS_PER_UNIT]));
}

test('a gate takes the delay of its type or the default, and a flip-flop only its own', () => {
  expect(read('Gate type,Delay (ns)\nINV,0.1\ndefault,2\n')).toEqual({ a: 0, q: 0, n: 0.1, y: 2 });
  expect(read('.version 1\nnot 0\nnand 1e1\ndff .5\n')).toEqual({ a: 0, q: 0.5, n: 0, y: 10 });
});

test.each([
  ['not 1', /no delay for the gate type nand, which drives 'y'/],
  ['nadn 1', /delays:1: 'nadn' is not a gate type/],
  ['not 1\ninv 2', /delays:2: the type 'inv' has a delay already/],
  ['not;1,5', /decimal point/],
  ['not -1', /at least 0/],
  ['not', /cannot read '' as the delay/],
  ['not 1e-11', /out of range/],
  ['.version 2', /format version 2/],
])('"%s" is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

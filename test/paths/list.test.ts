import { expect, test } from 'vitest';
import { parseCircuit } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';
import { unitDelays } from '../../src/formats/delays.js';
import { PathGraph } from '../../src/paths/graph.js';
import type { ChosenFault } from '../../src/paths/chosen.js';
import { parsePathList } from '../../src/paths/list.js';
import { pathFormatter } from '../../src/paths/notation.js';
import { csvRow, rowMaker } from '../../src/report/paths/rows.js';
import { allFaults, faultKey } from '../support/paths-oracle.js';

const BENCH = 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF(y)\ntwice = AND(a, b, a)\ny = OR(twice, q)\n';
const graph = new PathGraph(parseCircuit(encodeText(BENCH), 'a.bench'));
const read = (text: string): string[] =>
  parsePathList(text, 'list', graph).map((fault) => `${pathFormatter(graph)(fault)} ${fault.transition}`);

test('a line may name a pin, an end and a transition', () => {
  expect(
    read('.version 1\n# note\na twice @3 y @ff=q falling\nb -> twice -> y -> q Rising\nq,@any\n'),
  ).toEqual(['a twice @3 y @ff=q falling', 'b twice y @ff=q rising', 'q @any rising', 'q @any falling']);
});

test.each([
  [
    'b twise y',
    /list:2: the step from 'b' to 'twise' does not exist: there is no such net\n.*nearest name is 'twice'/,
  ],
  ['b y @ff=q', /list:2: the step from 'b' to 'y' does not exist: no gate joins them/],
  ['B twice y', /list:2: the path starts at 'B', which is no net.*\n.*'b'/],
  ['twice y', /neither an input nor a flip-flop/],
  ['a twice y', /can take 2 pins\nWrite @1 or @3 after 'twice'/],
  ['a twice @2 y', /does not take the pin @2/],
  ['b twice', /stops at 'twice'/],
  ['q y', /can end in 2 ways at 'y'\n.*@output=y, @ff=q/],
  ['q y @ff=p', /cannot end with '@ff=p'/],
  ['q y @ff=q up', /cannot read 'up' after the end/],
  ['q y @ff=q rising falling', /cannot read 'rising falling'/],
  ['.version 2', /format version 2/],
  ['', /holds no paths/],
])('the line "%s" is refused', (line, message) => {
  expect(() => read(`# paths\n${line}\n`)).toThrow(message);
});

test('awkward names come back from CSV, and no cell is a formula', () => {
  const names = ['=1+1', '@2', "'x", 'a,"b"', 'rising', '-1', '.version', 'path', '@any', '"'];
  const gates = names.map((name, i) => `.names ${name} ${name}_\n1 1\n.names ${name}_ o${i}\n0 1`);
  const outputs = [...names, ...names.map((_, i) => `o${i}`)];
  const blif = `.model m\n.inputs ${names.join(' ')}\n.outputs ${outputs.join(' ')}\n${gates.join('\n')}\n.end\n`;
  const netlist = parseCircuit(encodeText(blif), 'a.blif');
  const awkward = new PathGraph(netlist);
  const faults = allFaults(netlist) as ChosenFault[];
  const rowOf = rowMaker(awkward, unitDelays(netlist));
  const csv = faults
    .map((fault) => csvRow(rowOf({ ...fault, verdict: 'undecided', faults: 1n }), []))
    .join('');
  expect(csv).toContain(`"'=1+1 @output==1+1",rising,0,undecided,1,\n`);
  expect(csv).not.toMatch(/^"[=+\-@]/m);
  expect(parsePathList(csv, 'a.csv', awkward).map(faultKey)).toEqual(faults.map(faultKey));
});

import { describe, expect, it } from 'vitest';
import { X } from '../../src/core/types.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { read, refusal, truthTables } from './helpers.js';

/** `body` starts on line 4. */
const model = (body: string, inputs = 'a b'): Netlist =>
  read('blif', `.model m\n.inputs ${inputs}\n.outputs y\n${body}\n.end\n`);

describe('the BLIF reader', () => {
  it.each([
    ['.names a b y\n1- 1\n-1 1', '0111'],
    ['.names a b y\n10 0', '1011'],
    ['.names a \\\n b y # comment\n1 0 1', '0100'],
    ['.names a b y', '0000'],
    ['.names y', '0000'],
    ['.names y\n1', '1111'],
    ['.names y\n0', '0000'],
    ['.area 3\n.conn b y', '0011'],
    ['.wire_load_slope 0.1\n.input_arrival a 1 1\n.default_input_drive 1 1\n.barbuf a y', '0101'],
    ['.gate _const1_ z=y', '1111'],
    ['.subckt $_ANDNOT_ Y=y B=b A=a\n.attr src "x"\n.cname u1', '0100'],
    ['.subckt n o=y i=b\n.end\n.model n\n.inputs i\n.outputs o\n.names i o\n0 1', '1100'],
    ['.conn a y\n.end\n.model unused\n.oops', '0101'],
  ])('reads %j', (body, table) => {
    expect(truthTables(model(body))).toEqual([table]);
  });

  it.each([
    ['0', 0],
    ['1', 1],
    ['2', X],
    ['3', X],
    ['', X],
    ['re b', X],
    ['re b 1', 1],
    ['re NIL 0', 0],
  ])('reads the latch suffix %j', (suffix, init) => {
    expect(model(`.latch a y ${suffix}`).flipFlops).toEqual([{ net: 2, next: 0, init }]);
  });

  it('sees one clock through a buffer', () => {
    expect(model('.names b c\n1 1\n.latch a q re b 0\n.latch q y re c 0').flipFlops).toHaveLength(2);
  });

  it.each([
    ['.latch a y fe b 0', 'falling edge'],
    ['.names $undef\n.names $undef y\n1 1', '$undef'],
    ['.names y\n.end\n.model other\n.blackbox', 'only the first model'],
  ])('remarks on %j', (body, note) => {
    expect(model(body).notes).toEqual([expect.stringContaining(note)]);
  });

  it('says in the verdict that $undef is 0, if the logic reads it', () => {
    expect(model('.names $undef\n.subckt $_OR_ A=a B=$undef Y=y').assumptions).toEqual([
      expect.stringContaining('$undef is 0'),
    ]);
    expect(model('.names $undef\n.conn a y').assumptions).toBeUndefined();
  });

  it('names an instance by .cname, or else by its type', () => {
    const inner = '.model n\n.inputs i\n.outputs o\n.names i t\n0 1\n.names t o\n0 1';
    const { names } = model(`.subckt n i=a o=m\n.cname first\n.subckt n i=m o=y\n.end\n${inner}`);
    expect(names).toEqual(expect.arrayContaining(['first/t', 'n_1/t']));
  });

  it('searches each file once, and keeps its own first model as the top', () => {
    const text = '.search inv.blif\n.model inv\n.inputs i\n.outputs o\n.names i o\n0 1\n.end';
    const top = '.search inv.blif\n.model m\n.inputs a\n.outputs y\n.subckt inv i=a o=y\n.end';
    const netlist = parseCircuit(encodeText(top), 't.blif', { open: (file) => ({ file, text }) });
    expect(truthTables(netlist)).toEqual(['10']);
  });

  it("keeps the don't-cares apart from the logic", () => {
    const netlist = model('.names a b y\n11 1\n.exdc\n.names a b y\n10 1');
    expect(truthTables(netlist)).toEqual(['0001']);
    expect(truthTables(netlist.dontCares as Netlist)).toEqual(['0100']);
  });

  it('gives a library latch its start value', () => {
    for (const pins of ['D=a Q=y C=b', 'D=a Q=y'])
      expect(model(`.mlatch $_DFF_P_ ${pins} b 1`)).toMatchObject({
        flipFlops: [{ init: 1 }],
        clock: { name: 'b' },
      });
  });

  it('ends a model at the next .model, which cannot follow other lines of its own', () => {
    expect(model('.conn a y\n.model next').notes).toContainEqual(expect.stringContaining('no .end'));
    expect(refusal(() => read('blif', '.inputs a\n.model m'))).toMatch(/^t.blif:2: .*inside a model/);
  });

  it('remarks on a missing .end', () => {
    expect(read('blif', '.inputs a\n.outputs a').notes).toEqual([expect.stringContaining('no .end')]);
  });

  it.each([
    ['.subckt adder A=a', 4, "'adder', which is no known"],
    ['.gate nand2 A=a', 4, "'nand2', which is no known"],
    ['.subckt box o=y\n.end\n.model box\n.outputs o\n.blackbox', 4, "t.blif:8: model 'box' is a black box"],
    ['.subckt bad o=y\n.end\n.model bad\n.outputs o\n.oops', 4, 't.blif:8: unknown directive'],
    ['.subckt $_NOT_ a y', 4, 'cannot read'],
    ['.subckt $_NOT_ A=a Y=y\n.param W 1', 5, "parameter 'W'"],
    ['.mlatch $_DFF_P_ D=a Q=y', 4, 'cannot read'],
    ['.start_kiss\n.i 1\n0 s s 1\n.end_kiss', 4, 'state table'],
    ['.latch a y as b 0', 4, 'asynchronous'],
    ['.names y\n.exdc\n.inputs q', 6, 'no input of the model'],
    ['.names y\n.exdc\n.latch a y', 6, 'after .exdc'],
    ['.frobnicate', 4, 'unknown directive'],
    ['.end\n.names y', 5, 'after .end'],
    ['11 1', 4, 'cannot read'],
    ['.names a \\\nb y\n1 1', 6, 'not a row'],
    ['.names a b y\n1x 1', 5, 'not a row'],
    ['.names a b y\n11', 5, 'not a row'],
    ['.names a b y\n11 1\n00 0', 6, 'mix the outputs'],
    ['.names y\n.names y', 5, 'driven twice'],
    ['.latch a y 4', 4, 'cannot read'],
  ])('refuses %j', (body, line, cause) => {
    expect(refusal(() => model(body, 'a b c'))).toMatch(new RegExp(`^t.blif:${line}: .*${cause}`));
  });
});

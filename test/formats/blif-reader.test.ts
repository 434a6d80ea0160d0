import { describe, expect, it } from 'vitest';
import { X } from '../../src/core/types.js';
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

  it('remarks on a missing .end', () => {
    expect(read('blif', '.inputs a\n.outputs a').notes).toEqual([expect.stringContaining('no .end')]);
  });

  it.each([
    ['.subckt adder A=a', 4, '.subckt adder'],
    ['.gate nand2 A=a', 4, '.gate nand2'],
    ['.names y\n.exdc', 5, '.exdc'],
    ['.frobnicate', 4, 'unknown directive'],
    ['.model inner', 4, 'inside a model'],
    ['.end\n.names y', 5, 'after .end'],
    ['11 1', 4, 'cannot read'],
    ['.names a \\\nb y\n1 1', 6, 'not a row'],
    ['.names a b y\n1x 1', 5, 'not a row'],
    ['.names a b y\n11', 5, 'not a row'],
    ['.names a b y\n11 1\n00 0', 6, 'mix the outputs'],
    ['.names y\n.names y', 5, 'driven twice'],
    ['.latch a y 4', 4, 'cannot read'],
    ['.latch a y ah b 0', 4, 'level-sensitive'],
    ['.latch a q re b 0\n.latch q y re c 0', 5, "second clock: 'c'"],
    ['.latch a q re b 0\n.latch q y 0', 5, 'second clock: the global clock'],
    ['.latch a q re b 0\n.latch q y fe b 0', 5, 'different clock edges'],
    ['.latch a y re g 0\n.names b c g\n11 1', 4, 'gated or derived clock'],
    ['.latch a q re b 0\n.names q b y\n11 1', 4, 'also used as data'],
  ])('refuses %j', (body, line, cause) => {
    expect(refusal(() => model(body, 'a b c'))).toMatch(new RegExp(`^t.blif:${line}: .*${cause}`));
  });
});

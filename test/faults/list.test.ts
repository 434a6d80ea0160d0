import { describe, expect, it } from 'vitest';
import { chosenFaults } from '../../src/faults/chosen.js';
import { collapsedFaults, faultName } from '../../src/faults/list.js';
import { parseBench } from '../../src/formats/bench/reader.js';
import { formatFault, parseFaultList } from '../../src/formats/fault-list.js';

const netlist = parseBench(
  'INPUT(en)\nINPUT(b)\nOUTPUT(y)\nq = DFF(y)\nn = NOT(b)\ny = NAND(en, en, n, q)\n',
  'test.bench',
);
const read = (text: string) =>
  chosenFaults(netlist, parseFaultList(text, 'list.flt'), 'list.flt').map((fault) =>
    faultName(netlist, fault),
  );

describe('collapsedFaults', () => {
  const names = collapsedFaults(netlist).map((fault) => faultName(netlist, fault));

  it('keeps one fault of each class, and both sides of a flip-flop', () => {
    expect(names.join(', ')).toBe(
      'en /0, en /1, en->y@1 /1, en->y@2 /1, q /1, n /1, y /0, y /1, y->q /0, y->q /1, y->@output=y /0, y->@output=y /1',
    );
  });

  it('gives names that a list may hold', () => {
    expect(read(names.join('\n'))).toEqual(names);
  });
});

describe('a fault list', () => {
  it.each([
    ['b/1', ['b /1']],
    ['y -> q / 0 # note', ['y->q /0']],
    ['b /0 /1\nb /0', ['b /0', 'b /1']],
    ['site,stuck_at,verdict,method,test\n"n->y",/1,testable,sat,3', ['n->y /1']],
  ])('reads %j', (text, names) => {
    expect(read(text)).toEqual(names);
  });

  it.each(['bus/1', '=a', "'a", 'a b', '#a'])('carries the name %s', (site) => {
    expect(parseFaultList(formatFault(site, 0), 'list.flt')).toEqual([{ site, value: 0, line: 1 }]);
  });

  it.each([
    ['b /1\nenn /0', /list.flt:2: .*'enn'\nThe nearest is 'en'/],
    ['en->y /1', /nearest is 'en->y@1'/],
    ['b /2', /list.flt:1: 'b \/2' is not a stuck-at fault/],
    ['# nothing', /holds no fault/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

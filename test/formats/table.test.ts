import { describe, expect, it } from 'vitest';
import { parsePortMap } from '../../src/formats/port-map.js';
import { formatRow, parseTable } from '../../src/formats/table.js';
import { refusal } from './helpers.js';

describe('parseTable', () => {
  it.each(['a b', 'a\tb', 'a,b,,', ' a ; b # note', '"a","b"', ',a,b'])('splits %j', (row) => {
    expect(parseTable(`sep=;\n"# one, two",\n,,\n${row}`, 'f')).toEqual([{ fields: ['a', 'b'], line: 4 }]);
  });

  it('reads what formatRow writes', () => {
    const fields = ['#a', 'b c', 'd,e;f', '"g"', 'h"i', 'j#k'];
    expect(parseTable(formatRow(fields), 'f')[0].fields).toEqual(fields);
  });

  it('refuses an open quote and a failed formula', () => {
    expect(refusal(() => parseTable('a\n"b c', 'f'))).toMatch(/^f:2: unbalanced quotes/);
    expect(refusal(() => parseTable('#REF!,1', 'f'))).toMatch(/^f:1: .*#REF!/);
  });
});

describe('parsePortMap', () => {
  it.each(['\na b', 'Spec,Impl\na,b', 'impl;spec\nb;a'])('reads %j', (text) => {
    expect(parsePortMap(text, 'f')).toEqual([{ spec: 'a', impl: 'b', line: 2 }]);
  });

  it.each([
    ['a b\nc', /^f:2: expected two port names/],
    ['a b c', /^f:1: expected two port names/],
    ['My ports\nspec impl\na b', /^f:1: .*above the heading/],
    ['spec impl', /maps no ports/],
  ])('refuses %j', (text, message) => {
    expect(refusal(() => parsePortMap(text, 'f'))).toMatch(message);
  });
});

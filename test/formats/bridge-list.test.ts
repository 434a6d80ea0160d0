import { describe, expect, it } from 'vitest';
import { parseBridgeList } from '../../src/formats/bridge-list.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import { encodeText } from '../../src/formats/text.js';

const netlist = parseCircuit(encodeText('INPUT(a)\nINPUT(b)\nOUTPUT(carry)\ncarry = AND(a, b)\n'), 'c.bench');
const parse = (text: string, floating: number[] = []) =>
  parseBridgeList(text, 'list', netlist, new Set(floating));

describe('parseBridgeList', () => {
  it('skips a heading and comments, and counts a pair once', () => {
    expect(parse('net1,net2\n# near\nb a\na;carry\na,b\n')).toEqual({
      pairs: [
        [1, 0],
        [0, 2],
      ],
      repeated: 1,
    });
  });

  it.each([
    ['a b\na cary\n', "list:2: the circuit has no net 'cary'\nDid you mean 'carry'?"],
    ['a b carry\n', 'list:1: expected two nets'],
    ['\na\n', 'list:2: expected two nets'],
    ['a a\n', "list:1: 'a' is bridged with itself"],
    ['# nothing\n', 'list: the list has no bridges'],
  ])('refuses %j', (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it('refuses a floating net', () => {
    expect(() => parse('a carry\n', [2])).toThrow("list:1: 'carry' depends on an undriven net");
  });
});

import { describe, expect, it } from 'vitest';
import { parseBench } from '../../src/formats/bench/reader.js';
import { parseBridgeList } from '../../src/formats/bridge-list.js';
import { parseDelays } from '../../src/formats/delays.js';
import { parseFaultList } from '../../src/formats/fault-list.js';
import { PathGraph } from '../../src/paths/graph.js';
import { parsePathList } from '../../src/paths/list.js';

const netlist = parseBench(
  'INPUT(constructor)\nINPUT(__proto__)\nOUTPUT(y)\ny = AND(constructor, __proto__)\n',
  'c.bench',
);

describe('lists with their columns reordered, and one more', () => {
  it('gives the faults', () => {
    expect(parseFaultList(',Stuck At,note,Site\n,/1,"a, b",y\n,/0,,__proto__\n', 'f')).toEqual([
      { site: 'y', value: 1, line: 2 },
      { site: '__proto__', value: 0, line: 3 },
    ]);
  });

  it('gives the paths', () => {
    const text = 'transition;path;owner\nfalling;__proto__ y;Ann Lee\n';
    expect(parsePathList(text, 'p', new PathGraph(netlist))).toEqual([
      { source: 1, pins: [1], end: { kind: 'output', index: 0 }, transition: 'falling' },
    ]);
  });

  it('gives the bridges', () => {
    const text = 'distance\tnet1\tnet2\n0.2\tconstructor\t__proto__\n';
    expect(parseBridgeList(text, 'b', netlist, new Set()).pairs).toEqual([[0, 1]]);
  });

  it('gives the delays, and takes no decimal comma for a separator', () => {
    expect([...parseDelays('delay,type,note\n1.5,and,slow\n', 'd', netlist)]).toEqual([0, 0, 1.5e6]);
    expect(() => parseDelays('type,delay\nand,1,5\n', 'd', netlist)).toThrow(/cannot read '1 5'/);
    expect(() => parseDelays('type;delay\nand;1,5\n', 'd', netlist)).toThrow(/cannot read '1 5'/);
  });
});

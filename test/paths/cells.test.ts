import { describe, expect, it } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { parseDelays, unitDelays } from '../../src/formats/delays.js';
import { PathGraph } from '../../src/paths/graph.js';
import { parsePathList } from '../../src/paths/list.js';
import { pathFormatter, pathKey } from '../../src/paths/notation.js';
import { lengthOf } from '../../src/paths/longest.js';
import { cellCycle, CELLS, randomCells, readCells } from '../support/cell-circuits.js';
import { allFaults, faultKey } from '../support/paths-oracle.js';
import { walk, withoutFacts } from './helpers.js';

/** By path, as its pins and transition: whether it has a test. It is worked out on whole cells. */
function expectedFaults(circuit) {
  const { inputs, instances, outputs } = circuit;
  const pairs = range(4 * 8 * 8).map((code) => {
    const first = cellCycle(circuit, code & 3, (code >> 2) & 7);
    return [first.values, cellCycle(circuit, first.next, code >> 5).values];
  });
  const depending = (tests, { name, type }, position, value) =>
    tests.filter(([, second]) => {
      const given = [...CELLS[type].pins.map((pin) => second.get(`${name}/${pin}`)), second.get(name)];
      return value(...given.with(position, 0)) !== value(...given.with(position, 1));
    });
  const hasArc = (value, position) =>
    range(16).some((row) => {
      const given = range(4).map((i) => (row >> i) & 1);
      return value(...given.with(position, 0)) !== value(...given.with(position, 1));
    });
  const faults = new Map();
  const leave = (text, tests, instance, position) => {
    for (const [pin, , value] of CELLS[instance.type].outputs) {
      const tip = `${instance.name}/${pin}`;
      if (hasArc(value, position)) extend(`${text} ${tip}`, depending(tests, instance, position, value), tip);
    }
  };
  const extend = (text, tests, tip) => {
    if (outputs.includes(tip)) faults.set(text, tests.length > 0);
    for (const instance of instances) {
      const { pins, ff } = CELLS[instance.type];
      instance.reads.forEach((driver, position) => {
        if (driver !== tip) return;
        const entered = `${text} ${instance.name}/${pins[position]}`;
        if (ff) faults.set(entered, depending(tests, instance, position, ff[1]).length > 0);
        leave(entered, tests, instance, position);
      });
    }
  };
  for (const [after, transition] of ['falling', 'rising'].entries()) {
    const launching = (name) => pairs.filter(([a, b]) => a.get(name) !== after && b.get(name) === after);
    for (const name of inputs) extend(`${transition} ${name}`, launching(name), name);
    for (const instance of instances.filter(({ type }) => CELLS[type].ff)) {
      const start = instance.type === 'DFF' ? transition : `${transition} ${instance.name}`;
      leave(start, launching(instance.name), instance, CELLS[instance.type].pins.length);
    }
  }
  return faults;
}

const SMALL = `.model small
.inputs clk a b
.outputs y
.gate FA A=a B=b C=qn YS=s YC=k
.cname U1
.gate SDFF D=s SI=a SE=b CK=clk Q=q QN=qn
.cname R
.gate NAND A=k B=q Y=y
.cname U2
.end
`;

describe('paths through cells', () => {
  it('are the pin-to-pin paths, each once, with the verdicts of the Boolean difference', () => {
    const verdicts = new Set();
    for (const seed of range(80)) {
      const circuit = randomCells(seed);
      const graph = new PathGraph(circuit.netlist);
      const format = pathFormatter(graph);
      const { counts, findings } = walk(circuit.netlist, withoutFacts(circuit.netlist, 'none'));
      const faults = allFaults(graph.netlist).filter(({ pins }) =>
        pins.every((pin) => graph.fanouts[graph.netlist.fanins[pin]].includes(pin)),
      );
      const found = faults.map((fault) => {
        const text = format(fault);
        expect(parsePathList(text, 'list', graph).map(pathKey)).toEqual([fault, fault].map(pathKey));
        const { verdict } = findings.find((each) => faultKey(fault).startsWith(faultKey(each)));
        verdicts.add(verdict);
        return [`${fault.transition} ${text.replace(/ @\S+$/, '')}`, verdict === 'testable'];
      });
      const expected = expectedFaults(circuit);
      expect(new Map(found), `seed ${seed}`).toEqual(expected);
      expect(counts.total).toBe(BigInt(expected.size));
    }
    expect([...verdicts].sort()).toEqual(['testable', 'untestable']);
  });

  const netlist = readCells(SMALL);
  const graph = new PathGraph(netlist);
  const read = (text) => parsePathList(text, 'list', graph)[0];

  it.each([
    ['a k y', 'a U1/A U1/YC U2/A U2/Y @output=y'],
    ['a U1/YS R/D', 'a U1/A U1/YS R/D @ff=R'],
    ['q y rising', 'R R/Q U2/B U2/Y @output=y'],
    ['R/QN U1/C U1/YS R/D', 'R R/QN U1/C U1/YS R/D @ff=R'],
  ])('reads %s', (text, whole) => {
    expect(pathFormatter(graph)(read(text))).toBe(whole);
  });

  it.each([
    ['clk R/CK', /No path goes through 'clk'|does not exist/],
    ['a U1/B U1/YS R/D', /does not exist/],
    ['a U1/A U2/A', /does not leave the cell/],
    ['R/QN U1/C U1/YS R/D rising', /inverts the state/],
  ])('refuses %s', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('counts a cell as one gate, and takes delays by instance and pin', () => {
    const paths = ['R/QN U1/YC U2/Y', 'a U1/YS R/D'].map(read);
    const lengths = (delays) => paths.map((path) => lengthOf(graph, delays, path) / 1e6);
    expect(lengths(unitDelays(netlist))).toEqual([2, 1]);
    expect(lengths(parseDelays('dff 0.5\nU1 3\nU1/YC 2\ndefault 1', 'delays', netlist))).toEqual([3.5, 3]);
  });
});

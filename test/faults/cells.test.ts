import { describe, expect, it } from 'vitest';
import { range } from '../../src/core/arrays.js';
import { Budget } from '../../src/core/budget.js';
import { analyzeFaults, FAULT_DEFAULTS } from '../../src/faults/analyze.js';
import { samplePairs } from '../../src/faults/bridges/sample.js';
import { chosenFaults } from '../../src/faults/chosen.js';
import { collapsedFaults, faultName, lineName } from '../../src/faults/list.js';
import { Places } from '../../src/faults/places.js';
import { removeRedundancy } from '../../src/faults/remove.js';
import { parseBridgeList } from '../../src/formats/bridge-list.js';
import { parseFaultList } from '../../src/formats/fault-list.js';
import { cellCycle, CELLS, randomCells, readCells } from '../support/cell-circuits.js';

const SCAN = { ...FAULT_DEFAULTS, model: 'scan' };
const listed = (netlist, text) => chosenFaults(netlist, parseFaultList(text, 'list'), 'list');

/** The outputs and the next state, for every state and input. */
function behaviour(circuit, stuck) {
  return range(32)
    .map((code) => {
      const { values, next } = cellCycle(circuit, code & 3, code >> 2, stuck);
      return [next, ...circuit.outputs.map((name) => values.get(name))].join('');
    })
    .join();
}

const SMALL = `.model small
.inputs clk a se
.outputs y
.gate INV A=clk Y=ck
.cname C
.gate SDFF D=y SI=a SE=se CK=ck Q=q
.cname R
.gate AOI A=a B=q C=a Y=y
.cname U
.end
`;

describe('faults on cells', () => {
  it('lie on pins, stand for every pin fault, and get the verdicts of whole cells', () => {
    for (const seed of range(30)) {
      const circuit = randomCells(seed);
      const { netlist } = circuit;
      const pins = circuit.instances
        .flatMap(({ name, type }) =>
          [...CELLS[type].pins, ...CELLS[type].outputs.map(([pin]) => pin)].map((pin) => `${name}/${pin}`),
        )
        .concat(circuit.inputs, netlist.flipFlops.length > 0 ? [] : ['clk']);
      // A fault at this cell's Q also changes the value that the cell holds.
      const isHeld = (pin) =>
        circuit.instances.some(({ name, type }) => type === 'EDFFR' && pin === `${name}/Q`);
      const all = pins.flatMap((pin) => [0, 1].map((value) => [pin, value]));
      const collapsed = collapsedFaults(netlist).map(({ line, value }) => [lineName(netlist, line), value]);
      expect(collapsed.filter(([pin]) => !pins.includes(pin))).toEqual([]);
      const classes = (faults) => new Set(faults.map((stuck) => behaviour(circuit, stuck)));
      expect(classes(collapsed), `seed ${seed}`).toEqual(classes(all));

      const faults = listed(netlist, all.map(([pin, value]) => `${pin} /${value}`).join('\n'));
      const { book } = analyzeFaults(netlist, faults, SCAN, new Budget());
      const good = behaviour(circuit);
      all.forEach((stuck, index) => {
        if (isHeld(stuck[0])) return;
        expect(book.entries[index].verdict, `seed ${seed}: ${stuck}`).toBe(
          behaviour(circuit, stuck) === good ? 'untestable' : 'testable',
        );
      });
    }
  });

  const netlist = readCells(SMALL);

  it('takes nets and pins as one fault, and refuses clocks and inner nets', () => {
    const faults = listed(netlist, 'q /0\nR/Q /0\nq->y /1\nU/B /1\ny->@output=y /0');
    expect(faults.map((fault) => faultName(netlist, fault))).toEqual([
      'R/Q /0',
      'U/B /1',
      'U/Y->@output=y /0',
    ]);
    expect(() => listed(netlist, 'C/A /0')).toThrow(/clock network/);
    expect(() => listed(netlist, 'R/IQ /0')).toThrow(/inside a cell/);
    expect(new Places(netlist).clockNets).toBe(2);
  });

  it('keeps the faults of a tied net', () => {
    const tied = readCells(SMALL, { ties: [{ name: 'se', value: 0n }] });
    const faults = collapsedFaults(tied).filter(({ line }) => lineName(tied, line) === 'se');
    const { book } = analyzeFaults(tied, faults, SCAN, new Budget());
    expect(book.entries.map(({ verdict }) => verdict)).toEqual(['untestable', 'testable']);
  });

  it('bridges only the nets between cells', () => {
    const sampled = new Set(samplePairs(netlist, 100, 1).flat());
    expect(Array.from(sampled, (net) => netlist.names[net]).sort()).toEqual(['a', 'q', 'se', 'y']);
    const { pairs } = parseBridgeList('R/Q U/Y', 'list', netlist, new Set());
    expect(pairs[0].map((net) => netlist.names[net])).toEqual(['q', 'y']);
  });

  it('removes redundancy from the gates of the cells', () => {
    const removal = removeRedundancy(netlist, SCAN, new Budget());
    expect(removal.verdict).toBe('proved');
    expect(removal.removed.length).toBeGreaterThan(0);
    expect(removal.netlist.clock).toEqual({ name: 'clk', edge: 'falling' });
  });
});

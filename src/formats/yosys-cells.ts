/** Yosys's fine-grained internal cells, such as `$_AND_` and `$_SDFFE_PN0P_`, made from their names. */
import { InputError } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { Wire } from '../netlist/wiring.js';
import { driveWithLogic, logicOf } from './cell-gate.js';
import type { Sense } from '../netlist/phases/types.js';
import type { Override } from './design/module.js';
import { Module } from './design/module.js';

/** The cells are written in no file. */
const FILE = '<Yosys cells>';
const LINE = 0;

/** Only the lowest bit of the result counts. */
type Formula = (...values: number[]) => number;

/** The input pins, a letter each, and the output `Y` over them. */
const GATES = new Map<string, readonly [pins: string, formula: Formula]>([
  ['BUF', ['A', (a) => a]],
  ['NOT', ['A', (a) => ~a]],
  ['AND', ['AB', (a, b) => a & b]],
  ['NAND', ['AB', (a, b) => ~(a & b)]],
  ['OR', ['AB', (a, b) => a | b]],
  ['NOR', ['AB', (a, b) => ~(a | b)]],
  ['XOR', ['AB', (a, b) => a ^ b]],
  ['XNOR', ['AB', (a, b) => ~(a ^ b)]],
  ['ANDNOT', ['AB', (a, b) => a & ~b]],
  ['ORNOT', ['AB', (a, b) => a | ~b]],
  ['MUX', ['ABS', (a, b, s) => (s === 1 ? b : a)]],
  ['NMUX', ['ABS', (a, b, s) => ~(s === 1 ? b : a)]],
  ['AOI3', ['ABC', (a, b, c) => ~((a & b) | c)]],
  ['OAI3', ['ABC', (a, b, c) => ~((a | b) & c)]],
  ['AOI4', ['ABCD', (a, b, c, d) => ~((a & b) | (c & d))]],
  ['OAI4', ['ABCD', (a, b, c, d) => ~((a | b) & (c | d))]],
]);

/** The data pins, and the select pins with the lowest first. */
const WIDE_MULTIPLEXERS = new Map<string, readonly [data: string, selects: string]>([
  ['MUX4', ['ABCD', 'ST']],
  ['MUX8', ['ABCDEFGH', 'STU']],
  ['MUX16', ['ABCDEFGHIJKLMNOP', 'STUV']],
]);

/**
 * What the characters of a storage cell's suffix stand for: the polarity (N or P) of the pin with that letter,
 * or, at `v`, the value (0 or 1) that R gives.
 */
const SUFFIXES = new Map<string, readonly string[]>([
  ['FF', ['']],
  ['DFF', ['C', 'CRv']],
  ['DFFE', ['CE', 'CRvE']],
  ['SDFF', ['CRv']],
  ['SDFFE', ['CRvE']],
  ['SDFFCE', ['CRvE']],
  ['DFFSR', ['CSR']],
  ['DFFSRE', ['CSRE']],
  ['ALDFF', ['CL']],
  ['ALDFFE', ['CLE']],
  ['DLATCH', ['E', 'ERv']],
  ['DLATCHSR', ['ESR']],
  ['SR', ['SR']],
]);

type Control = Pick<Override, 'when' | 'activeAt'>;

export function yosysCell(name: string): Module | undefined {
  const match = /^\$_([A-Z0-9]+)_(?:([NP01]+)_)?$/.exec(name);
  if (match === null) return undefined;
  const [, family, suffix = ''] = match;
  const cell = new Module(name, FILE, LINE);
  cell.isCell = true;
  const layout = SUFFIXES.get(family)?.find((letters) => fits(letters, suffix));
  if (layout !== undefined) return storageCell(cell, family, layout, suffix);
  return suffix === '' ? combinationalCell(cell, family) : undefined;
}

function fits(layout: string, suffix: string): boolean {
  return layout.replace(/[A-Z]/g, 'P') === suffix.replace(/N/g, 'P').replace(/[01]/g, 'v');
}

function pin(cell: Module, name: string, direction: 'input' | 'output' = 'input'): Wire {
  const wire = cell.wire(name, LINE);
  cell.port(name, direction, [wire], LINE);
  return wire;
}

function inputs(cell: Module, letters: string): Wire[] {
  return Array.from(letters, (letter) => pin(cell, letter));
}

function drive(cell: Module, wire: Wire, fanins: readonly Wire[], formula: Formula): void {
  const rows = new Uint8Array(1 << fanins.length).map(
    (_, row) => formula(...fanins.map((_, i) => (row >> i) & 1)) & 1,
  );
  driveWithLogic(cell, wire, logicOf(fanins, rows), LINE);
}

function combinationalCell(cell: Module, family: string): Module | undefined {
  const gate = GATES.get(family);
  const multiplexer = WIDE_MULTIPLEXERS.get(family);
  if (gate !== undefined) {
    const fanins = inputs(cell, gate[0]);
    drive(cell, pin(cell, 'Y', 'output'), fanins, gate[1]);
  } else if (multiplexer !== undefined) {
    const [data, selects] = multiplexer.map((letters) => inputs(cell, letters));
    const cubes = data.map((_, chosen) =>
      [...data.map((_, i) => (i === chosen ? 1 : '-')), ...selects.map((_, i) => (chosen >> i) & 1)].join(''),
    );
    cell.cover(pin(cell, 'Y', 'output'), [...data, ...selects], { cubes, value: 1 }, LINE);
  } else if (family === 'TBUF') {
    inputs(cell, 'AE');
    pin(cell, 'Y', 'output');
    cell.refusal = new InputError(
      `cell '${cell.name}' is a tri-state buffer`,
      'Only the values 0 and 1 are modelled. Turn it into logic with the Yosys command: tribuf -logic.',
    );
  } else {
    return undefined;
  }
  return cell;
}

function storageCell(cell: Module, family: string, layout: string, suffix: string): Module {
  const controls = new Map<string, Control>();
  Array.from(layout).forEach((letter, i) => {
    if (letter !== 'v')
      controls.set(letter, { when: pin(cell, letter), activeAt: suffix[i] === 'P' ? 1 : 0 });
  });
  const [edge, enable, reset, set, load] = Array.from('CERSL', (letter) => controls.get(letter));
  const resetValue: Bit = suffix.includes('1') ? 1 : 0;
  const isSynchronous = family.startsWith('SDFF');
  let data = family === 'SR' ? cell.constant(0) : pin(cell, 'D');

  const overrides: Override[] = [];
  if (reset !== undefined && !isSynchronous) overrides.push({ ...reset, value: cell.constant(resetValue) });
  if (set !== undefined) overrides.push({ ...set, value: cell.constant(1) });
  if (load !== undefined) overrides.push({ ...load, value: pin(cell, 'AD') });
  const output = pin(cell, 'Q', 'output');

  let clock: Wire | undefined;
  let sense: Sense | undefined;
  if (edge !== undefined) {
    [clock, sense] = [edge.when, edge.activeAt === 1 ? 'rising' : 'falling'];
    const rules = [
      ...(reset !== undefined && isSynchronous ? [{ ...reset, gives: resetValue }] : []),
      ...(enable === undefined ? [] : [{ ...enable, gives: undefined }]),
    ];
    if (rules.length > 0) data = nextState(cell, data, output, family === 'SDFFCE' ? rules.reverse() : rules);
  } else if (family !== 'FF') {
    // A set-reset latch is one that is never transparent.
    [clock, sense] = [enable?.when ?? cell.constant(0), enable?.activeAt === 0 ? 'low' : 'high'];
  }
  cell.register({ output, data, clock, sense, init: X, overrides }, LINE);
  return cell;
}

/** A reset that is active gives its value, and an enable that is not keeps the state. The first such rule wins. */
function nextState(cell: Module, data: Wire, state: Wire, rules: (Control & { gives?: Bit })[]): Wire {
  const wire = cell.wire('Q$data', LINE);
  drive(cell, wire, [data, state, ...rules.map(({ when }) => when)], (d, q, ...values) => {
    const rule = rules.find(({ activeAt, gives }, i) => (values[i] === activeAt) === (gives !== undefined));
    return rule === undefined ? d : (rule.gives ?? q);
  });
  return wire;
}

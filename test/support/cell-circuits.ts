/** Random circuits of library cells, with a model of their own that knows only pins. */
import { Random } from '../../src/core/random.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import type { ReadOptions } from '../../src/formats/design/options.js';
import { readLiberty } from '../../src/formats/liberty/reader.js';
import { encodeText } from '../../src/formats/text.js';
import type { Netlist } from '../../src/netlist/netlist.js';

/** Over the input pins, in order, and then the state. */
type CellFunction = (...values: number[]) => number;

interface CellType {
  readonly pins: readonly string[];
  /** The pin, its function in Liberty, and the same in code. */
  readonly outputs: readonly (readonly [string, string, CellFunction])[];
  readonly ff?: readonly [string, CellFunction];
}

export const CELLS: Readonly<Record<string, CellType>> = {
  INV: { pins: ['A'], outputs: [['Y', '!A', (a) => 1 - a]] },
  NAND: { pins: ['A', 'B'], outputs: [['Y', '!(A B)', (a, b) => 1 - (a & b)]] },
  AOI: { pins: ['A', 'B', 'C'], outputs: [['Y', '!(A B + C)', (a, b, c) => 1 - ((a & b) | c)]] },
  MUX: { pins: ['A', 'B', 'S'], outputs: [['Y', 'S A + !S B', (a, b, s) => (s === 1 ? a : b)]] },
  FA: {
    pins: ['A', 'B', 'C'],
    outputs: [
      ['YS', 'A ^ B ^ C', (a, b, c) => a ^ b ^ c],
      ['YC', 'A B + B C + A C', (a, b, c) => Number(a + b + c > 1)],
    ],
  },
  DFF: { pins: ['D'], outputs: [['Q', 'IQ', (_, q) => q]], ff: ['next_state: "D";', (d) => d] },
  SDFF: {
    pins: ['D', 'SI', 'SE'],
    outputs: [
      ['Q', 'IQ', (...v) => v[3]],
      ['QN', 'IQN', (...v) => 1 - v[3]],
    ],
    ff: ['next_state: "SE SI + !SE D";', (d, si, se) => (se === 1 ? si : d)],
  },
  // R reaches the next state both directly and through the value that is held.
  EDFFR: {
    pins: ['D', 'E', 'R'],
    outputs: [['Q', 'IQ', (...v) => v[2] & v[3]]],
    ff: ['next_state: "E D + !E IQ"; clear: "!R";', (d, e, r, q) => r & (e === 1 ? d : q)],
  },
  // R and S reach QN both directly and through Q.
  DFFSR: {
    pins: ['D', 'R', 'S'],
    outputs: [
      ['Q', 'IQ', (_, r, s, q) => (1 - r) & (s | q)],
      ['QN', 'IQN', (_, r, s, q) => (1 - s) & (r | (1 - q))],
    ],
    ff: [
      'next_state: "D"; clear: "R"; preset: "S"; clear_preset_var1: L; clear_preset_var2: L;',
      (d, r, s) => (1 - r) & (s | d),
    ],
  },
};

const LIBRARY = `library (tiny) {\n${Object.entries(CELLS)
  .map(([name, { pins, outputs, ff }]) =>
    [
      `cell (${name}) {`,
      ff === undefined ? '' : `ff (IQ, IQN) { clocked_on: "CK"; ${ff[0]} } pin (CK) { direction: input; }`,
      ...pins.map((pin) => `pin (${pin}) { direction: input; }`),
      ...outputs.map(([pin, text]) => `pin (${pin}) { direction: output; function: "${text}"; }`),
      '}',
    ].join('\n'),
  )
  .join('\n')}\n}\n`;

export function readCells(blif: string, options: ReadOptions = {}): Netlist {
  const libraries = [readLiberty({ file: 'tiny.lib', text: LIBRARY })];
  return parseCircuit(encodeText(blif), 'cells.blif', { ...options, libraries });
}

interface CellInstance {
  readonly name: string;
  readonly type: string;
  /** By input pin: an input of the circuit, or the output pin of an earlier instance. */
  readonly reads: readonly string[];
}

interface CellCircuit {
  readonly inputs: readonly string[];
  readonly instances: readonly CellInstance[];
  /** The drivers of the outputs o0, o1, ... */
  readonly outputs: readonly string[];
  readonly netlist: Netlist;
}

export function randomCells(seed: number): CellCircuit {
  const random = new Random(seed);
  const pick = (list: readonly string[]): string => list[random.below(list.length)];
  const inputs = ['a', 'b', 'c'];
  const drivers = [...inputs];
  const instances: CellInstance[] = [];
  const netOf = (driver: string): string => driver.replace('/', '_');
  const lines = ['.model cells', '.inputs clk a b c', '.outputs o0 o1'];
  for (let index = 0, storage = 0; index < 5; index++) {
    const type = pick(Object.keys(CELLS).filter((each) => storage < 2 || CELLS[each].ff === undefined));
    const { pins, outputs, ff } = CELLS[type];
    const [name, reads] = [`U${index}`, pins.map(() => pick(drivers))];
    instances.push({ name, type, reads });
    drivers.push(...outputs.map(([pin]) => `${name}/${pin}`));
    const connections = pins
      .map((pin, i) => `${pin}=${netOf(reads[i])}`)
      .concat(outputs.map(([pin]) => `${pin}=${name}_${pin}`));
    if (ff !== undefined) storage++;
    lines.push(
      `.gate ${type} ${connections.join(' ')}${ff === undefined ? '' : ' CK=clk'}`,
      `.cname ${name}`,
    );
  }
  const outputs = [drivers[drivers.length - 1], pick(drivers)];
  outputs.forEach((driver, i) => {
    instances.push({ name: `O${i}`, type: 'INV', reads: [driver] });
    lines.push(`.gate INV A=${netOf(driver)} Y=o${i}`, `.cname O${i}`);
  });
  return { inputs, instances, outputs: ['O0/Y', 'O1/Y'], netlist: readCells(`${lines.join('\n')}\n.end\n`) };
}

interface CellCycle {
  /** By input, pin, and instance for its state. */
  readonly values: ReadonlyMap<string, number>;
  /** A bit for each flip-flop, as in `state`. */
  readonly next: number;
}

/** `stuck` holds one input or pin at a value. */
export function cellCycle(
  circuit: CellCircuit,
  state: number,
  vector: number,
  stuck?: readonly [string, number],
): CellCycle {
  const values = new Map<string, number>();
  const set = (name: string, value: number): number => {
    const actual = stuck?.[0] === name ? stuck[1] : value;
    values.set(name, actual);
    return actual;
  };
  circuit.inputs.forEach((name, i) => set(name, (vector >> i) & 1));
  let [next, bit] = [0, 0];
  for (const { name, type, reads } of circuit.instances) {
    const { pins, outputs, ff } = CELLS[type];
    const given = pins.map((pin, i) => set(`${name}/${pin}`, values.get(reads[i]) ?? NaN));
    if (ff !== undefined) {
      given.push(set(name, (state >> bit) & 1));
      next |= ff[1](...given) << bit++;
    }
    for (const [pin, , value] of outputs) set(`${name}/${pin}`, value(...given));
  }
  return { values, next };
}

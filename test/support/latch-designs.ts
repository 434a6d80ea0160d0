/** Small random designs with latches, both clock edges, several clocks and gated clocks, and their meaning by definition. */
import type fc from 'fast-check';
import type { Bit } from '../../src/core/types.js';
import { parseCircuit } from '../../src/formats/circuit.js';
import type { ReadOptions } from '../../src/formats/design/options.js';
import { parseSdc } from '../../src/formats/sdc.js';
import { encodeText } from '../../src/formats/text.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { fromChoices } from './draft.js';

export interface Storage {
  readonly name: string;
  readonly data: string;
  /** As in BLIF: rising or falling edge, active high or low. */
  readonly type: 're' | 'fe' | 'ah' | 'al';
  readonly clock: string;
  readonly init: Bit;
}

export interface Gate {
  readonly name: string;
  readonly kind: keyof typeof GATES;
  readonly fanins: readonly string[];
}

export interface LatchDesign {
  readonly phases: number;
  /** Each clock rises and falls at the start of these phases. */
  readonly clocks: readonly { name: string; rise: number; fall: number }[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly storage: readonly Storage[];
  readonly gates: readonly Gate[];
}

/** The rows at which each gate is 1. */
export const GATES = {
  not: ['0'],
  buf: ['1'],
  and: ['11'],
  or: ['01', '10', '11'],
  nand: ['00', '01', '10'],
  nor: ['00'],
  xor: ['01', '10'],
};

/** Some of the designs have a loop in one phase. */
export function latchDesign({ gated = true, maxStorage = 4, maxGates = 7 } = {}): fc.Arbitrary<LatchDesign> {
  return fromChoices((choices) => {
    const below = (limit: number): number => choices.between(0, limit - 1);
    const names = (prefix: string, count: number): string[] =>
      Array.from({ length: count }, (_, i) => `${prefix}${i}`);
    const phases = 2 + below(3);
    // Every phase begins with an edge of some clock.
    const clocks = names('clk', phases === 2 ? 1 : phases - 1).map((name, index) => {
      const edges = [index + 1, index === 0 ? 0 : (index + 2 + below(phases - 1)) % phases];
      const [rise, fall] = below(2) === 0 ? edges : edges.reverse();
      return { name, rise, fall };
    });
    const [inputs, stored] = [names('i', 1 + below(2)), names('q', 1 + below(maxStorage))];
    const nets = [...inputs, ...stored];
    // Half of the designs mostly keep the discipline of two phases, under which feedback is allowed.
    const isOrderly = below(2) === 1;
    const netOn = (side: number): string => {
      const fitting = nets.filter((net) => Number(net.slice(1)) % 2 === side % 2);
      return choices.pick(isOrderly && fitting.length > 0 && below(10) > 0 ? fitting : nets);
    };
    const gates = names('g', below(maxGates + 1)).map((name, index): Gate => {
      const kind = choices.pick(Object.keys(GATES) as Gate['kind'][]);
      const fanins = Array.from(GATES[kind][0], () => netOn(index));
      nets.push(name);
      return { name, kind, fanins };
    });
    const storage = stored.map((name, index): Storage => {
      let clock = isOrderly && below(6) > 0 ? 'clk0' : choices.pick(clocks).name;
      const style = gated ? below(8) : 0;
      if (style === 7) clock = choices.pick(stored);
      else if (style >= 5) {
        gates.push({
          name: `${name}clock`,
          kind: choices.pick(['and', 'or'] as const),
          fanins: [clock, choices.pick(nets)],
        });
        clock = `${name}clock`;
      }
      const types = ['ah', 'al', 'ah', 'al', 're', 'fe'] as const;
      const type = isOrderly && below(8) > 0 ? types[index % 2] : choices.pick(types);
      return { name, data: netOn(index + 1), type, clock, init: below(2) as Bit };
    });
    const outputs = [...new Set([nets[nets.length - 1], choices.pick(nets.slice(inputs.length))])];
    return { phases, clocks, inputs, outputs, storage, gates };
  });
}

function blifOf({ clocks, inputs, outputs, storage, gates }: LatchDesign): string {
  return [
    '.model design',
    `.inputs ${[...clocks.map(({ name }) => name), ...inputs].join(' ')}`,
    `.outputs ${outputs.join(' ')}`,
    ...storage.map(({ name, data, type, clock, init }) => `.latch ${data} ${name} ${type} ${clock} ${init}`),
    ...gates.flatMap(({ name, kind, fanins }) => [
      `.names ${fanins.join(' ')} ${name}`,
      ...GATES[kind].map((row) => `${row} 1`),
    ]),
    '.end\n',
  ].join('\n');
}

export function sdcOf({ phases, clocks }: LatchDesign): string {
  return clocks
    .map(
      ({ name, rise, fall }) =>
        `create_clock -period ${phases} -waveform {${rise} ${fall < rise ? fall + phases : fall}} [get_ports ${name}]\n`,
    )
    .join('');
}

/** Undefined if it is refused for a loop. */
export function modelOf(design: LatchDesign, options: ReadOptions = {}): Netlist | undefined {
  const clocks = parseSdc(sdcOf(design), 'design.sdc').schedule;
  try {
    return parseCircuit(encodeText(blifOf(design)), 'design.blif', { clocks, phases: true, ...options });
  } catch (error) {
    if (String(error).includes('can close a loop')) return undefined;
    throw error;
  }
}

export type PhaseValues = ReadonlyMap<string, Bit>;

/** A stuck net, or with `reader` only its branch into that gate's or element's pin, or into the output. */
export interface Injection {
  readonly net: string;
  readonly reader?: { readonly name: string; readonly pin: number } | 'output';
  readonly value: Bit;
}

/**
 * The value of every net at the end of phase `frame`, given those of the phase before. In the first frame, there
 * are none, and no edge. The nets are evaluated again and again until they have settled.
 */
export function settle(
  design: LatchDesign,
  frame: number,
  inputs: readonly Bit[],
  before: PhaseValues | undefined,
  fault?: Injection,
): PhaseValues {
  const { phases } = design;
  const values = new Map<string, Bit>();
  const set = (net: string, value: Bit): void =>
    void values.set(net, fault?.net === net && fault.reader === undefined ? fault.value : value);
  const pin = (from: PhaseValues, net: string, name: string, position: number): Bit =>
    typeof fault?.reader === 'object' && fault.reader.name === name && fault.reader.pin === position
      ? fault.value
      : (from.get(net) ?? 0);
  for (const { name, rise, fall } of design.clocks)
    set(name, (frame + phases - rise) % phases < (fall + phases - rise) % phases ? 1 : 0);
  design.inputs.forEach((name, index) => {
    set(name, inputs[index]);
  });
  for (let round = 0; round <= design.storage.length + 1; round++) {
    for (const { name, data, type, clock, init } of design.storage) {
      const level = type === 'ah' || type === 're' ? 1 : 0;
      const held = before?.get(name) ?? init;
      if (values.get(clock) !== level) set(name, held);
      else if (type === 'ah' || type === 'al') set(name, pin(values, data, name, 0));
      else set(name, before === undefined || before.get(clock) === level ? held : pin(before, data, name, 0));
    }
    for (const { name, kind, fanins } of design.gates)
      set(
        name,
        GATES[kind].includes(fanins.map((net, position) => pin(values, net, name, position)).join(''))
          ? 1
          : 0,
      );
  }
  return values;
}

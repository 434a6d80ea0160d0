/** Reads the counterexample in the JSON that `equiv --json` or `prove --json` prints. */
import { InputError } from '../core/errors.js';
import { isBelow } from '../core/records.js';
import type { Bit, SideName } from '../core/types.js';
import { SIDES } from '../core/types.js';
import type { Netlist } from '../netlist/netlist.js';
import { excerpt } from './text.js';
import { requireVersion } from './version.js';

export const WITNESS_VERSION = 1;

/** A run of one circuit, in that circuit's names. */
export interface NamedRun {
  /** By cycle. */
  readonly inputs: readonly ReadonlyMap<string, Bit>[];
  /** The flip-flops whose start was unknown. */
  readonly start: ReadonlyMap<string, Bit>;
}

/** The counterexample of `prove`: property `output` is 1 in `cycle`. */
interface ModelWitness extends NamedRun {
  readonly output: string;
  readonly cycle: number;
}

/** The counterexample of `equiv`, as one of the two circuits sees it. */
export interface WitnessSide extends NamedRun {
  /** The output that differs, and its value here. */
  readonly output: string;
  readonly value: Bit;
}

export interface Witness extends Readonly<Record<SideName, WitnessSide>> {
  readonly cycle: number;
}

type JsonObject = Readonly<Record<string, unknown>>;

const ADVICE = 'Give the --json output of a refutation by `seqsat equiv` or `seqsat prove`.';

/** Whether the counterexample is one of `equiv`, which gives a value for each side. */
export function isPairWitness(text: string, file: string): boolean {
  return new WitnessReader(file).counterexample(text).values !== undefined;
}

/** By clock: its level in each phase, as digits. Undefined if a frame of the witness is a cycle. */
export function waveformsOfWitness(text: string, file: string): Map<string, string> | undefined {
  const reader = new WitnessReader(file);
  const { phases } = reader.root(text);
  if (phases === undefined) return undefined;
  const clocks = reader.object(reader.object(phases, 'phases').clocks, 'phases.clocks');
  return new Map(
    Object.entries(clocks).map(([name, levels]) => {
      const path = `phases.clocks.${name}`;
      if (!Array.isArray(levels)) return reader.refuse(`${path} is not a list`);
      return [name, levels.map((level) => reader.bit(level, path)).join('')];
    }),
  );
}

export function parseWitness(text: string, file: string): Witness {
  const reader = new WitnessReader(file);
  const found = reader.counterexample(text);
  const start = reader.object(found.start ?? {}, 'start');
  const values = reader.object(found.values, 'values');
  const side = (name: SideName, inputs: string, output: string): WitnessSide => ({
    inputs: reader.cycles(found[inputs] ?? found.inputs, inputs),
    start: reader.bits(start[name] ?? {}, `start.${name}`),
    output: reader.name(found[output] ?? found.output, output),
    value: reader.bit(values[name], `values.${name}`),
  });
  const spec = side('spec', 'inputs', 'output');
  const impl = side('impl', 'implInputs', 'implOutput');
  return { cycle: reader.cycle(found.cycle, Math.min(spec.inputs.length, impl.inputs.length)), spec, impl };
}

/** Gives the clock 0 in the runs of `sides`, unless one of them names it. */
export function withClock(witness: Witness, netlist: Netlist, sides: readonly SideName[] = SIDES): Witness {
  const clock = netlist.clock?.name ?? '';
  if (sides.some((side) => witness[side].inputs[0].has(clock))) return witness;
  const filled = (side: SideName): WitnessSide =>
    sides.includes(side)
      ? { ...witness[side], inputs: witness[side].inputs.map((vector) => withClockValue(vector, netlist)) }
      : witness[side];
  return { ...witness, spec: filled('spec'), impl: filled('impl') };
}

/** A vector may leave out the clock, since no output depends on its value. */
export function withClockValue(
  vector: ReadonlyMap<string, Bit>,
  { clock, inputs, names }: Netlist,
): ReadonlyMap<string, Bit> {
  if (clock === undefined || !inputs.some((net) => names[net] === clock.name)) return vector;
  return new Map<string, Bit>([[clock.name, 0], ...vector]);
}

export function parseModelWitness(text: string, file: string): ModelWitness {
  const reader = new WitnessReader(file);
  const found = reader.counterexample(text);
  const inputs = reader.cycles(found.inputs, 'inputs');
  return {
    inputs,
    start: reader.bits(found.start ?? {}, 'start'),
    output: reader.name(found.output, 'output'),
    cycle: reader.cycle(found.cycle, inputs.length),
  };
}

/** Each method refuses a value of another type. `path` names the value in the message. */
export class WitnessReader {
  constructor(private readonly file: string) {}

  root(text: string): JsonObject {
    return this.object(parseJson(text, this.file), 'the JSON');
  }

  counterexample(text: string): JsonObject {
    const root = this.root(text);
    const { formatVersion = WITNESS_VERSION } = root;
    if (typeof formatVersion !== 'number') this.refuse('formatVersion is no number');
    requireVersion(String(formatVersion), WITNESS_VERSION, { file: this.file });
    if (root.counterexample === undefined || root.counterexample === null) {
      const verdict = typeof root.verdict === 'string' ? `: its verdict is ${excerpt(root.verdict)}` : '';
      this.refuse(`the file holds no counterexample${verdict}`);
    }
    return this.object(root.counterexample, 'counterexample');
  }

  object(value: unknown, path: string): JsonObject {
    return typeof value === 'object' && value !== null && !Array.isArray(value)
      ? (value as JsonObject)
      : this.refuse(`${path} is not an object`);
  }

  bit(value: unknown, path: string): Bit {
    return value === 0 || value === 1 ? value : this.refuse(`${path} is not 0 or 1`);
  }

  name(value: unknown, path: string): string {
    return typeof value === 'string' ? value : this.refuse(`${path} is not a name`);
  }

  bits(value: unknown, path: string): Map<string, Bit> {
    const entries = Object.entries(this.object(value, path));
    return new Map(entries.map(([name, entry]) => [name, this.bit(entry, `${path}.${name}`)]));
  }

  cycles(value: unknown, path: string): Map<string, Bit>[] {
    return Array.isArray(value)
      ? value.map((entry, i) => this.bits(entry, `${path}[${i}]`))
      : this.refuse(`${path} is not a list`);
  }

  cycle(value: unknown, length: number): number {
    return isBelow(value, length)
      ? value
      : this.refuse(`cycle is not one of the ${length} cycles that have inputs`);
  }

  refuse(reason: string): never {
    throw new InputError(reason, ADVICE, { file: this.file });
  }
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const position = /position (\d+)/.exec(error.message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new InputError(`not valid JSON: ${error.message.replace(/\s+/g, ' ')}`, ADVICE, { file, line });
  }
}

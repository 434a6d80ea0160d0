/** Reads the counterexample in the JSON that `equiv --json` prints. */
import { InputError } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import { excerpt } from './text.js';

export const WITNESS_VERSION = 1;

export type Side = 'spec' | 'impl';

/** The counterexample as one of the two circuits sees it, in that circuit's names. */
export interface WitnessSide {
  /** By cycle. */
  readonly inputs: readonly ReadonlyMap<string, Bit>[];
  /** The flip-flops whose start was unknown. */
  readonly start: ReadonlyMap<string, Bit>;
  /** The output that differs, and its value here. */
  readonly output: string;
  readonly value: Bit;
}

export interface Witness extends Readonly<Record<Side, WitnessSide>> {
  readonly cycle: number;
}

type JsonObject = Readonly<Record<string, unknown>>;

const ADVICE = 'Give the output of `seqsat equiv --json` for a pair that differs.';

export function parseWitness(text: string, file: string): Witness {
  const refuse = (reason: string): never => {
    throw new InputError(reason, ADVICE, { file });
  };
  const object = (value: unknown, path: string): JsonObject =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? (value as JsonObject)
      : refuse(`${path} is not an object`);
  const bit = (value: unknown, path: string): Bit =>
    value === 0 || value === 1 ? value : refuse(`${path} is not 0 or 1`);
  const string = (value: unknown, path: string): string =>
    typeof value === 'string' ? value : refuse(`${path} is not a name`);
  const bits = (value: unknown, path: string): Map<string, Bit> =>
    new Map(
      Object.entries(object(value, path)).map(([name, entry]) => [name, bit(entry, `${path}.${name}`)]),
    );
  const cycles = (value: unknown, path: string): Map<string, Bit>[] =>
    Array.isArray(value)
      ? value.map((entry, i) => bits(entry, `${path}[${i}]`))
      : refuse(`${path} is not a list`);

  const root = object(parseJson(text, file), 'the JSON');
  if (root.formatVersion !== undefined && root.formatVersion !== WITNESS_VERSION) {
    refuse(
      `formatVersion is ${excerpt(JSON.stringify(root.formatVersion))}, and this program reads ${WITNESS_VERSION}`,
    );
  }
  if (root.counterexample === undefined || root.counterexample === null) {
    const verdict = typeof root.verdict === 'string' ? `: its verdict is ${excerpt(root.verdict)}` : '';
    refuse(`the file holds no counterexample${verdict}`);
  }
  const found = object(root.counterexample, 'counterexample');
  const start = object(found.start ?? {}, 'start');
  const values = object(found.values, 'values');
  const side = (name: Side, inputs: string, output: string): WitnessSide => ({
    inputs: cycles(found[inputs] ?? found.inputs, inputs),
    start: bits(start[name] ?? {}, `start.${name}`),
    output: string(found[output] ?? found.output, output),
    value: bit(values[name], `values.${name}`),
  });
  const spec = side('spec', 'inputs', 'output');
  const impl = side('impl', 'implInputs', 'implOutput');
  const { cycle } = found;
  const length = Math.min(spec.inputs.length, impl.inputs.length);
  return typeof cycle === 'number' && Number.isInteger(cycle) && cycle >= 0 && cycle < length
    ? { cycle, spec, impl }
    : refuse(`cycle is not one of the ${length} cycles that have inputs`);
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

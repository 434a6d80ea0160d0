/** Reads the counterexample in the JSON that `replace --json` prints. */
import type { Bit } from '../core/types.js';
import { WitnessReader } from './witness.js';

type Values = ReadonlyMap<string, Bit>;

/** Ports have SPEC's names. The delay that it refutes is the length of `warmUp`. */
export interface ReplaceWitness {
  /** By flip-flop of IMPL. */
  readonly powerUp: Values;
  readonly warmUp: readonly Values[];
  readonly inputs: readonly Values[];
  /** IMPL's response to `inputs`. */
  readonly outputs: readonly Values[];
}

export function isReplaceWitness(text: string, file: string): boolean {
  return new WitnessReader(file).counterexample(text).warmUp !== undefined;
}

export function parseReplaceWitness(text: string, file: string): ReplaceWitness {
  const reader = new WitnessReader(file);
  const found = reader.counterexample(text);
  const witness = {
    powerUp: reader.bits(found.powerUp, 'powerUp'),
    warmUp: reader.cycles(found.warmUp, 'warmUp'),
    inputs: reader.cycles(found.inputs, 'inputs'),
    outputs: reader.cycles(found.outputs, 'outputs'),
  };
  if (witness.inputs.length !== witness.outputs.length) reader.refuse('inputs and outputs differ in length');
  if (reader.root(text).delay !== witness.warmUp.length) reader.refuse('delay is not the length of warmUp');
  return witness;
}

/** The JSON of `replace`. With a counterexample in it, it is also the witness file that `check` validates. */
import type { Bit } from '../../core/types.js';
import { WITNESS_VERSION } from '../../formats/witness.js';
import type { CircuitPair } from '../../problem/product.js';
import type { Refutation } from '../../replace/findings.js';
import type { ReplaceResult } from '../../replace/replace.js';
import { pairingJson } from './pairing.js';
import { stepsJson } from './steps.js';

export function replaceJson(pair: CircuitPair, result: ReplaceResult): object {
  const { verdict, maxDelay, proof, refutation, stopped } = result;
  const refutedUpTo = refutation?.warmUp.length ?? null;
  return {
    formatVersion: WITNESS_VERSION,
    kind: 'replace',
    verdict,
    delay: verdict === 'refuted' ? refutedUpTo : (proof?.delay ?? null),
    maxDelay,
    refutedUpTo,
    ...pairingJson(pair),
    ...(stopped && { stopped }),
    ...(proof && {
      smallerDelays: proof.delay === 0 ? 'none' : refutedUpTo === proof.delay - 1 ? 'refuted' : 'unproved',
      steps: stepsJson(proof.steps),
    }),
    ...(verdict === 'refuted' && refutation && { counterexample: counterexampleJson(pair, refutation) }),
  };
}

function counterexampleJson({ spec, impl }: CircuitPair, refutation: Refutation): object {
  const named =
    (names: readonly string[]) =>
    (bits: readonly Bit[]): Record<string, Bit> =>
      Object.fromEntries(names.map((name, index) => [name, bits[index]]));
  const inputs = named(spec.inputs.map((net) => spec.names[net]));
  return {
    powerUp: named(impl.flipFlops.map(({ net }) => impl.names[net]))(refutation.powerUp),
    warmUp: refutation.warmUp.map(inputs),
    inputs: refutation.inputs.map(inputs),
    outputs: refutation.outputs.map(named(spec.outputs.map(({ name }) => name))),
  };
}

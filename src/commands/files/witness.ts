/** AIGER witnesses on disk, and the option that names one. */
import type { Options } from 'yargs';
import type { EquivResult } from '../../equiv/equiv.js';
import type { AigerResult } from '../../formats/aiger/witness.js';
import { formatAigerWitness } from '../../formats/aiger/witness.js';
import type { ProveResult } from '../../prove/prove.js';
import { writeAtomically } from './access.js';

/** For `witness` in a command's options. */
export const WITNESS_OPTION: Options = {
  type: 'string',
  describe: 'Write the result to this file as an AIGER witness, with a trace if it is refuted',
};

/** The reported trace comes first, because many tools read only one result. */
export function saveProveWitness(path: string, { properties, refutation }: ProveResult): void {
  const traces = properties
    .flatMap(({ violation }) => violation ?? [])
    .sort((a, b) => Number(b.property === refutation?.property) - Number(a.property === refutation?.property))
    .map(({ property, start, inputs }): AigerResult => ({
      verdict: 'refuted',
      properties: [property],
      start,
      inputs,
    }));
  const others = (['undecided', 'proved'] as const).map((verdict) => ({
    verdict,
    properties: properties.flatMap((result, property) => (result.verdict === verdict ? property : [])),
  }));
  writeAtomically(
    path,
    formatAigerWitness([...traces, ...others.filter((each) => each.properties.length > 0)]),
  );
}

/** It is about the miter, which has one property. */
export function saveEquivWitness(path: string, { verdict, refutation }: EquivResult): void {
  const result: AigerResult =
    refutation === undefined
      ? { verdict: verdict === 'proved' ? 'proved' : 'undecided', properties: [0] }
      : {
          verdict: 'refuted',
          properties: [0],
          start: refutation.start.spec.concat(refutation.start.impl),
          inputs: refutation.inputs,
        };
  writeAtomically(path, formatAigerWitness([result]));
}

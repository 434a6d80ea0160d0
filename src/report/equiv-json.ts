/** The JSON of `equiv`. With a counterexample in it, it is also the witness file that `sim` replays. */
import type { EquivResult, Refutation } from '../equiv/equiv.js';
import type { CircuitPair } from '../problem/product.js';
import { WITNESS_VERSION } from '../formats/witness.js';
import { stepsJson } from './proof.js';
import { chosenStarts, inputsJson } from './trace.js';

export function equivJson(pair: CircuitPair, result: EquivResult): object {
  return {
    formatVersion: WITNESS_VERSION,
    verdict: result.verdict,
    ...(result.stopped && { stopped: result.stopped }),
    outputs: result.outputs.map(({ verdict, agreeingCycles }, output) => ({
      name: pair.spec.outputs[output].name,
      verdict,
      ...(verdict === 'undecided' && { agreeingCycles }),
    })),
    steps: stepsJson(result.steps),
    ...(result.refutation && { counterexample: counterexampleJson(pair, result.refutation) }),
  };
}

function counterexampleJson({ spec, impl, ports }: CircuitPair, refutation: Refutation): object {
  const { cycle, output, inputs, values, start } = refutation;
  const specNames = spec.inputs.map((net) => spec.names[net]);
  const implNames = ports.inputs.map((input) => impl.names[impl.inputs[input]]);
  return {
    cycle,
    output: spec.outputs[output].name,
    implOutput: impl.outputs[ports.outputs[output]].name,
    values: { spec: values.spec[cycle], impl: values.impl[cycle] },
    inputs: inputsJson(specNames, inputs),
    ...(implNames.some((name, input) => name !== specNames[input]) && {
      implInputs: inputsJson(implNames, inputs),
    }),
    start: {
      spec: Object.fromEntries(chosenStarts(spec, start.spec)),
      impl: Object.fromEntries(chosenStarts(impl, start.impl)),
    },
    dependsOnStart: refutation.dependsOnStart,
  };
}

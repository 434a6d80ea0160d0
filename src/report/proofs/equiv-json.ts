/** The JSON of `equiv`. With a counterexample in it, it is also the witness file that `sim` replays. */
import type { EquivResult, Refutation } from '../../equiv/equiv.js';
import { unpadded } from '../../netlist/spare-inputs.js';
import type { CircuitPair } from '../../problem/product.js';
import { WITNESS_VERSION } from '../../formats/witness.js';
import { dontCareJson, pairingJson } from './pairing.js';
import { phasesJson } from '../phases.js';
import { stepsJson } from './steps.js';
import { chosenStarts, inputsJson } from '../trace.js';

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
    ...pairingJson(pair),
    ...dontCareJson(pair),
    ...phasesJson(pair.spec),
    steps: stepsJson(result.steps),
    ...(result.refutation && { counterexample: counterexampleJson(pair, result.refutation) }),
  };
}

function counterexampleJson({ spec, impl, ports }: CircuitPair, refutation: Refutation): object {
  const { cycle, output, inputs, values, start } = refutation;
  const specNames = unpadded(spec).inputs.map((net) => spec.names[net]);
  const columns = ports.inputs.flatMap((partner, input) =>
    partner < unpadded(impl).inputs.length ? input : [],
  );
  const implNames = columns.map((input) => impl.names[impl.inputs[ports.inputs[input]]]);
  const implVectors = inputs.map((vector) => columns.map((input) => vector[input]));
  const isPadded = columns.length < ports.inputs.length || specNames.length < ports.inputs.length;
  return {
    cycle,
    output: spec.outputs[output].name,
    implOutput: impl.outputs[ports.outputs[output]].name,
    values: { spec: values.spec[cycle], impl: values.impl[cycle] },
    inputs: inputsJson(specNames, inputs),
    ...((isPadded || implNames.some((name, input) => name !== specNames[input])) && {
      implInputs: inputsJson(implNames, implVectors),
    }),
    start: {
      spec: Object.fromEntries(chosenStarts(spec, start.spec)),
      impl: Object.fromEntries(chosenStarts(impl, start.impl)),
    },
    dependsOnStart: refutation.dependsOnStart,
  };
}

/** The JSON of `equiv`. With a counterexample in it, it is also the witness file that `sim` replays. */
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { EquivResult, Refutation } from '../equiv/equiv.js';
import type { CircuitPair } from '../problem/product.js';
import { WITNESS_VERSION } from '../formats/witness.js';
import type { Netlist } from '../netlist/netlist.js';
import { stepsJson } from './proof.js';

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
  const { cycle, output, values, start } = refutation;
  const specNames = spec.inputs.map((net) => spec.names[net]);
  const implNames = ports.inputs.map((input) => impl.names[impl.inputs[input]]);
  const inputsBy = (names: readonly string[]): Record<string, Bit>[] =>
    refutation.inputs.map((vector) => Object.fromEntries(names.map((name, input) => [name, vector[input]])));
  return {
    cycle,
    output: spec.outputs[output].name,
    implOutput: impl.outputs[ports.outputs[output]].name,
    values: { spec: values.spec[cycle], impl: values.impl[cycle] },
    inputs: inputsBy(specNames),
    ...(implNames.some((name, input) => name !== specNames[input]) && { implInputs: inputsBy(implNames) }),
    start: {
      spec: Object.fromEntries(chosenStarts(spec, start.spec)),
      impl: Object.fromEntries(chosenStarts(impl, start.impl)),
    },
    dependsOnStart: refutation.dependsOnStart,
  };
}

/** The flip-flops whose start is unknown, each with the value that the counterexample gave it. */
export function chosenStarts(netlist: Netlist, start: readonly Bit[]): [name: string, value: Bit][] {
  return netlist.flipFlops.flatMap(({ net, init }, index): [string, Bit][] =>
    init === X ? [[netlist.names[net], start[index]]] : [],
  );
}

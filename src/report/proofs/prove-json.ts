/** The JSON of `prove`. With a counterexample in it, it is also a witness file that `sim` and `check` replay. */
import { WITNESS_VERSION } from '../../formats/witness.js';
import type { Netlist, Port } from '../../netlist/netlist.js';
import type { ProveResult, Violation } from '../../prove/prove.js';
import { phasesJson } from '../phases.js';
import { stepsJson } from './steps.js';
import { chosenStarts, inputsJson } from '../trace.js';

export function proveJson(netlist: Netlist, properties: readonly Port[], result: ProveResult): object {
  return {
    formatVersion: WITNESS_VERSION,
    verdict: result.verdict,
    ...(result.stopped && { stopped: result.stopped }),
    properties: result.properties.map(({ verdict, safeCycles, violation }, property) => ({
      name: properties[property].name,
      verdict,
      ...(verdict === 'undecided' && { safeCycles }),
      ...(violation && { cycle: violation.inputs.length - 1 }),
    })),
    ...phasesJson(netlist),
    steps: stepsJson(result.steps),
    ...(result.refutation && { counterexample: counterexampleJson(netlist, properties, result.refutation) }),
  };
}

function counterexampleJson(
  netlist: Netlist,
  properties: readonly Port[],
  { property, inputs, start }: Violation,
): object {
  const names = netlist.inputs.map((net) => netlist.names[net]);
  return {
    cycle: inputs.length - 1,
    output: properties[property].name,
    inputs: inputsJson(names, inputs),
    start: Object.fromEntries(chosenStarts(netlist, start)),
  };
}

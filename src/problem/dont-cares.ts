/** Where an output of SPEC need not agree: BLIF's `.exdc`, a function of the inputs of the same cycle. */
import { ensure } from '../core/errors.js';
import type { Ternary } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { FALSE } from '../netlist/aig.js';
import { evaluateCycle } from '../netlist/evaluate.js';
import type { Netlist } from '../netlist/netlist.js';
import { addCycle } from '../netlist/to-aig.js';

/** By output of `spec`: 1 where it does not matter. `inputs` are by input of `spec`. */
export function dontCareEdges(aig: Aig, spec: Netlist, inputs: readonly Edge[]): Edge[] {
  return byOutput(spec, inputs, FALSE, (logic, own) => addCycle(aig, logic, own, []));
}

/** The same for one vector. */
export function dontCareValues(spec: Netlist, inputs: readonly Ternary[]): Ternary[] {
  return byOutput<Ternary>(spec, inputs, 0, (logic, own) => evaluateCycle(logic, [], own));
}

/** The outputs that have a don't-care function. */
export function excusedOutputs({ outputs, dontCares }: Netlist): string[] {
  const excused = new Set(dontCares?.outputs.map(({ name }) => name));
  return outputs.map(({ name }) => name).filter((name) => excused.has(name));
}

function byOutput<T>(
  spec: Netlist,
  inputs: readonly T[],
  never: T,
  evaluate: (logic: Netlist, inputs: T[]) => ArrayLike<T>,
): T[] {
  const logic = spec.dontCares;
  if (logic === undefined) return spec.outputs.map(() => never);
  const given = new Map(spec.inputs.map((net, input) => [spec.names[net], inputs[input]]));
  const own = logic.inputs.map((net) => {
    const value = given.get(logic.names[net]);
    ensure(value !== undefined, "the don't-care logic reads inputs of its circuit");
    return value;
  });
  const values = evaluate(logic, own);
  const byName = new Map(logic.outputs.map(({ name, net }) => [name, values[net]]));
  return spec.outputs.map(({ name }) => byName.get(name) ?? never);
}

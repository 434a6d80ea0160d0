/** Checks a refutation by `replace`: IMPL gives the response after its warm-up, and no state of SPEC gives it. */
import { InputError } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import type { ReplaceWitness } from '../formats/replace-witness.js';
import { excerpt } from '../formats/text.js';
import { withClockValue } from '../formats/witness.js';
import type { Edge } from '../netlist/aig.js';
import { FALSE, notIf, TRUE } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { addCycle } from '../netlist/to-aig.js';
import type { CircuitPair } from '../problem/product.js';
import { inImplOrder } from '../problem/product.js';
import type { Part } from './obligations.js';
import { Obligations } from './obligations.js';
import { flipFlopNames } from './scopes.js';

type Vectors = readonly (readonly Edge[])[];

/** Throws `InputError` if the witness is about other circuits. */
export function replaceWitnessParts(
  { spec, impl, ports }: CircuitPair,
  witness: ReplaceWitness,
  file: string,
): Part[] {
  const reader = (names: readonly string[], what: string) => (values: ReadonlyMap<string, Bit>) =>
    valuesOf(values, names, what, file);
  const inputsOf = reader(
    spec.inputs.map((net) => spec.names[net]),
    'input of SPEC',
  );
  const vectorOf = (values: ReadonlyMap<string, Bit>): Edge[] => inputsOf(withClockValue(values, spec));
  const outputNames = spec.outputs.map(({ name }) => name);
  const powerUp = reader(flipFlopNames(impl), 'flip-flop of IMPL')(witness.powerUp);
  const warmUp = witness.warmUp.map(vectorOf);
  const inputs = witness.inputs.map(vectorOf);
  const response = witness.outputs.map(reader(outputNames, 'output of SPEC'));
  /** 1 when `edge` has the value that the response has there. */
  const agrees = (edge: Edge, cycle: number, output: number): Edge =>
    notIf(edge, response[cycle][output] ^ 1);

  const implGivesIt = (): Obligations => {
    const obligations = new Obligations();
    const vectors = [...warmUp, ...inputs].map((vector) => inImplOrder(ports, vector));
    const cycles = outputsOf(obligations, impl, powerUp, vectors).slice(warmUp.length);
    cycles.forEach((outputs, cycle) => {
      outputNames.forEach((name, output) => {
        obligations.require(
          [agrees(outputs[ports.outputs[output]], cycle, output)],
          () => `in cycle ${warmUp.length + cycle}, ${excerpt(name)} of IMPL is not what it says`,
        );
      });
    });
    return obligations;
  };
  const specCannot = (): Obligations => {
    const obligations = new Obligations();
    const start = spec.flipFlops.map(() => obligations.logic.addInput());
    const differences = outputsOf(obligations, spec, start, inputs).flatMap((outputs, cycle) =>
      outputs.map((edge, output) => notIf(agrees(edge, cycle, output), 1)),
    );
    obligations.require(differences, () => 'some state of SPEC gives the same response');
    return obligations;
  };
  return [
    { name: 'response-of-impl', attempts: [implGivesIt] },
    { name: 'no-state-of-spec', attempts: [specCannot] },
  ];
}

/** By cycle, then by output. */
function outputsOf(
  { logic }: Obligations,
  netlist: Netlist,
  start: readonly Edge[],
  inputs: Vectors,
): Vectors {
  let state = start;
  return inputs.map((vector) => {
    const edges = addCycle(logic, netlist, vector, state);
    state = netlist.flipFlops.map(({ next }) => edges[next]);
    return netlist.outputs.map(({ net }) => edges[net]);
  });
}

function valuesOf(
  values: ReadonlyMap<string, Bit>,
  names: readonly string[],
  what: string,
  file: string,
): Edge[] {
  const refuse = (cause: string): never => {
    throw new InputError(cause, 'Give the circuits that "seqsat replace" was run on, in the same order.', {
      file,
    });
  };
  const edges = names.map((name) => {
    const value = values.get(name) ?? refuse(`the witness has no value for ${excerpt(name)}, ${what}`);
    return value === 1 ? TRUE : FALSE;
  });
  const stranger =
    values.size > names.length ? [...values.keys()].find((name) => !names.includes(name)) : undefined;
  return stranger === undefined ? edges : refuse(`${excerpt(stranger)} is no ${what}`);
}

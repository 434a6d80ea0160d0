/** Counterexamples to the properties of one circuit, from an AIGER witness or from the JSON of `prove`. */
import { InputError } from '../core/errors.js';
import type { Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { isAigerWitness, parseAigerTraces } from '../formats/aiger/witness.js';
import { parseModelWitness, withClockValue } from '../formats/witness.js';
import type { Netlist } from '../netlist/netlist.js';
import { safetyPropertiesOf } from '../problem/properties.js';
import { violationsOf } from './violations.js';
import { bindRun, runMisfit } from './witness-test.js';

/** The claim that a run makes one property 1. */
export interface ModelTrace {
  /** An index into `safetyPropertiesOf(netlist)`. */
  readonly property: number;
  /** By flip-flop. */
  readonly start: readonly Ternary[];
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Ternary[])[];
  /** An AIGER witness names none, so any cycle will do. */
  readonly cycle?: number;
}

export interface Finding {
  readonly valid: boolean;
  /** The name of the property. */
  readonly output: string;
  /** If valid: when the property is 1. */
  readonly cycle?: number;
  /** What the replay showed, as a phrase. */
  readonly reason: string;
}

/** There is at least one. Throws `InputError` if the file is about another circuit. */
export function parseModelTraces(text: string, file: string, netlist: Netlist): ModelTrace[] {
  const properties = safetyPropertiesOf(netlist);
  if (isAigerWitness(text)) {
    const inits = netlist.flipFlops.map(({ init }) => init);
    const shape = { inits, inputCount: netlist.inputs.length, propertyCount: properties.length };
    return parseAigerTraces(text, file, shape).flatMap(({ properties, start, inputs }) =>
      properties.map((property) => ({ property, start, inputs })),
    );
  }
  const read = parseModelWitness(text, file);
  const witness = { ...read, inputs: read.inputs.map((vector) => withClockValue(vector, netlist)) };
  const property = properties.findIndex(({ name }) => name === witness.output);
  const misfit =
    runMisfit(netlist, witness) ?? (property < 0 ? `there is no property '${witness.output}'` : undefined);
  if (misfit === undefined) return [{ property, cycle: witness.cycle, ...bindRun(netlist, witness) }];
  throw new InputError(`the witness does not fit the circuit: ${misfit}`, 'Give the model that prove had.', {
    file,
  });
}

/** A trace is valid if it begins in a start state, and meets the constraints until its property is 1. */
export function judgeTrace(netlist: Netlist, trace: ModelTrace): Finding {
  const { names, flipFlops } = netlist;
  const property = safetyPropertiesOf(netlist)[trace.property];
  const output = property.name;
  const invalid = (reason: string): Finding => ({ valid: false, output, reason });
  const misplaced = flipFlops.find(({ init }, index) => init !== X && init !== trace.start[index]);
  if (misplaced !== undefined) {
    const { net, init } = misplaced;
    return invalid(`flip-flop ${names[net]} starts at ${init}, but at ${1 - init} in the trace`);
  }
  const { values, firstCycles, broken } = violationsOf(netlist, [property], trace.start, trace.inputs);
  const cycle = trace.cycle ?? firstCycles[0];
  if (broken !== undefined && broken.cycle <= (cycle ?? Infinity)) {
    return invalid(`constraint ${broken.name} does not hold in cycle ${broken.cycle}`);
  }
  if (cycle === undefined) return invalid(`${output} is 1 in no cycle`);
  if (values[cycle][0] !== 1) return invalid(`${output} is not 1 in cycle ${cycle}`);
  return { valid: true, output, cycle, reason: `${output} is 1 in cycle ${cycle}` };
}

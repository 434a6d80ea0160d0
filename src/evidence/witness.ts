/** Replays a counterexample of `equiv` on both netlists. */
import type { Ternary } from '../core/types.js';
import { SIDES, X } from '../core/types.js';
import { parseAigerTraces } from '../formats/aiger/witness.js';
import { excerpt } from '../formats/text.js';
import type { Witness } from '../formats/witness.js';
import { withClock } from '../formats/witness.js';
import { unpadded } from '../netlist/spare-inputs.js';
import { dontCareValues } from '../problem/dont-cares.js';
import { clockInput } from '../problem/lone-inputs.js';
import type { CircuitPair } from '../problem/product.js';
import { inImplOrder } from '../problem/product.js';
import type { Finding } from '../sim/model-trace.js';
import { simulate } from '../sim/simulate.js';
import { testOfWitness } from '../sim/witness-test.js';

type Vectors = readonly (readonly Ternary[])[];

/** The JSON names an output, a cycle and the two values. Throws `InputError` if it is about other circuits. */
export function judgePairWitness(pair: CircuitPair, witness: Witness, file: string): Finding {
  const { cycle } = witness;
  const [spec, impl] = SIDES.map((side) => {
    const own = unpadded(pair[side]);
    return testOfWitness(own, withClock(witness, own, [side]), side, file);
  });
  const output = witness.spec.output;
  const invalid = (reason: string): Finding => ({ valid: false, output, reason });
  // A spare input of SPEC has the value of its partner.
  const inputs = spec.test.inputs
    .slice(0, cycle + 1)
    .map((vector, at) =>
      pair.ports.inputs.map((partner, input) => vector.at(input) ?? impl.test.inputs[at][partner]),
    );
  const clocks = [pair.ports.inputs[clockInput(pair.spec)], clockInput(pair.impl)];
  const isPaired =
    pair.ports.outputs[spec.output] === impl.output &&
    inputs.every((vector, at) => {
      const expected = inImplOrder(pair.ports, vector);
      return impl.test.inputs[at].every(
        (value, input) => value === expected[input] || clocks.includes(input),
      );
    });
  if (!isPaired) return invalid('it pairs the ports in another way than this --match and --map');
  const starts = [spec.test.start, impl.test.start];
  const wrongStart = startFailure(pair, starts);
  if (wrongStart !== undefined) return invalid(wrongStart);
  const values = replay(pair, starts, inputs).map((run) => run[cycle][spec.output]);
  const wrong = SIDES.findIndex((side, index) => values[index] !== witness[side].value);
  if (wrong >= 0) {
    const found = values[wrong] === X ? 'is left open by the unknown start values' : `is ${values[wrong]}`;
    return invalid(
      `in cycle ${cycle}, ${excerpt(output)} of ${SIDES[wrong].toUpperCase()} ${found}, which is not what it says`,
    );
  }
  if (values[0] === values[1]) return invalid(`${excerpt(output)} agrees in cycle ${cycle}`);
  if (dontCareValues(pair.spec, inputs[cycle])[spec.output] !== 0)
    return invalid(`by the .exdc of SPEC, ${excerpt(output)} does not matter in cycle ${cycle}`);
  return difference(output, cycle, values);
}

/** An AIGER trace is one of the miter: SPEC's inputs, and SPEC's flip-flops before IMPL's. */
export function judgePairTraces(pair: CircuitPair, text: string, file: string): Finding[] {
  const { spec, impl } = pair;
  const inits = spec.flipFlops.concat(impl.flipFlops).map(({ init }) => init);
  const shape = { inits, inputCount: spec.inputs.length, propertyCount: 1 };
  return parseAigerTraces(text, file, shape).map(({ start, inputs }): Finding => {
    const starts = [start.slice(0, spec.flipFlops.length), start.slice(spec.flipFlops.length)];
    const reason = startFailure(pair, starts);
    if (reason !== undefined) return { valid: false, output: '', reason };
    const [specRun, implRun] = replay(pair, starts, inputs);
    for (const [cycle, values] of specRun.entries()) {
      const free = dontCareValues(spec, inputs[cycle]);
      const output = values.findIndex(
        (value, index) => (value ^ implRun[cycle][index]) === 1 && free[index] === 0,
      );
      if (output >= 0)
        return difference(spec.outputs[output].name, cycle, [values[output], implRun[cycle][output]]);
    }
    return { valid: false, output: '', reason: 'the outputs agree in every cycle of the trace' };
  });
}

function difference(output: string, cycle: number, [spec, impl]: readonly Ternary[]): Finding {
  const reason = `in cycle ${cycle}, output ${output} is ${spec} in SPEC and ${impl} in IMPL`;
  return { valid: true, output, cycle, reason };
}

/** `starts` are by side, then by flip-flop. */
function startFailure(pair: CircuitPair, starts: Vectors): string | undefined {
  for (const [index, side] of SIDES.entries()) {
    const { names, flipFlops } = pair[side];
    const wrong = flipFlops.find(({ init }, at) => init !== X && init !== starts[index][at]);
    if (wrong !== undefined)
      return `under this --init, ${excerpt(names[wrong.net])} of ${side.toUpperCase()} starts at ${wrong.init}, but not in the witness`;
  }
  return undefined;
}

/** By side, by cycle, then by output of SPEC. */
function replay({ spec, impl, ports }: CircuitPair, starts: Vectors, inputs: Vectors): Vectors[] {
  const implInputs = inputs.map((vector) => inImplOrder(ports, vector));
  const implOutputs = ports.outputs.map((output) => impl.outputs[output].net);
  return [simulate(spec, starts[0], inputs), simulate(impl, starts[1], implInputs, implOutputs)];
}

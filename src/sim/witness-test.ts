/** Turns a witness into a test for one circuit, and works out which of its two sides that circuit is. */
import { InputError } from '../core/errors.js';
import type { SideName } from '../core/types.js';
import { SIDES, X } from '../core/types.js';
import type { VectorTest } from '../formats/vectors.js';
import type { NamedRun, Witness, WitnessSide } from '../formats/witness.js';
import type { Netlist } from '../netlist/netlist.js';

interface WitnessTest {
  readonly test: VectorTest;
  /** Undefined if the circuit could be either side, and both give the same test. */
  readonly side: SideName | undefined;
  /** The index of the output that differs. */
  readonly output: number;
}

/** Without `asked`, takes the side whose names fit `netlist`. `file` is the witness's. */
export function testOfWitness(
  netlist: Netlist,
  witness: Witness,
  asked: SideName | undefined,
  file: string,
): WitnessTest {
  const sides = asked === undefined ? SIDES : [asked];
  const misfits = sides.map((side) => misfit(netlist, witness[side]));
  const fitting = sides.filter((_, i) => misfits[i] === undefined);
  if (fitting.length === 0) {
    const causes = sides.map((side, i) => `as ${side}, ${misfits[i] ?? ''}`).join('; ');
    const advice = 'Give one of the two circuits that were compared.';
    throw new InputError(`the witness does not fit the circuit: ${causes}`, advice, { file });
  }
  const exact = fitting.filter((side) => startsTheUnknown(netlist, witness[side]));
  const [first, ...others] = (exact.length > 0 ? exact : fitting).map((side) => ({
    side,
    ...bind(netlist, witness[side]),
  }));
  if (others.length === 0) return first;
  if (JSON.stringify([first.test, first.output]) === JSON.stringify([others[0].test, others[0].output])) {
    return { ...first, side: undefined };
  }
  throw new InputError(
    'the circuit fits both sides of the witness, and they differ',
    'Say which one it is, with --side spec or --side impl.',
    { file },
  );
}

/** Why `side` cannot be about `netlist`, if it cannot. */
function misfit(netlist: Netlist, side: WitnessSide): string | undefined {
  const hasOutput = netlist.outputs.some(({ name }) => name === side.output);
  return runMisfit(netlist, side) ?? (hasOutput ? undefined : `there is no output '${side.output}'`);
}

/** Why `run` cannot be one of `netlist`, if it cannot. */
export function runMisfit({ names, inputs, flipFlops }: Netlist, run: NamedRun): string | undefined {
  const inputNames = new Set(inputs.map((net) => names[net]));
  for (const [cycle, vector] of run.inputs.entries()) {
    for (const name of vector.keys()) if (!inputNames.has(name)) return `there is no input '${name}'`;
    for (const name of inputNames)
      if (!vector.has(name)) return `input '${name}' has no value in cycle ${cycle}`;
  }
  const flipFlopNames = new Set(flipFlops.map(({ net }) => names[net]));
  for (const name of run.start.keys()) if (!flipFlopNames.has(name)) return `there is no flip-flop '${name}'`;
  return undefined;
}

/** Whether `side` starts just the unknown flip-flops, or all of them as after `--init unknown`. */
function startsTheUnknown({ names, flipFlops }: Netlist, { start }: WitnessSide): boolean {
  return (
    start.size === flipFlops.length ||
    flipFlops.every(({ net, init }) => start.has(names[net]) === (init === X))
  );
}

function bind(netlist: Netlist, side: WitnessSide): Omit<WitnessTest, 'side'> {
  return {
    test: { name: 'witness', ...bindRun(netlist, side) },
    output: netlist.outputs.findIndex(({ name }) => name === side.output),
  };
}

/** The run by position. A flip-flop that it does not name has its own start value. */
export function bindRun({ names, inputs, flipFlops }: Netlist, run: NamedRun): Omit<VectorTest, 'name'> {
  return {
    start: flipFlops.map(({ net, init }) => run.start.get(names[net]) ?? init),
    inputs: run.inputs.map((vector) => inputs.map((net) => vector.get(names[net]) ?? X)),
  };
}

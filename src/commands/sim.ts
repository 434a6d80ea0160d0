/** `seqsat sim`: replays a vector file or a counterexample on a circuit. */
import { InputError } from '../core/errors.js';
import type { Bit, InitMode, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { isAigerWitness } from '../formats/aiger-witness.js';
import type { VectorTest } from '../formats/vectors.js';
import { digitOf, parseVectors } from '../formats/vectors.js';
import type { Side, Witness } from '../formats/witness.js';
import { isPairWitness, parseWitness, withClock } from '../formats/witness.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import { phaseCell, phaseHeading, phasesJson } from '../report/phases.js';
import { describeTestStart } from '../report/start.js';
import { formatTable } from '../report/table.js';
import type { ModelTrace } from '../sim/model-trace.js';
import { judgeTrace, parseModelTraces } from '../sim/model-trace.js';
import { evaluateCycle, nextState } from '../netlist/evaluate.js';
import { testOfWitness } from '../sim/witness-test.js';
import type { Command, Context, Outcome } from './command.js';
import { EXIT } from './command.js';
import { loadForWitness } from './files/evidence-phases.js';
import { readText } from './files/access.js';
import { loadCircuit } from './options/reading.js';

interface SimArguments {
  readonly circuit: string;
  readonly vectors?: string;
  readonly witness?: string;
  readonly side?: Side;
}

interface Subject {
  readonly netlist: Netlist;
  readonly init: InitMode;
  readonly context: Context;
}

type NamedValues = Record<string, Bit | 'x'>;

interface Replay {
  readonly json: {
    readonly name: string;
    readonly start: NamedValues;
    readonly inputs: readonly NamedValues[];
    readonly outputs: readonly NamedValues[];
    readonly bad?: readonly NamedValues[];
    readonly constraints?: readonly NamedValues[];
  };
  readonly text: string;
}

function named(names: readonly string[], values: readonly Ternary[]): NamedValues {
  return Object.fromEntries(names.map((name, i) => [name, values[i] === X ? 'x' : values[i]]));
}

function replay({ netlist, init, context }: Subject, test: VectorTest): Replay {
  const { names, flipFlops, outputs, properties } = netlist;
  const groups = [outputs, properties.bad, properties.constraints];
  const inputNames = netlist.inputs.map((net) => names[net]);
  const namesOf = (ports: readonly Port[]): string[] => ports.map(({ name }) => name);

  let state = test.start;
  const cycles = test.inputs.map((vector, cycle) => {
    context.budget.check();
    context.budget.report('simulating', cycle, test.inputs.length);
    const values = evaluateCycle(netlist, state, vector);
    state = nextState(netlist, values);
    return groups.map((ports) => ports.map(({ net }) => values[net]));
  });

  const byCycle = (group: number): NamedValues[] =>
    cycles.map((seen) => named(namesOf(groups[group]), seen[group]));
  const header = ['cycle'].concat(phaseHeading(netlist), inputNames, '|', namesOf(groups.flat()));
  const rows = cycles.map((seen, i) =>
    [`${i}`].concat(
      phaseCell(netlist, test.start, i),
      test.inputs[i].map(digitOf),
      '|',
      seen.flat().map(digitOf),
    ),
  );
  return {
    json: {
      name: test.name,
      start: named(
        flipFlops.map(({ net }) => names[net]),
        test.start,
      ),
      inputs: test.inputs.map((vector) => named(inputNames, vector)),
      outputs: byCycle(0),
      ...(properties.bad.length > 0 && { bad: byCycle(1) }),
      ...(properties.constraints.length > 0 && { constraints: byCycle(2) }),
    },
    text: `Start: ${describeTestStart(netlist, init, test.start)}\n${formatTable(header, rows)}`,
  };
}

function replayVectors(subject: Subject, file: string): Outcome {
  const replays = parseVectors(readText(file), file, subject.netlist).map((test) => replay(subject, test));
  const tests = replays.map(({ json }) => json);
  return {
    exitCode: EXIT.done,
    json: { outputs: tests.flatMap(({ outputs }) => outputs), tests },
    text: replays
      .map(({ json, text }) => (replays.length > 1 ? `Test ${json.name}\n${text}` : text))
      .join('\n\n'),
  };
}

function replayWitness(subject: Subject, text: string, file: string, side: Side | undefined): Outcome {
  if (!isAigerWitness(text) && isPairWitness(text, file)) {
    return replayPairWitness(subject, withClock(parseWitness(text, file), subject.netlist), file, side);
  }
  if (side !== undefined) {
    throw new InputError('--side applies only to the JSON of equiv', 'Leave it out.', { file });
  }
  return replayTraces(subject, parseModelTraces(text, file, subject.netlist));
}

function replayTraces(subject: Subject, traces: readonly ModelTrace[]): Outcome {
  const replays = traces.map((trace) => {
    const { valid, output, cycle, reason } = judgeTrace(subject.netlist, trace);
    const { json, text } = replay(subject, { name: output, start: trace.start, inputs: trace.inputs });
    const remark = valid
      ? `That reproduces the witness: ${reason}.`
      : `That does not reproduce the witness: ${reason}. Check the circuit and --init.`;
    return {
      json,
      text: `${text}\n${remark}`,
      witness: { cycle: cycle ?? null, output, agrees: valid, reason },
    };
  });
  const tests = replays.map(({ json }) => json);
  const { witness } = replays.find((each) => !each.witness.agrees) ?? replays[0];
  return {
    exitCode: EXIT.done,
    json: { outputs: tests.flatMap(({ outputs }) => outputs), tests, witness },
    text: replays.map(({ text }) => text).join('\n\n'),
  };
}

function replayPairWitness(
  subject: Subject,
  witness: Witness,
  file: string,
  asked: Side | undefined,
): Outcome {
  const { cycle, spec, impl } = witness;
  const { test, side, output } = testOfWitness(subject.netlist, witness, asked, file);
  const { json, text } = replay(subject, test);
  const { name } = subject.netlist.outputs[output];
  const value = json.outputs[cycle][name];
  const agrees = side === undefined ? value !== 'x' : value === witness[side].value;
  const lines = [
    text,
    `In cycle ${cycle}, output ${name} is ${value}. The witness has ${spec.value} for spec and ${impl.value} for impl.`,
  ];
  if (!agrees)
    lines.push('That does not reproduce it. Check the circuit, and give the --init that equiv had.');
  return {
    exitCode: EXIT.done,
    json: {
      outputs: json.outputs,
      tests: [json],
      witness: { side: side ?? null, cycle, output: name, value, agrees },
    },
    text: lines.join('\n'),
  };
}

export const simCommand: Command<SimArguments> = {
  name: 'sim',
  summary: 'Simulate a circuit on vectors or on a counterexample',
  positionals: { circuit: 'A Verilog, BLIF, .bench or AIGER file' },
  options: {
    vectors: { type: 'string', describe: 'A file with a row of 0, 1 and x for each cycle' },
    witness: {
      type: 'string',
      describe: 'An AIGER trace, or the --json output of a refutation by equiv or prove',
    },
    side: {
      choices: ['spec', 'impl'],
      describe: "The circuit's side in the witness, if its names do not tell",
    },
  },
  examples: [
    ['seqsat sim design.blif --vectors tests.txt', 'Print the outputs of each cycle'],
    ['seqsat sim optimized.blif --witness result.json', 'Replay a counterexample'],
  ],

  run({ circuit, vectors, witness, side, init }, context): Outcome {
    const file = vectors ?? witness;
    if (file === undefined || (vectors !== undefined && witness !== undefined)) {
      throw new InputError(
        'sim needs exactly one source of inputs',
        'Give either --vectors FILE or --witness FILE.',
      );
    }
    if (side !== undefined && witness === undefined) {
      throw new InputError('--side applies only to a witness', 'Leave it out, or give --witness FILE.');
    }
    const load = (reading: Context): Netlist => loadCircuit(circuit, init, reading);
    const text = witness === undefined ? undefined : readText(witness);
    const netlist =
      text === undefined ? load(context) : loadForWitness(text, file, context, load, (each) => each);
    const subject = { netlist, init, context };
    const outcome =
      text === undefined ? replayVectors(subject, file) : replayWitness(subject, text, file, side);
    return { ...outcome, json: { ...outcome.json, ...phasesJson(netlist) } };
  },
};

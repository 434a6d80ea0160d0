/** `seqsat sim`: replays a vector file or a counterexample on a circuit. */
import { InputError } from '../core/errors.js';
import type { SideName } from '../core/types.js';
import { SIDES } from '../core/types.js';
import { isAigerWitness } from '../formats/aiger/witness.js';
import type { VectorTest } from '../formats/vectors.js';
import { parseVectors } from '../formats/vectors.js';
import type { Witness } from '../formats/witness.js';
import { isPairWitness, parseWitness, withClock } from '../formats/witness.js';
import type { Netlist } from '../netlist/netlist.js';
import { phasesJson } from '../report/phases.js';
import type { Bench } from '../report/sim-replay.js';
import { replay } from '../report/sim-replay.js';
import type { ModelTrace } from '../sim/model-trace.js';
import { judgeTrace, parseModelTraces } from '../sim/model-trace.js';
import { testOfWitness } from '../sim/witness-test.js';
import type { Command, Context, Outcome } from './command.js';
import { EXIT } from './command.js';
import { loadForWitness } from './files/evidence-phases.js';
import { readText } from './files/access.js';
import type { VcdArguments } from './files/vcd.js';
import { prepareVcd, saveVcd } from './files/vcd.js';
import { loadCircuit } from './options/reading.js';

interface SimArguments extends VcdArguments {
  readonly circuit: string;
  readonly vectors?: string;
  readonly witness?: string;
  readonly side?: SideName;
}

interface Replayed extends Omit<Outcome, 'exitCode'> {
  readonly tests: readonly VectorTest[];
}

function replayVectors(bench: Bench, file: string): Replayed {
  const read = parseVectors(readText(file), file, bench.netlist);
  const replays = read.map((test) => replay(bench, test));
  const tests = replays.map(({ json }) => json);
  return {
    tests: read,
    json: { outputs: tests.flatMap(({ outputs }) => outputs), tests },
    text: replays
      .map(({ json, text }) => (replays.length > 1 ? `Test ${json.name}\n${text}` : text))
      .join('\n\n'),
  };
}

function replayWitness(bench: Bench, text: string, file: string, side: SideName | undefined): Replayed {
  if (!isAigerWitness(text) && isPairWitness(text, file)) {
    return replayPairWitness(bench, withClock(parseWitness(text, file), bench.netlist), file, side);
  }
  if (side !== undefined) {
    throw new InputError('--side applies only to the JSON of equiv', 'Leave it out.', { file });
  }
  return replayTraces(bench, parseModelTraces(text, file, bench.netlist));
}

function replayTraces(bench: Bench, traces: readonly ModelTrace[]): Replayed {
  const replays = traces.map((trace) => {
    const { valid, output, cycle, reason } = judgeTrace(bench.netlist, trace);
    const test = { name: output, start: trace.start, inputs: trace.inputs };
    const { json, text } = replay(bench, test);
    const remark = valid
      ? `That reproduces the witness: ${reason}.`
      : `That does not reproduce the witness: ${reason}. Check the circuit and --init.`;
    return {
      test,
      json,
      text: `${text}\n${remark}`,
      witness: { cycle: cycle ?? null, output, agrees: valid, reason },
    };
  });
  const tests = replays.map(({ json }) => json);
  const { witness } = replays.find((each) => !each.witness.agrees) ?? replays[0];
  return {
    tests: replays.map(({ test }) => test),
    json: { outputs: tests.flatMap(({ outputs }) => outputs), tests, witness },
    text: replays.map(({ text }) => text).join('\n\n'),
  };
}

function replayPairWitness(
  bench: Bench,
  witness: Witness,
  file: string,
  asked: SideName | undefined,
): Replayed {
  const { cycle, spec, impl } = witness;
  const { test, side, output } = testOfWitness(bench.netlist, witness, asked, file);
  const { json, text } = replay(bench, test);
  const { name } = bench.netlist.outputs[output];
  const value = json.outputs[cycle][name];
  const agrees = side === undefined ? value !== 'x' : value === witness[side].value;
  const lines = [
    text,
    `In cycle ${cycle}, output ${name} is ${value}. The witness has ${spec.value} for spec and ${impl.value} for impl.`,
  ];
  if (!agrees)
    lines.push('That does not reproduce it. Check the circuit, and give the --init that equiv had.');
  return {
    tests: [test],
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
      choices: SIDES,
      describe: "The circuit's side in the witness, if its names do not tell",
    },
    vcd: { type: 'string', describe: 'Write all nets in all cycles to this file, for a waveform viewer' },
  },
  examples: [
    ['seqsat sim design.blif --vectors tests.txt', 'Print the outputs of each cycle'],
    ['seqsat sim optimized.blif --witness result.json', 'Replay a counterexample'],
  ],

  run(args, context): Outcome {
    const { circuit, vectors, witness, side, init } = args;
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
    prepareVcd(args);
    const load = (reading: Context): Netlist => loadCircuit(circuit, init, reading);
    const text = witness === undefined ? undefined : readText(witness);
    const netlist =
      text === undefined ? load(context) : loadForWitness(text, file, context, load, (each) => each);
    const bench = { netlist, init, budget: context.budget };
    const { tests, ...outcome } =
      text === undefined ? replayVectors(bench, file) : replayWitness(bench, text, file, side);
    saveVcd(
      args,
      tests.map((test) => [{ role: 'model', netlist, ...test }]),
      context,
    );
    return { ...outcome, exitCode: EXIT.done, json: { ...outcome.json, ...phasesJson(netlist) } };
  },
};

/** `seqsat convert`: the same circuit in another format. */
import { formatCircuit } from '../formats/circuit.js';
import { formatByName } from '../formats/detect.js';
import { clockInput } from '../formats/named-circuit.js';
import type { Netlist } from '../netlist/netlist.js';
import { describeStart } from '../report/start.js';
import type { Command, Outcome } from './command.js';
import { EXIT } from './command.js';
import { writeAtomically } from './files/access.js';
import { loadCircuit } from './options/reading.js';

interface ConvertArguments {
  readonly in: string;
  readonly out: string;
  readonly phases?: boolean;
}

/** What the format of `file` has to express differently. */
function changes(netlist: Netlist, file: string): string[] {
  const format = formatByName(file);
  const aiger = format === 'aig' || format === 'aag';
  const hasClockInput = clockInput(netlist) !== undefined;
  return [
    aiger && netlist.undriven.length > 0 && 'the undriven nets, which no output depends on, are written as 0',
    !aiger && netlist.properties.bad.length > 0 && 'the bad-state properties are written as outputs',
    format === 'verilog' &&
      (netlist.phased?.elements.some(({ clock }) => clock === undefined) ?? netlist.flipFlops.length > 0) &&
      !hasClockInput &&
      'an input is added for the clock',
    (aiger || format === 'bench') &&
      hasClockInput &&
      'the format has no clock, so that stays an input that nothing reads',
    netlist.dontCares !== undefined && "the don't-cares of .exdc are not written",
    format === 'bench' &&
      netlist.flipFlops.some(({ init }) => init === 1) &&
      "start values are written as ABC's DFF0 and DFF1, which other tools may not read",
  ].filter((change) => change !== false);
}

export const convertCommand: Command<ConvertArguments> = {
  name: 'convert',
  summary: 'Write a circuit in another format',
  positionals: {
    in: 'The circuit to read',
    out: 'The file to write: .v, .bench, .blif, .aag or .aig, also with .gz',
  },
  options: {},
  examples: [
    ['seqsat convert design.bench design.aig', 'Write binary AIGER'],
    ['seqsat convert mapped.v flat.v --lib cells.lib', 'Write Verilog that needs no library'],
    ['seqsat convert design.blif design.bench --init zero', 'Start every flip-flop at 0'],
  ],

  run(args, context): Outcome {
    const netlist = loadCircuit(args.in, args.init, context);
    const written = args.phases === true ? { ...netlist, phased: undefined } : netlist;
    const bytes = formatCircuit(written, args.out);
    writeAtomically(args.out, bytes);
    const notes = changes(written, args.out);
    if (args.phases === true)
      notes.push('this is the model: each of its cycles is one phase, and it makes the clocks itself');
    for (const note of notes) context.note(`${args.out}: ${note}`);
    const start = describeStart(netlist, args.init);
    return {
      exitCode: EXIT.done,
      json: { written: args.out, bytes: bytes.length, start, notes },
      text: `Wrote ${args.out}. Start: ${start}.`,
    };
  },
};

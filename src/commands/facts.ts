/** `seqsat facts`: what a facts file says, by net name. */
import { InputError } from '../core/errors.js';
import { nearestName } from '../core/nearest.js';
import { count } from '../core/words.js';
import type { StoredFacts } from '../facts/file.js';
import { parseStoredFacts } from '../facts/file.js';
import { clauseCount, firstClauses, listFacts } from '../facts/listing.js';
import { excerpt } from '../formats/text.js';
import { factsJson } from '../report/facts/json.js';
import { factsSva } from '../report/facts/sva.js';
import { factsText } from '../report/facts/text.js';
import type { Command, Outcome } from './command.js';
import { EXIT } from './command.js';
import { readText, writeAtomically } from './files/access.js';
import { wholeNumberOption } from './options/kinds.js';

const DEFAULT_TEXT_LIMIT = 50;
/** The engine's longest string holds about this many literals as JSON. */
const MAX_PRINTED_LITERALS = 5_000_000;

interface FactsArguments {
  readonly file: string;
  readonly net?: string;
  readonly limit?: number;
  readonly sva?: boolean;
  readonly output?: string;
}

function findNet({ names }: StoredFacts, name: string, file: string): number {
  const net = names.indexOf(name);
  if (net >= 0) return net;
  const nearest = nearestName(name, names);
  throw new InputError(
    `the circuit has no net named ${excerpt(name)}`,
    nearest === undefined ? 'Leave out --net.' : `Did you mean ${excerpt(nearest)}?`,
    { file },
  );
}

export const factsCommand: Command<FactsArguments> = {
  name: 'facts',
  summary: 'Show the facts that learn or mine stored',
  withoutCircuit: true,
  positionals: { file: 'A facts file' },
  options: {
    net: { type: 'string', describe: 'Show only the facts that name this net' },
    ...wholeNumberOption('limit', [0, Infinity], {
      describe: `Show at most this many facts (text: ${DEFAULT_TEXT_LIMIT}; --json and --sva: all)`,
    }),
    sva: { type: 'boolean', describe: 'Write a module of SystemVerilog assertions' },
    output: { type: 'string', alias: 'o', describe: 'With --sva: write the module to this file' },
  },
  examples: [
    ['seqsat facts fifo.facts', 'The most useful facts'],
    ['seqsat facts fifo.facts --net full', 'What is known about one net'],
    ['seqsat facts fifo.facts --sva -o fifo_facts.sv', 'All facts as assertions'],
  ],

  run(args): Outcome {
    const { file, net, output } = args;
    const asSva = args.sva === true;
    if (output !== undefined && !asSva) {
      throw new InputError(
        '--output names the file for --sva',
        'Add --sva, or redirect stdout to keep the list.',
      );
    }
    const stored = parseStoredFacts(readText(file), file);
    const listed = listFacts(stored, net === undefined ? undefined : findNet(stored, net, file));
    const limit = args.limit ?? (args.json || asSva ? Infinity : DEFAULT_TEXT_LIMIT);
    const shown = args.json && !asSva ? firstClauses(listed, limit) : listed.slice(0, limit);
    if (shown.reduce((sum, { clause }) => sum + clause.length, 0) > MAX_PRINTED_LITERALS) {
      throw new InputError(
        `${count(shown.length, 'fact')} are too many to print at once`,
        'Select some with --net or --limit.',
        { file },
      );
    }
    const json = args.json ? factsJson(stored, shown, clauseCount(listed)) : {};
    if (!asSva) {
      return {
        exitCode: EXIT.done,
        json,
        text: args.json ? '' : factsText(stored, shown, listed.length, net),
      };
    }
    const sva = factsSva(stored, shown);
    if (output === undefined)
      return { exitCode: EXIT.done, json: args.json ? { ...json, sva } : {}, text: sva };
    writeAtomically(output, `${sva}\n`);
    return {
      exitCode: EXIT.done,
      json: { ...json, written: output },
      text: `Wrote ${count(shown.length, 'assertion')} to ${output}.`,
    };
  },
};

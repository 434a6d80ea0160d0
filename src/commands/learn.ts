/** `seqsat learn`: static learning. */
import type { Filter, LearnOptions } from '../learn/learn.js';
import { FILTERS, LEARN_DEFAULTS, learnFacts, MAX_FRAMES } from '../learn/learn.js';
import { MAX_FACTS } from '../learn/learner.js';
import { learnJson } from '../report/facts/learn-json.js';
import { learnText } from '../report/facts/learn-text.js';
import type { Command } from './command.js';
import { EXIT } from './command.js';
import { FACTS_OPTION, loadFacts, OUTPUT_OPTION, saveFacts } from './files/facts.js';
import type { ReportedOutcome } from './files/report.js';
import { withReport } from './files/report.js';
import type { JobArguments } from './options/job.js';
import { CHECKPOINT_OPTION, openJob } from './options/job.js';
import { loadCircuit } from './options/reading.js';
import { wholeNumberOption } from './options/kinds.js';

interface LearnArguments extends JobArguments {
  readonly circuit: string;
  readonly frames: number;
  readonly filter: Filter;
  readonly nodes: 1 | 2;
  readonly maxFacts: number;
  readonly facts?: string;
  readonly output?: string;
}

export const learnCommand: Command<LearnArguments> = withReport<LearnArguments>({
  name: 'learn',
  summary: 'Learn constants and implications that hold whatever the start state is',
  positionals: { circuit: 'The circuit to learn from' },
  options: {
    output: OUTPUT_OPTION,
    ...wholeNumberOption('frames', [1, MAX_FRAMES], {
      default: LEARN_DEFAULTS.frames,
      describe: 'How many cycles to look at together',
    }),
    filter: {
      type: 'string',
      choices: FILTERS,
      default: LEARN_DEFAULTS.filter,
      describe: 'How to skip case splits that are unlikely to teach anything',
    },
    nodes: {
      type: 'number',
      choices: [1, 2],
      default: LEARN_DEFAULTS.nodes,
      describe: 'How many nets to assume at once; 2 adds clauses of three nets, in quadratic time',
    },
    ...wholeNumberOption('max-facts', [1, Infinity], {
      default: MAX_FACTS,
      describe: 'Stop after finding this many facts',
    }),
    facts: FACTS_OPTION,
    checkpoint: CHECKPOINT_OPTION,
  },
  examples: [
    ['seqsat learn design.bench -o design.facts', 'Learn and store the facts'],
    ['seqsat learn design.bench --nodes 2 --timeout 60 -o design.facts', 'Also learn clauses of three nets'],
  ],

  run(args, context): ReportedOutcome {
    const { frames, filter, nodes, maxFacts } = args;
    const netlist = loadCircuit(args.circuit, args.init, context);
    const known = args.facts === undefined ? undefined : loadFacts(args.facts, netlist);
    const { journal } = openJob(
      args,
      () => ({ command: 'learn', circuits: [netlist], options: { frames, filter, nodes, maxFacts, known } }),
      context,
    );
    const options: LearnOptions = { frames, filter, nodes, maxFacts, known, journal };
    const result = learnFacts(netlist, options, context.budget);
    if (args.output !== undefined) saveFacts(args.output, netlist, result.facts);
    const finished = result.stopped === undefined && result.statistics.limit === undefined;
    return {
      exitCode: finished ? EXIT.done : EXIT.undecided,
      json: learnJson(options, result),
      text: learnText(options, result, args.output),
      page: async () => (await import('../report/html/facts-page.js')).learnPage(netlist, options, result),
    };
  },
});

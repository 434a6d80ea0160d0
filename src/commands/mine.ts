/** `seqsat mine`: inductive invariants. */
import type { Budget } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { compactInHaste } from '../facts/compact.js';
import type { Invariants } from '../facts/facts.js';
import type { AllowedStates } from '../facts/state-space.js';
import { allowedStates } from '../facts/state-space.js';
import { MINE_DEFAULTS, mineInvariants, staticFactsFor } from '../mine/mine.js';
import type { Netlist } from '../netlist/netlist.js';
import { describeOrigin, mineText, mineTotals } from '../report/facts/mine-text.js';
import type { Command } from './command.js';
import { EXIT } from './command.js';
import { FACTS_OPTION, loadFacts, OUTPUT_OPTION, saveFacts } from './files/facts.js';
import type { ReportedOutcome } from './files/report.js';
import { withReport } from './files/report.js';
import type { JobArguments } from './options/job.js';
import { CHECKPOINT_OPTION, openJob } from './options/job.js';
import { loadCircuit } from './options/reading.js';
import { wholeNumberOption } from './options/kinds.js';

interface MineArguments extends JobArguments {
  readonly circuit: string;
  readonly output?: string;
  readonly facts?: string;
  readonly depth: number;
  readonly maxSize: number;
  readonly effort: number;
}

/** Undefined when there is no time left for it. */
function countStates(
  netlist: Netlist,
  { facts }: Invariants,
  seed: number,
  budget: Budget,
): AllowedStates | undefined {
  let states: AllowedStates | undefined;
  untilStopped(() => (states = allowedStates(netlist, facts, seed, budget)));
  return states;
}

export const mineCommand: Command<MineArguments> = withReport<MineArguments>({
  name: 'mine',
  summary: 'Find clauses that hold in every reachable state, and prove them by induction',
  positionals: { circuit: 'The circuit' },
  options: {
    output: OUTPUT_OPTION,
    facts: FACTS_OPTION,
    checkpoint: CHECKPOINT_OPTION,
    ...wholeNumberOption('depth', [1, 64], {
      default: MINE_DEFAULTS.depth,
      describe: 'The k of k-induction',
    }),
    ...wholeNumberOption('max-size', [1, 30], {
      default: MINE_DEFAULTS.maxSize,
      describe: 'The most nets in a clause',
    }),
    ...wholeNumberOption('effort', [1, 10_000], {
      default: MINE_DEFAULTS.effort,
      describe: 'Multiplies the work that a stage may take',
    }),
  },
  examples: [
    ['seqsat mine design.blif -o design.facts', 'Mine and store the invariants'],
    ['seqsat mine design.bench --init unknown', 'Start after a synchronizing sequence'],
  ],

  run(args, context): ReportedOutcome {
    const { budget } = context;
    const { depth, maxSize, effort, seed } = args;
    const options = { depth, maxSize, effort, seed, synchronize: args.init === 'unknown' };
    const netlist = loadCircuit(args.circuit, args.init, context);
    const given = args.facts === undefined ? undefined : loadFacts(args.facts, netlist);
    const { journal } = openJob(
      args,
      () => ({ command: 'mine', circuits: [netlist], options: { ...options, given } }),
      context,
    );
    const known = given ?? staticFactsFor(netlist, budget, journal);
    const result = mineInvariants(netlist, known, { ...options, journal }, budget);
    const { invariants, stages, stopped } = result;
    const all = { ...known, reachable: invariants };
    if (args.output !== undefined) saveFacts(args.output, netlist, stopped ? compactInHaste(all) : all);
    const states = stopped ? undefined : countStates(netlist, invariants, args.seed, budget);
    const start = describeOrigin(netlist, args.init, invariants);
    return {
      exitCode: stopped === undefined ? EXIT.done : EXIT.undecided,
      json: {
        ...mineTotals(result),
        kept: invariants.facts.length,
        depth: invariants.depth,
        start,
        ...(states && {
          states: {
            exact: states.exact,
            log2: states.log2,
            ...(states.exact && { count: Number(states.count) }),
          },
        }),
        stages,
        ...(stopped && { stopped }),
      },
      text: mineText(netlist, args.init, result, states),
      page: async () =>
        (await import('../report/html/facts-page.js')).minePage(netlist, start, result, states),
    };
  },
});

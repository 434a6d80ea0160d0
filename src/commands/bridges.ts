/** `seqsat bridges`: which shorts between two nets have a test. */
import { InputError } from '../core/errors.js';
import { count } from '../core/words.js';
import type { BridgeModel, NetPair } from '../faults/bridges/bridge.js';
import { BRIDGE_MODELS, bridgesOf } from '../faults/bridges/bridge.js';
import { testBridges } from '../faults/bridges/run.js';
import { floatingNets, samplePairs } from '../faults/bridges/sample.js';
import type { FaultModel } from '../faults/defect.js';
import { Places } from '../faults/places.js';
import { parseBridgeList } from '../formats/bridge-list.js';
import { extensionOf } from '../formats/file-name.js';
import type { Netlist } from '../netlist/netlist.js';
import { bridgeCsvLines } from '../report/bridges/rows.js';
import { joinBridges } from '../report/bridges/shards.js';
import type { BridgesSummary } from '../report/bridges/summary.js';
import {
  bridgesJson,
  bridgesText,
  countByModel,
  feedbackPairsOf,
  sumOfCounts,
} from '../report/bridges/summary.js';
import { testLines } from '../report/faults/rows.js';
import { faultsShare, joinFaults } from '../report/faults/shards.js';
import type { FaultsSummary } from '../report/faults/summary.js';
import { summaryOf } from '../report/faults/summary.js';
import type { Command, CommonArguments, Context, Outcome } from './command.js';
import { EXIT } from './command.js';
import { loadFacts } from './files/facts.js';
import type { ReportedOutcome } from './files/report.js';
import { withReport } from './files/report.js';
import type { FaultsArguments } from './options/faults.js';
import { checkFaultsArguments, checkObservers, FAULTS_OPTIONS, prepareHelpers } from './options/faults.js';
import { openJob } from './options/job.js';
import { writePieces } from './files/stream.js';
import { readText } from './files/access.js';
import { loadCircuit, refusePhases } from './options/reading.js';
import { wholeNumberOption } from './options/kinds.js';

interface BridgesArguments extends Pick<
  FaultsArguments,
  'circuit' | 'scan' | 'effort' | 'facts' | 'list' | 'output' | 'tests' | 'shard' | 'checkpoint'
> {
  readonly model: BridgeModel | 'all';
  readonly sample?: number;
}

/** Two million faults, which are all held in memory. */
const MAX_SAMPLE = 250_000;

function checkArguments(args: BridgesArguments): void {
  if ((args.list === undefined) === (args.sample === undefined)) {
    throw new InputError(
      args.list === undefined ? 'no bridges are given' : '--list does not go with --sample',
      'Give either --list FILE, with two nets on each line, or --sample N for random pairs.',
    );
  }
  if (args.output !== undefined && extensionOf(args.output) !== '.csv')
    throw new InputError('the verdicts are written as CSV', 'Give a name that ends in .csv.', {
      file: args.output,
    });
  checkFaultsArguments(args);
}

function pairsOf(
  netlist: Netlist,
  { list, sample = 0, seed }: BridgesArguments & CommonArguments,
  context: Context,
): readonly NetPair[] {
  if (list === undefined) {
    const pairs = samplePairs(netlist, sample, seed);
    if (pairs.length < sample)
      context.note(`the circuit has only ${count(pairs.length, 'pair')} of nets; all are taken`);
    return pairs;
  }
  const places = new Places(netlist);
  const { pairs, repeated } = parseBridgeList(readText(list), list, netlist, floatingNets(netlist), (net) =>
    places.netObstacle(net),
  );
  if (repeated > 0)
    context.note(`${list}: skipped ${count(repeated, 'repeated pair')}; a pair stands for both directions`);
  return pairs;
}

function outcomeOf(summary: FaultsSummary, bridges: BridgesSummary): Outcome {
  const { undecided, feedbackUndecided } = sumOfCounts(Object.values(bridges.byModel));
  return {
    exitCode: undecided === feedbackUndecided ? EXIT.done : EXIT.undecided,
    json: bridgesJson(summary, bridges),
    text: bridgesText(summary, bridges),
  };
}

export const bridgesCommand: Command<BridgesArguments> = withReport<BridgesArguments>({
  name: 'bridges',
  summary: 'Find tests for bridging faults, or prove that there are none',
  positionals: { circuit: 'The circuit' },
  options: {
    list: { type: 'string', describe: 'The pairs of nets in this file, one pair a line' },
    ...wholeNumberOption('sample', [1, MAX_SAMPLE], { describe: 'This many random pairs of nets' }),
    model: {
      choices: [...BRIDGE_MODELS, 'all'],
      default: 'all',
      describe: 'How a short behaves. In a dominant model, a pair is two faults',
    },
    scan: FAULTS_OPTIONS.scan,
    effort: FAULTS_OPTIONS.effort,
    facts: FAULTS_OPTIONS.facts,
    output: { type: 'string', alias: 'o', describe: 'Write the verdicts to this .csv file' },
    tests: FAULTS_OPTIONS.tests,
    shard: FAULTS_OPTIONS.shard,
    checkpoint: FAULTS_OPTIONS.checkpoint,
  },
  examples: [
    [
      'seqsat bridges design.bench --scan --sample 1000 -o bridges.csv',
      'Decide random bridges under full scan',
    ],
    ['seqsat bridges design.bench --list near.txt --model wired-and', 'Decide the listed bridges from reset'],
  ],

  run(args, context): ReportedOutcome {
    checkArguments(args);
    const { init, output, tests, effort, seed } = args;
    const netlist = loadCircuit(args.circuit, init, context);
    refusePhases(netlist, 'bridges');
    checkObservers(netlist, args, context);
    prepareHelpers(netlist, context);
    const pairs = pairsOf(netlist, args, context);
    const models = args.model === 'all' ? BRIDGE_MODELS : [args.model];
    const bridges = bridgesOf(netlist, pairs, models);
    const model: FaultModel = args.scan === true ? 'scan' : init === 'unknown' ? 'unknown' : 'reset';
    const facts = args.facts === undefined ? undefined : loadFacts(args.facts, netlist);
    const options = { model, facts, effort, seed };
    const identity = { command: 'bridges', circuits: [netlist], options: { ...options, pairs, models } };
    const job = openJob(args, () => identity, context);
    const result = testBridges(
      netlist,
      bridges,
      { ...options, job, compact: tests !== undefined },
      context.budget,
    );
    const [book, own] = [result.book.excerpt(result.own), result.own.map((index) => bridges[index])];
    if (output !== undefined) writePieces(output, bridgeCsvLines(netlist, own, book));
    if (tests !== undefined) {
      writePieces(tests, testLines(netlist, book));
      if (book.tests().length === 0) context.note(`${tests}: there are no tests to write`);
    }
    const clockNets = args.list === undefined ? new Places(netlist).clockNets : 0;
    const summary = summaryOf({ netlist, init, clockNets }, { book, stopped: result.stopped });
    const counted = {
      pairs: pairs.length,
      feedbackPairs: feedbackPairsOf(netlist, bridges),
      byModel: countByModel(models, own, book),
    };
    const outcome = job.stamp(outcomeOf(summary, counted), () => ({
      ...faultsShare(summary, book, bridges.length),
      bridges: counted,
    }));
    const decided = { netlist, defects: own, book };
    return {
      ...outcome,
      page: async () =>
        (await import('../report/html/faults-page.js')).bridgesPage(summary, decided, counted),
    };
  },

  join: (shards) => outcomeOf(joinFaults(shards), joinBridges(shards)),
});

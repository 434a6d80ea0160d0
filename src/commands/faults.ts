/** `seqsat faults`: which stuck-at faults have a test. */
import { untilStopped } from '../core/budget.js';
import type { InitMode } from '../core/types.js';
import { count } from '../core/words.js';
import type { FaultOptions } from '../faults/analyze.js';
import { analyzeFaults, studyFaults } from '../faults/analyze.js';
import type { FaultBook } from '../faults/book.js';
import { chosenFaults } from '../faults/chosen.js';
import { compactScanTests } from '../faults/compact.js';
import type { FaultModel, StuckAt } from '../faults/defect.js';
import { collapsedFaults } from '../faults/list.js';
import { Places } from '../faults/places.js';
import type { Removal } from '../faults/remove.js';
import { removeRedundancy } from '../faults/remove.js';
import { formatCircuit } from '../formats/circuit.js';
import { parseFaultList } from '../formats/fault-list.js';
import { extensionOf } from '../formats/file-name.js';
import type { Netlist } from '../netlist/netlist.js';
import { drawnOf, withInit } from '../netlist/netlist.js';
import { removalJson, removalText } from '../report/faults/removal.js';
import { csvLines, listLines, selected, testLines } from '../report/faults/rows.js';
import { faultsShare, joinFaults } from '../report/faults/shards.js';
import { faultStudyJson, faultStudyText } from '../report/faults/study.js';
import type { FaultsSummary } from '../report/faults/summary.js';
import { faultsJson, faultsText, summaryOf, tallyOf } from '../report/faults/summary.js';
import type { Command, Context, Outcome } from './command.js';
import { EXIT } from './command.js';
import { loadFacts } from './files/facts.js';
import type { ReportedOutcome } from './files/report.js';
import { withReport } from './files/report.js';
import type { FaultsArguments } from './options/faults.js';
import { checkFaultsArguments, checkObservers, FAULTS_OPTIONS, prepareHelpers } from './options/faults.js';
import { openJob } from './options/job.js';
import { writePieces } from './files/stream.js';
import { readText, writeAtomically } from './files/access.js';
import { loadCircuit, refusePhases } from './options/reading.js';

function outcomeOf(summary: FaultsSummary, method: unknown): Outcome {
  return {
    exitCode: tallyOf(summary).undecided === 0 ? EXIT.done : EXIT.undecided,
    json: { ...faultsJson(summary), method },
    text: faultsText(summary, 'stuck-at fault'),
  };
}

/** Undefined after a stop. */
function writeIrredundant(
  netlist: Netlist,
  file: string,
  init: InitMode,
  options: FaultOptions,
  context: Context,
): Removal | undefined {
  refusePhases(netlist, '--remove-redundant');
  // Under --init unknown the start values play no part, and plain .bench flip-flops state none.
  const start = init === 'unknown' && extensionOf(file) === '.bench' ? 'zero' : 'declared';
  const bytesOf = (circuit: Netlist): Uint8Array => formatCircuit(withInit(circuit, start), file);
  // A format that cannot hold the circuit is refused before the work.
  bytesOf(netlist);
  if (netlist.sites !== undefined)
    context.note(`${file} gets plain gates in place of the library cells; map it to the library again`);
  let removal: Removal | undefined;
  untilStopped(() => {
    removal = removeRedundancy(netlist, options, context.budget);
    if (removal.verdict === 'proved') writeAtomically(file, bytesOf(removal.netlist));
  });
  return removal;
}

/** Returns a line that says what was written. */
function writeFaults(
  netlist: Netlist,
  faults: readonly StuckAt[],
  book: FaultBook,
  file: string,
  { select }: FaultsArguments,
): string {
  const isCsv = extensionOf(file) === '.csv';
  const selection = select ?? (isCsv ? 'all' : 'untestable');
  const indexes = selected(book, selection);
  writePieces(file, isCsv ? csvLines(netlist, faults, book, indexes) : listLines(netlist, faults, indexes));
  return `Wrote ${count(indexes.length, selection === 'all' ? 'fault' : `${selection} fault`)} to ${file}.`;
}

export const faultsCommand: Command<FaultsArguments> = withReport<FaultsArguments>({
  name: 'faults',
  summary: 'Find tests for stuck-at faults, or prove that there are none',
  positionals: { circuit: 'The circuit' },
  options: FAULTS_OPTIONS,
  examples: [
    [
      'seqsat faults design.bench --scan -o faults.csv --tests tests.vec',
      'Decide every fault under full scan',
    ],
    [
      'seqsat faults design.bench --init unknown -o untestable.flt',
      'List what no test from power-up detects',
    ],
    ['seqsat faults design.bench --study', 'Compare the methods'],
    ['seqsat faults design.bench --remove-redundant -o smaller.bench', 'Remove redundant logic'],
  ],

  run(args, context): ReportedOutcome {
    checkFaultsArguments(args);
    const { init, list, output, tests, method, threeValued, depth, frames, effort, seed } = args;
    const { budget } = context;
    const netlist = loadCircuit(args.circuit, init, context);
    checkObservers(netlist, args, context);
    prepareHelpers(netlist, context);
    const drawn = drawnOf(netlist);
    const faults =
      list === undefined
        ? collapsedFaults(drawn)
        : chosenFaults(drawn, parseFaultList(readText(list), list), list);
    const model: FaultModel = args.scan === true ? 'scan' : init === 'unknown' ? 'unknown' : 'reset';
    const facts = args.facts === undefined ? undefined : loadFacts(args.facts, netlist);
    const options = { model, method, threeValued, facts, depth, frames, effort, seed };
    const clockNets = list === undefined ? new Places(drawn).clockNets : 0;
    const setting = { netlist, init, threeValued, clockNets };
    if (args.study === true) {
      const study = studyFaults(netlist, faults, options, budget);
      const summary = summaryOf(setting, study.together);
      const decided = { netlist: drawn, defects: faults, book: study.together.book };
      return {
        exitCode: outcomeOf(summary, method).exitCode,
        json: faultStudyJson(setting, study),
        text: faultStudyText(setting, study),
        page: async () => (await import('../report/html/faults-page.js')).faultsPage(summary, decided, study),
      };
    }

    const removes = args.removeRedundant === true && output !== undefined;
    const removal = removes ? writeIrredundant(netlist, output, init, options, context) : undefined;
    const identity = { command: 'faults', circuits: [netlist], options: { ...options, faults } };
    const job = openJob(args, () => identity, context);
    const { book: whole, own, stopped } = analyzeFaults(netlist, faults, { ...options, job }, budget);
    const [book, defects] = [whole.excerpt(own), own.map((index) => faults[index])];
    if (tests !== undefined) {
      if (model === 'scan' || netlist.flipFlops.length === 0) {
        untilStopped(() => {
          compactScanTests(netlist, book, budget);
        });
      }
      writePieces(tests, testLines(netlist, book));
      if (book.tests().length === 0) context.note(`${tests}: there are no tests to write`);
    }
    const summary = summaryOf(setting, { book, stopped });
    const { exitCode, json, text } = outcomeOf(summary, method);
    const lines = [text];
    if (removes) lines.push(removalText(netlist, removal, output));
    else if (output !== undefined) lines.push(writeFaults(drawn, defects, book, output, args));
    const outcome = {
      exitCode: removes && removal?.verdict !== 'proved' ? EXIT.undecided : exitCode,
      json: { ...json, removal: removes ? removalJson(netlist, removal, output) : undefined },
      text: lines.join('\n'),
    };
    const decided = { netlist: drawn, defects, book };
    return {
      ...job.stamp(outcome, () => faultsShare(summary, book, faults.length)),
      page: async () => (await import('../report/html/faults-page.js')).faultsPage(summary, decided),
    };
  },

  join: (shards) => outcomeOf(joinFaults(shards), shards[0].json.method),
});

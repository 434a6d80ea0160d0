/** Each search-free method for stuck-at faults, alone, beside the counts of its papers. */
import { Budget, Stopped, untilStopped } from '../../src/core/budget.js';
import type { StuckAt } from '../../src/faults/defect.js';
import { collapsedFaults } from '../../src/faults/list.js';
import type { MethodName, MethodOptions } from '../../src/faults/methods/index.js';
import { METHODS, runMethod } from '../../src/faults/methods/index.js';
import { staticFactsFor } from '../../src/mine/mine.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { readRows } from '../../test/support/csv.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import type { Circuit } from '../support/circuits.js';
import { circuitsOf, netlistOf } from '../support/circuits.js';
import { publicPath } from '../support/paths.js';
import { printList, Table } from '../support/table.js';

const FRAMES = 5;
/** Tried last, if neither the default window nor the papers' is enough. */
const WIDE_FRAMES = 11;
const DEPTH = 1;

const PAPERS: Readonly<Record<MethodName, readonly string[]>> = {
  closure: ['transitive-closure', 'oring-nodes'],
  fires: ['fires', 'sequential-implication-graph'],
  recursive: ['recursive-learning'],
  pairs: ['multi-node-implications'],
  impossible: ['maximizing-impossibilities'],
  'any-frame': ['any-frame-injection'],
  necessary: ['ufo'],
  recurrence: ['dual-recurrence', 'syal-thesis'],
};

/** One method on one circuit, named as in `s298.fires`. */
interface Case {
  readonly name: string;
  readonly circuit: Circuit;
  readonly method: MethodName;
  readonly model: 'scan' | 'unknown';
  /** By paper: its highest count. */
  readonly counts: ReadonlyMap<string, number>;
  /** The windows to try, in turn. */
  readonly windows: readonly number[];
}

interface Measurement {
  readonly found: number;
  readonly frames: number;
  readonly seconds: number;
  readonly end: 'reached' | 'finished' | 'timeout';
}

const goalFor = (count: number): number => Math.ceil((9 * count) / 10);

function allCases(): Case[] {
  const published = readRows(publicPath('..', 'published', 'stuck-at.csv')).filter(
    ({ origin }) => origin === 'own',
  );
  return circuitsOf('iscas85', 'iscas89', 'itc99').flatMap((circuit) =>
    METHODS.flatMap((method): Case[] => {
      const rows = published.filter(
        (row) => row.circuit === circuit.name && PAPERS[method].includes(row.paper),
      );
      if (rows.length === 0) return [];
      const counts = new Map<string, number>();
      for (const { paper, count } of rows) counts.set(paper, Math.max(Number(count), counts.get(paper) ?? 0));
      const model = rows[0].model === 'sequential' ? 'unknown' : 'scan';
      const theirs = rows.map(({ frames }) => Number(frames)).filter((frames) => frames > 0);
      const windows =
        model === 'scan' ? [1] : [...new Set([FRAMES, ...theirs.sort((a, b) => a - b), WIDE_FRAMES])];
      return [{ name: `${circuit.name}.${method}`, circuit, method, model, counts, windows }];
    }),
  );
}

/** The best run over the case's windows. A run ends once it has 90% of every paper's count. */
function measure(
  { method, model, counts, windows }: Case,
  netlist: Netlist,
  faults: readonly StuckAt[],
  facts: MethodOptions['facts'],
  timeoutSeconds: number,
): Measurement {
  const goal = goalFor(Math.max(...counts.values()));
  const runs: Measurement[] = [];
  for (const frames of windows) {
    if (runs.some((run) => run.end === 'reached' || (run.end === 'timeout' && run.frames < frames))) break;
    const start = performance.now();
    let found = 0;
    const count = (): void => {
      if (++found >= goal) throw new Stopped('cancelled');
    };
    const stopped = untilStopped(() => {
      const options = { model, facts, depth: DEPTH, frames };
      runMethod(method, netlist, faults, options, count, new Budget({ timeoutSeconds }));
    });
    const end = found >= goal ? 'reached' : stopped === undefined ? 'finished' : 'timeout';
    runs.push({ found, frames, seconds: (performance.now() - start) / 1000, end });
  }
  return runs.reduce((best, run) => (run.found > best.found ? run : best));
}

function run({ only, timeout = 10 }: Settings): string[] {
  const exact = readRows(publicPath('..', 'reference', 'stuck-at-scan.csv'));
  const cases = select(allCases(), only);
  const table = new Table(
    ['case', 'found', 'papers', 'frames', 'seconds', 'end'],
    cases.map(({ name }) => name),
  );
  const failures: string[] = [];
  const found = new Map<Case, number>();
  for (const circuit of new Set(cases.map((each) => each.circuit))) {
    const netlist = netlistOf(circuit);
    const faults = collapsedFaults(netlist);
    const facts = staticFactsFor(netlist, new Budget());
    const redundant = Number(exact.find((row) => row.circuit === circuit.name)?.untestable ?? Infinity);
    for (const each of cases.filter((other) => other.circuit === circuit)) {
      const best = measure(each, netlist, faults, facts, timeout);
      found.set(each, best.found);
      if (each.model === 'scan' && best.found > redundant)
        failures.push(`${each.name} claims ${best.found} faults, but the circuit has ${redundant}`);
      const counts = [...each.counts.values()].join('/');
      table.row([each.name, best.found, counts, best.frames, best.seconds.toFixed(1), best.end]);
    }
  }
  for (const paper of Object.values(PAPERS).flat()) summarize(paper, found);
  return failures;
}

function summarize(paper: string, found: ReadonlyMap<Case, number>): void {
  const listed = [...found].flatMap(([{ circuit, counts }, ours]) => {
    const theirs = counts.get(paper);
    return theirs === undefined ? [] : [{ name: circuit.name, ours, theirs }];
  });
  if (listed.length === 0) return;
  const short = listed.filter(({ ours, theirs }) => ours < goalFor(theirs));
  console.log(`${paper}: 90% or more on ${listed.length - short.length} of ${listed.length}`);
  printList(
    '  under',
    short.map(({ name, ours, theirs }) => `${name}:${ours}/${theirs}`),
  );
}

export const faultMethods: Suite = {
  name: 'fault-methods',
  summary: 'untestable stuck-at faults that each search-free method finds, beside the counts of its papers',
  run,
};

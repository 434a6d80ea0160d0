/** The walk of `paths` at the level `none` against one SAT call per fault, on the same kernel. */
import { Budget } from '../../src/core/budget.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import { PathGraph } from '../../src/paths/graph.js';
import { allowedAt } from '../../src/paths/levels.js';
import { spaceOf } from '../../src/paths/selection.js';
import type { TesterStatistics } from '../../src/paths/tester.js';
import { PathTester } from '../../src/paths/tester.js';
import type { FaultCounts } from '../../src/paths/parts/ledger.js';
import { walkPaths } from '../../src/paths/walk.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsNamed, netlistOf } from '../support/circuits.js';
import { testEachFault } from '../support/plain-paths.js';
import { formatRatio, Table } from '../support/table.js';
import { timed } from '../support/timing.js';

const CIRCUITS = ['s713', 's1423', 's5378'];

function walk(graph: PathGraph): FaultCounts & TesterStatistics {
  const budget = new Budget();
  const tester = new PathTester(
    graph,
    allowedAt('none', graph.netlist, NO_FACTS, 2, budget),
    { seed: 1 },
    budget,
  );
  const counts = walkPaths(tester, spaceOf(graph, { kind: 'all' }));
  tester.dispose();
  return { ...counts, ...tester.statistics };
}

function run({ only }: Settings): string[] {
  const titles = [
    'circuit',
    'faults',
    'untestable',
    'searches',
    'probes',
    'walk s',
    'unit clauses',
    'assumptions',
    'same',
  ];
  const table = new Table(titles, CIRCUITS);
  return select(circuitsNamed(CIRCUITS), only).flatMap((circuit) => {
    const graph = new PathGraph(netlistOf(circuit));
    const plain = (['unit clauses', 'assumptions'] as const).map((way) =>
      timed(() => testEachFault(graph, way)),
    );
    const ours = timed(() => walk(graph));
    const { total, testable, untestable, searches, probes } = ours.result;
    const same = plain.every(
      ({ result }) => testable === BigInt(result.testable) && untestable === BigInt(result.untestable),
    );
    table.row([
      circuit.name,
      String(total),
      String(untestable),
      searches,
      probes,
      ours.seconds.toFixed(3),
      ...plain.map(({ seconds }) => formatRatio(seconds / ours.seconds)),
      same ? 'yes' : 'NO',
    ]);
    return same ? [] : [`${circuit.name}: the methods count differently`];
  });
}

export const paths: Suite = {
  name: 'paths',
  summary: 'path delay faults without constraints: how many times as long one SAT call per fault takes',
  run,
};

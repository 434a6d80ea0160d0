/** Each search-free method for stuck-at faults, alone, beside the count of its paper. */
import { Budget, untilStopped } from '../../src/core/budget.js';
import type { FaultModel } from '../../src/faults/defect.js';
import { collapsedFaults } from '../../src/faults/list.js';
import type { MethodName } from '../../src/faults/methods/index.js';
import { METHODS, runMethod } from '../../src/faults/methods/index.js';
import { LEARN_DEFAULTS, learnFacts } from '../../src/learn/learn.js';
import { readRows } from '../../test/support/csv.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsOf, netlistOf } from '../support/circuits.js';
import { publicPath } from '../support/paths.js';
import { printList, Table } from '../support/table.js';

const FRAMES = 5;
const DEPTH = 1;

const PAPERS: Readonly<Record<MethodName, string>> = {
  closure: 'oring-nodes',
  fires: 'fires',
  recursive: 'recursive-learning',
  pairs: 'multi-node-implications',
  impossible: 'maximizing-impossibilities',
  'any-frame': 'any-frame-injection',
  necessary: 'ufo',
  recurrence: 'dual-recurrence',
};

function run({ only, timeout = 60 }: Settings): string[] {
  const published = readRows(publicPath('..', 'published', 'stuck-at.csv')).filter(
    ({ origin }) => origin === 'own',
  );
  const exact = readRows(publicPath('..', 'reference', 'stuck-at-scan.csv'));
  const circuits = select(circuitsOf('iscas85', 'iscas89'), only);
  const table = new Table(
    ['ours/paper', ...METHODS],
    circuits.map(({ name }) => name),
  );
  const failures: string[] = [];
  const short: string[] = [];
  for (const circuit of circuits) {
    const rows = published.filter((row) => row.circuit === circuit.name);
    if (rows.length === 0) continue;
    const netlist = netlistOf(circuit);
    const faults = collapsedFaults(netlist);
    const { facts } = learnFacts(netlist, LEARN_DEFAULTS, new Budget({ timeoutSeconds: timeout }));
    const redundant = Number(exact.find((row) => row.circuit === circuit.name)?.untestable ?? Infinity);
    const cells = METHODS.map((name) => {
      const own = rows.filter(({ paper }) => paper === PAPERS[name]);
      if (own.length === 0) return '-';
      const theirs = Math.max(...own.map(({ count }) => Number(count)));
      const model: FaultModel = own[0].model === 'sequential' ? 'unknown' : 'scan';
      const options = { model, facts, depth: DEPTH, frames: FRAMES };
      let ours = 0;
      const stopped = untilStopped(() => {
        runMethod(name, netlist, faults, options, () => ours++, new Budget({ timeoutSeconds: timeout }));
      });
      if (model === 'scan' && ours > redundant)
        failures.push(`${name} claims ${ours} faults of ${circuit.name}, which has ${redundant}`);
      if (ours < 0.9 * theirs) short.push(`${circuit.name}.${name}`);
      return `${stopped === undefined ? '' : '>'}${ours}/${theirs}`;
    });
    table.row([circuit.name, ...cells]);
  }
  printList('under 90% of the paper', short);
  return failures;
}

export const faultMethods: Suite = {
  name: 'fault-methods',
  summary: 'untestable stuck-at faults that each search-free method finds, beside the count of its paper',
  run,
};

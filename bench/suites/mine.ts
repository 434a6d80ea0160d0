/** `mine` against one SAT call per candidate per round, for the same invariants, on our kernel and on MiniSat. */
import { Budget } from '../../src/core/budget.js';
import { NamedNodes, singleFrameClauses } from '../../src/facts/edges.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import { MINE_DEFAULTS, mineInvariants } from '../../src/mine/mine.js';
import { aigOf } from '../../src/netlist/to-aig.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import { loadMiniSat } from '../../src/sat/minisat.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { circuitsNamed, netlistOf } from '../support/circuits.js';
import { allFollow, minePlainly } from '../support/plain-mining.js';
import { formatRatio, Table } from '../support/table.js';
import { timed } from '../support/timing.js';

const CIRCUITS = ['s298', 's382', 's526', 's641', 's820', 's1423'];
const newMiniSat = await loadMiniSat();

function run(settings: Settings): string[] {
  const titles = [
    'circuit',
    'candidates',
    'proved',
    'SAT calls',
    'mine s',
    'on kernel',
    'on MiniSat',
    'same',
  ];
  const table = new Table(titles, CIRCUITS);
  return select(circuitsNamed(CIRCUITS), settings.only).flatMap((circuit) => {
    const netlist = netlistOf(circuit);
    const { aig, edges } = aigOf(netlist);
    const nodes = new NamedNodes(edges).nodes();
    const plain = timed(() => minePlainly(aig, nodes, (budget) => new KernelSolver(budget)));
    const plainOnMiniSat = timed(() => minePlainly(aig, nodes, newMiniSat));
    const ours = timed(() =>
      mineInvariants(netlist, NO_FACTS, { ...MINE_DEFAULTS, maxSize: 2 }, new Budget()),
    );
    const { candidates, invariants, calls } = plain.result;
    const mined = singleFrameClauses(edges, ours.result.invariants.facts);
    const same = allFollow(aig, mined, invariants) && allFollow(aig, invariants, mined);
    const times = [
      ours.seconds.toFixed(3),
      ...[plain, plainOnMiniSat].map(({ seconds }) => formatRatio(seconds / ours.seconds)),
    ];
    table.row([circuit.name, candidates, invariants.length, calls, ...times, same ? 'yes' : 'NO']);
    return same ? [] : [`${circuit.name}: the two methods prove different invariants`];
  });
}

export const mine: Suite = {
  name: 'mine',
  summary: 'one- and two-net invariants: how many times as long one SAT call per candidate per round takes',
  run,
};

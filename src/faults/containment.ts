/**
 * Proves a defect untestable from the start by one step of induction. The good circuit meets its invariants,
 * which the defect cannot touch. The faulty one has the same state, but for some flip-flops that may hold
 * anything. If then no output and no other flip-flop can go wrong, none ever does.
 */
import type { Budget } from '../core/budget.js';
import type { Literal } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../netlist/netlist.js';
import type { FaultBook } from './book.js';
import type { Defect } from './defect.js';
import { TABLES } from './defect.js';
import { Miters, MiterSupply } from './miters.js';

const CONFLICTS = 1000;
/** The set of flip-flops that may be wrong is widened at most this often by SAT. */
const MAX_WIDENINGS = 64;

/**
 * By flip-flop: those that a wrong value in it can spoil, or `exposed` if that includes an output. It only
 * guides the widening: every proof ends with an unsatisfiable question of its own.
 */
export type Reaches = Map<number, ReadonlySet<number> | 'exposed'>;

/** The `invariants` are as for `proveContained`. */
export function findReaches(
  netlist: Netlist,
  invariants: readonly (readonly Literal[])[],
  budget: Budget,
): Reaches {
  const supply = new MiterSupply(() => new Miters(netlist, invariants, budget));
  const reaches: Reaches = new Map();
  try {
    nearestToOutputsFirst(netlist).forEach((index, done, { length }) => {
      budget.report('induction on flip-flops', done, length);
      const harmless: Defect = {
        lines: [{ kind: 'stem', net: netlist.flipFlops[index].net }],
        tables: [TABLES.first],
      };
      const reach = closedSet(supply.get(), harmless, new Set([index]), reaches, netlist.outputs.length);
      reaches.set(index, reach ?? 'exposed');
    });
  } finally {
    supply.dispose();
  }
  return reaches;
}

/** Precondition: the `invariants` hold in every state that is reachable from one start. */
export function proveContained(
  netlist: Netlist,
  book: FaultBook,
  invariants: readonly (readonly Literal[])[],
  budget: Budget,
  reaches: Reaches,
): void {
  const supply = new MiterSupply(() => new Miters(netlist, invariants, budget));
  try {
    for (const index of book.open()) {
      if (
        closedSet(supply.get(), book.defects[index], new Set(), reaches, netlist.outputs.length) !== undefined
      )
        book.record(index, { verdict: 'untestable', method: 'sat' });
    }
  } finally {
    supply.dispose();
  }
}

/** Widens `wrong` until nothing leaks out of it. Undefined if it gives up. */
function closedSet(
  miters: Miters,
  defect: Defect,
  wrong: Set<number>,
  reaches: Reaches,
  outputCount: number,
): Set<number> | undefined {
  for (let widenings = 0; widenings <= MAX_WIDENINGS; widenings++) {
    const leaks = [...miters.differences(defect, wrong)].filter(
      ([observer]) => !wrong.has(observer - outputCount),
    );
    const edges = leaks.map(([, edge]) => edge);
    miters.encode(edges);
    const answer = miters.solve(miters.aig.orAll(edges), CONFLICTS);
    if (answer !== 'sat') return answer === 'unsat' ? wrong : undefined;
    for (const [observer] of leaks.filter(([, edge]) => miters.value(edge))) {
      const flipFlop = observer - outputCount;
      const reach = flipFlop < 0 ? 'exposed' : (reaches.get(flipFlop) ?? [flipFlop]);
      if (reach === 'exposed') return undefined;
      for (const spoiled of reach) wrong.add(spoiled);
    }
  }
  return undefined;
}

/** The indexes of the flip-flops that have a path to an output, by the cycles on the shortest one. */
function nearestToOutputsFirst(netlist: Netlist): number[] {
  const seen = new Uint8Array(netlist.names.length);
  const order: number[] = [];
  const stack: number[] = netlist.outputs.map(({ net }) => net);
  for (let next = 0; ; stack.push(netlist.flipFlops[order[next++]].next)) {
    for (let net = stack.pop(); net !== undefined; net = stack.pop()) {
      if (seen[net] === 1) continue;
      seen[net] = 1;
      if (kindOf(netlist, net) === Kind.FlipFlop) order.push(net - netlist.inputs.length);
      else for (const fanin of faninsOf(netlist, net)) stack.push(fanin);
    }
    if (next === order.length) return order;
  }
}

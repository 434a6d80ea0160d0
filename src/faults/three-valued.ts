/**
 * Proves that three-valued simulation from the unknown state cannot detect a fault, which is weaker than
 * `untestable`: a tester may still see it. A detection is a path from the fault to an output on which the good
 * and the faulty values are known and opposite. So a net whose good value is never known blocks every fault.
 */
import type { Budget } from '../core/budget.js';
import { runToEnd, within } from '../core/task.js';
import type { Bit } from '../core/types.js';
import { proveCorrespondence } from '../mine/correspondence.js';
import { FALSE, mapEdge, nodeOf, not } from '../netlist/aig.js';
import { dualRail } from '../netlist/dual-rail.js';
import type { Netlist } from '../netlist/netlist.js';
import { faninsOf, Kind, kindOf, withStart } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import { settledState } from '../sim/explore.js';
import type { Line, StuckAt } from './defect.js';

const INDUCTION = { depth: 2, conflicts: 2000 } as const;
const INDUCTION_WORK = 2_000_000_000;

/** By `2 * net + value`. */
type ValueSet = Uint8Array;

/**
 * The indexes of the faults for which the proof succeeds. What detects a fault from the unknown state does so
 * from a better known one too, so the good circuit starts late in a run, where it has fewer values left.
 */
export function neverShown(
  netlist: Netlist,
  faults: readonly StuckAt[],
  seed: number,
  budget: Budget,
): number[] {
  budget.report('finding values that stay unknown', 0, 1);
  const achievable = achievableValues(withStart(netlist, settledState(netlist, seed, budget)), seed, budget);
  const shown = shownValues(netlist, achievable);
  const isShown = (line: Line, good: Bit): boolean =>
    line.kind === 'stem'
      ? shown[2 * line.net + good] === 1
      : achievable[2 * line.net + good] === 1 &&
        (line.kind === 'output' ||
          resultsOf(netlist, line.reader, good).some((value) => shown[2 * line.reader + value] === 1));
  return faults.flatMap(({ line, value }, index) => (isShown(line, value === 1 ? 0 : 1) ? [] : [index]));
}

/** The values that the good circuit may come to know. The others are ruled out by induction. */
function achievableValues(netlist: Netlist, seed: number, budget: Budget): ValueSet {
  const source = aigOf(netlist);
  const { aig, surely } = dualRail(source.aig);
  const rails = source.edges.flatMap((edge) => [surely[not(edge)], surely[edge]]);
  const nodes = [...new Set(rails.map(nodeOf))].filter((node) => node !== 0).sort((a, b) => a - b);
  const induction = proveCorrespondence(aig, { ...INDUCTION, seed, nodes }, budget);
  const proved = runToEnd(within(INDUCTION_WORK, induction, budget));
  return Uint8Array.from(rails, (rail) =>
    Number((proved === undefined ? rail : mapEdge(proved.leaders, rail)) !== FALSE),
  );
}

/** The good values at which a known wrong value may travel to an output. */
function shownValues(netlist: Netlist, achievable: ValueSet): ValueSet {
  const shown = new Uint8Array(achievable.length);
  const pending: number[] = [];
  const reach = (net: number, value: Bit): void => {
    if (achievable[2 * net + value] === 0 || shown[2 * net + value] === 1) return;
    shown[2 * net + value] = 1;
    pending.push(2 * net + value);
  };
  for (const { net } of netlist.outputs) for (const value of [0, 1] as const) reach(net, value);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const causes = resultsOf(netlist, next >> 1, (next & 1) as Bit);
    for (const fanin of faninsOf(netlist, next >> 1)) for (const value of causes) reach(fanin, value);
  }
  return shown;
}

/** The good values that a gate may have when it passes on a difference at a pin with this good value, and conversely. */
function resultsOf(netlist: Netlist, gate: number, value: Bit): readonly Bit[] {
  switch (kindOf(netlist, gate)) {
    case Kind.FlipFlop:
    case Kind.Buf:
    case Kind.And:
    case Kind.Or:
      return [value];
    case Kind.Not:
    case Kind.Nand:
    case Kind.Nor:
      return [value === 1 ? 0 : 1];
    default:
      return [0, 1];
  }
}

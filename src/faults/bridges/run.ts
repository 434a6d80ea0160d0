/** Decides bridges: simulation, then the implications, then SAT on the rest. */
import type { Budget, StopReason } from '../../core/budget.js';
import { untilStopped } from '../../core/budget.js';
import type { Facts } from '../../facts/facts.js';
import { staticFactsFor } from '../../mine/mine.js';
import type { Netlist } from '../../netlist/netlist.js';
import { FaultBook } from '../book.js';
import type { FaultModel } from '../defect.js';
import { decideDefects, isOneCycle } from '../exact.js';
import { compactScanTests } from '../scan.js';
import type { Bridge } from './bridge.js';
import { bridgeDefect, closesLoop, heldOpen } from './bridge.js';
import { proveByConflicts } from './conflicts.js';

export interface BridgeOptions {
  readonly model: FaultModel;
  /** Without them, static facts are learned if they are needed. */
  readonly facts?: Facts;
  /** Scales the work of the stages that give up. */
  readonly effort: number;
  readonly seed: number;
  /** Whether to spend time on having fewer tests. */
  readonly compact: boolean;
}

export interface BridgeResult {
  /** In the order of the bridges. It is for reports: no engine can take the defects of those that close a loop. */
  readonly book: FaultBook;
  readonly stopped: StopReason | undefined;
}

export function testBridges(
  netlist: Netlist,
  bridges: readonly Bridge[],
  { model, facts, effort, seed, compact }: BridgeOptions,
  budget: Budget,
): BridgeResult {
  const book = new FaultBook(bridges.map(bridgeDefect), model);
  // In a longer test, a loop may close in another cycle than the one that holds it open.
  const isOpenable = isOneCycle(netlist, book);
  const stated = bridges.flatMap((bridge, index) => {
    if (!closesLoop(bridge)) return [{ index, defect: book.defects[index] }];
    const open = isOpenable ? heldOpen(bridge) : undefined;
    return open === undefined ? [] : [{ index, defect: bridgeDefect(open) }];
  });
  const loopFree = new FaultBook(
    stated.map(({ defect }) => defect),
    model,
  );
  const stopped = untilStopped(() => {
    const known = (): Facts => facts ?? staticFactsFor(netlist, budget);
    const searchFree = (): void => {
      proveByConflicts(netlist, loopFree, budget);
    };
    decideDefects(netlist, loopFree, { seed, effort, facts: known, searchFree }, budget);
    if (compact && isOneCycle(netlist, book)) compactScanTests(netlist, loopFree, budget);
  });
  stated.forEach(({ index }, position) => {
    const entry = loopFree.entries[position];
    // A loop that has no test while it is held open may have one when it closes.
    if (entry?.verdict === 'testable' || !closesLoop(bridges[index])) book.entries[index] = entry;
  });
  return { book, stopped };
}

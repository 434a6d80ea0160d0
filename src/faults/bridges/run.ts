/** Decides bridges: simulation, then the implications, then SAT on the rest. */
import type { Budget, StopReason } from '../../core/budget.js';
import { untilStopped } from '../../core/budget.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Entry } from '../book.js';
import { FaultBook } from '../book.js';
import type { FaultModel } from '../defect.js';
import { simulateDefects, solveDefects } from '../exact.js';
import { compactScanTests } from '../scan.js';
import type { SequentialOptions } from '../sequential.js';
import type { Bridge } from './bridge.js';
import { bridgeDefect, closesLoop, heldOpen } from './bridge.js';
import { proveByConflicts } from './conflicts.js';

export interface BridgeOptions {
  readonly model: FaultModel;
  readonly seed: number;
  /** Asked for only if bridges are left for SAT, and under the same budget. */
  readonly solving: () => SequentialOptions;
  /** Whether to spend time on having fewer tests. */
  readonly compact: boolean;
}

export interface BridgeResult {
  /** By bridge. One without an entry is undecided. */
  readonly entries: readonly (Entry | undefined)[];
  readonly stopped: StopReason | undefined;
}

export function testBridges(
  netlist: Netlist,
  bridges: readonly Bridge[],
  { model, seed, solving, compact }: BridgeOptions,
  budget: Budget,
): BridgeResult {
  // In a longer test, a loop may close in another cycle than the one that holds it open.
  const hasOneCycle = model === 'scan' || netlist.flipFlops.length === 0;
  const stated = bridges.flatMap((bridge, index) => {
    const loopFree = closesLoop(bridge) ? (hasOneCycle ? heldOpen(bridge) : undefined) : bridge;
    return loopFree === undefined ? [] : [{ index, defect: bridgeDefect(loopFree) }];
  });
  const book = new FaultBook(
    stated.map(({ defect }) => defect),
    model,
  );
  const stopped = untilStopped(() => {
    simulateDefects(netlist, book, seed, budget);
    proveByConflicts(netlist, book, budget);
    if (book.open().length > 0) solveDefects(netlist, book, solving(), budget);
    if (compact && hasOneCycle) compactScanTests(netlist, book, budget);
  });
  const entries = bridges.map((): Entry | undefined => undefined);
  stated.forEach(({ index }, position) => {
    const entry = book.entries[position];
    // A loop that has no test while it is held open may have one when it closes.
    if (entry?.verdict === 'testable' || !closesLoop(bridges[index])) entries[index] = entry;
  });
  return { entries, stopped };
}

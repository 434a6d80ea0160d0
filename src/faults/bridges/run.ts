/** Decides bridges: simulation, then the implications, then SAT on the rest. */
import type { Budget, StopReason } from '../../core/budget.js';
import { untilStopped } from '../../core/budget.js';
import { isInShard } from '../../core/job.js';
import type { Facts } from '../../facts/facts.js';
import { staticFactsFor } from '../../mine/mine.js';
import type { Netlist } from '../../netlist/netlist.js';
import { FaultBook } from '../book.js';
import { compactScanTests } from '../compact.js';
import type { Defect, FaultModel } from '../defect.js';
import { decideDefects, isOneCycle } from '../exact.js';
import { IMPLICATION_DIVISION } from '../sequential-parts.js';
import type { StageOptions } from '../stages.js';
import { Stages } from '../stages.js';
import type { Bridge } from './bridge.js';
import { bridgeDefect, closesLoop, heldOpen } from './bridge.js';

/** The position of a bridge that no engine can take. */
const UNSTATED = -1;

interface BridgeOptions extends StageOptions {
  readonly model: FaultModel;
  /** Without them, static facts are learned if they are needed. */
  readonly facts?: Facts;
  /** Scales the work of the stages that give up. */
  readonly effort: number;
  /** Whether to spend time on having fewer tests. */
  readonly compact: boolean;
}

interface BridgeResult {
  /** In the order of the bridges. It is for reports: no engine can take the defects of those that close a loop. */
  readonly book: FaultBook;
  readonly stopped: StopReason | undefined;
  /** The bridges of the shard, in their order. */
  readonly own: readonly number[];
}

export function testBridges(
  netlist: Netlist,
  bridges: readonly Bridge[],
  options: BridgeOptions,
  budget: Budget,
): BridgeResult {
  const { model, effort, compact, job } = options;
  const book = new FaultBook(bridges.map(bridgeDefect), model);
  // In a longer test, a loop may close in another cycle than the one that holds it open.
  const isOpenable = isOneCycle(netlist, book);
  const defects: Defect[] = [];
  const positions = bridges.map((bridge, index) => {
    if (!closesLoop(bridge)) return defects.push(book.defects[index]) - 1;
    const open = isOpenable ? heldOpen(bridge) : undefined;
    return open === undefined ? UNSTATED : defects.push(bridgeDefect(open)) - 1;
  });
  const loopFree = new FaultBook(defects, model);
  const stages = new Stages(netlist, loopFree, options, budget);
  const stopped = untilStopped(() => {
    let known = options.facts;
    const facts = (): Facts => (known ??= staticFactsFor(netlist, budget));
    const searchFree = (): void => {
      stages.run({
        name: 'implications',
        activity: 'implications of bridges',
        division: IMPLICATION_DIVISION,
        parts: stages.blocks,
        setup: (lots) => ({ netlist, model, lots }),
      });
    };
    decideDefects(stages, { effort, facts, searchFree, implications: true });
    if (compact && isOpenable) compactScanTests(netlist, loopFree, budget);
  });
  stages.finish();
  const own: number[] = [];
  positions.forEach((position, index) => {
    if (position === UNSTATED ? isInShard(index, job?.shard) : stages.isOwn(position)) own.push(index);
    const entry = position === UNSTATED ? undefined : loopFree.entries[position];
    // A loop that has no test while it is held open may have one when it closes.
    if (entry?.verdict === 'testable' || !closesLoop(bridges[index])) book.entries[index] = entry;
  });
  return { book, stopped, own };
}

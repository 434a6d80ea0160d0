/** The order in which every analysis of defects works: simulation finds most tests, and SAT settles the rest. */
import type { Budget } from '../core/budget.js';
import type { Facts } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import { FaultBook } from './book.js';
import { simulateScan, solveScan } from './scan.js';
import { SequentialEngine } from './sequential.js';

export interface DefectOptions {
  readonly seed: number;
  /** Scales the work for the defects that only a model checker can decide. */
  readonly effort: number;
  /** Static facts, and perhaps invariants. It is called only if they are needed. */
  readonly facts: () => Facts;
  /** Proves what it can of the open defects, before SAT has its turn. */
  readonly searchFree: () => void;
}

const SCAN_PASSES = 2;

export function isOneCycle({ flipFlops }: Netlist, { model }: FaultBook): boolean {
  return model === 'scan' || flipFlops.length === 0;
}

/**
 * Under `scan` it decides every open defect; otherwise as many as its work allows. Throws `Stopped`, and the book
 * keeps what was found.
 */
export function decideDefects(
  netlist: Netlist,
  book: FaultBook,
  { seed, effort, facts, searchFree }: DefectOptions,
  budget: Budget,
): void {
  if (isOneCycle(netlist, book)) {
    simulateScan(netlist, book, seed, budget);
    searchFree();
    solveScan(netlist, book, seed, budget);
    return;
  }
  const engine = new SequentialEngine(netlist, book, seed, budget);
  engine.proveUnobserved();
  proveByScan(netlist, book, seed, budget);
  engine.simulate();
  searchFree();
  if (book.open().length > 0) engine.solve({ facts: facts(), effort });
}

/** What even scan cannot test is untestable in every model, and is the cheapest to find. */
function proveByScan(netlist: Netlist, book: FaultBook, seed: number, budget: Budget): void {
  const open = book.open();
  const scan = new FaultBook(
    open.map((index) => book.defects[index]),
    'scan',
  );
  try {
    simulateScan(netlist, scan, seed, budget);
    solveScan(netlist, scan, seed, budget, SCAN_PASSES);
  } finally {
    scan.entries.forEach((entry, position) => {
      if (entry?.verdict === 'untestable') book.record(open[position], entry);
    });
  }
}

/** The two engines that every analysis of defects has: simulation finds most tests, and SAT settles the rest. */
import type { Budget } from '../core/budget.js';
import type { Netlist } from '../netlist/netlist.js';
import { FaultBook } from './book.js';
import { simulateScan, solveScan } from './scan.js';
import type { SequentialOptions } from './sequential.js';
import { simulateSequential, solveSequential } from './sequential.js';

const SCAN_PASSES = 2;

/** Records tests from random simulation. Throws `Stopped`, and the book keeps what was found. */
export function simulateDefects(netlist: Netlist, book: FaultBook, seed: number, budget: Budget): void {
  (book.model === 'scan' || netlist.flipFlops.length === 0 ? simulateScan : simulateSequential)(
    netlist,
    book,
    seed,
    budget,
  );
}

/** Under `scan` it decides every open defect; otherwise as many as its work allows. Throws `Stopped` likewise. */
export function solveDefects(
  netlist: Netlist,
  book: FaultBook,
  options: SequentialOptions,
  budget: Budget,
): void {
  if (book.model === 'scan' || netlist.flipFlops.length === 0) {
    solveScan(netlist, book, options.seed, budget);
    return;
  }
  // What even scan cannot test is untestable in every model, and is the cheapest to find.
  const open = book.open();
  const scan = new FaultBook(
    open.map((index) => book.defects[index]),
    'scan',
  );
  try {
    simulateScan(netlist, scan, options.seed, budget);
    solveScan(netlist, scan, options.seed, budget, SCAN_PASSES);
  } finally {
    scan.entries.forEach((entry, position) => {
      if (entry?.verdict === 'untestable') book.record(open[position], entry);
    });
  }
  solveSequential(netlist, book, options, budget);
}

/** Fewer scan tests for the same defects. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Netlist } from '../netlist/netlist.js';
import type { FaultTest } from './book.js';
import { FaultBook } from './book.js';
import { ScanSimulator } from './scan-simulation.js';
import { PATTERNS } from './scan-test.js';

/** Simulates the tests again, the last first, and lets each defect name the first that detects it. */
export function compactScanTests(netlist: Netlist, book: FaultBook, budget: Budget): void {
  // A test does not say what its undriven nets were.
  if (netlist.undriven.length > 0) return;
  const simulator = new ScanSimulator(netlist, budget);
  const again = new FaultBook(book.defects, book.model);
  const tests = book.tests().map((test) => ({ test, uses: 0 }));
  const byTest = new Map(tests.map((each) => [each.test, each]));
  let open = again.open().filter((index) => book.entries[index]?.verdict === 'testable');
  // Tests that SAT made are for hard defects, and detect most easy ones too.
  for (const entry of book.entries) {
    const counted =
      entry?.verdict === 'testable' && entry.method === 'sat' ? byTest.get(entry.test) : undefined;
    if (counted !== undefined) counted.uses++;
  }
  const ordered = tests.sort((a, b) => b.uses - a.uses).map(({ test }) => test);
  for (let first = 0; first < ordered.length; first += PATTERNS) {
    const batch = ordered.slice(first, first + PATTERNS);
    simulator.load(wordsOf(batch));
    open = simulator.drop(again, open, 'simulation', (pattern) => batch.at(pattern) ?? batch[0]);
  }
  ensure(open.length === 0, 'the tests detect what they detected before');
  again.entries.forEach((entry, index) => {
    if (entry?.verdict === 'testable')
      book.entries[index] = { ...entry, method: book.entries[index]?.method ?? entry.method };
  });
}

/** Patterns beyond the tests repeat the first. */
function wordsOf(tests: readonly FaultTest[]): number[] {
  const rows = tests.map(({ start, inputs }) => [...inputs[0], ...start]);
  return rows[0].map((first, net) =>
    rows.reduce((word: number, row, pattern) => (word & ~(1 << pattern)) | (row[net] << pattern), -first),
  );
}

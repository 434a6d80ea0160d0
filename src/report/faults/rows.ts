/** The files of `faults`: verdicts as CSV, a fault list, and the tests. */
import type { FaultBook } from '../../faults/book.js';
import type { StuckAt } from '../../faults/defect.js';
import { lineName } from '../../faults/list.js';
import { escapedSite, FAULT_COLUMNS, formatFault } from '../../formats/fault-list.js';
import { formatVectors } from '../../formats/vectors.js';
import type { Netlist } from '../../netlist/netlist.js';

/** `remaining` is what is left for a test generator: all but the untestable faults. */
export const SELECTIONS = ['untestable', 'testable', 'undecided', 'remaining', 'all'] as const;
export type FaultSelection = (typeof SELECTIONS)[number];

/** The indexes of the defects. */
export function selected({ entries }: FaultBook, selection: FaultSelection): number[] {
  return entries.flatMap((entry, index) => {
    const verdict = entry?.verdict ?? 'undecided';
    const isWanted =
      selection === 'remaining' ? verdict !== 'untestable' : selection === 'all' || selection === verdict;
    return isWanted ? [index] : [];
  });
}

export function* csvLines(
  netlist: Netlist,
  faults: readonly StuckAt[],
  book: FaultBook,
  indexes: readonly number[],
): Generator<string> {
  const numbers = new Map(book.tests().map((test, index) => [test, index + 1]));
  yield `${FAULT_COLUMNS.join(',')}\n`;
  for (const index of indexes) {
    const [{ line, value }, entry] = [faults[index], book.entries[index]];
    const site = escapedSite(lineName(netlist, line)).replaceAll('"', '""');
    const test = entry?.verdict === 'testable' ? numbers.get(entry.test) : undefined;
    yield `"${site}",/${value},${entry?.verdict ?? 'undecided'},${entry?.method ?? ''},${test ?? ''}\n`;
  }
}

export function listLines(
  netlist: Netlist,
  faults: readonly StuckAt[],
  indexes: readonly number[],
): string[] {
  return indexes.map((index) => formatFault(lineName(netlist, faults[index].line), faults[index].value));
}

/** A vector file, piece by piece. The tests are numbered as in `csvLines`. */
export function* testLines(netlist: Netlist, book: FaultBook): Generator<string> {
  const header = formatVectors([], netlist);
  yield header;
  for (const [index, { start, inputs }] of book.tests().entries())
    yield formatVectors([{ name: String(index + 1), start, inputs }], netlist).slice(header.length);
}

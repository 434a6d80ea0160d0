/** The verdicts on bridges as CSV. */
import type { FaultBook } from '../../faults/book.js';
import type { Bridge } from '../../faults/bridges/bridge.js';
import { escapedSite } from '../../formats/fault-list.js';
import type { Netlist } from '../../netlist/netlist.js';

/** The tests are numbered as in `testLines`. */
export function* bridgeCsvLines(
  netlist: Netlist,
  bridges: readonly Bridge[],
  book: FaultBook,
): Generator<string> {
  const numbers = new Map(book.tests().map((test, index) => [test, index + 1]));
  yield 'first,second,model,feedback,verdict,method,test\n';
  for (const [index, { nets, model, feedback }] of bridges.entries()) {
    const entry = book.entries[index];
    const names = nets.map((net) => `"${escapedSite(netlist.names[net]).replaceAll('"', '""')}"`);
    const test = entry?.verdict === 'testable' ? numbers.get(entry.test) : undefined;
    yield `${[...names, model, feedback ? 'yes' : 'no', entry?.verdict ?? 'undecided', entry?.method, test].join(',')}\n`;
  }
}

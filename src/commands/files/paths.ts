/** The files that `paths` writes while it runs. */
import { formatVectors } from '../../formats/vectors.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { PathTest } from '../../paths/tester.js';
import type { FaultRow } from '../../report/paths/rows.js';
import { csvHeader, csvRemainder, csvRow } from '../../report/paths/rows.js';
import { FileStream } from './stream.js';

export class PathFiles {
  private readonly csv: FileStream | undefined;
  private readonly tests: FileStream | undefined;
  private readonly vectorHeader: string;
  private faultsWritten = 0n;

  constructor(
    private readonly netlist: Netlist,
    paths: { readonly output?: string; readonly tests?: string },
    /** Those of the CSV file beyond the usual ones. */
    private readonly moreColumns: readonly string[] = [],
  ) {
    this.vectorHeader = formatVectors([], netlist);
    try {
      if (paths.output !== undefined) this.csv = new FileStream(paths.output);
      if (paths.tests !== undefined) this.tests = new FileStream(paths.tests);
      this.csv?.write(csvHeader(moreColumns));
      this.tests?.write(this.vectorHeader);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  addRow(row: FaultRow, more: readonly string[] = []): void {
    this.faultsWritten += row.faults;
    this.csv?.write(csvRow(row, more));
  }

  addTest(id: number, test: PathTest): void {
    this.tests?.write(
      formatVectors([{ name: String(id), ...test }], this.netlist).slice(this.vectorHeader.length),
    );
  }

  finish(totalFaults: bigint): void {
    if (totalFaults > this.faultsWritten)
      this.csv?.write(csvRemainder(totalFaults - this.faultsWritten, this.moreColumns));
    this.csv?.finish();
    this.tests?.finish();
  }

  dispose(): void {
    this.csv?.dispose();
    this.tests?.dispose();
  }
}

/** Findings as rows, for CSV, JSON and text. */
import type { FaultVerdict } from '../../core/types.js';
import type { Delays } from '../../formats/delays.js';
import { TICKS_PER_UNIT } from '../../formats/delays.js';
import type { PathGraph, Transition } from '../../paths/graph.js';
import { lengthOf } from '../../paths/longest.js';
import { pathFormatter } from '../../paths/notation.js';
import type { Finding } from '../../paths/walk.js';

export interface FaultRow {
  readonly path: string;
  readonly transition: Transition;
  readonly length: number;
  readonly verdict: FaultVerdict;
  readonly faults: bigint;
  readonly test: number | undefined;
}

/** `more` are the cells of further columns. */
function csvLine(cells: string, more: readonly string[]): string {
  return `${[cells, ...more].join()}\n`;
}

export function csvHeader(more: readonly string[]): string {
  return csvLine('path,transition,length,verdict,faults,test', more);
}

export function rowMaker(graph: PathGraph, delays: Delays): (finding: Finding) => FaultRow {
  const format = pathFormatter(graph);
  return (finding) => {
    const { transition, verdict, faults, test } = finding;
    return {
      path: format(finding),
      transition,
      length: lengthOf(graph, delays, finding) / TICKS_PER_UNIT,
      verdict,
      faults,
      test,
    };
  };
}

export function csvRow(
  { path, transition, length, verdict, faults, test }: FaultRow,
  more: readonly string[],
): string {
  return csvLine(
    `"${path.replaceAll('"', '""')}",${transition},${length},${verdict},${faults},${test ?? ''}`,
    more,
  );
}

/** The last row after a stop, with which the column of faults adds up. To `--list` it is a comment. */
export function csvRemainder(faults: bigint, more: readonly string[]): string {
  return csvLine(
    `"# not reached",,,undecided,${faults},`,
    more.map(() => ''),
  );
}

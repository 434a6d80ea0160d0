/** `seqsat paths`, run as a user runs it. */
import type { FaultCounts } from '../../src/paths/parts/ledger.js';
import type { Level } from '../../src/paths/levels.js';
import type { Circuit } from './circuits.js';
import type { Run } from './process.js';
import { describeExit } from './process.js';
import { runSeqsat } from './seqsat.js';

export interface PathsRun extends FaultCounts {
  readonly run: Run;
}

/** A run that outlives its own `--timeout` by this much is killed. */
const GRACE_SECONDS = 30;

/** The counts, or what went wrong. */
export function seqsatPaths(
  circuit: Circuit,
  level: Level,
  timeout: number,
  flags: readonly string[] = [],
): PathsRun | string {
  const args = [
    'paths',
    circuit.file,
    '--constraints',
    level,
    '--json',
    '--timeout',
    String(timeout),
    ...flags,
  ];
  const run = runSeqsat(args, timeout + GRACE_SECONDS);
  const counts = countsIn(run.stdout);
  if (counts === undefined) return `${circuit.name} at ${level}: ${describeExit(run)}`;
  const addsUp = counts.testable + counts.untestable + counts.undecided === counts.total;
  return addsUp ? { ...counts, run } : `${circuit.name} at ${level}: the counts do not add up`;
}

function countsIn(text: string): FaultCounts | undefined {
  try {
    const json = JSON.parse(text) as Record<keyof FaultCounts, number | string>;
    return {
      total: BigInt(json.total),
      testable: BigInt(json.testable),
      untestable: BigInt(json.untestable),
      undecided: BigInt(json.undecided),
    };
  } catch {
    return undefined;
  }
}

export function percent(part: bigint, total: bigint): number {
  return (100 * Number(part)) / Number(total);
}

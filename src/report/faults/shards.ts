/** What a shard of `faults` or `bridges` leaves for `merge`, and the sum of those shares. */
import type { StopReason } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { fieldsOf, isCount, isListOf, isText } from '../../core/records.js';
import { digestOf } from '../../facts/fingerprint.js';
import type { FaultBook } from '../../faults/book.js';
import { isMethodName } from '../../faults/findings.js';
import type { ShardFile } from '../../formats/shard.js';
import type { FaultsSummary, MethodCounts } from './summary.js';
import { ranked, tallyOf } from './summary.js';

interface FaultsShare {
  readonly summary: FaultsSummary;
  /** The number of defects in all shards. */
  readonly jobTotal: number;
  /** A digest of each test, since shards may find the same one. */
  readonly tests: readonly string[];
}

const DIGEST_LENGTH = 16;
const STOP_REASONS: readonly unknown[] = [undefined, 'timeout', 'cancelled', 'memory'] satisfies (
  StopReason | undefined
)[];

export function faultsShare(summary: FaultsSummary, book: FaultBook, jobTotal: number): FaultsShare {
  return { summary, jobTotal, tests: book.tests().map(({ name }) => digestOf([name]).slice(-DIGEST_LENGTH)) };
}

export function damagedShare({ file, index, count }: ShardFile): InputError {
  return new InputError(`the share of shard ${index}/${count} is damaged`, 'Run that shard again.', { file });
}

/** Throws `InputError` for a damaged share. */
export function joinFaults(shards: readonly ShardFile[]): FaultsSummary {
  const shares = shards.map((shard) => {
    if (!isShare(shard.share) || !agrees(shard, shard.share)) throw damagedShare(shard);
    return shard.share;
  });
  const summaries = shares.map(({ summary }) => summary);
  const total = summaries.reduce((sum, summary) => sum + summary.total, 0);
  const odd = shares.findIndex(({ jobTotal }) => jobTotal !== total);
  if (odd >= 0)
    throw new InputError(
      `the shards have ${total} faults in all, and their job has ${shares[odd].jobTotal}`,
      'Run all shards again, with one version of seqsat.',
      { file: shards[odd].file },
    );
  const sumOf = (key: 'testableBy' | 'untestableBy'): MethodCounts => {
    const sums = new Map<string, number>();
    for (const [method, amount] of summaries.flatMap((summary) => Object.entries(summary[key])))
      sums.set(method, (sums.get(method) ?? 0) + amount);
    return ranked(sums);
  };
  return {
    ...summaries[0],
    total,
    testableBy: sumOf('testableBy'),
    untestableBy: sumOf('untestableBy'),
    tests: new Set(shares.flatMap(({ tests }) => tests)).size,
    stopped: summaries.find(({ stopped }) => stopped !== undefined)?.stopped,
  };
}

/** The result states its counts a second time. */
function agrees({ json }: ShardFile, { summary }: FaultsShare): boolean {
  return Object.entries(tallyOf(summary)).every(([key, amount]) => isCount(amount) && json[key] === amount);
}

function isShare(share: unknown): share is FaultsShare {
  const { summary, jobTotal, tests } = fieldsOf(share);
  const { name, model, start, modelLines, total, testableBy, untestableBy, stopped } = fieldsOf(summary);
  const areCounts = (counts: unknown): boolean =>
    typeof counts === 'object' &&
    counts !== null &&
    Object.entries(counts).every(([method, amount]) => isMethodName(method) && isCount(amount));
  return (
    [jobTotal, total].every(isCount) &&
    [tests, modelLines, [name, model, start]].every((list) => isListOf(list, isText)) &&
    [testableBy, untestableBy].every(areCounts) &&
    STOP_REASONS.includes(stopped)
  );
}

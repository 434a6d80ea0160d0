/** `seqsat merge` for the shards of `paths`. */
import type { StopReason } from '../../core/budget.js';
import { FAULT_VERDICTS } from '../../core/types.js';
import type { ShardFile } from '../../formats/shard.js';
import { TRANSITIONS } from '../../paths/graph.js';
import { LEVELS } from '../../paths/levels.js';
import { MULTI_LEVELS } from '../../paths/multi/run.js';
import type { FaultCounts } from '../../paths/parts/ledger.js';
import { unpackTest } from '../../paths/parts/piece.js';
import type { MultiReport } from '../../report/paths/multi.js';
import type { LevelReport } from '../../report/paths/report.js';
import { MAX_ROWS } from '../../report/paths/report.js';
import type { FaultRow } from '../../report/paths/rows.js';
import type { Outcome } from '../command.js';
import { ShardValue } from '../files/shard-value.js';
import { DEFAULT_FRAMES } from '../options/paths.js';
import { levelOutcome, multiOutcome, studyOutcome } from './outcome.js';

const STOPS: readonly StopReason[] = ['timeout', 'cancelled', 'memory'];

/** The same value of each shard. */
type Values = readonly ShardValue[];

export function joinPaths(shards: readonly ShardFile[]): Outcome {
  const results = shards.map(({ json, file }) => new ShardValue(json, file));
  const shares = at(at(results, 'shard'), 'share');
  const faults = shares[0].at('faults').big();
  const [first] = results;
  if (first.has('untestableByStep'))
    return multiOutcome(multiReport(results, shares, faults), first.has('steps'));
  if (first.has('levels'))
    return studyOutcome(LEVELS.map((_, index) => levelReport(at(at(results, 'levels'), index), faults)));
  return levelOutcome(levelReport(results, faults), first.has('rows') ? rowsOf(results, shares) : undefined);
}

function at(values: Values, key: string | number): Values {
  return values.map((value) => value.at(key));
}

function sum(values: Values): number {
  return values.reduce((total, value) => total + value.amount(), 0);
}

function countsOf(results: Values, total: bigint): FaultCounts & { stopped: StopReason | undefined } {
  const counts = { testable: 0n, untestable: 0n, undecided: 0n };
  for (const result of results) {
    let left = result.at('total').big();
    for (const verdict of FAULT_VERDICTS) {
      counts[verdict] += result.at(verdict).big();
      left -= result.at(verdict).big();
    }
    if (left !== 0n) throw result.at('total').damage();
  }
  if (counts.testable + counts.untestable + counts.undecided !== total)
    throw results[0].damage(`the shards do not add up to the ${total} faults of their job`);
  const stopped = results.find((result) => result.has('stopped'))?.at('stopped');
  return { total, ...counts, stopped: stopped?.oneOf(STOPS) };
}

/** A shard that was stopped early may not have learned what the start is. */
function wordsOf(results: Values): Pick<LevelReport, 'start' | 'selection'> {
  const result = results.find((each) => !each.has('stopped')) ?? results[0];
  return { start: result.at('start').text(), selection: result.at('selection').text() };
}

function levelReport(results: Values, faults: bigint): LevelReport {
  const [first] = results;
  const seconds = (key: string): number => (first.has('seconds') ? sum(at(at(results, 'seconds'), key)) : 0);
  return {
    ...countsOf(results, faults),
    ...wordsOf(results),
    level: first.at('constraints').oneOf(LEVELS),
    frames: first.has('frames') ? first.at('frames').amount() : DEFAULT_FRAMES,
    tests: sum(at(results, 'tests')),
    seconds: { facts: seconds('facts'), paths: seconds('paths') },
  };
}

function multiReport(results: Values, shares: Values, faults: bigint): MultiReport {
  const [first] = results;
  const { total, testable, untestable, undecided, stopped } = countsOf(results, faults);
  const shown = rowsOf(results, shares);
  const steps = [0, 1, 2].map((step) => ({
    untestable: sum(at(at(results, 'untestableByStep'), step)),
    seconds: first.has('steps') ? sum(at(at(at(results, 'steps'), step), 'seconds')) : 0,
  }));
  return {
    ...wordsOf(results),
    ...shown,
    maxSegments: first.at('segments').amount(),
    allFaults: first.at('allFaults').big(),
    result: {
      ...{ total: Number(total), testable: Number(testable), untestable: Number(untestable) },
      ...{ undecided: Number(undecided), steps, stopped },
      level: first.at('constraints').oneOf(MULTI_LEVELS),
      factSeconds: sum(at(shares, 'factSeconds')),
    },
  };
}

/** The tests of a shard are numbered after those of the shards before it. */
function rowsOf(results: Values, shares: Values): Pick<MultiReport, 'rows' | 'rowCount'> {
  let testsBefore = 0;
  const keyed = results.flatMap((result, shard) => {
    const rows = result.at('rows').items();
    const order = shares[shard].at('order').items();
    if (order.length !== rows.length) throw shares[shard].at('order').damage();
    const own = rows.map((row, index) => ({ key: order[index].big(), row: rowOf(row, testsBefore) }));
    testsBefore += result.at('tests').amount();
    return own;
  });
  keyed.sort((a, b) => Number(a.key - b.key));
  const rows = keyed.slice(0, MAX_ROWS).map(({ row }) => row);
  return { rows, rowCount: keyed.length + sum(at(results, 'rowsOmitted')) };
}

function rowOf(row: ShardValue, testsBefore: number): MultiReport['rows'][number] {
  const known: FaultRow = {
    path: row.at('path').text(),
    transition: row.at('transition').oneOf(TRANSITIONS),
    length: row.at('length').amount(),
    verdict: row.at('verdict').oneOf(FAULT_VERDICTS),
    faults: row.at('faults').big(),
    test: row.has('test') ? testsBefore + row.at('test').amount() : undefined,
  };
  const values = row.at('values');
  const words = row.has('values') ? [values.at('start'), ...values.at('inputs').items()] : undefined;
  return {
    ...row.fields(),
    ...known,
    values: words && unpackTest(words.map((word) => word.text()).join(' ')),
  };
}

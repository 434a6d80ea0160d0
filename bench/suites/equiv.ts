/** `seqsat equiv` against ABC on every public circuit and its optimized versions. */
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { abcEquiv } from '../support/abc.js';
import { seriesOf } from '../support/cactus.js';
import type { Comparison } from '../support/comparison.js';
import { failuresOf, isContradiction, namesWhere } from '../support/comparison.js';
import type { Decision } from '../support/decision.js';
import { isDecided } from '../support/decision.js';
import { tuningGroups } from '../support/held-out.js';
import type { PairId } from '../support/pairs.js';
import { allPairs, measurePairs } from '../support/pairs.js';
import { publishCactus, publishTable } from '../support/publish.js';
import { seqsatEquiv, seqsatVerdict } from '../support/seqsat.js';
import { geometricMean } from '../support/statistics.js';
import { formatRatio, printList, Table } from '../support/table.js';

interface Row extends Comparison, PairId {
  /** Our run under `--jobs 1`, on the pairs that take ABC a while. */
  readonly alone: Decision | undefined;
}

const DEFAULT_TIMEOUT_SECONDS = 60;
/** Below this, a ratio would be one of start-up times. */
const HARD_SECONDS = 1;

const weDecide = ({ ours }: Row): boolean => isDecided(ours);
const abcDecides = ({ abc }: Row): boolean => isDecided(abc);
const onlyWeDecide = (row: Row): boolean => weDecide(row) && !abcDecides(row);
const onlyAbcDecides = (row: Row): boolean => abcDecides(row) && !weDecide(row);
const isHard = (abc: Decision): boolean => isDecided(abc) && abc.run.seconds > HARD_SECONDS;

/** A run of ours that ends undecided counts with the time that it took. */
function meanRatio(rows: readonly Row[], which: 'ours' | 'alone'): string {
  const ratios = rows.flatMap((row) => (row[which] ? row[which].run.seconds / row.abc.run.seconds : []));
  return formatRatio(geometricMean(ratios));
}

function summarize(rows: readonly Row[]): Table {
  const groups = tuningGroups(rows);
  const counts = ['pairs', 'seqsat decides', 'ABC decides', 'only seqsat', 'only ABC'];
  const table = new Table(
    ['circuits', ...counts, 'hard pairs', 'time on those', 'with --jobs 1', 'time on the others', 'peak MiB'],
    groups.map(([title]) => title),
  );
  for (const [title, group] of groups) {
    const hard = group.filter(({ abc }) => isHard(abc));
    const easy = group.filter(({ abc }) => isDecided(abc) && !isHard(abc));
    table.row([
      title,
      group.length,
      ...[weDecide, abcDecides, onlyWeDecide, onlyAbcDecides].map((test) => group.filter(test).length),
      hard.length,
      meanRatio(hard, 'ours'),
      meanRatio(hard, 'alone'),
      meanRatio(easy, 'ours'),
      Math.max(0, ...group.map(({ ours }) => ours.run.peakMiB)).toFixed(0),
    ]);
  }
  printList('Only seqsat decides', namesWhere(rows, onlyWeDecide));
  printList('Only ABC decides', namesWhere(rows, onlyAbcDecides));
  printList('Contradictions', namesWhere(rows, isContradiction));
  return table;
}

function run(settings: Settings): string[] {
  const timeout = settings.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  const pairs = select(allPairs(settings.recipes), settings.only);
  const table = new Table(
    ['pair', 'seqsat', 'seconds', 'peak MiB', 'ABC', 'seconds', 'peak MiB', '--jobs 1', 'seconds'],
    pairs.map(({ name }) => name),
  );
  const rows = measurePairs(pairs, settings.pairFolder, (pair, files): Row => {
    const [ours, abc] = [seqsatEquiv(files, timeout), abcEquiv(files, timeout)];
    const alone = isHard(abc)
      ? seqsatVerdict(['equiv', files.spec, files.impl, '--jobs', '1'], timeout)
      : undefined;
    table.row([
      pair.name,
      ...[ours, abc].flatMap(({ verdict, run }) => [verdict, run.seconds.toFixed(2), run.peakMiB.toFixed(0)]),
      ...(alone === undefined ? [] : [alone.verdict, alone.run.seconds.toFixed(2)]),
    ]);
    return { ...pair, ours, abc, alone };
  });

  console.log();
  publishTable(settings, 'equiv', summarize(rows));
  publishCactus(settings, 'equiv', 'pairs', [
    seriesOf(
      'seqsat',
      rows.map(({ ours }) => ours),
    ),
    seriesOf(
      'ABC',
      rows.map(({ abc }) => abc),
    ),
  ]);
  return rows
    .flatMap((row) => [row, ...(row.alone ? [{ ...row, ours: row.alone }] : [])])
    .flatMap(failuresOf);
}

export const equiv: Suite = { name: 'equiv', summary: "seqsat equiv against ABC's dsec and cec", run };

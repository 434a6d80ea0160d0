/** `seqsat equiv` against ABC on every public circuit and its optimized versions. */
import type { Recipe, Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { abcEquiv } from '../support/abc.js';
import type { Comparison } from '../support/comparison.js';
import { failuresOf, isContradiction, namesWhere } from '../support/comparison.js';
import { isDecided } from '../support/decision.js';
import { allPairs, pairFiles } from '../support/pairs.js';
import { readRecorded } from '../support/recorded.js';
import { seqsatEquiv } from '../support/seqsat.js';
import { geometricMean } from '../support/statistics.js';
import { formatRatio, printList, Table } from '../support/table.js';

interface Row extends Comparison {
  readonly recipe: Recipe;
}

const DEFAULT_TIMEOUT_SECONDS = 60;

const weDecide = ({ ours }: Row): boolean => isDecided(ours);
const abcDecides = ({ abc }: Row): boolean => abc !== undefined && isDecided(abc);
const onlyWeDecide = (row: Row): boolean => weDecide(row) && row.abc !== undefined && !abcDecides(row);
const onlyAbcDecides = (row: Row): boolean => abcDecides(row) && !weDecide(row);

/** Our time over ABC's, where both decided the pair in this run. */
function timeRatio(row: Row): number | undefined {
  const abcRun = row.abc?.run;
  return abcRun !== undefined && weDecide(row) && abcDecides(row)
    ? row.ours.run.seconds / abcRun.seconds
    : undefined;
}

function printSummary(rows: readonly Row[], recipes: readonly Recipe[], timed: boolean): void {
  const titles = [
    'recipe',
    'pairs',
    'seqsat decides',
    'ABC decides',
    'only seqsat',
    'only ABC',
    'contradictions',
  ];
  const table = new Table([...titles, 'peak MiB', ...(timed ? ['seqsat/ABC'] : [])], recipes);
  for (const recipe of [...recipes, 'all']) {
    const group = rows.filter((row) => recipe === 'all' || row.recipe === recipe);
    if (group.length === 0) continue;
    const tests = [weDecide, abcDecides, onlyWeDecide, onlyAbcDecides, isContradiction];
    table.row([
      recipe,
      group.length,
      ...tests.map((test) => group.filter(test).length),
      Math.max(...group.map(({ ours }) => ours.run.peakMiB)).toFixed(0),
      ...(timed ? [formatRatio(geometricMean(group.flatMap((row) => timeRatio(row) ?? [])))] : []),
    ]);
  }
  console.log(
    timed
      ? '\nseqsat/ABC is the geometric mean of whole-process times, over the pairs that both decide.'
      : "\nABC's verdicts are recorded ones, so times are not compared.",
  );
  printList('Only seqsat decides', namesWhere(rows, onlyWeDecide));
  printList('Only ABC decides', namesWhere(rows, onlyAbcDecides));
  printList('Contradictions', namesWhere(rows, isContradiction));
  printList(
    'No recorded verdict',
    namesWhere(rows, ({ abc }) => abc === undefined),
  );
}

function run(settings: Settings): string[] {
  const timeout = settings.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  const recorded = settings.peerResults === undefined ? undefined : readRecorded(settings.peerResults);
  const timed = recorded === undefined;
  const pairs = select(allPairs(settings.recipes), settings.only);
  const table = new Table(
    ['pair', 'seqsat', 'seconds', 'peak MiB', 'ABC', ...(timed ? ['seconds', 'peak MiB', 'seqsat/ABC'] : [])],
    pairs.map(({ name }) => name),
  );

  const rows: Row[] = [];
  const unmade: string[] = [];
  for (const { name, circuit, recipe } of pairs) {
    const files = pairFiles(circuit, recipe, settings.pairFolder);
    if (files === undefined) {
      unmade.push(name);
      continue;
    }
    const ours = seqsatEquiv(files, timeout);
    const abc = timed ? abcEquiv(files, timeout) : recorded.get(name);
    const row = { name, recipe, ours, abc };
    rows.push(row);
    table.row([
      name,
      ours.verdict,
      ours.run.seconds.toFixed(2),
      ours.run.peakMiB.toFixed(0),
      abc?.verdict ?? '-',
      ...(abc?.run
        ? [abc.run.seconds.toFixed(2), abc.run.peakMiB.toFixed(0), formatRatio(timeRatio(row))]
        : []),
    ]);
  }

  console.log();
  printSummary(rows, settings.recipes, timed);
  printList('Left out, as make-pairs wrote no file', unmade);
  return rows.flatMap(failuresOf);
}

export const equiv: Suite = { name: 'equiv', summary: "seqsat equiv against ABC's dsec and cec", run };

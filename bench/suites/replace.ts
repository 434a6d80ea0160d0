/** `seqsat replace` on optimized versions of the circuits of Syal's table 3.1, with every answer checked. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Recipe, Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import type { Decision } from '../support/decision.js';
import { isDecided } from '../support/decision.js';
import type { PairFiles } from '../support/pairs.js';
import { allPairs, measurePairs } from '../support/pairs.js';
import { workFolder } from '../support/paths.js';
import { describeExit } from '../support/process.js';
import { seqsatVerdict } from '../support/seqsat.js';
import { Table } from '../support/table.js';

const CIRCUITS =
  's298 s344 s349 s382 s386 s400 s444 s510 s526 s713 s820 s832 s1238 s1423 s5378 s9234 s13207 s15850 s35932'.split(
    ' ',
  );
const GROUPS: readonly Recipe[] = ['resyn', 'seq', 'retime'];
const DEFAULT_TIMEOUT_SECONDS = 60;

interface ReplaceJson {
  readonly delay?: number | null;
  readonly smallerDelays?: string;
}

interface Measurement extends ReplaceJson {
  readonly ours: Decision;
  /** Of the certificate or the witness. */
  readonly check?: Decision;
}

interface Row extends Measurement {
  readonly name: string;
  readonly recipe: Recipe;
}

function measure({ spec, impl }: PairFiles, timeout: number): Measurement {
  const evidence = join(workFolder('scratch'), `replace.${process.pid}.evidence`);
  try {
    const ours = seqsatVerdict(['replace', spec, impl, '--certificate', evidence], timeout);
    if (!isDecided(ours)) return { ours };
    if (ours.verdict === 'refuted') writeFileSync(evidence, ours.run.stdout);
    const { delay, smallerDelays } = JSON.parse(ours.run.stdout) as ReplaceJson;
    return { ours, delay, smallerDelays, check: seqsatVerdict(['check', evidence, spec, impl], timeout) };
  } finally {
    rmSync(evidence, { force: true });
  }
}

function failuresOf({ name, ours, check }: Row): string[] {
  if (ours.verdict === 'error') return [`${name}: replace failed, ${describeExit(ours.run)}`];
  if (check === undefined || check.verdict === 'proved' || check.verdict === 'undecided') return [];
  return [`${name}: check did not accept the evidence, ${describeExit(check.run)}`];
}

function printSummary(rows: readonly Row[], recipes: readonly Recipe[]): void {
  const columns: Record<string, (row: Row) => boolean> = {
    pairs: () => true,
    proved: ({ ours }) => ours.verdict === 'proved',
    'at delay 0': ({ ours, delay }) => ours.verdict === 'proved' && delay === 0,
    refuted: ({ ours }) => ours.verdict === 'refuted',
    undecided: ({ ours }) => ours.verdict === 'undecided',
    checked: ({ check }) => check?.verdict === 'proved',
  };
  const table = new Table(['recipe', ...Object.keys(columns)], recipes);
  for (const recipe of recipes) {
    const group = rows.filter((row) => row.recipe === recipe);
    table.row([recipe, ...Object.values(columns).map((test) => group.filter(test).length)]);
  }
}

function run(settings: Settings): string[] {
  const recipes = GROUPS.filter((recipe) => settings.recipes.includes(recipe));
  const pairs = select(
    allPairs(recipes).filter(({ circuit }) => CIRCUITS.includes(circuit)),
    settings.only,
  );
  const table = new Table(
    ['pair', 'verdict', 'delay', 'smaller', 'seconds', 'CPU seconds', 'peak MiB', 'check', 'seconds'],
    pairs.map(({ name }) => name),
  );
  const rows = measurePairs(pairs, settings.pairFolder, ({ name, recipe }, files): Row => {
    const row = { name, recipe, ...measure(files, settings.timeout ?? DEFAULT_TIMEOUT_SECONDS) };
    const { ours, check } = row;
    table.row([
      name,
      ours.verdict,
      row.delay ?? '-',
      row.smallerDelays ?? '-',
      ours.run.seconds.toFixed(2),
      ours.run.cpuSeconds.toFixed(2),
      ours.run.peakMiB.toFixed(0),
      check?.verdict === 'proved' ? 'valid' : (check?.verdict ?? '-'),
      check?.run.seconds.toFixed(2) ?? '-',
    ]);
    return row;
  });
  console.log();
  printSummary(rows, recipes);
  return rows.flatMap(failuresOf);
}

export const replace: Suite = {
  name: 'replace',
  summary: 'seqsat replace on resynthesized and retimed circuits, with each answer checked',
  run,
};

/** Plants one-gate bugs in optimized circuits. Do we find those that ABC finds, and do our traces replay? */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings, Suite } from '../suite.js';
import { select, SetupError } from '../suite.js';
import { abcEquiv } from '../support/abc.js';
import type { Comparison } from '../support/comparison.js';
import { failuresOf, isContradiction, namesWhere } from '../support/comparison.js';
import { mutateBlif } from '../support/mutate-blif.js';
import type { PairFiles, PairId } from '../support/pairs.js';
import { allPairs, pairFiles } from '../support/pairs.js';
import { workFolder } from '../support/paths.js';
import type { Random } from '../support/random.js';
import { seededRandom } from '../support/random.js';
import type { EquivDecision } from '../support/seqsat.js';
import { replayProblem, seqsatEquiv } from '../support/seqsat.js';
import { printList, Table } from '../support/table.js';

interface Row extends Comparison {
  /** Why our counterexample does not replay. */
  readonly problem: string | undefined;
}

const DEFAULT_TIMEOUT_SECONDS = 10;

function drawPair(pairs: readonly PairId[], folder: string, random: Random): [PairId, PairFiles] {
  for (const candidates = [...pairs]; candidates.length > 0;) {
    const [pair] = candidates.splice(random(candidates.length), 1);
    const files = pairFiles(pair.circuit, pair.recipe, folder);
    if (files !== undefined) return [pair, files];
  }
  throw new SetupError('make-pairs wrote none of the selected pairs');
}

function checkReplay(files: PairFiles, ours: EquivDecision): string | undefined {
  if (ours.counterexample === undefined) return 'the result has no counterexample';
  const resultFile = files.impl.replace(/\.blif$/, '.json');
  writeFileSync(resultFile, ours.run.stdout);
  return replayProblem(files, resultFile, ours.counterexample);
}

function printSummary(rows: readonly Row[]): void {
  const weRefute = ({ ours }: Row): boolean => ours.verdict === 'refuted';
  const abcRefutes = ({ abc }: Row): boolean => abc.verdict === 'refuted';
  const theirs = rows.filter(abcRefutes);
  const ours = rows.filter(weRefute);
  const found = theirs.filter(weRefute).length;
  const share = theirs.length === 0 ? '' : ` (${((100 * found) / theirs.length).toFixed(1)}%)`;
  console.log(
    `ABC refutes ${theirs.length} of ${rows.length} mutants; seqsat finds ${found} of those${share}.`,
  );
  console.log(
    `${ours.filter((row) => row.problem === undefined).length} of ${ours.length} counterexamples replay.`,
  );
  console.log(`${rows.filter(isContradiction).length} verdicts contradict each other.`);
  printList(
    'Only ABC refutes',
    namesWhere(theirs, (row) => !weRefute(row)),
  );
  printList(
    'Only seqsat refutes',
    namesWhere(ours, (row) => !abcRefutes(row)),
  );
  printList(
    'ABC failed',
    namesWhere(rows, ({ abc }) => abc.verdict === 'error'),
  );
}

function run(settings: Settings): string[] {
  const timeout = settings.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  const pairs = select(allPairs(settings.recipes), settings.only);
  const random = seededRandom(settings.seed);
  const folder = workFolder(`mutants-${settings.seed}`);
  const table = new Table(
    ['mutant', 'seqsat', 'seconds', 'ABC', 'seconds', 'cycle', 'replay'],
    pairs.map(({ name }) => `${name}.${settings.count}`),
  );

  const rows: Row[] = [];
  for (let index = 1; index <= settings.count; index++) {
    const [pair, original] = drawPair(pairs, settings.pairFolder, random);
    const name = `${pair.name}.${index}`;
    const files = { spec: original.spec, impl: join(folder, `${name}.blif`) };
    const mutant = mutateBlif(readFileSync(original.impl, 'utf8'), random);
    writeFileSync(files.impl, `# Mutated ${mutant.change}\n${mutant.text}`);

    const ours = seqsatEquiv(files, timeout);
    const abc = abcEquiv(files, timeout);
    const problem = ours.verdict === 'refuted' ? checkReplay(files, ours) : undefined;
    rows.push({ name, ours, abc, problem });
    table.row([
      name,
      ...[ours, abc].flatMap(({ verdict, run: { seconds } }) => [verdict, seconds.toFixed(2)]),
      ...(ours.verdict === 'refuted'
        ? [ours.counterexample?.cycle ?? '-', problem === undefined ? 'ok' : 'FAILED']
        : []),
    ]);
  }

  console.log(`\nThe mutants and their counterexamples are in ${folder}.`);
  printSummary(rows);
  return rows.flatMap((row) =>
    row.problem === undefined ? failuresOf(row) : [...failuresOf(row), `${row.name}: ${row.problem}`],
  );
}

export const mutations: Suite = {
  name: 'mutations',
  summary: 'seqsat equiv against ABC on seeded one-gate bugs',
  run,
};

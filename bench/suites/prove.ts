/** `seqsat prove` on the models of the Hardware Model Checking Competition, with all its evidence checked. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT } from '../../src/commands/command.js';
import { abcReplayProblem, hasAbc } from '../../test/support/abc-replay.js';
import { readRows } from '../../test/support/csv.js';
import type { Settings, Suite } from '../suite.js';
import { select, SetupError } from '../suite.js';
import type { Comparison } from '../support/comparison.js';
import { failuresOf, isContradiction, namesWhere } from '../support/comparison.js';
import type { Decision } from '../support/decision.js';
import { isDecided } from '../support/decision.js';
import { publicPath, workFolder } from '../support/paths.js';
import { describeExit } from '../support/process.js';
import { runSeqsat, seqsatVerdict } from '../support/seqsat.js';
import { printList, Table } from '../support/table.js';

interface Model {
  readonly name: string;
  readonly reference: Decision;
}

interface Row extends Comparison {
  readonly abc: Decision;
  /** What is wrong with the trace or the certificate. */
  readonly problem: string | undefined;
}

const DEFAULT_TIMEOUT_SECONDS = 60;
const CHECK_SECONDS = 600;

function referenceModels(): Model[] {
  const file = publicPath('..', 'reference', 'hwmcc.csv');
  return readRows(file).map(({ model, verdict }) => {
    if (verdict === 'proved' || verdict === 'refuted' || verdict === 'undecided') {
      return { name: model, reference: { verdict } };
    }
    throw new SetupError(`${file}: the verdict of ${model} must be proved, refuted or undecided`);
  });
}

function measure({ name, reference }: Model, timeout: number, table: Table): Row {
  const file = publicPath('hwmcc', `${name}.aig`);
  const [witness, certificate] = ['aiw', 'cert'].map((extension) =>
    join(workFolder('prove'), `${name}.${extension}`),
  );
  const ours = seqsatVerdict(['prove', file, '--witness', witness, '--certificate', certificate], timeout);
  const check =
    ours.verdict === 'proved' ? runSeqsat(['check', certificate, file], CHECK_SECONDS) : undefined;
  let problem: string | undefined;
  if (ours.verdict === 'refuted')
    problem = abcReplayProblem(readFileSync(file), readFileSync(witness, 'utf8'));
  else if (check !== undefined && check.exitCode !== EXIT.done) problem = `check: ${describeExit(check)}`;
  const evidence = problem === undefined ? 'valid' : 'INVALID';
  table.row([
    name,
    ours.verdict,
    ours.run.seconds.toFixed(2),
    ours.run.peakMiB.toFixed(0),
    reference.verdict,
    isDecided(ours) ? evidence : '-',
    check?.seconds.toFixed(2) ?? '-',
  ]);
  return { name, ours, abc: reference, problem };
}

function run(settings: Settings): string[] {
  if (!hasAbc()) throw new SetupError('cannot run berkeley-abc');
  const models = select(referenceModels(), settings.only);
  const table = new Table(
    ['model', 'seqsat', 'seconds', 'peak MiB', 'reference', 'evidence', 'check seconds'],
    models.map(({ name }) => name),
  );
  const rows = models.map((model) => measure(model, settings.timeout ?? DEFAULT_TIMEOUT_SECONDS, table));

  const decided = rows.filter(({ ours }) => isDecided(ours));
  const seconds = decided.reduce((sum, { ours }) => sum + ours.run.seconds, 0);
  const known = rows.filter(({ abc }) => isDecided(abc));
  console.log(
    `\nOf ${rows.length} models, seqsat decides ${decided.length} in ${seconds.toFixed(1)} s, and the reference ${known.length}.`,
  );
  printList(
    'Only seqsat decides',
    namesWhere(decided, ({ abc }) => !isDecided(abc)),
  );
  printList(
    'Only the reference decides',
    namesWhere(known, ({ ours }) => !isDecided(ours)),
  );
  printList('Contradictions', namesWhere(rows, isContradiction));
  return rows.flatMap((row) =>
    failuresOf(row).concat(row.problem === undefined ? [] : `${row.name}: ${row.problem}`),
  );
}

export const prove: Suite = {
  name: 'prove',
  summary: 'seqsat prove against reference verdicts, with traces replayed and certificates checked',
  run,
};

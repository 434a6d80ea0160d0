/** `seqsat prove` against ABC on models of the Hardware Model Checking Competition, with all our evidence checked. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { EXIT } from '../../src/commands/command.js';
import { abcReplayProblem } from '../../test/support/abc-replay.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { abcProve } from '../support/abc.js';
import { seriesOf } from '../support/cactus.js';
import type { Comparison } from '../support/comparison.js';
import { failuresOf, namesWhere } from '../support/comparison.js';
import type { Decision } from '../support/decision.js';
import { isDecided } from '../support/decision.js';
import { tuningGroups } from '../support/held-out.js';
import { publicPath, workFolder } from '../support/paths.js';
import { describeExit } from '../support/process.js';
import { publishCactus, publishTable } from '../support/publish.js';
import { runSeqsat, seqsatVerdict } from '../support/seqsat.js';
import { formatRatio, printList, Table } from '../support/table.js';

/** `abc` is `dprove`. */
interface Row extends Comparison {
  readonly circuit: string;
  readonly pdr: Decision;
  readonly scorr: Decision;
  /** What is wrong with the trace or the certificate. */
  readonly problem: string | undefined;
}

const TOOLS = [
  ['seqsat', 'ours'],
  ['dprove', 'abc'],
  ['pdr', 'pdr'],
  ['scorr', 'scorr'],
] as const;
const DEFAULT_TIMEOUT_SECONDS = 60;
/** `pdr` and `scorr` are parts of `dprove`, and get this share of the time. */
const SINGLE_ENGINE_SHARE = 1 / 6;
const CHECK_SECONDS = 600;

function measure(name: string, timeout: number): Row {
  const file = publicPath('hwmcc', `${name}.aig`);
  const [witness, certificate] = ['aiw', 'cert'].map((extension) =>
    join(workFolder('prove'), `${name}.${extension}`),
  );
  const ours = seqsatVerdict(['prove', file, '--witness', witness, '--certificate', certificate], timeout);
  let problem: string | undefined;
  if (ours.verdict === 'refuted')
    problem = abcReplayProblem(readFileSync(file), readFileSync(witness, 'utf8'));
  if (ours.verdict === 'proved') {
    const check = runSeqsat(['check', certificate, file], CHECK_SECONDS);
    if (check.exitCode !== EXIT.done) problem = `check: ${describeExit(check)}`;
  }
  const [pdr, scorr] = (['pdr', 'scorr'] as const).map((engine) =>
    abcProve(file, engine, SINGLE_ENGINE_SHARE * timeout),
  );
  return { name, circuit: name, ours, abc: abcProve(file, 'dprove', timeout), pdr, scorr, problem };
}

/** The seconds are sums over the models that `dprove` decides. */
function summarize(rows: readonly Row[]): Table {
  const groups = tuningGroups(rows);
  const table = new Table(
    ['circuits', 'models', ...TOOLS.map(([tool]) => tool), 'seqsat seconds', 'dprove seconds', 'ratio'],
    groups.map(([title]) => title),
  );
  for (const [title, group] of groups) {
    const known = group.filter(({ abc }) => isDecided(abc));
    const [ours, abc] = (['ours', 'abc'] as const).map((key) =>
      known.reduce((sum, row) => sum + row[key].run.seconds, 0),
    );
    table.row([
      title,
      group.length,
      ...TOOLS.map(([, key]) => group.filter((row) => isDecided(row[key])).length),
      ours.toFixed(1),
      abc.toFixed(1),
      formatRatio(abc > 0 ? ours / abc : undefined),
    ]);
  }
  printList(
    'Only seqsat decides',
    namesWhere(rows, ({ ours, abc }) => isDecided(ours) && !isDecided(abc)),
  );
  printList(
    'Only dprove decides',
    namesWhere(rows, ({ ours, abc }) => !isDecided(ours) && isDecided(abc)),
  );
  return table;
}

function run(settings: Settings): string[] {
  const files = readdirSync(publicPath('hwmcc')).filter((file) => file.endsWith('.aig'));
  const models = select(
    files.map((file) => ({ name: basename(file, '.aig') })),
    settings.only,
  );
  const table = new Table(
    ['model', ...TOOLS.flatMap(([tool]) => [tool, 'seconds'])],
    models.map(({ name }) => name),
  );
  const rows = models.map(({ name }) => {
    const row = measure(name, settings.timeout ?? DEFAULT_TIMEOUT_SECONDS);
    table.row([name, ...TOOLS.flatMap(([, key]) => [row[key].verdict, row[key].run.seconds.toFixed(2)])]);
    return row;
  });

  console.log();
  publishTable(settings, 'prove', summarize(rows));
  const series = TOOLS.map(([tool, key]) =>
    seriesOf(
      tool,
      rows.map((row) => row[key]),
    ),
  );
  publishCactus(settings, 'prove', 'models', series);
  return rows.flatMap((row) => [
    ...new Set([row.abc, row.pdr, row.scorr].flatMap((abc) => failuresOf({ ...row, abc }))),
    ...(row.problem === undefined ? [] : [`${row.name}: ${row.problem}`]),
  ]);
}

export const prove: Suite = {
  name: 'prove',
  summary: "seqsat prove against ABC's dprove, pdr and scorr, with traces replayed and certificates checked",
  run,
};

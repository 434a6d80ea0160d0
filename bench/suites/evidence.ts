/** Makes the certificate of every pair that `seqsat equiv` proves, and checks it; a sample also with CaDiCaL. */
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT } from '../../src/commands/command.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import type { PairFiles } from '../support/pairs.js';
import { allPairs, measurePairs } from '../support/pairs.js';
import { workFolder } from '../support/paths.js';
import type { Run } from '../support/process.js';
import { describeExit, runProcess } from '../support/process.js';
import { runSeqsat } from '../support/seqsat.js';
import { geometricMean } from '../support/statistics.js';
import { formatRatio, printList, Table } from '../support/table.js';

interface Row {
  readonly name: string;
  readonly proving: Run;
  readonly checking?: Run;
  readonly kiB?: number;
  /** CaDiCaL's run on each formula, if the pair is in the sample. */
  readonly outside: readonly Run[];
}

const DEFAULT_TIMEOUT_SECONDS = 60;
const GRACE_SECONDS = 10;
/** Every so many pairs, one is in the sample. It is coprime to the number of recipes. */
const SAMPLE_INTERVAL = 5;
const UNSATISFIABLE = 20;

const isUnsatisfiable = ({ exitCode }: Run): boolean => exitCode === UNSATISFIABLE;

function measure(name: string, { spec, impl }: PairFiles, timeout: number, sampled: boolean): Row {
  const folder = mkdtempSync(join(workFolder('evidence'), 'pair-'));
  const [certificate, formulas] = [join(folder, 'proof.cert'), join(folder, 'cnf')];
  const seqsat = (...args: string[]): Run =>
    runSeqsat([...args, '--timeout', String(timeout)], timeout + GRACE_SECONDS);
  try {
    const proving = seqsat('equiv', spec, impl, '--certificate', certificate);
    if (proving.exitCode !== EXIT.done) return { name, proving, outside: [] };
    const checking = seqsat('check', certificate, spec, impl);
    const written =
      sampled &&
      seqsat('check', certificate, spec, impl, '--solver', 'kernel', '--dimacs', formulas).exitCode ===
        EXIT.done;
    const outside = (written ? readdirSync(formulas) : []).map((file) =>
      runProcess(['cadical', '-q', '-n', join(formulas, file)], timeout),
    );
    return { name, proving, checking, kiB: statSync(certificate).size / 1024, outside };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function failuresOf({ name, proving, checking, outside }: Row): string[] {
  const failed = (run: Run | undefined): boolean =>
    run !== undefined && run.exitCode !== EXIT.done && run.exitCode !== EXIT.undecided;
  return [
    ...(failed(proving) && proving.exitCode !== EXIT.refuted ? [`equiv, ${describeExit(proving)}`] : []),
    ...(checking !== undefined && failed(checking) ? [`check, ${describeExit(checking)}`] : []),
    ...outside
      .filter((run) => !isUnsatisfiable(run) && !run.killed)
      .map((run) => `cadical, ${describeExit(run)}`),
  ].map((failure) => `${name}: ${failure}`);
}

function run(settings: Settings): string[] {
  const timeout = settings.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  const pairs = select(allPairs(settings.recipes), settings.only);
  const table = new Table(
    ['pair', 'equiv seconds', 'KiB', 'check seconds', 'certificate', 'cadical unsatisfiable'],
    pairs.map(({ name }) => name),
  );
  const rows = measurePairs(pairs, settings.pairFolder, ({ name }, files, index): Row => {
    const row = measure(name, files, timeout, index % SAMPLE_INTERVAL === 0);
    const { proving, checking, kiB, outside } = row;
    table.row([
      name,
      proving.seconds.toFixed(2),
      kiB?.toFixed(0) ?? '-',
      checking?.seconds.toFixed(2) ?? '-',
      checking === undefined
        ? 'none'
        : (['valid', 'invalid', 'refused', 'undecided'].at(checking.exitCode ?? Infinity) ?? 'error'),
      outside.length === 0 ? '-' : `${outside.filter(isUnsatisfiable).length} of ${outside.length}`,
    ]);
    return row;
  });
  const ratios = rows.flatMap(({ proving, checking }) =>
    checking?.exitCode === EXIT.done ? checking.seconds / proving.seconds : [],
  );
  const made = rows.filter(({ checking }) => checking !== undefined).length;
  console.log(
    `\n${ratios.length} of ${made} certificates are valid. check/equiv in time, as a geometric mean: ${formatRatio(geometricMean(ratios))}`,
  );
  const namesWhere = (test: (row: Row) => boolean): string[] => rows.filter(test).map(({ name }) => name);
  printList(
    'Not checked in time',
    namesWhere(({ checking }) => checking?.exitCode === EXIT.undecided),
  );
  printList(
    'Checked in part by the kernel',
    namesWhere(({ checking }) => checking?.stdout.includes('MiniSat ran out of memory') === true),
  );
  return rows.flatMap(failuresOf);
}

export const evidence: Suite = {
  name: 'evidence',
  summary: 'seqsat check and CaDiCaL on the certificates of equiv',
  run,
};

/** `seqsat paths` against the reference counts, and against the shares in Dsouza's thesis. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT } from '../../src/commands/command.js';
import type { Level } from '../../src/paths/levels.js';
import { readRows } from '../../test/support/csv.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import type { Circuit } from '../support/circuits.js';
import { circuitsNamed } from '../support/circuits.js';
import { publicPath, workFolder } from '../support/paths.js';
import { describeExit } from '../support/process.js';
import { runSeqsat } from '../support/seqsat.js';
import type { PathsRun } from '../support/seqsat-paths.js';
import { percent, seqsatPaths } from '../support/seqsat-paths.js';
import { printList, Table } from '../support/table.js';

type Row = Record<string, string>;

interface Case extends Circuit {
  readonly row: Row;
}

const REFERENCE_LEVELS = ['none', 'unroll', 'exact'] as const;
const GRACE_SECONDS = 30;

/** Runs `paths` on one circuit from one start. It mines once, when a level first needs the facts. */
class Runner {
  private factsFile: string | undefined;

  constructor(
    private readonly circuit: Circuit,
    private readonly init: 'zero' | 'unknown',
    private readonly timeout: number,
    private readonly failures: string[],
  ) {}

  /** Undefined if the run failed. */
  at(level: Level): PathsRun | undefined {
    const facts =
      level === 'inductive' || level === 'exact' ? ['--facts', (this.factsFile ??= this.mine())] : [];
    const result = seqsatPaths(this.circuit, level, this.timeout, ['--init', this.init, ...facts]);
    if (typeof result !== 'string') return result;
    this.failures.push(result);
    return undefined;
  }

  private mine(): string {
    const { circuit, init, timeout } = this;
    const file = join(workFolder('facts'), `${circuit.name}.${init}.facts`);
    rmSync(file, { force: true });
    const args = ['mine', circuit.file, '--init', init, '--timeout', String(timeout), '-o', file];
    const ran = runSeqsat(args, timeout + GRACE_SECONDS);
    if (ran.exitCode !== EXIT.done && ran.exitCode !== EXIT.undecided) {
      this.failures.push(`${circuit.name}: mine ended with ${describeExit(ran)}`);
    }
    return file;
  }
}

function casesOf(rows: readonly Row[]): Case[] {
  return rows.flatMap((row) => circuitsNamed([row.circuit]).map((circuit) => ({ ...circuit, row })));
}

/** `>` marks a lower bound, where faults are undecided. */
function cell(result: PathsRun | undefined, show: (result: PathsRun) => string): string {
  return result === undefined ? 'FAILED' : (result.undecided > 0n ? '>' : '') + show(result);
}

const untestableOf = ({ untestable }: PathsRun): string => String(untestable);
const shareOf = ({ untestable, total }: PathsRun): string => percent(untestable, total).toFixed(2);

function compareWithReference(cases: readonly Case[], timeout: number, failures: string[]): void {
  const table = new Table(
    ['circuit', 'faults', ...REFERENCE_LEVELS, 'inductive'],
    cases.map(({ name }) => name),
  );
  const met: string[] = [];
  const open: string[] = [];
  const equal: string[] = [];
  const below: string[] = [];
  for (const { row, ...circuit } of cases) {
    const { name } = circuit;
    const runner = new Runner(circuit, 'zero', timeout, failures);
    const cells = REFERENCE_LEVELS.map((level) => {
      if (row[`untestable_${level}`] === '') return '-';
      const wanted = BigInt(row[`untestable_${level}`]);
      const result = runner.at(level);
      if (result === undefined) return 'FAILED';
      const { total, untestable, undecided } = result;
      if (total !== BigInt(row.total) || untestable > wanted || untestable + undecided < wanted) {
        failures.push(
          `${name} at ${level}: ${String(untestable)} of ${String(total)} are untestable, not ${String(wanted)} of ${row.total}`,
        );
      } else {
        (undecided === 0n ? met : open).push(`${name}.${level}`);
      }
      return cell(result, untestableOf);
    });
    const inductive = row.untestable_exact === '' ? undefined : runner.at('inductive');
    if (inductive !== undefined) {
      const exact = BigInt(row.untestable_exact);
      if (inductive.untestable > exact) failures.push(`${name}: inductive exceeds exact`);
      else (inductive.untestable === exact ? equal : below).push(name);
    }
    table.row([name, row.total, ...cells, row.untestable_exact === '' ? '-' : cell(inductive, untestableOf)]);
  }
  const filled = cases.flatMap(({ row }) =>
    REFERENCE_LEVELS.filter((level) => row[`untestable_${level}`] !== ''),
  );
  console.log(`\n${met.length} of ${filled.length} reference counts are met exactly.`);
  printList('With undecided faults', open);
  console.log(`inductive equals exact on ${equal.length} of ${equal.length + below.length} circuits.`);
  printList('Below exact', below);
}

function compareWithThesis(cases: readonly Case[], timeout: number, failures: string[]): void {
  console.log('\nPercent untestable under --init unknown\n');
  const table = new Table(
    ['circuit', 'thesis', 'inductive', 'exact', 'the thesis is'],
    cases.map(({ name }) => name),
  );
  for (const { row, ...circuit } of cases) {
    const best = Math.max(
      ...Object.keys(row)
        .filter((title) => title.endsWith('_false_pct'))
        .map((title) => Number(row[title])),
    );
    // The thesis prints two decimals.
    const reaches = (faults: bigint, total: bigint): boolean =>
      Number(percent(faults, total).toFixed(2)) >= best;
    const runner = new Runner(circuit, 'unknown', timeout, failures);
    const inductive = runner.at('inductive');
    const first = [circuit.name, best.toFixed(2), cell(inductive, shareOf)];
    if (inductive !== undefined && reaches(inductive.untestable, inductive.total)) {
      table.row([...first, '-', 'reached']);
      continue;
    }
    const exact = runner.at('exact');
    const isImpossible = exact !== undefined && !reaches(exact.untestable + exact.undecided, exact.total);
    table.row([...first, cell(exact, shareOf), isImpossible ? 'above exact' : 'not reached']);
  }
}

function run({ only, timeout = 600 }: Settings): string[] {
  const reference = select(casesOf(readRows(publicPath('../reference/path-delay.csv'))), only);
  const published = readRows(publicPath('../published/path-delay.csv')).filter(
    (row) => row.paths_inferred === 'all' && row.circuit.startsWith('s') && only.test(row.circuit),
  );
  const failures: string[] = [];
  compareWithReference(reference, timeout, failures);
  if (published.length > 0) compareWithThesis(casesOf(published), timeout, failures);
  return failures;
}

export const pathReference: Suite = {
  name: 'path-reference',
  summary: 'untestable path delay faults against the reference counts and the published shares',
  run,
};

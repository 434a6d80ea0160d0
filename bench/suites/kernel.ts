/** The kernel against native MiniSat and CaDiCaL, as whole processes. */
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { formulaFile, FORMULAS } from '../support/formulas.js';
import { tuningGroups } from '../support/held-out.js';
import type { Run } from '../support/process.js';
import { describeExit, runProcess } from '../support/process.js';
import { publishTable } from '../support/publish.js';
import { runSeqsat } from '../support/seqsat.js';
import { geometricMean } from '../support/statistics.js';
import { formatRatio, printList, Table } from '../support/table.js';

const PEERS = ['minisat', 'minisat -no-pre', 'cadical'] as const;
const SOLVERS = ['kernel', ...PEERS] as const;
type SolverName = (typeof SOLVERS)[number];
type Clock = 'seconds' | 'cpuSeconds';
type Row = Readonly<Record<SolverName, Run>> & { readonly name: string; readonly circuit: string };
type Summary = [title: string, rows: readonly Row[], clock: Clock];

const DEFAULT_TIMEOUT_SECONDS = 60;

function endingOf(run: Run): 'sat' | 'unsat' | 'time cap' | 'heap' | 'error' {
  if (run.exitCode === 10) return 'sat';
  if (run.exitCode === 20) return 'unsat';
  if (run.killed) return 'time cap';
  return /memory.*\ns UNKNOWN/i.test(run.stdout) ? 'heap' : 'error';
}

const answered = (run: Run): boolean => endingOf(run) === 'sat' || endingOf(run) === 'unsat';
const crashed = (run: Run): boolean => endingOf(run) === 'error';

/** The geometric mean of `top / bottom`. The time of an unfinished run is a lower bound, and the sign shows it. */
function ratio(rows: readonly Row[], top: SolverName, bottom: SolverName, clock: Clock): string {
  const isLowerBound = rows.some((row) => !answered(row[top]));
  const isUpperBound = rows.some((row) => !answered(row[bottom]));
  if ((isLowerBound && isUpperBound) || rows.some((row) => crashed(row[top]) || crashed(row[bottom])))
    return '-';
  const mean = formatRatio(geometricMean(rows.map((row) => row[top][clock] / row[bottom][clock])));
  return `${isLowerBound ? '>' : ''}${isUpperBound ? '<' : ''}${mean}`;
}

function ratios(rows: readonly Row[], clock: Clock): string[] {
  return PEERS.map((peer) => ratio(rows, 'kernel', peer, clock));
}

const RATIO_TITLES = PEERS.map((peer) => `kernel / ${peer}`);

function printSummary(settings: Settings, rows: readonly Row[]): void {
  const groups: Summary[] = [
    ...tuningGroups(rows).map(([title, group]): Summary => [title, group, 'seconds']),
    ['all, by CPU time', rows, 'cpuSeconds'],
  ];
  const table = new Table(
    ['geometric mean', 'formulas', ...RATIO_TITLES],
    groups.map(([title]) => title),
  );
  for (const [title, group, clock] of groups) {
    if (group.length > 0) table.row([title, group.length, ...ratios(group, clock)]);
  }
  publishTable(settings, 'kernel', table);
  for (const solver of SOLVERS) {
    const unfinished = rows.filter((row) => !answered(row[solver]) && !crashed(row[solver]));
    printList(
      `Unfinished by ${solver}, so its time is a lower bound`,
      unfinished.map((row) => `${row.name} (${endingOf(row[solver])})`),
    );
  }
}

function failuresOf(row: Row): string[] {
  const failures = SOLVERS.filter((solver) => crashed(row[solver])).map(
    (solver) => `${row.name}: ${solver} gave no answer, ${describeExit(row[solver])}`,
  );
  const endings = SOLVERS.map((solver) => endingOf(row[solver]));
  if (endings.includes('sat') && endings.includes('unsat')) {
    failures.push(`${row.name}: ${SOLVERS.map((solver, i) => `${solver} says ${endings[i]}`).join(', ')}`);
  }
  return failures;
}

function formatSeconds(run: Run): string {
  return crashed(run) ? 'error' : `${answered(run) ? '' : '>'}${run.seconds.toFixed(2)}`;
}

function run(settings: Settings): string[] {
  const timeout = settings.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  const formulas = select(FORMULAS, settings.only);
  const table = new Table(
    ['formula', 'answer', ...SOLVERS.map((solver) => `${solver} s`), ...RATIO_TITLES, 'kernel MiB'],
    formulas.map(({ name }) => name),
  );

  const rows: Row[] = [];
  for (const formula of formulas) {
    const file = formulaFile(formula, settings.pairFolder);
    const row: Row = {
      name: formula.name,
      circuit: formula.circuit,
      kernel: runSeqsat(['sat', file], timeout),
      minisat: runProcess(['minisat', '-verb=0', file], timeout),
      'minisat -no-pre': runProcess(['minisat', '-no-pre', '-verb=0', file], timeout),
      cadical: runProcess(['cadical', '-q', file], timeout),
    };
    rows.push(row);
    table.row([
      row.name,
      endingOf(row.minisat),
      ...SOLVERS.map((solver) => formatSeconds(row[solver])),
      ...ratios([row], 'seconds'),
      row.kernel.peakMiB.toFixed(0),
    ]);
  }

  console.log();
  printSummary(settings, rows);
  return rows.flatMap(failuresOf);
}

export const kernel: Suite = {
  name: 'kernel',
  summary: 'seqsat sat against minisat and cadical',
  run,
};

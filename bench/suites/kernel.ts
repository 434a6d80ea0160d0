/** The kernel against native MiniSat and against MiniSat in logic-solver, as whole processes. */
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { formulaFile, FORMULAS } from '../support/formulas.js';
import type { Run } from '../support/process.js';
import { describeExit, runProcess } from '../support/process.js';
import { runSeqsat } from '../support/seqsat.js';
import { geometricMean } from '../support/statistics.js';
import { formatRatio, printList, Table } from '../support/table.js';

const SOLVERS = ['minisat', 'kernel', 'logic-solver'] as const;
type SolverName = (typeof SOLVERS)[number];
type Clock = 'seconds' | 'cpuSeconds';
type Row = Readonly<Record<SolverName, Run>> & { readonly name: string };

const DEFAULT_TIMEOUT_SECONDS = 60;
/** Below this window of native MiniSat's time, start-up would be measured and not search. */
const WINDOW_SECONDS = { low: 0.5, high: 30 };

function endingOf(run: Run): 'sat' | 'unsat' | 'time cap' | 'heap' | 'error' {
  if (run.exitCode === 10) return 'sat';
  if (run.exitCode === 20) return 'unsat';
  if (run.killed) return 'time cap';
  return /memory.*\ns UNKNOWN/i.test(run.stdout) ? 'heap' : 'error';
}

const answered = (run: Run): boolean => endingOf(run) === 'sat' || endingOf(run) === 'unsat';
const crashed = (run: Run): boolean => endingOf(run) === 'error';

function inWindow({ minisat }: Row): boolean {
  return answered(minisat) && minisat.seconds >= WINDOW_SECONDS.low && minisat.seconds <= WINDOW_SECONDS.high;
}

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
  return [ratio(rows, 'kernel', 'minisat', clock), ratio(rows, 'logic-solver', 'kernel', clock)];
}

const RATIO_TITLES = ['kernel/minisat', 'logic-solver/kernel'];

function printSummary(rows: readonly Row[]): void {
  const inside = rows.filter(inWindow);
  const outside = rows.filter((row) => !inWindow(row));
  const groups: [string, Row[], Clock][] = [
    [`minisat takes ${WINDOW_SECONDS.low} to ${WINDOW_SECONDS.high} s`, inside, 'seconds'],
    ['the same, by CPU time', inside, 'cpuSeconds'],
    ['outside that window', outside, 'seconds'],
  ];
  const table = new Table(
    ['geometric mean', 'formulas', ...RATIO_TITLES],
    groups.map(([title]) => title),
  );
  for (const [title, group, clock] of groups) {
    if (group.length > 0) table.row([title, group.length, ...ratios(group, clock)]);
  }
  printList(
    'Outside the window',
    outside.map(({ name }) => name),
  );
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
      minisat: runProcess(['minisat', '-no-pre', '-verb=0', file], timeout),
      kernel: runSeqsat(['sat', file], timeout),
      'logic-solver': runSeqsat(['sat', file, '--solver', 'minisat'], timeout),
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
  printSummary(rows);
  return rows.flatMap(failuresOf);
}

export const kernel: Suite = {
  name: 'kernel',
  summary: 'seqsat sat against minisat -no-pre and logic-solver',
  run,
};

/** Micro-benchmarks of the kernel. Each is a ratio of two tasks, and shows whether a shortcut works. */
import { Bench } from 'tinybench';
import { Budget } from '../../src/core/budget.js';
import { ensure } from '../../src/core/errors.js';
import { KernelSolver } from '../../src/sat/kernel-solver.js';
import type { Answer, Lit, Solver } from '../../src/sat/solver.js';
import { negate, negateIf } from '../../src/sat/solver.js';
import type { Settings, Suite } from '../suite.js';
import { select } from '../suite.js';
import { formatRatio, Table } from '../support/table.js';

/** Builds a formula in a fresh solver, and returns the operation to time. */
type Workload = (solver: Solver) => () => void;

interface Contrast {
  readonly name: string;
  readonly meaning: string;
  readonly measured: Workload;
  readonly baseline: Workload;
}

const PARITY_WIDTH = 32;
const MANY_CONES = 2000;
const PREFIX_LENGTH = 2000;
const OLD_GROUPS = 100_000;
const MILLISECONDS_PER_TASK = 400;

/** The parity of fresh variables: a small cone that can take either value. */
function parity(solver: Solver): Lit {
  let sum = solver.newVariable();
  for (let i = 1; i < PARITY_WIDTH; i++) sum = solver.defineMux(solver.newVariable(), negate(sum), sum);
  return sum;
}

function ask(solver: Solver, assumptions: readonly Lit[], expected: Answer): void {
  ensure(solver.solve(assumptions) === expected, `the query is ${expected}`);
}

/** Asks for both values of one cone in turn, so that the last model never answers the next query. */
function queryAmong(cones: number): Workload {
  return (solver: Solver) => {
    const roots = Array.from({ length: cones }, () => parity(solver));
    let turn = 0;
    return () => {
      ask(solver, [negateIf(roots[cones >> 1], (turn ^= 1))], 'sat');
    };
  };
}

/** Many assumptions that imply a chain of gates, and one that contradicts the chain's end. */
function queryAfterPrefix(shared: boolean): Workload {
  return (solver: Solver) => {
    const prefix = Array.from({ length: PREFIX_LENGTH }, () => solver.newVariable());
    const chainEnd = prefix.reduce((chain, lit) => solver.defineAnd([chain, lit]));
    const [a, b] = [solver.newVariable(), solver.newVariable()];
    solver.addClause([negate(chainEnd), a]);
    solver.addClause([negate(chainEnd), b]);
    const queries = [
      [...prefix, negate(a)],
      [...(shared ? prefix : [...prefix].reverse()), negate(b)],
    ];
    let turn = 0;
    return () => {
      ask(solver, queries[(turn ^= 1)], 'unsat');
    };
  };
}

/** Adds a group, solves under it and retracts it. */
function groupQuery(solver: Solver, root: Lit): void {
  const group = solver.newGroup();
  solver.addClause([root], group);
  ask(solver, [group], 'sat');
  solver.retract(group);
}

const queryInGroup: Workload = (solver: Solver) => {
  const root = parity(solver);
  let turn = 0;
  const operation = (): void => {
    groupQuery(solver, negateIf(root, (turn ^= 1)));
  };
  for (let i = 0; i < OLD_GROUPS; i++) operation();
  return operation;
};

const queryInNewSolver: Workload = () => () => {
  const solver = new KernelSolver(new Budget());
  ask(solver, [parity(solver)], 'sat');
  solver.dispose();
};

const CONTRASTS: readonly Contrast[] = [
  {
    name: 'cone',
    meaning: `a small satisfiable query in a formula ${MANY_CONES} times its size / the query alone`,
    measured: queryAmong(MANY_CONES),
    baseline: queryAmong(1),
  },
  {
    name: 'prefix',
    meaning: `${PREFIX_LENGTH} assumptions in the order of the last query / in another order`,
    measured: queryAfterPrefix(true),
    baseline: queryAfterPrefix(false),
  },
  {
    name: 'groups',
    meaning: `add, solve and retract after ${OLD_GROUPS} retracted groups / the query as an assumption`,
    measured: queryInGroup,
    baseline: queryAmong(1),
  },
  {
    name: 'reuse',
    meaning: 'a query in a solver that has the formula / in a new solver',
    measured: queryAmong(1),
    baseline: queryInNewSolver,
  },
];

function medianMicroseconds(workload: Workload): number {
  const solver = new KernelSolver(new Budget());
  const bench = new Bench({ time: MILLISECONDS_PER_TASK, throws: true });
  const [{ result }] = bench.add('task', workload(solver), { async: false }).runSync();
  solver.dispose();
  ensure(result.state === 'completed', 'the micro-benchmark ran to its end');
  return result.latency.p50 * 1000;
}

function run(settings: Settings): string[] {
  const contrasts = select(CONTRASTS, settings.only);
  const table = new Table(
    ['case', 'measured µs', 'baseline µs', 'ratio'],
    contrasts.map(({ name }) => name),
  );
  for (const contrast of contrasts) {
    const [measured, baseline] = [contrast.measured, contrast.baseline].map(medianMicroseconds);
    table.row([contrast.name, measured.toFixed(2), baseline.toFixed(2), formatRatio(measured / baseline)]);
  }
  console.log('\nMedian times. Lower ratios are better.');
  for (const { name, meaning } of contrasts) console.log(`${name}: ${meaning}`);
  return [];
}

export const micro: Suite = {
  name: 'micro',
  summary: 'what small incremental queries cost in the kernel',
  run,
};

/** `seqsat sat`: a DIMACS file in, the output and exit codes of the SAT competition out. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { clauseCount, clauseOf, readDimacs, type Cnf } from '../formats/dimacs.js';
import { negateIf, type Lit, type Solver } from '../sat/solver.js';
import type { Outcome } from './command.js';
import { readText } from './files/access.js';
import type { RegisteredCommand } from './index.js';
import { unknownAnswer } from './stopped.js';

const EXIT_SATISFIABLE = 10;
const EXIT_UNSATISFIABLE = 20;
const VALUES_PER_LINE = 10;
const CLAUSES_PER_BUDGET_CHECK = 4096;

interface SatArguments {
  readonly file: string;
  readonly solver: 'kernel' | 'minisat';
}

async function createSolver(name: SatArguments['solver'], budget: Budget): Promise<Solver> {
  // There is only one question, so it is simplified from its start.
  if (name === 'kernel') return new (await import('../sat/kernel-solver.js')).KernelSolver(budget, 0);
  const createMiniSat = await (await import('../sat/minisat.js')).loadMiniSat();
  return createMiniSat(budget);
}

/** Returns the solver's literal for each variable up to the highest that occurs, variable 1 first. */
function load(solver: Solver, cnf: Cnf, budget: Budget): Lit[] {
  const variables: Lit[] = [];
  const clause: Lit[] = [];
  for (let index = 0; index < clauseCount(cnf); index++) {
    if (index % CLAUSES_PER_BUDGET_CHECK === 0) budget.check();
    clause.length = 0;
    for (let at = cnf.clauseStart[index]; at < cnf.clauseStart[index + 1]; at++) {
      const literal = cnf.literals[at];
      while (variables.length < Math.abs(literal)) variables.push(solver.newVariable());
      clause.push(negateIf(variables[Math.abs(literal) - 1], literal >>> 31));
    }
    solver.addClause(clause);
  }
  return variables;
}

/** A model as one DIMACS literal per variable, checked against every clause. Undefined if there is none. */
function findModel(solver: Solver, cnf: Cnf, budget: Budget): number[] | undefined {
  const variables = load(solver, cnf, budget);
  const answer = solver.solve();
  ensure(answer !== 'unknown', 'a search without limits ends with an answer');
  if (answer === 'unsat') return undefined;
  const model = Array.from({ length: cnf.variables }, (_, index) =>
    index < variables.length && solver.value(variables[index]) ? index + 1 : -(index + 1),
  );
  const holds = (literal: number): boolean => model[Math.abs(literal) - 1] === literal;
  for (let index = 0; index < clauseCount(cnf); index++) {
    ensure(clauseOf(cnf, index).some(holds), 'the model satisfies every clause');
  }
  return model;
}

function outcomeOf(model: readonly number[] | undefined): Outcome {
  if (model === undefined) {
    return { exitCode: EXIT_UNSATISFIABLE, json: { result: 'unsatisfiable' }, text: 's UNSATISFIABLE' };
  }
  const values = [...model, 0];
  const lines = ['s SATISFIABLE'];
  for (let at = 0; at < values.length; at += VALUES_PER_LINE) {
    lines.push(`v ${values.slice(at, at + VALUES_PER_LINE).join(' ')}`);
  }
  return { exitCode: EXIT_SATISFIABLE, json: { result: 'satisfiable', model }, text: lines.join('\n') };
}

export const satCommand: RegisteredCommand<SatArguments> = {
  name: 'sat',
  summary: 'Solve a DIMACS CNF file (exit 10 satisfiable, 20 unsatisfiable)',
  withoutCircuit: true,
  positionals: { file: 'The formula, in DIMACS CNF' },
  options: {
    solver: {
      choices: ['kernel', 'minisat'],
      default: 'kernel',
      describe: 'The WebAssembly kernel, or MiniSat for a second opinion',
    },
  },
  examples: [
    ['seqsat sat miter.cnf --timeout 60', 'Solve for at most a minute'],
    ['seqsat sat miter.cnf --solver minisat', 'Ask MiniSat'],
  ],

  async run(args, { budget }): Promise<Outcome> {
    const cnf = readDimacs(readText(args.file), args.file);
    const solver = await createSolver(args.solver, budget);
    try {
      return outcomeOf(findModel(solver, cnf, budget));
    } finally {
      solver.dispose();
    }
  },

  whenStopped: unknownAnswer,
};

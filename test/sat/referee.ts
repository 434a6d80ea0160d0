/** Makes the same calls on a solver and on MiniSat, and throws as soon as the solver says something wrong. */
import {
  LIT_FALSE,
  negate,
  type Answer,
  type Group,
  type Limits,
  type Lit,
  type Solver,
} from '../../src/sat/solver.js';

const BRUTE_FORCE_INPUTS = 7;

/** A variable, as the solver and the oracle each name it, with its definition if it has one. */
interface Variable {
  readonly subject: Lit;
  readonly oracle: Lit;
  readonly compute?: (value: (term: Term) => boolean) => boolean;
}

/** Twice the index of a variable in order of creation, plus 1 if negated. 0 is false and 1 is true. */
export type Term = number;

export interface Bundle {
  readonly subject: Group;
  readonly oracle: Group;
  readonly clauses: Term[][];
}

export type Assumption = Term | Bundle;

type Side = 'subject' | 'oracle';

function demand(condition: boolean, expectation: string): void {
  if (!condition) throw new Error(`expected that ${expectation}`);
}

export class Referee {
  readonly answers: Record<Answer, number> = { sat: 0, unsat: 0, unknown: 0 };
  readonly groups: Bundle[] = [];
  private readonly variables: Variable[] = [{ subject: LIT_FALSE, oracle: LIT_FALSE, compute: () => false }];
  private readonly clauses: Term[][] = [];
  private inputs = 0;

  constructor(
    private readonly subject: Solver,
    private readonly oracle: Solver,
  ) {}

  /** Terms are the numbers below this. */
  get terms(): number {
    return 2 * this.variables.length;
  }

  newVariable(): Term {
    this.inputs++;
    return this.create((side) => this[side].newVariable());
  }

  defineAnd(inputs: readonly Term[]): Term {
    return this.create(
      (side) => this[side].defineAnd(this.lits(side, inputs)),
      (value) => inputs.every(value),
    );
  }

  defineMux(select: Term, high: Term, low: Term): Term {
    return this.create(
      (side) => this[side].defineMux(this.lit(side, select), this.lit(side, high), this.lit(side, low)),
      (value) => value(value(select) ? high : low),
    );
  }

  addClause(clause: readonly Term[], group?: Bundle): void {
    (group ?? { clauses: this.clauses }).clauses.push([...clause]);
    this.subject.addClause(this.lits('subject', clause), group?.subject);
    this.oracle.addClause(this.lits('oracle', clause), group?.oracle);
  }

  newGroup(): Bundle {
    const group = { subject: this.subject.newGroup(), oracle: this.oracle.newGroup(), clauses: [] };
    this.groups.push(group);
    return group;
  }

  retract(group: Bundle): void {
    this.groups.splice(this.groups.indexOf(group), 1);
    this.subject.retract(group.subject);
    this.oracle.retract(group.oracle);
  }

  /** Reading a model may change the solver's state, so `readModel` lets a sequence go on without it. */
  solve(assumptions: readonly Assumption[], limits?: Limits, readModel = true): Answer {
    const answer = this.subject.solve(this.lits('subject', assumptions), limits);
    this.answers[answer]++;
    if (answer === 'unknown') {
      demand((limits?.conflicts ?? limits?.propagations) !== undefined, 'only a limit leads to unknown');
    } else if (answer === 'unsat') {
      this.checkFailed(assumptions);
    } else {
      demand(this.isSatisfiable(assumptions), 'the answer is unsat');
      if (readModel) this.checkModel(assumptions);
    }
    return answer;
  }

  dispose(): void {
    this.subject.dispose();
    this.oracle.dispose();
  }

  private create(make: (side: Side) => Lit, compute?: Variable['compute']): Term {
    this.variables.push({ subject: make('subject'), oracle: make('oracle'), compute });
    return this.terms - 2;
  }

  private lit(side: Side, item: Assumption): Lit {
    if (typeof item !== 'number') return item[side];
    const lit = this.variables[item >> 1][side];
    return item & 1 ? negate(lit) : lit;
  }

  private lits(side: Side, items: readonly Assumption[]): Lit[] {
    return items.map((item) => this.lit(side, item));
  }

  private satisfies(value: (term: Term) => boolean, assumptions: readonly Assumption[]): boolean {
    const allHold = (clauses: Term[][]): boolean => clauses.every((clause) => clause.some(value));
    return (
      assumptions.every((item) => (typeof item === 'number' ? value(item) : allHold(item.clauses))) &&
      allHold(this.clauses)
    );
  }

  private checkModel(assumptions: readonly Assumption[]): void {
    // Newest first, so that gates outside the cone are read before their fanins.
    const values = new Array<boolean>(this.terms);
    for (let term = this.terms - 1; term >= 0; term--) {
      values[term] = this.subject.value(this.lit('subject', term));
    }
    const value = (term: Term): boolean => values[term];
    this.variables.forEach(({ compute }, index) => {
      demand(value(2 * index) !== value(2 * index + 1), 'a literal and its negation differ');
      demand(compute === undefined || compute(value) === value(2 * index), 'the model obeys each definition');
    });
    demand(this.satisfies(value, assumptions), 'the model satisfies the clauses and the assumptions');
  }

  /** An unsatisfiable subset also confirms the answer itself. */
  private checkFailed(assumptions: readonly Assumption[]): void {
    const assumed = this.lits('subject', assumptions);
    const indices = this.subject.failedAssumptions().map((lit) => assumed.indexOf(lit));
    demand(!indices.includes(-1), 'every failed assumption was assumed');
    if (!this.isSatisfiable(indices.map((index) => assumptions[index]))) return;
    demand(!this.isSatisfiable(assumptions), 'the answer is sat');
    demand(false, 'the failed assumptions are unsatisfiable');
  }

  private isSatisfiable(assumptions: readonly Assumption[]): boolean {
    const satisfiable = this.oracle.solve(this.lits('oracle', assumptions)) === 'sat';
    if (this.inputs <= BRUTE_FORCE_INPUTS) {
      demand(this.bruteForce(assumptions) === satisfiable, 'MiniSat agrees with brute force');
    }
    return satisfiable;
  }

  private bruteForce(assumptions: readonly Assumption[]): boolean {
    const values: boolean[] = [];
    const value = (term: Term): boolean => values[term >> 1] !== ((term & 1) === 1);
    for (let pattern = 0; pattern < 2 ** this.inputs; pattern++) {
      let input = 0;
      this.variables.forEach(({ compute }, index) => {
        values[index] = compute === undefined ? ((pattern >> input++) & 1) === 1 : compute(value);
      });
      if (this.satisfies(value, assumptions)) return true;
    }
    return false;
  }
}

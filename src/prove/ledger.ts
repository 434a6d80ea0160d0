/** What the engines have established about a safety problem. It is consistent whenever they are stopped. */
import type { Trace } from '../cnf/unrolling.js';
import { FALSE } from '../netlist/aig.js';
import type { Model, SafetyProblem } from './model.js';
import { liftTrace, restrict, wholeModel } from './model.js';

/** One simplification of the model. */
export interface ProofStep {
  readonly method: 'sweeping' | 'induction' | 'mining' | 'given facts';
  /** The k of k-induction. */
  readonly depth: number;
  /** How many equalities, or mined clauses, it proved. */
  readonly facts: number;
}

export interface Failure {
  readonly target: number;
  /** A run of the problem in whose last cycle the target is 1. */
  readonly trace: Trace;
  readonly method: 'simulation' | 'bounded model checking';
}

export class Ledger {
  /** The simplest version so far. A target is proved when it is `FALSE` here. */
  model: Model;
  readonly steps: ProofStep[] = [];
  /** By target: it is 0 in this many first cycles. */
  readonly safeCycles: number[];
  /** The shortest one found. */
  failure: Failure | undefined;

  private open: readonly number[] | undefined;

  constructor(readonly problem: SafetyProblem) {
    this.model = restrict(wholeModel(problem));
    this.safeCycles = problem.targets.map(() => 0);
  }

  /** The targets that are not proved. */
  openTargets(): readonly number[] {
    this.open ??= this.model.targets.flatMap((edge, target) => (edge === FALSE ? [] : [target]));
    return this.open;
  }

  get allProved(): boolean {
    return this.openTargets().length === 0;
  }

  simplify(model: Model, step: ProofStep): void {
    this.model = model;
    this.open = undefined;
    this.steps.push(step);
  }

  /** `failure` has a run of `model`. */
  refute(model: Model, failure: Failure): void {
    if (this.failure !== undefined && this.failure.trace.inputs.length <= failure.trace.inputs.length) return;
    this.failure = { ...failure, trace: liftTrace(this.problem, model, failure.trace) };
  }
}

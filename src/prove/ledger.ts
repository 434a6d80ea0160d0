/** What the engines have established about a safety problem. It is consistent whenever they are stopped. */
import type { Trace } from '../cnf/unrolling.js';
import type { Edge } from '../netlist/aig.js';
import { FALSE } from '../netlist/aig.js';
import type { SafetyProblem } from '../problem/problem.js';
import type { ProofStep } from './claims.js';
import type { Model } from './model.js';
import { liftTrace, restrict, wholeModel } from './model.js';

export interface Failure {
  readonly target: number;
  /** A run of the problem in whose last cycle the target is 1. */
  readonly trace: Trace;
  readonly method: 'simulation' | 'bounded model checking' | 'PDR';
}

export class Ledger {
  /** The simplest version so far. A target is proved when it is `FALSE` here. */
  model: Model;
  /** By target: it is 0 in this many first cycles. */
  readonly safeCycles: number[];
  /** The shortest one found. */
  failure: Failure | undefined;

  private open: readonly number[] | undefined;

  constructor(
    readonly problem: SafetyProblem,
    model = restrict(wholeModel(problem)),
  ) {
    this.model = model;
    this.safeCycles = problem.targets.map(() => 0);
  }

  /** The targets that are not proved. */
  openTargets(): readonly number[] {
    this.open ??= this.model.targets.flatMap((edge, target) => (edge === FALSE ? [] : [target]));
    return this.open;
  }

  /** The proof of the targets that are proved. */
  get steps(): readonly ProofStep[] {
    return this.model.history.steps;
  }

  get allProved(): boolean {
    return this.openTargets().length === 0;
  }

  get isDecided(): boolean {
    return this.failure !== undefined || this.allProved;
  }

  /** Whether one of the open targets is proved in a model with these. */
  provesMore(targets: readonly Edge[]): boolean {
    return this.openTargets().some((target) => targets[target] === FALSE);
  }

  /** A model is passed over if it lacks a proof that another engine has found in the meantime. */
  simplify(model: Model): void {
    if (this.model.targets.some((edge, target) => edge === FALSE && model.targets[target] !== FALSE)) return;
    this.model = model;
    this.open = undefined;
  }

  /** `failure` has a run of `model`. */
  refute(model: Model, failure: Failure): void {
    this.fail({ ...failure, trace: liftTrace(this.problem, model, failure.trace) });
  }

  /** `failure` has a run of the problem. */
  fail(failure: Failure): void {
    if (failure.trace.inputs.length < (this.failure?.trace.inputs.length ?? Infinity)) this.failure = failure;
  }

  /** Takes in what another ledger of the problem has. */
  raiseSafeCycles(others: readonly number[]): void {
    others.forEach((cycles, target) => (this.safeCycles[target] = Math.max(this.safeCycles[target], cycles)));
  }
}

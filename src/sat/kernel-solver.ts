/** The solver in `wasm/`. A question costs only as much as its cone, however large the formula is. */
import type { Budget } from '../core/budget.js';
import { Kernel } from '../kernel/kernel.js';
import type { Answer, Group, Limits, Lit, Solver } from './solver.js';
import { negate } from './solver.js';

const ANSWERS: readonly Answer[] = ['unknown', 'sat', 'unsat'];
/** The budget is polled after this much work: some milliseconds. */
const SLICE_TICKS = 1 << 20;
/** What a call costs apart from the kernel's own count. */
const CALL_TICKS = 40;
const PATIENCE = 10_000;

/** A view of literals in the kernel's memory, good until the solver's next call. */
type LitView = ArrayLike<Lit> & Iterable<Lit>;

export class KernelSolver implements Solver {
  /** For the routines that run inside the kernel. */
  readonly kernel = Kernel.acquire();
  private readonly call = this.kernel.call;
  private ticksCharged = 0;

  /** A question that has taken `patience` conflicts is hard, and worth simplifying. With 0, each is from its start. */
  constructor(
    private readonly budget: Budget,
    patience = PATIENCE,
  ) {
    this.call.initSolver();
    this.call.setPatience(patience);
  }

  get variableCount(): number {
    return this.call.variableCount();
  }

  newVariable(): Lit {
    return this.call.newVariable() as Lit;
  }

  defineAnd(inputs: readonly Lit[]): Lit {
    this.kernel.send(inputs);
    return this.call.defineAnd() as Lit;
  }

  defineMux(select: Lit, high: Lit, low: Lit): Lit {
    this.kernel.send([select, high, low]);
    return this.call.defineMux() as Lit;
  }

  addClause(clause: readonly Lit[], group?: Group): void {
    this.kernel.send(clause);
    if (group === undefined) this.call.addClause();
    else this.call.addToGroup(group);
  }

  /**
   * Adds a clause that widens no cone. It is as good as `addClause` if it follows from the other clauses.
   * Otherwise `unsat` may rest on it, but a model may break it.
   */
  addLemma(clause: readonly Lit[], group?: Group): void {
    this.kernel.send(group === undefined ? clause : [...clause, negate(group)]);
    this.call.addLemma();
  }

  newGroup(): Group {
    return this.call.newGroup() as Group;
  }

  /** Puts `lits` in the cone of every question that assumes `group`, so that lemmas over them hold in its models. */
  widen(group: Group, lits: readonly Lit[]): void {
    this.kernel.send(lits);
    this.call.widenGroup(group);
  }

  retract(group: Group): void {
    this.call.retract(group);
  }

  /** Assumptions that the last question also began with cost nothing, so put the lasting ones first. */
  solve(assumptions: readonly Lit[] = [], limits: Limits = {}): Answer {
    this.kernel.send(assumptions);
    this.call.setAssumptions();
    this.call.setLimits(limits.conflicts ?? Infinity, limits.propagations ?? Infinity);
    for (;;) {
      const answer = ANSWERS[this.call.solve(SLICE_TICKS)];
      this.charge();
      if (answer !== 'unknown' || this.call.limitsSpent() === 1) return answer;
    }
  }

  value(lit: Lit): boolean {
    return this.call.modelValue(lit) === 1;
  }

  /** After `sat`: the true literals of the free variables in the question's cone. No other one matters. */
  support(): LitView {
    return this.lits(this.call.support());
  }

  /** After `sat`: those of `support` that it takes to make the assumptions true, whatever the clauses need. */
  justification(): LitView {
    return this.lits(this.call.justification());
  }

  /** Makes the next model unlike the last. */
  shufflePhases(seed: number): void {
    this.call.shufflePhases(seed);
  }

  /** Also after a failed `probe`. */
  failedAssumptions(): Lit[] {
    return Array.from(this.lits(this.call.failedAssumptions()));
  }

  /** Propagates the assumptions, with no search. False means that they contradict the clauses. */
  probe(assumptions: readonly Lit[]): boolean {
    this.kernel.send(assumptions);
    this.call.setAssumptions();
    const consistent = this.call.probe() === 1;
    this.charge();
    return consistent;
  }

  /** After a successful `probe`: whether it made `lit` true. */
  isImplied(lit: Lit): boolean {
    return this.call.isImplied(lit) === 1;
  }

  /** After a successful `probe`: what holds because of assumption `level` (from 1) and those after it. */
  trail(level: number): LitView {
    return this.lits(this.call.trailFrom(level));
  }

  /** Books the kernel's work on the budget, and throws `Stopped` if that has run out. */
  charge(): void {
    const ticks = this.call.ticksSpent();
    const spent = ticks - this.ticksCharged;
    this.ticksCharged = ticks;
    this.budget.spend(spent + CALL_TICKS);
  }

  dispose(): void {
    this.kernel.release();
  }

  private lits(length: number): LitView {
    return this.kernel.receive(length) as unknown as LitView;
  }
}

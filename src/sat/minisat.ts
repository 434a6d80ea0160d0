/**
 * MiniSat 2.2 as logic-solver ships it: a second opinion that shares no code with the kernel.
 *
 * That build takes one positive assumption, cannot count or be interrupted, and has a fixed heap of 64 MB.
 * So limits are ignored, the budget is checked only before each search, and the failed assumptions are all
 * of them. The raw module is used, since logic-solver's wrapper keeps a copy of every clause.
 */
import type { NativeMiniSat } from 'logic-solver/minisat.js';
import { Stopped, type Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { LIT_TRUE, negate, type Answer, type Group, type Lit, type Solver } from './solver.js';

/** What Emscripten says when the heap is full, and when MiniSat throws its only exception, out of memory. */
const OUT_OF_MEMORY = /Cannot enlarge memory|Exception catching is disabled/;

/** Loads MiniSat and returns a maker of solvers. */
export async function loadMiniSat(): Promise<(budget: Budget) => Solver> {
  const { default: instantiate } = await import('logic-solver/minisat.js');
  return (budget) => new MiniSatSolver(instantiate(), budget);
}

function nativeVariable(lit: Lit): number {
  return (lit >> 1) + 1;
}

class MiniSatSolver implements Solver {
  /** Undefined once disposed, or after a failure that may have left the heap half-changed. */
  private native: NativeMiniSat | undefined;
  private failure: Error | undefined;
  private lastPrinted = '';
  private variables = 0;
  private bufferAddress = 0;
  private bufferLength = 0;
  private modelAddress = 0;
  private failed: readonly Lit[] = [];

  constructor(
    native: NativeMiniSat,
    private readonly budget: Budget,
  ) {
    this.native = native;
    native.print = native.printErr = (text): void => {
      this.lastPrinted = text;
    };
    native._createTheSolver();
    this.newVariable();
    this.addClause([LIT_TRUE]);
  }

  newVariable(): Lit {
    const lit = (2 * this.variables++) as Lit;
    this.call((native) => {
      native._ensureVar(nativeVariable(lit));
    });
    return lit;
  }

  defineAnd(inputs: readonly Lit[]): Lit {
    const output = this.newVariable();
    for (const input of inputs) this.addClause([negate(output), input]);
    this.addClause([output, ...inputs.map(negate)]);
    return output;
  }

  defineMux(select: Lit, high: Lit, low: Lit): Lit {
    const output = this.newVariable();
    this.addClause([negate(select), negate(high), output]);
    this.addClause([negate(select), high, negate(output)]);
    this.addClause([select, negate(low), output]);
    this.addClause([select, low, negate(output)]);
    return output;
  }

  addClause(clause: readonly Lit[], group?: Group): void {
    this.call((native) => {
      let at = this.reserve(native, clause.length + 2) >> 2;
      for (const lit of clause) native.HEAP32[at++] = lit & 1 ? -nativeVariable(lit) : nativeVariable(lit);
      if (group !== undefined) native.HEAP32[at++] = -nativeVariable(group);
      native.HEAP32[at] = 0;
      native._addClause(this.bufferAddress);
    });
  }

  newGroup(): Group {
    return this.newVariable() as Group;
  }

  retract(group: Group): void {
    this.addClause([], group);
  }

  solve(assumptions: readonly Lit[] = []): Answer {
    this.budget.check();
    // MiniSat tells nothing of its effort. Every search visits each variable at least once.
    this.budget.work += this.variables;
    const satisfiable = this.search(assumptions);
    this.failed = satisfiable ? [] : [...new Set(assumptions)];
    if (satisfiable) this.modelAddress = this.call((native) => native._getSolution());
    return satisfiable ? 'sat' : 'unsat';
  }

  value(lit: Lit): boolean {
    const isTrue = this.alive().HEAP8[this.modelAddress + (lit >> 1)] === 0;
    return lit & 1 ? !isTrue : isTrue;
  }

  failedAssumptions(): Lit[] {
    return [...this.failed];
  }

  dispose(): void {
    this.native = undefined;
  }

  /** Many assumptions become the unit clauses of a group that lives for one search. */
  private search(assumptions: readonly Lit[]): boolean {
    if (assumptions.length === 0) return this.call((native) => native._solve()) !== 0;
    if (assumptions.length === 1 && (assumptions[0] & 1) === 0) {
      return this.call((native) => native._solveAssuming(nativeVariable(assumptions[0]))) !== 0;
    }
    const group = this.newGroup();
    for (const assumption of assumptions) this.addClause([assumption], group);
    const satisfiable = this.search([group]);
    this.retract(group);
    return satisfiable;
  }

  /** The address of a buffer in MiniSat's heap with room for `length` literals. */
  private reserve(native: NativeMiniSat, length: number): number {
    if (length > this.bufferLength) {
      native._free(this.bufferAddress);
      this.bufferLength = 2 * length;
      this.bufferAddress = native._malloc(4 * this.bufferLength);
      if (this.bufferAddress === 0) throw new Stopped('memory');
    }
    return this.bufferAddress;
  }

  private alive(): NativeMiniSat {
    if (this.failure !== undefined) throw this.failure;
    ensure(this.native !== undefined, 'a disposed solver is not used');
    return this.native;
  }

  /** After one failure every call fails in the same way, because a lost clause could turn an answer. */
  private call<Result>(action: (native: NativeMiniSat) => Result): Result {
    const native = this.alive();
    try {
      return action(native);
    } catch (thrown) {
      // Emscripten throws strings, and prints the cause.
      const cause = `${this.lastPrinted} ${String(thrown)}`;
      const outOfMemory = thrown instanceof Stopped || OUT_OF_MEMORY.test(cause);
      this.failure = outOfMemory ? new Stopped('memory') : new Error(`MiniSat failed: ${cause}`);
      this.native = undefined;
      throw this.failure;
    }
  }
}

/** Consecutive time frames of a circuit in the kernel, the first in any state: the binding of `wasm/learn/`. */
import { InputError } from '../core/errors.js';
import type { Facts, Literal } from '../facts/facts.js';
import { Kernel } from '../kernel/kernel.js';
import type { GateClauses } from './gate-clauses.js';
import { appendClause } from './gate-clauses.js';

/** In the order of `Filter` in `wasm/learn/filter.ts`. */
const KERNEL_FILTERS = ['none', 'static', 'dynamic', 'combined', 'two-node'] as const;
export type KernelFilter = (typeof KERNEL_FILTERS)[number];

/** Stands for a literal that is left out. */
export const NO_LITERAL = -1;
/** The kernel pauses after this much work: about a millisecond. */
const SLICE_TICKS = 1 << 17;
/** What a call costs apart from the kernel's own count. */
const CALL_TICKS = 20;

/** How many clauses were cut down to two literals, how many passed the filter, and how many taught something. */
export interface SplitCounts {
  readonly met: number;
  readonly split: number;
  readonly useful: number;
}

/** One frame of a circuit as plain data, from `GateClauses`. */
export interface FrameClauses {
  readonly stride: number;
  readonly netLiterals: number;
  readonly clauses: Int32Array;
}

export interface WindowListener {
  /** The clause holds in this window, and so once its earliest frame has as many cycles behind it as here. */
  learned(clause: readonly number[]): void;
  /** May throw, to end the learning. */
  worked(ticks: number): void;
}

/** The static facts as clauses, each in the earliest frames that its scope allows. */
export function placeFacts(gates: GateClauses, facts: Facts, frames: number): number[] {
  const list: number[] = [];
  for (const { cycles, facts: clauses } of [{ cycles: 0, facts: facts.always }, ...facts.after]) {
    const place = (literal: Literal): number => gates.encode(literal) + cycles * gates.stride;
    for (const clause of clauses) {
      if (clause.every(({ frame }) => cycles + frame < frames)) appendClause(list, clause.map(place));
    }
  }
  return list;
}

/** Its literals are those of `GateClauses`. */
export class Window {
  private readonly kernel = Kernel.acquire();
  private readonly call = this.kernel.call;
  private ticksReported = 0;

  constructor(
    gates: FrameClauses,
    frames: number,
    private readonly listener: WindowListener,
  ) {
    this.call.initWindow(gates.stride, gates.netLiterals, frames);
    this.call.initContrapositives();
    this.kernel.send(gates.clauses);
    this.call.addToWindow(false);
  }

  get counts(): SplitCounts {
    return {
      met: this.call.clausesMet(),
      split: this.call.clausesSplit(),
      useful: this.call.clausesUseful(),
    };
  }

  /** Each clause is its size and then its literals. It is repeated in the later frames. */
  addFacts(clauses: ArrayLike<number>): void {
    this.kernel.send(clauses);
    this.call.addToWindow(true);
    this.report();
  }

  /** A view of `lit` and what it implies, without constants. Undefined if it leads to a conflict. */
  consequences(lit: number): Int32Array | undefined {
    const length = this.call.consequences(lit);
    return length < 0 ? undefined : this.kernel.receive(length);
  }

  /** Learns a clause of up to three literals that is known to hold, unless propagation gives it. */
  learnKnown(a: number, b = NO_LITERAL, c = NO_LITERAL): void {
    this.call.learnKnown(a, b, c);
    this.report();
  }

  /** Learns a constant or notes contrapositives. Returns how many literals `lit` implies, or 0 for a constant. */
  probe(lit: number): number {
    const size = this.call.probeLiteral(lit);
    this.report();
    return size;
  }

  /** Learns the contrapositives that begin with `lit`, of those that `probe` has met. */
  learnContrapositives(lit: number): void {
    if (this.call.learnContrapositives(lit) === 1) this.report();
  }

  /** Extended backward learning under one or two assumptions. */
  learnBackward(first: number, second: number, filter: KernelFilter): void {
    if (this.call.beginBackward(first, second, KERNEL_FILTERS.indexOf(filter)) === 1) {
      while (this.call.learnBackward(SLICE_TICKS) === 0) this.report();
    }
    this.report();
  }

  mark(): void {
    this.call.markWindow();
  }

  /**
   * Goes back to the state at `mark`, with no history for the filters. The dynamic one postpones a pair that has
   * no literal in the given range of its frame.
   */
  rewind(homeFrom: number, homeTo: number): void {
    this.call.rewindWindow(homeFrom, homeTo);
  }

  dispose(): void {
    this.kernel.release();
  }

  private report(): void {
    if (this.call.isContradicted() === 1) {
      throw new InputError('the given facts contradict the circuit', 'Learn them anew, without --facts.');
    }
    const length = this.call.takeLearned();
    if (length > 0) {
      const list = Array.from(this.kernel.receive(length));
      for (let at = 0; at < length; at += list[at] + 1) {
        this.listener.learned(list.slice(at + 1, at + 1 + list[at]));
      }
    }
    const ticks = this.call.windowTicks();
    const spent = ticks - this.ticksReported;
    this.ticksReported = ticks;
    this.listener.worked(spent + CALL_TICKS);
  }
}

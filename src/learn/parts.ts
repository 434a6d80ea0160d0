/**
 * Backward learning in parts. Each part starts from the same window with a blank filter history, so what it
 * learns does not depend on the thread that does it.
 */
import type { Budget } from '../core/budget.js';
import type { PartWorker } from '../core/divide.js';
import { Division } from '../core/divide.js';
import type { FrameClauses, KernelFilter, SplitCounts, WindowListener } from './window.js';
import { NO_LITERAL, Window } from './window.js';

interface Amount {
  readonly work: number;
  readonly facts: number;
}

/** What the parts of one round have in common. */
export interface Round {
  readonly gates: FrameClauses;
  readonly frames: number;
  /** As `Window.addFacts` takes them. */
  readonly facts: Int32Array;
  readonly nodes: 1 | 2;
  readonly filter: KernelFilter;
  /** All the literals to assume. With two nodes, each is paired with those before it. */
  readonly lits: Int32Array;
  /** By part: the positions in `lits` that it has still to do, in ascending order. */
  readonly parts: readonly Int32Array[];
  /** No filter applies in this many first ticks of a part. */
  readonly unfilteredWork: number;
  /** A part that has used this much begins no further literal. */
  readonly allowance: Amount;
  /** A part that has used this much ends at once. */
  readonly limit: Amount;
}

export interface Harvest {
  /** How many of its literals the part has finished. */
  done: number;
  work: number;
  counts: SplitCounts;
  /** Each is the position of the assumed literal, and then a clause that has the negated assumptions first. */
  readonly clauses: number[][];
}

export class LimitReached extends Error {}

export const BACKWARD_LEARNING = new Division(
  'backward learning',
  (round: Round, budget) => new PartLearner(round, budget),
);

class PartLearner implements PartWorker<Harvest>, WindowListener {
  private readonly window: Window;
  /** Undefined while the window is built, which is no part's work. */
  private harvest: Harvest | undefined;
  private position = 0;

  constructor(
    private readonly round: Round,
    private readonly budget: Budget,
  ) {
    this.window = new Window(round.gates, round.frames, this);
    this.window.addFacts(round.facts);
    this.window.mark();
  }

  empty(): Harvest {
    return { done: 0, work: 0, counts: { met: 0, split: 0, useful: 0 }, clauses: [] };
  }

  run(part: number, harvest: Harvest): void {
    const { lits, parts, nodes, allowance } = this.round;
    this.harvest = harvest;
    const { stride } = this.round.gates;
    let [from, to] = [stride, 0];
    for (const position of parts[part]) {
      from = Math.min(from, lits[position] % stride);
      to = Math.max(to, lits[position] % stride);
    }
    this.window.rewind(from & ~1, to | 1);
    try {
      for (const position of parts[part]) {
        this.position = position;
        if (nodes === 1) this.assume(lits[position], NO_LITERAL, harvest);
        else for (let k = 0; k < position; k++) this.assume(lits[position], lits[k], harvest);
        harvest.done++;
        if (hasUsed(harvest, allowance)) return;
      }
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
    } finally {
      harvest.counts = this.window.counts;
    }
  }

  learned(clause: readonly number[]): void {
    this.harvest?.clauses.push([this.position, ...clause]);
  }

  worked(ticks: number): void {
    if (this.harvest === undefined) return;
    this.harvest.work += ticks;
    this.budget.spend(ticks);
    if (hasUsed(this.harvest, this.round.limit)) throw new LimitReached();
  }

  close(): void {
    this.window.dispose();
  }

  private assume(first: number, second: number, { work }: Harvest): void {
    const { filter, unfilteredWork } = this.round;
    this.window.learnBackward(first, second, work < unfilteredWork ? 'none' : filter);
  }
}

function hasUsed({ work, clauses }: Harvest, amount: Amount): boolean {
  return work >= amount.work || clauses.length >= amount.facts;
}

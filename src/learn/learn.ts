/**
 * Static learning: clauses that follow from the gates alone, found by propagation on a few time frames.
 * Dsouza, "Fast Static Learning and Inductive Reasoning with Applications to ATPG Problems", chapter 3.
 *
 * The window grows from one frame, forwards first. A clause whose earliest frame is the window's frame d holds
 * after d cycles, so each fact is met first in a window that gives it a wide scope.
 */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import type { Journal } from '../core/job.js';
import { compact, compactInHaste } from '../facts/compact.js';
import type { Facts } from '../facts/facts.js';
import { NO_FACTS } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import { GateClauses } from './gate-clauses.js';
import { Learner, MANY_NETS } from './learner.js';
import { LimitReached } from './parts.js';
import type { SplitCounts } from './window.js';

export const FILTERS = ['none', 'static', 'dynamic', 'combined'] as const;
export type Filter = (typeof FILTERS)[number];

export interface LearnOptions {
  /** The width of the last window, from 1 to `MAX_FRAMES`. */
  readonly frames: number;
  /** With two nodes, any filter but `none` also turns on the two-node filter. */
  readonly filter: Filter;
  /** How many nets are assumed at once. */
  readonly nodes: 1 | 2;
  /** Learning ends after about this many ticks of `Budget.work`, at the same point in every run. */
  readonly maxWork?: number;
  /** Learning ends once it has found this many new facts. By default, `MAX_FACTS`. */
  readonly maxFacts?: number;
  /** No filter applies in this many first ticks, so small circuits lose nothing. By default, `UNFILTERED_WORK`. */
  readonly unfilteredWork?: number;
  /** Facts to start from. Only the static ones are used, but the result includes all. */
  readonly known?: Facts;
  /** Backward learning has a part for so many implied literals, up to `MAX_PARTS`. By default, `PART_WEIGHT`. */
  readonly partWeight?: number;
  /** Keeps each finished part, and supplies those of earlier runs. */
  readonly journal?: Journal;
}

export const LEARN_DEFAULTS: LearnOptions = { frames: 3, filter: 'dynamic', nodes: 1 };
export const MAX_FRAMES = 32;

export type Technique = 'hashing' | 'direct' | 'backward' | 'twoNode';
export type Limit = 'work' | 'facts';

export interface LearnStatistics {
  /** How many more static facts the result has than `known`, both compacted. */
  readonly learned: number;
  /** Before compaction. `direct` counts contrapositives, and the constants that propagation alone shows. */
  readonly byTechnique: Readonly<Record<Technique, number>>;
  readonly cutClauses: SplitCounts;
  readonly work: number;
  /** Set if `maxWork` or `maxFacts` ended the learning. */
  readonly limit?: Limit;
}

export interface LearnResult {
  readonly facts: Facts;
  readonly statistics: LearnStatistics;
  /** Set if the budget ended the learning. The facts hold all the same. */
  readonly stopped?: StopReason;
}

export function learnFacts(netlist: Netlist, options: LearnOptions, budget: Budget): LearnResult {
  if (netlist.names.length >= MANY_NETS) budget.team?.prepare();
  const known = compact(options.known ?? NO_FACTS);
  const learner = new Learner(new GateClauses(netlist), known, options, budget);
  const stopped = untilStopped(() => {
    try {
      learner.run();
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
    }
  });
  const facts = (stopped === undefined ? compact : compactInHaste)(learner.facts());
  const learned = Math.max(0, countStatic(facts) - countStatic(known));
  return { facts, statistics: { learned, ...learner.statistics() }, ...(stopped && { stopped }) };
}

function countStatic({ always, after }: Facts): number {
  return after.reduce((sum, { facts }) => sum + facts.length, always.length);
}

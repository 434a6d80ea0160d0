/**
 * Static learning: clauses that follow from the gates alone, found by propagation on a few time frames.
 * Dsouza, "Fast Static Learning and Inductive Reasoning with Applications to ATPG Problems", chapter 3.
 *
 * The window grows from one frame, forwards first. A clause whose earliest frame is the window's frame d holds
 * after d cycles, so each fact is met first in a window that gives it a wide scope.
 */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { count } from '../core/words.js';
import { compact, compactInHaste } from '../facts/compact.js';
import type { Facts, Literal } from '../facts/facts.js';
import { inScope, NO_FACTS } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import { GateClauses } from './gate-clauses.js';
import { learnHashedNets } from './hashing.js';
import type { KernelFilter, SplitCounts, WindowListener } from './window.js';
import { NO_LITERAL, placeFacts, Window } from './window.js';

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
}

export const LEARN_DEFAULTS: LearnOptions = { frames: 3, filter: 'dynamic', nodes: 1 };
/** Some milliseconds. */
export const UNFILTERED_WORK = 2_000_000;
export const MAX_FRAMES = 32;
/** So many take about a second to compact and write. */
export const MAX_FACTS = 100_000;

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

/** A window, and the frame whose nets are assumed. */
interface Stage {
  readonly frames: number;
  readonly middle: number;
}

class LimitReached extends Error {}

export function learnFacts(netlist: Netlist, options: LearnOptions, budget: Budget): LearnResult {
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

/** A last window of even width has two middle frames. */
function stagesOf(frames: number): Stage[] {
  const stages = Array.from({ length: frames }, (_, i) => ({ frames: i + 1, middle: i >> 1 }));
  return frames % 2 === 0 ? [...stages, { frames, middle: frames / 2 }] : stages;
}

class Learner implements WindowListener {
  /** By the number of cycles after which they hold. */
  private readonly clauses = new Map<number, Literal[][]>();
  private readonly byTechnique = { hashing: 0, direct: 0, backward: 0, twoNode: 0 };
  private readonly cutClauses = { met: 0, split: 0, useful: 0 };
  /** The known facts and the new ones, as `Window.addFacts` takes them. */
  private readonly placed: number[];
  private technique: Technique = 'hashing';
  private total = 0;
  private work = 0;
  private limit?: Limit;

  constructor(
    private readonly gates: GateClauses,
    private readonly known: Facts,
    private readonly options: LearnOptions,
    private readonly budget: Budget,
  ) {
    this.placed = placeFacts(gates, known, options.frames);
  }

  run(): void {
    const stages = stagesOf(this.gates.netlist.flipFlops.length === 0 ? 1 : this.options.frames);
    for (const stage of stages) this.runStage(stage, 1);
    if (this.options.nodes === 2) for (const stage of stages) this.runStage(stage, 2);
  }

  learned(clause: readonly number[]): void {
    const { gates } = this;
    const cycles = Math.floor(Math.min(...clause) / gates.stride);
    const group = this.clauses.get(cycles) ?? [];
    group.push(clause.toSorted((a, b) => a - b).map((lit) => gates.decode(lit - cycles * gates.stride)));
    this.clauses.set(cycles, group);
    this.placed.push(clause.length, ...clause);
    this.byTechnique[this.technique]++;
    this.total++;
  }

  worked(ticks: number): void {
    this.work += ticks;
    this.budget.spend(ticks);
    if (this.work >= (this.options.maxWork ?? Infinity)) this.limit = 'work';
    if (this.total >= (this.options.maxFacts ?? MAX_FACTS)) this.limit = 'facts';
    if (this.limit !== undefined) throw new LimitReached();
  }

  facts(): Facts {
    const { known } = this;
    const found = (cycles: number): Literal[][] => this.clauses.get(cycles) ?? [];
    const depths = new Set([...known.after.map(({ cycles }) => cycles), ...this.clauses.keys()]);
    depths.delete(0);
    const after = [...depths]
      .sort((a, b) => a - b)
      .map((cycles) => ({
        cycles,
        facts: known.after
          .flatMap((group) => (group.cycles === cycles ? group.facts : []))
          .concat(found(cycles).map((clause) => inScope('after', clause))),
      }));
    return {
      ...known,
      always: known.always.concat(found(0).map((clause) => inScope('always', clause))),
      after,
    };
  }

  statistics(): Omit<LearnStatistics, 'learned'> {
    const { byTechnique, cutClauses, work, limit } = this;
    return { byTechnique, cutClauses, work, ...(limit && { limit }) };
  }

  private runStage(stage: Stage, nodes: 1 | 2): void {
    this.budget.check();
    const window = new Window(this.gates, stage.frames, this);
    try {
      window.addFacts(this.placed);
      if (stage.frames === 1 && nodes === 1) learnHashedNets(window);
      const lits = this.learnDirect(window, stage);
      if (nodes === 1) this.learnFromOne(window, stage, lits);
      else this.learnFromTwo(window, stage, lits);
    } finally {
      const { counts } = window;
      for (const key of ['met', 'split', 'useful'] as const) this.cutClauses[key] += counts[key];
      window.dispose();
    }
  }

  /**
   * Returns the literals of the middle frame that are not constant, those that imply least first. In this order
   * a literal comes after those that it implies, and inherits their facts instead of learning them again.
   */
  private learnDirect(window: Window, stage: Stage): number[] {
    this.technique = 'direct';
    const { netLiterals, stride } = this.gates;
    const label = `contrapositives on ${count(stage.frames, 'frame')}`;
    const sizes = Int32Array.from({ length: netLiterals }, (_, lit) => {
      this.budget.report(label, lit, netLiterals);
      return window.probe(stage.middle * stride + lit);
    });
    for (let lit = 0; lit < stage.frames * stride; lit++) window.learnContrapositives(lit);
    return Array.from(sizes.keys())
      .filter((lit) => sizes[lit] > 0)
      .sort((a, b) => sizes[a] - sizes[b])
      .map((lit) => stage.middle * stride + lit);
  }

  private learnFromOne(window: Window, stage: Stage, lits: readonly number[]): void {
    this.technique = 'backward';
    const label = `backward learning on ${count(stage.frames, 'frame')}`;
    lits.forEach((lit, i) => {
      this.budget.report(label, i, lits.length);
      window.learnBackward(lit, NO_LITERAL, this.unlessEarly(this.options.filter));
    });
  }

  private learnFromTwo(window: Window, stage: Stage, lits: readonly number[]): void {
    this.technique = 'twoNode';
    const label = `two-node learning on ${count(stage.frames, 'frame')}`;
    const filter = this.options.filter === 'none' ? 'none' : 'two-node';
    lits.forEach((lit, i) => {
      this.budget.report(label, i, lits.length);
      for (let k = 0; k < i; k++) window.learnBackward(lit, lits[k], this.unlessEarly(filter));
    });
  }

  private unlessEarly(filter: KernelFilter): KernelFilter {
    return this.work < (this.options.unfilteredWork ?? UNFILTERED_WORK) ? 'none' : filter;
  }
}

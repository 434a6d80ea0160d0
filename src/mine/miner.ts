/** Proves sets of candidate clauses one after the other. Each fixpoint is kept, and assumed by the next. */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { within } from '../core/task.js';
import type { Aig, EdgeClause } from '../netlist/aig.js';
import { ALL_LANES, ParallelSimulator } from '../sim/parallel.js';
import { Signatures } from '../sim/signatures.js';
import type { HoudiniOptions } from './houdini.js';
import { Houdini } from './houdini.js';
import { Knowledge } from './knowledge.js';
import { PatternFamily } from './patterns.js';
import { CandidatePool } from './pool.js';

export interface MinerOptions extends HoudiniOptions {
  /** The most edges in a clause. */
  readonly maxSize: number;
  /** A stage that takes more work than this is given up. */
  readonly stageWork: number;
}

export interface Stage {
  readonly name: string;
  readonly clauses: readonly EdgeClause[];
  /** Groups of latches, whose missing patterns are candidates too. */
  readonly groups?: readonly (readonly number[])[];
  /** There were more candidates than these. */
  readonly isPartial?: boolean;
  /** How many of the fallen candidates are wanted. By default, none. */
  readonly maxFallen?: number;
}

export interface StageResult {
  readonly name: string;
  /** Those that simulation left to induction. */
  readonly candidates: number;
  /** The size of the fixpoint, or undefined if the stage was given up. */
  readonly proved: number | undefined;
  /** A part of the fixpoint that implies the rest, given the gates and the earlier stages. */
  readonly invariants: readonly EdgeClause[];
  /** Candidates that held in the base case and yet fell. They may be true, and provable with more help. */
  readonly fallen: readonly EdgeClause[];
  /** A part of the fixpoint that gives the rest by propagation. It includes `invariants`. */
  readonly basis: readonly EdgeClause[];
  readonly isPartial: boolean;
}

/** What a miner has been told and has proved, as plain data. */
export interface Lore {
  readonly invariants: readonly EdgeClause[];
  /** They follow from the gates and the invariants. */
  readonly implied: readonly EdgeClause[];
}

/** Simulation removes candidates for as long as about one falls per cycle. After that SAT does it cheaper. */
const FILTER_CREDIT = 24;
/** A family has seen enough when it had no new pattern for this many cycles, and as many as went before. */
const QUIET_CYCLES = 64;
const MAX_CYCLES = 8192;
/** Every run from the start is this many times as long as the one before. */
const RUN_GROWTH = 4;

export class Miner {
  readonly signatures: Signatures;
  readonly knowledge: Knowledge;

  private readonly simulator: ParallelSimulator;
  private readonly houdini: Houdini;
  private readonly invariants: EdgeClause[] = [];
  private readonly implied: EdgeClause[] = [];

  /** The AIG must not change while the miner is in use. */
  constructor(
    readonly aig: Aig,
    readonly options: MinerOptions,
    private readonly budget: Budget,
  ) {
    this.simulator = new ParallelSimulator(aig, options.seed, budget);
    this.signatures = new Signatures(this.simulator);
    this.knowledge = new Knowledge(aig, options.nodes, budget);
    this.houdini = new Houdini(aig, options, budget);
  }

  /** Precondition: `clause` holds in every reachable state. */
  addInvariant(clause: EdgeClause): void {
    this.knowledge.add(clause);
    this.assume(clause);
  }

  /** Precondition: `clause` holds in every state. */
  addTautology(clause: EdgeClause): void {
    this.knowledge.add(clause);
    this.imply(clause);
  }

  get lore(): Lore {
    return { invariants: this.invariants.slice(), implied: this.implied.slice() };
  }

  /** Precondition: it is that of a miner of the same AIG and depth. */
  addLore({ invariants, implied }: Lore): void {
    for (const clause of invariants) this.addInvariant(clause);
    for (const clause of implied) this.addTautology(clause);
  }

  /** Adopts `clauses` if they are inductive together. Otherwise nothing is adopted, and it gives undefined. */
  *proveAll(name: string, clauses: readonly EdgeClause[]): Task<EdgeClause[] | undefined> {
    const pool = new CandidatePool(this.simulator, this.invariants);
    pool.add(clauses);
    const fixpoint = yield* this.houdini.prove(pool, name);
    return fixpoint.length < clauses.length ? undefined : yield* this.adopt(fixpoint);
  }

  *run({ name, clauses, groups = [], isPartial = false, maxFallen = 0 }: Stage): Task<StageResult> {
    const { stageWork, maxSize } = this.options;
    const pool = new CandidatePool(this.simulator, this.invariants);
    const families = groups.map((group) => new PatternFamily(this.simulator, group, maxSize));
    pool.add(clauses);
    yield* within(stageWork / 4, this.simulate(pool, families), this.budget);
    yield* within(stageWork / 4, offerPatterns(pool, families), this.budget);
    const ruledOut = pool.all.length - pool.standing().length;
    const fixpoint = yield* within(stageWork, this.houdini.prove(pool, name), this.budget);
    return {
      name,
      candidates: pool.all.length - ruledOut,
      proved: fixpoint?.length,
      ...(yield* this.trim(fixpoint ?? [])),
      isPartial,
      fallen: pool.all
        .filter((each) => fixpoint !== undefined && each.grounded && !each.alive && !each.family)
        .slice(0, maxFallen)
        .map(({ clause }) => clause),
    };
  }

  dispose(): void {
    for (const part of [this.simulator, this.knowledge, this.houdini]) part.dispose();
  }

  private assume(clause: EdgeClause): void {
    this.invariants.push(clause);
    this.houdini.addInvariant(clause);
  }

  private imply(clause: EdgeClause): void {
    this.implied.push(clause);
    this.houdini.addImplied(clause);
  }

  /** Random runs from the start, which remove candidates and show the families their patterns. */
  private *simulate(pool: CandidatePool, families: readonly PatternFamily[]): Task<void> {
    const lastNews = families.map(() => 0);
    const isQuiet = (since: number, now: number): boolean => now > 2 * since + QUIET_CYCLES;
    let credit = FILTER_CREDIT;
    for (let now = 0, cycle = 0, length = 16; now < MAX_CYCLES; now++, cycle++) {
      if (cycle === length) [cycle, length] = [0, RUN_GROWTH * length];
      this.simulator.advance(cycle);
      let busy = credit > 0;
      if (busy) credit = Math.min(credit + pool.filter() - 1, FILTER_CREDIT);
      for (const [index, family] of families.entries()) {
        if (isQuiet(lastNews[index], now)) continue;
        const before = family.patternCount;
        family.observe(ALL_LANES);
        if (family.patternCount > before) lastNews[index] = now;
        busy = true;
      }
      if (!busy) return;
      yield;
    }
  }

  /** Takes proved clauses as invariants, and returns those that are not implied. */
  *adopt(fixpoint: readonly EdgeClause[]): Task<EdgeClause[]> {
    return (yield* this.trim(fixpoint)).invariants;
  }

  /** Short clauses are tried first, and among those the ones most often only just met: they tend to imply the others. */
  private *trim(fixpoint: readonly EdgeClause[]): Task<Record<'invariants' | 'basis', EdgeClause[]>> {
    const ranked = fixpoint.map((clause) => ({
      clause,
      ones: clause.reduce((sum: number, edge) => sum + this.signatures.ones(edge), 0),
    }));
    ranked.sort((a, b) => a.clause.length - b.clause.length || a.ones - b.ones);
    const kept: EdgeClause[] = [];
    const implied: EdgeClause[] = [];
    const basis: EdgeClause[] = [];
    for (const { clause } of ranked) {
      if (this.knowledge.propagates(clause)) continue;
      if (this.knowledge.implies(clause)) implied.push(clause);
      else kept.push(clause);
      basis.push(clause);
      this.knowledge.add(clause);
      yield;
    }
    for (const clause of kept) this.assume(clause);
    for (const clause of implied) this.imply(clause);
    return { invariants: kept, basis };
  }
}

function* offerPatterns(pool: CandidatePool, families: readonly PatternFamily[]): Task<void> {
  for (const family of families) {
    pool.add(family.renew(), family);
    yield;
  }
}

/**
 * Assume-then-verify on clauses (Dsouza, "Fast Static Learning and Inductive Reasoning with Applications to
 * ATPG Problems", chapter 4): all candidates are assumed in `depth` frames and checked in the next, until none
 * falls. The thesis's two dynamic filters are here in a stronger form. A clause that follows by propagation
 * from those proved in the round needs no search; and a counterexample, its neighbours and their successors
 * are simulated against all candidates at once.
 */
import type { TimedEdge } from '../cnf/frames.js';
import { frameAt } from '../cnf/frames.js';
import { Unrolling } from '../cnf/unrolling.js';
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Task } from '../core/task.js';
import type { Aig, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf } from '../netlist/aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import { solveInSlices } from '../sat/sliced.js';
import type { Group, Lit } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import { LANES, WORDS } from '../sim/parallel.js';
import type { Candidate, CandidatePool } from './pool.js';

export interface HoudiniOptions {
  readonly depth: number;
  /** A candidate that takes more conflicts than this is dropped. */
  readonly conflicts: number;
  readonly seed: number;
  /** The nodes that candidates will be made of, in ascending order. */
  readonly nodes: readonly number[];
}

/** What adding a clause to the solver costs, in the budget's ticks. */
const CLAUSE_WORK = 15;
/** The run from a counterexample goes on while about this many candidates fall in each cycle. */
const FALLS_PER_CYCLE = 2;
const RUN_CREDIT = 2;
const MAX_RUN_CREDIT = 10;

class Frames {
  readonly solver: KernelSolver;
  readonly unrolling: Unrolling;

  constructor(aig: Aig, from: 'start' | 'any state', budget: Budget) {
    this.solver = new KernelSolver(budget);
    this.unrolling = new Unrolling(aig, this.solver, from);
  }

  lits(clause: EdgeClause, frame: number): Lit[] {
    return clause.map((edge) => this.unrolling.lit(edge, frameAt(frame)));
  }

  counterexample(): TimedEdge[] {
    const { logic, encoder } = this.unrolling;
    return encoder.sourcesOf(this.solver.support()).map((edge) => logic.originOf(edge));
  }
}

export class Houdini {
  private readonly base: Frames;
  private readonly step: Frames;
  private readonly random: Random;

  constructor(
    aig: Aig,
    private readonly options: HoudiniOptions,
    private readonly budget: Budget,
  ) {
    this.base = new Frames(aig, 'start', budget);
    this.step = new Frames(aig, 'any state', budget);
    this.random = new Random(options.seed);
    // Each gets a variable of its own before a wider gate can swallow it.
    const edges = options.nodes.map(edgeOf);
    for (let frame = 0; frame <= options.depth; frame++) this.step.lits(edges, frame);
  }

  /** Precondition: `clause` holds in every reachable state. */
  addInvariant(clause: EdgeClause): void {
    const { step, options } = this;
    for (let frame = 0; frame < options.depth; frame++) step.solver.addClause(step.lits(clause, frame));
    step.solver.addLemma(step.lits(clause, options.depth));
  }

  /** Precondition: `clause` follows from the gates and the invariants. It only helps propagation. */
  addImplied(clause: EdgeClause): void {
    for (let frame = 0; frame <= this.options.depth; frame++)
      this.step.solver.addLemma(this.step.lits(clause, frame));
  }

  /** Shrinks the pool to its largest inductive part, and returns that. */
  *prove(pool: CandidatePool, stage: string): Task<EdgeClause[]> {
    const { solver } = this.step;
    let group = solver.newGroup();
    try {
      for (let round = 1, assumed = -1; ; round++) {
        const candidates = yield* this.ground(pool);
        // While candidates are falling, those that keep being proved are asked less and less often.
        const trusting = pool.version !== assumed;
        if (trusting) {
          solver.retract(group);
          group = solver.newGroup();
          assumed = pool.version;
          this.assume(candidates, group);
        }
        for (const [index, candidate] of candidates.entries()) {
          if (
            !candidate.alive ||
            candidate.provedUnder === assumed ||
            (trusting && round < candidate.nextCheck)
          )
            continue;
          this.budget.report(`${stage}, round ${round}`, index, candidates.length);
          if (yield* this.holdsNext(pool, candidate, group)) {
            candidate.provedUnder = assumed;
            candidate.nextCheck = round + 4 ** Math.min(candidate.proofs++, 8);
          }
        }
        if (pool.version === assumed && candidates.every(({ provedUnder }) => provedUnder === assumed)) {
          return pool.standing().map(({ clause }) => clause);
        }
        yield;
      }
    } finally {
      solver.retract(group);
    }
  }

  dispose(): void {
    this.base.solver.dispose();
    this.step.solver.dispose();
  }

  /** The base case. Returns the pool's candidates, all of which hold in the first `depth` cycles. */
  private *ground(pool: CandidatePool): Task<readonly Candidate[]> {
    const { base, options } = this;
    for (;;) {
      const candidates = pool.renew();
      const { version } = pool;
      for (const candidate of candidates) {
        for (let frame = 0; frame < options.depth && candidate.alive && !candidate.grounded; frame++) {
          const answer = yield* solveInSlices(
            base.solver,
            base.lits(candidate.clause, frame).map(negate),
            options.conflicts,
          );
          if (answer === 'sat') this.simulate(pool, base, frame);
          if (answer !== 'unsat') pool.drop(candidate);
        }
        candidate.grounded = true;
      }
      yield;
      if (pool.version === version) return candidates;
    }
  }

  private assume(candidates: readonly Candidate[], group: Group): void {
    for (const frame of range(this.options.depth)) {
      for (const { clause } of candidates) this.step.solver.addClause(this.step.lits(clause, frame), group);
      this.budget.spend(CLAUSE_WORK * candidates.length);
    }
  }

  private *holdsNext(pool: CandidatePool, candidate: Candidate, group: Group): Task<boolean> {
    const { step, options } = this;
    const lits = step.lits(candidate.clause, options.depth);
    const violation = [group, ...lits.map(negate)];
    if (!step.solver.probe(violation)) {
      // If a part of the clause holds, the next candidates with that part need not propagate it again.
      const reasons = step.solver.failedAssumptions().filter((lit) => lit !== group);
      if (reasons.length < lits.length && reasons.every((lit) => !step.solver.isImplied(negate(lit))))
        step.solver.addLemma(reasons.map(negate), group);
      return true;
    }
    const answer = yield* solveInSlices(step.solver, violation, options.conflicts);
    if (answer === 'unsat') step.solver.addLemma(lits, group);
    else if (answer === 'sat') this.simulate(pool, step, options.depth);
    if (answer !== 'unsat') pool.drop(candidate);
    yield;
    return answer === 'unsat';
  }

  /** Simulates the solver's model up to frame `last`, and on from there for as long as candidates fall. */
  private simulate(pool: CandidatePool, frames: Frames, last: number): void {
    const { simulator } = pool;
    const required = frames.counterexample();
    frames.solver.shufflePhases(this.random.bits());
    pool.resetLanes();
    if (frames === this.base) simulator.restart();
    else simulator.randomizeLatches();
    for (let frame = 0; frame <= last; frame++) {
      if (frame > 0) simulator.clock();
      simulator.randomizeInputs();
      this.impose(
        simulator.words,
        required.filter((each) => each.frame === frame),
      );
      simulator.evaluate();
      if (frame < last && frames === this.step) pool.assume();
    }
    pool.filter();
    for (let credit = RUN_CREDIT; credit > 0;) {
      simulator.advance(1);
      credit = Math.min(credit + pool.filter() - FALLS_PER_CYCLE, MAX_RUN_CREDIT);
    }
  }

  /** The first word's lanes get the required values. Each other lane gets them with one flipped. */
  private impose(words: Int32Array, required: readonly TimedEdge[]): void {
    for (const { edge } of required)
      words.fill((edge & 1) - 1, WORDS * nodeOf(edge), WORDS * (nodeOf(edge) + 1));
    for (let lane = 32; lane < LANES && required.length > 0; lane++) {
      words[WORDS * nodeOf(required[this.random.below(required.length)].edge) + (lane >> 5)] ^= 1 << lane;
    }
    this.budget.spend(10 * required.length);
  }
}

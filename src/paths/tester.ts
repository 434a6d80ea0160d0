/**
 * Decides whether a path, or the beginning of one, has a non-robust test. The path is a stack of steps. The
 * bank of earlier tests is asked first, then propagation, then search, all on one incremental solver.
 */
import { Encoder } from '../cnf/encoder.js';
import type { Trace } from '../cnf/unrolling.js';
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { FaultVerdict } from '../core/types.js';
import type { Literal } from '../facts/facts.js';
import type { Edge } from '../netlist/aig.js';
import type { Net } from '../netlist/netlist.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import type { Answer, Group, Lit } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import { TestConditions } from './conditions.js';
import { ExactStates } from './exact.js';
import type { PathGraph, Pin, Prefix, Transition } from './graph.js';
import { TrialLanes } from './lanes.js';
import type { Allowed } from './levels.js';

/** The last two cycles are the test. At the level `exact` it begins in a start state; otherwise it has only those. */
export type PathTest = Trace;

interface TesterOptions {
  readonly seed: number;
  /** Is given each test when it is first used. Tests are numbered from 1. */
  readonly onTest?: (id: number, test: PathTest) => void;
}

export interface TesterStatistics {
  tests: number;
  probes: number;
  searches: number;
}

const ENCODING_WORK = 50;
const MAX_CONFLICTS = 200_000;
/** Failed assumptions become a clause for good if there are at most this many. */
const MAX_KEPT_FAILURE = 8;
/** Searching the cone alone is given up while it fails to meet the constraints this much more often than not. */
const MAX_CONE_DEBT = 16;

export class PathTester {
  readonly conditions: TestConditions;
  readonly statistics: TesterStatistics = { tests: 0, probes: 0, searches: 0 };

  private readonly solver: KernelSolver;
  private readonly encoder: Encoder;
  private readonly lanes: TrialLanes;
  /** Assuming it puts every constraint in the cone. */
  private readonly everything: Group;
  private readonly exact: ExactStates | undefined;
  /** The inputs of the logic that the last model needs for the steps. */
  private needed: readonly Edge[] = [];
  private readonly isConstrained: boolean;
  private coneDebt = 0;

  /** The launch, then the side conditions of each pin. */
  private readonly steps: (readonly Edge[])[] = [];
  /** The literals of the first `marks.length` steps, and where each begins. */
  private readonly assumptions: Lit[] = [];
  private readonly marks: number[] = [];

  constructor(
    readonly graph: PathGraph,
    allowed: Allowed,
    private readonly options: TesterOptions,
    readonly budget: Budget,
  ) {
    const conditions = (this.conditions = new TestConditions(graph, allowed.frames));
    const solver = (this.solver = new KernelSolver(budget));
    this.encoder = new Encoder(conditions.logic, solver);
    for (const edge of conditions.nets.flat().sort((a, b) => a - b)) {
      this.encoder.lit(edge);
      budget.spend(ENCODING_WORK);
    }
    for (const { clause } of conditions.constraints(allowed.tautologies)) solver.addLemma(this.lits(clause));

    // The constraints are lemmas, which cost a question nothing outside its cone. Simulation checks the rest.
    const constraints = conditions.constraints(allowed.constraints).map(({ clause }) => clause);
    this.isConstrained = constraints.length > 0;
    this.everything = solver.newGroup();
    for (const clause of constraints) {
      solver.addLemma(this.lits(clause));
      solver.widen(this.everything, this.lits(clause));
    }
    this.lanes = new TrialLanes(conditions, constraints, options.seed, budget);
    if (allowed.level === 'exact') {
      const impose = (clause: readonly Edge[]): void => {
        solver.addClause(this.lits(clause));
      };
      this.exact = new ExactStates(
        conditions,
        this.lanes,
        impose,
        { ...allowed, seed: options.seed },
        budget,
      );
    }
  }

  /** At the level `exact`: the invariants over flip-flops that were proved on the way. */
  get provedFacts(): readonly (readonly Literal[])[] {
    return this.exact?.provedFacts ?? [];
  }

  /** Whether a known test sensitizes the steps. Then they are testable. */
  get hasTest(): boolean {
    return this.lanes.bank.hasTest;
  }

  /** Drops all steps, and begins a path. */
  begin(source: Net, transition: Transition): void {
    this.steps.length = this.marks.length = this.assumptions.length = 0;
    this.lanes.bank.restart();
    this.addStep(this.conditions.launch(source, transition));
  }

  push(pin: Pin): void {
    this.addStep(this.conditions.sensitize(pin));
  }

  pop(): void {
    this.steps.pop();
    this.lanes.bank.pop();
    if (this.marks.length > this.steps.length) this.assumptions.length = this.marks.pop() ?? 0;
  }

  /** Makes the steps those of `prefix`. */
  moveTo({ source, pins }: Prefix, transition: Transition): void {
    this.begin(source, transition);
    for (const pin of pins) this.push(pin);
  }

  /** Whether propagation alone shows the steps untestable. */
  isContradictory(): boolean {
    if (this.hasTest) return false;
    this.statistics.probes++;
    return !this.solver.probe(this.currentAssumptions());
  }

  /** Postcondition of `testable`: `hasTest`. */
  decide(): FaultVerdict {
    while (!this.hasTest) {
      const answer = this.search();
      const verdict = answer === 'sat' && this.exact ? this.exact.makeReachable(this.needed) : 'reachable';
      this.refreshBank();
      if (answer !== 'sat') return answer === 'unsat' ? 'untestable' : 'undecided';
      if (verdict === 'undecided') return 'undecided';
      ensure(verdict === 'unreachable' || this.lanes.bank.hasTest, 'simulation confirms a test');
    }
    return 'testable';
  }

  /** Precondition: `hasTest`. The number of a test for the steps, an earlier one where possible. */
  test(): number {
    return this.lanes.bank.choose(this.keep);
  }

  dispose(): void {
    for (const part of [this.solver, this.lanes, this.exact]) part?.dispose();
  }

  private readonly keep = (lane: number): number => {
    const id = ++this.statistics.tests;
    if (this.options.onTest === undefined) return id;
    const { state, inputs } = this.conditions;
    const { start, inputs: before } = this.exact?.arrival?.run() ?? {
      start: this.lanes.bits(state, lane),
      inputs: [],
    };
    const vectors = before.concat(inputs.map((edges) => this.lanes.bits(edges, lane)));
    this.options.onTest(id, {
      start,
      inputs: vectors.map((vector) => vector.slice(0, this.graph.netlist.inputs.length)),
    });
    return id;
  };

  private addStep(edges: readonly Edge[]): void {
    this.steps.push(edges);
    this.lanes.bank.push(edges);
  }

  private refreshBank(): void {
    this.lanes.bank.restart();
    for (const edges of this.steps) this.lanes.bank.push(edges);
  }

  private lits(edges: readonly Edge[]): Lit[] {
    return edges.map((edge) => this.encoder.lit(edge));
  }

  private currentAssumptions(): readonly Lit[] {
    const { steps, marks, assumptions } = this;
    while (marks.length < steps.length) {
      const edges = steps[marks.length];
      marks.push(assumptions.length);
      for (const edge of edges) assumptions.push(this.encoder.lit(edge));
    }
    return assumptions;
  }

  /** Postcondition of `sat`: a trial lane meets the steps and the constraints. */
  private search(): Answer {
    const { solver } = this;
    const assumptions = this.currentAssumptions();
    // The debt shrinks a little with every whole search, so that the cone gets another chance now and then.
    for (let whole = this.coneDebt > MAX_CONE_DEBT; ; whole = true) {
      this.statistics.searches++;
      const answer = solver.solve(whole ? [...assumptions, this.everything] : assumptions, {
        conflicts: MAX_CONFLICTS,
      });
      if (answer === 'unsat') this.keepFailure();
      if (answer !== 'sat') return answer;
      this.needed = this.encoder.sourcesOf(solver.justification());
      const met = this.lanes.attempt(
        this.needed,
        this.isConstrained ? this.encoder.sourcesOf(solver.support()) : [],
      );
      this.coneDebt = Math.max(0, this.coneDebt + (whole ? -0.05 : met ? -1 : 1));
      ensure(met || !whole, 'a model of all constraints meets them');
      if (met) return 'sat';
    }
  }

  private keepFailure(): void {
    const failed = this.solver.failedAssumptions();
    if (failed.length <= MAX_KEPT_FAILURE) this.solver.addLemma(failed.map(negate));
  }
}

/** One incremental solver for the frames around a launch phase, with a stack of conditions. */
import { Encoder } from '../../cnf/encoder.js';
import type { Trace } from '../../cnf/unrolling.js';
import { withRoom } from '../../core/arrays.js';
import type { Budget } from '../../core/budget.js';
import { ensure } from '../../core/errors.js';
import type { Bit } from '../../core/types.js';
import type { Literal } from '../../facts/facts.js';
import type { Edge, EdgeClause } from '../../netlist/aig.js';
import { FALSE, nodeOf, notIf, TRUE } from '../../netlist/aig.js';
import { KernelSolver } from '../../sat/kernel-solver.js';
import type { Answer, Group, Lit } from '../../sat/solver.js';
import { negate } from '../../sat/solver.js';
import type { Pin } from '../graph.js';
import type { Allowed } from '../levels.js';
import { KnownConflicts } from './conflicts.js';
import type { PhaseFrames } from './frames.js';

const MAX_CONFLICTS = 200_000;
/** Failed assumptions are kept for good if there are at most this many. */
const MAX_KEPT_FAILURE = 8;
const FACT_WORK = 200;

export class PhaseSolver {
  private readonly solver: KernelSolver;
  private readonly encoder: Encoder;
  private readonly constraints: EdgeClause[];
  /** Assuming it puts every constraint in the cone. */
  private readonly everything: Group;
  private readonly conflicts = new KnownConflicts();
  private readonly conditions: Edge[] = [];
  /** The literals of the first conditions. */
  private readonly assumptions: Lit[] = [];
  /** By frame, then by pin. */
  private readonly sides: (readonly Edge[] | undefined)[][] = [];
  /** By node: twice the number of the model that it was last simulated for, plus its value. */
  private simulated = new Int32Array(0);
  private models = 0;

  /** The facts are imposed on frames 0 and 1. */
  constructor(
    readonly frames: PhaseFrames,
    facts: Pick<Allowed, 'tautologies' | 'constraints'>,
    private readonly budget: Budget,
  ) {
    this.constraints = this.clausesOf(facts.constraints);
    const tautologies = this.clausesOf(facts.tautologies);
    const solver = (this.solver = new KernelSolver(budget));
    this.encoder = new Encoder(frames.logic, solver);
    this.everything = solver.newGroup();
    for (const clause of tautologies.concat(this.constraints)) solver.addLemma(this.lits(clause));
    for (const clause of this.constraints) solver.widen(this.everything, this.lits(clause));
  }

  get height(): number {
    return this.conditions.length;
  }

  popTo(height: number): void {
    this.conditions.length = height;
    if (this.assumptions.length > height) this.assumptions.length = height;
  }

  /** Returns false if one of the edges is constantly 0. */
  push(edges: readonly Edge[]): boolean {
    for (const edge of edges) {
      if (edge === FALSE) return false;
      if (edge !== TRUE) this.conditions.push(edge);
    }
    return true;
  }

  pushSides(pins: readonly Pin[], frame: number): boolean {
    const { frames } = this;
    const sides = (this.sides[frame] ??= new Array<undefined>(frames.graph.segments.netlist.fanins.length));
    for (const pin of pins) if (!this.push((sides[pin] ??= frames.sensitize(pin, frame)))) return false;
    return true;
  }

  /** False if implications alone show that the conditions contradict each other. */
  probe(): boolean {
    if (this.hasKnownConflict()) return false;
    if (this.solver.probe(this.currentAssumptions())) return true;
    this.keepFailure();
    return false;
  }

  hasKnownConflict(): boolean {
    return this.conflicts.isAmong(this.conditions);
  }

  /** Postcondition of `sat`: simulation has confirmed the conditions and the facts, and `trace` gives the test. */
  solve(): Answer {
    const { solver } = this;
    const assumptions = this.currentAssumptions();
    let answer = solver.solve(assumptions, { conflicts: MAX_CONFLICTS });
    if (answer === 'sat' && this.constraints.length > 0)
      answer = solver.solve([...assumptions, this.everything], { conflicts: MAX_CONFLICTS });
    if (answer === 'sat') this.confirm();
    const failed = answer === 'unsat' ? this.keepFailure() : undefined;
    if (failed !== undefined) solver.addLemma(failed.map(negate));
    return answer;
  }

  /** The first `length` frames of the last model. What it leaves open is 0. */
  trace(length: number): Trace {
    const { frames } = this;
    const { flipFlops, inputs } = frames.graph.model;
    return {
      start: flipFlops.map(({ net }) => this.valueOf(frames.modelNet(net, 0))),
      inputs: Array.from({ length }, (_, frame) =>
        inputs.map((net) => this.valueOf(frames.modelNet(net, frame))),
      ),
    };
  }

  dispose(): void {
    this.solver.dispose();
  }

  private clausesOf(facts: readonly (readonly Literal[])[]): EdgeClause[] {
    const clauses: EdgeClause[] = [];
    for (const first of [0, 1]) {
      for (const fact of facts.filter((literals) => literals.every(({ frame }) => first + frame <= 1))) {
        this.budget.spend(FACT_WORK);
        const clause = fact.map(({ net, value, frame }) =>
          notIf(this.frames.modelNet(net, first + frame), 1 - value),
        );
        if (!clause.some((edge) => edge === TRUE || clause.includes(notIf(edge, 1)))) clauses.push(clause);
      }
    }
    return clauses;
  }

  private lits(edges: readonly Edge[]): Lit[] {
    return edges.map((edge) => this.encoder.lit(edge));
  }

  private currentAssumptions(): readonly Lit[] {
    const { assumptions, conditions } = this;
    while (assumptions.length < conditions.length)
      assumptions.push(this.encoder.lit(conditions[assumptions.length]));
    return assumptions;
  }

  /** Returns the failed assumptions, if they are few enough to be kept. */
  private keepFailure(): Lit[] | undefined {
    const failed = this.solver.failedAssumptions().filter((lit) => lit !== this.everything);
    if (failed.length > MAX_KEPT_FAILURE) return undefined;
    this.conflicts.add(failed.map((lit) => this.conditions[this.assumptions.indexOf(lit)]));
    return failed;
  }

  private confirm(): void {
    this.simulated = withRoom(this.simulated, this.frames.logic.size);
    this.models++;
    for (const edge of this.encoder.sourcesOf(this.solver.support()))
      this.simulated[nodeOf(edge)] = 2 * this.models + 1 - (edge & 1);
    const holds = (edge: Edge): boolean => this.valueOf(edge) === 1;
    ensure(this.conditions.every(holds), 'simulation confirms a test');
    ensure(
      this.constraints.every((clause) => clause.some(holds)),
      'a test meets the facts',
    );
  }

  /** Simulates as much of the cone as it takes. */
  private valueOf(edge: Edge): Bit {
    const { logic } = this.frames;
    const simulated = (this.simulated = withRoom(this.simulated, logic.size));
    const zero = 2 * this.models;
    for (const stack = [nodeOf(edge)]; stack.length > 0;) {
      const node = stack[stack.length - 1];
      if (simulated[node] >= zero) stack.pop();
      else if (!logic.isAnd(node)) simulated[node] = zero;
      else {
        const left = logic.left(node);
        const decisive = (simulated[left >> 1] ^ (left & 1)) === zero + 1 ? logic.right(node) : left;
        if (simulated[decisive >> 1] < zero) stack.push(decisive >> 1);
        else simulated[node] = simulated[decisive >> 1] ^ (decisive & 1);
      }
    }
    return ((simulated[nodeOf(edge)] ^ edge) & 1) as Bit;
  }
}

/**
 * One cycle of the good circuit in an incremental solver, to which each defect adds only the gates that it
 * changes (Larrabee, "Test Pattern Generation Using Boolean Satisfiability").
 */
import { Encoder } from '../cnf/encoder.js';
import type { Budget } from '../core/budget.js';
import { literalEdge } from '../facts/edges.js';
import type { Literal } from '../facts/facts.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, FALSE, TRUE } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { addCycle } from '../netlist/to-aig.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import type { Answer } from '../sat/solver.js';
import { edgeAlgebra } from './algebras.js';
import type { Defect } from './defect.js';
import type { Observer } from './faulty-cycle.js';
import { FaultyCycle } from './faulty-cycle.js';

/** What building and encoding a gate costs, in the budget's ticks. */
const GATE_WORK = 60;
/** The gates of earlier defects may grow to this many times the circuit, and some more for a small one. */
const MAX_GROWTH = 4;
const SPARE_NODES = 20_000;

export class Miters {
  /** Its first inputs are the netlist's inputs, flip-flops and undriven nets, in the order of their nets. */
  readonly aig = new Aig();

  private readonly solver: KernelSolver;
  private readonly encoder: Encoder;
  private readonly cycle: FaultyCycle<Edge>;
  private readonly good: readonly Edge[];
  private readonly goodSize: number;
  private readonly wrongValues: (Edge | undefined)[] = [];

  /** The good circuit is held to `invariants`, which speak of one frame. */
  constructor(
    netlist: Netlist,
    invariants: readonly (readonly Literal[])[],
    private readonly budget: Budget,
  ) {
    const { aig } = this;
    const constants = new Map(
      invariants.filter(({ length }) => length === 1).map(([{ net, value }]) => [net, value]),
    );
    const inputs = netlist.inputs.map(() => aig.addInput());
    const state = netlist.flipFlops.map(({ net }) => {
      const free = aig.addInput();
      return constants.has(net) ? (constants.get(net) === 1 ? TRUE : FALSE) : free;
    });
    this.good = addCycle(aig, netlist, inputs, state);
    this.goodSize = aig.size;
    this.solver = new KernelSolver(budget);
    this.encoder = new Encoder(aig, this.solver);
    if (invariants.length > 0) this.encode(this.good);
    for (const fact of invariants)
      this.solver.addClause(fact.map((literal) => this.encoder.lit(literalEdge(this.good, literal))));
    this.cycle = new FaultyCycle(netlist, edgeAlgebra(netlist, aig));
    this.cycle.setGood(this.good);
    budget.spend(GATE_WORK * aig.size);
  }

  /** Whether it holds so many gates of past defects that a new one would be quicker. */
  get isWorn(): boolean {
    return this.aig.size > MAX_GROWTH * this.goodSize + SPARE_NODES;
  }

  /** By observer: an edge that is 1 when it sees a wrong value. The flip-flops in `wrong` may have any value. */
  differences(defect: Defect, wrong: Iterable<number> = []): Map<Observer, Edge> {
    const { aig, cycle } = this;
    const state = new Map(
      Array.from(wrong, (index) => [index, (this.wrongValues[index] ??= aig.addInput())]),
    );
    const seen = cycle.evaluate(defect, state);
    for (const [observer, edge] of seen) seen.set(observer, aig.xor(edge, cycle.goodAt(observer)));
    this.budget.spend(GATE_WORK * (1 + cycle.changed.length));
    return seen;
  }

  /**
   * An edge that is 1 when some observer sees the defect. It says that there is a path of differences from the
   * defect to one, which lets the solver give up on a path where it is blocked.
   */
  detection(defect: Defect): Edge {
    const { aig, cycle, good } = this;
    const seen = this.differences(defect);
    const [first] = defect.lines;
    const observer = cycle.observerOf(first);
    if (observer !== undefined) return seen.get(observer) ?? FALSE;
    const leadsOut = new Map<number, Edge>();
    for (const net of cycle.changed.toSorted((a, b) => b - a)) {
      const onward =
        cycle.observers[net].length > 0
          ? TRUE
          : aig.orAll(cycle.spread.readers[net].map((gate) => leadsOut.get(gate) ?? FALSE));
      leadsOut.set(net, aig.and(aig.xor(good[net], cycle.valueOf(net)), onward));
    }
    return aig.orAll(
      defect.lines.map((line) => leadsOut.get(line.kind === 'pin' ? line.reader : line.net) ?? FALSE),
    );
  }

  solve(goal: Edge, conflicts: number): Answer {
    return goal === FALSE ? 'unsat' : this.solver.solve([this.encoder.lit(goal)], { conflicts });
  }

  /** After `sat`. Precondition: the edge is part of the goal. */
  value(edge: Edge): boolean {
    return this.solver.value(this.encoder.lit(edge));
  }

  /** Encodes edges, so that `value` can be asked about them. */
  encode(edges: Iterable<Edge>): void {
    for (const edge of edges) this.encoder.lit(edge);
  }

  /** After `sat`: the values of sources, by net, that are enough to meet the goal. */
  cube(): Map<number, number> {
    const edges = this.encoder.sourcesOf(this.solver.justification());
    return new Map(edges.map((edge) => [this.aig.indexOf(edge >> 1), (edge & 1) ^ 1]));
  }

  dispose(): void {
    this.solver.dispose();
  }
}

/** Hands out a `Miters`, and a new one when that is worn. */
export class MiterSupply {
  private current: Miters | undefined;

  constructor(private readonly make: () => Miters) {}

  get(): Miters {
    if (this.current?.isWorn === true) this.dispose();
    return (this.current ??= this.make());
  }

  dispose(): void {
    this.current?.dispose();
    this.current = undefined;
  }
}

/**
 * One stage of a proof, on the circuit as the earlier stages have reduced it. Time frames are built with the
 * stage's replacements in place, so most obligations vanish by structural hashing and the others are local.
 */
import type { Budget } from '../core/budget.js';
import { X } from '../core/types.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { Aig, edgeOf, mapEdge, nodeOf, not, notIf, TRUE } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { ProofStage, SafetyProblem } from '../problem/problem.js';
import { equalityClauses, Obligations } from './obligations.js';
import { Substitution } from './substitution.js';

/** A circuit that has the runs of the problem, and what is known of them. */
export interface Reduction extends SafetyProblem {
  /** Edges that are 1 in every reachable state: the clauses and the kept equalities of earlier stages. */
  readonly invariants: readonly Edge[];
  /** The same for the other equalities. They are needed only if the proof saw other gates than these. */
  readonly reserve: readonly Edge[];
}

type Claims = Omit<ProofStage, 'gates'>;

/** Words for the failure of a claim: in a cycle from the start, or else in the induction step. */
export type Blame = (list: 'equalities' | 'clauses', index: number, cycle: number | undefined) => string;

/** The part of the circuit that the frames have, and the invariants that are assumed in each. */
interface View {
  readonly nodes: readonly number[];
  readonly invariants: ReadonlySet<Edge>;
}

type Source = (node: number) => Edge;

export class Stage {
  private readonly substitution: Substitution;
  private readonly clauses: { clause: EdgeClause; list: 'equalities' | 'clauses'; index: number }[];

  /** The claims are over edges of the reduction's AIG. */
  constructor(
    private readonly reduction: Reduction,
    private readonly claims: Claims,
    private readonly blame: Blame,
    private readonly budget: Budget,
  ) {
    this.substitution = new Substitution(reduction.aig, claims.equalities, budget);
    this.clauses = claims.clauses.map((clause, index) => ({ clause, list: 'clauses', index }));
    for (const index of this.substitution.others) {
      const { signal, replacement } = claims.equalities[index];
      for (const clause of equalityClauses(signal, replacement))
        this.clauses.push({ clause, list: 'equalities', index });
    }
  }

  /** The claims hold in the first `depth` cycles from the start. */
  base(): Obligations {
    const obligations = new Obligations();
    const view = this.nearView();
    let source = this.firstSource(obligations.logic, 'start');
    for (let cycle = 0; cycle < this.claims.depth; cycle++)
      source = this.nextSource(obligations.logic, this.requireFrame(obligations, view, source, cycle));
    return obligations;
  }

  /** The claims hold after any `depth` cycles in which they held. `near` assumes less, and is smaller. */
  step(extent: 'near' | 'whole'): Obligations {
    const obligations = new Obligations();
    const view = extent === 'near' ? this.nearView() : this.wholeView();
    let source = this.firstSource(obligations.logic, 'any state');
    for (let frame = 0; frame < this.claims.depth; frame++)
      source = this.nextSource(obligations.logic, this.assumeFrame(obligations, view, source, frame));
    if (extent === 'whole') source = this.assumeUnreplaced(obligations, view, source);
    this.requireFrame(obligations, view, source, undefined);
    return obligations;
  }

  /** Precondition: the claims hold. Gives the reduction for the next stage, and each node's edge in it. */
  finish(): { reduction: Reduction; images: Int32Array } {
    const { reduction, substitution } = this;
    const aig = new Aig();
    const sources = new Int32Array(reduction.aig.size);
    for (const node of reduction.aig.inputs) sources[node] = aig.addInput();
    for (const { node, init } of reduction.aig.latches) sources[node] = aig.addLatch(init);
    const invariants: Edge[] = [];
    const reserve: Edge[] = [];
    const edgeFor = (clause: EdgeClause): Edge => aig.orAll(clause);
    const images = substitution.apply(
      substitution.order,
      aig,
      (node) => sources[node] as Edge,
      (node, own, image) => {
        const replacement = substitution.replacements[node];
        if (replacement === undefined) return;
        const { kept } = this.claims.equalities[replacement.index];
        (kept ? invariants : reserve).push(...equalityClauses(own, image).map(edgeFor));
      },
    );
    const map = (edge: Edge): Edge => mapEdge(images, edge);
    for (const { node, next } of reduction.aig.latches) aig.setNext(sources[node] as Edge, map(next));
    for (const { clause } of this.clauses) invariants.push(edgeFor(clause.map(map)));
    const join = (old: readonly Edge[], added: readonly Edge[]): Edge[] =>
      [...new Set(old.map(map).concat(added))].filter((edge) => edge !== TRUE);
    return {
      images,
      reduction: {
        aig,
        targets: reduction.targets.map(map),
        invariants: join(reduction.invariants, invariants),
        reserve: join(reduction.reserve, reserve),
      },
    };
  }

  private assumeFrame(obligations: Obligations, view: View, source: Source, frame: number): Int32Array {
    const { aig } = this.reduction;
    const images = this.frame(obligations, view, source, (node, own, image) => {
      // Nothing else reads the free variable of a replaced latch.
      if (frame === 0 && aig.isLatch(node)) return;
      for (const clause of equalityClauses(own, image)) obligations.assume(clause);
    });
    for (const { clause } of this.clauses) obligations.assume(clause.map((edge) => mapEdge(images, edge)));
    return images;
  }

  private requireFrame(obligations: Obligations, view: View, source: Source, cycle?: number): Int32Array {
    const images = this.frame(obligations, view, source, (_node, own, image, index) => {
      for (const clause of equalityClauses(own, image))
        obligations.require(clause, () => this.blame('equalities', index, cycle));
    });
    for (const { clause, list, index } of this.clauses) {
      const edges = clause.map((edge) => mapEdge(images, edge));
      obligations.require(edges, () => this.blame(list, index, cycle));
    }
    return images;
  }

  /**
   * `justify` assumes or requires that a node equals its replacement. An invariant is assumed of a node's image
   * only after that: before, a false equality could turn it into a contradiction, and so prove itself.
   */
  private frame(
    obligations: Obligations,
    { nodes, invariants }: View,
    source: Source,
    justify: (node: number, own: Edge, image: Edge, index: number) => void,
  ): Int32Array {
    const { substitution } = this;
    const assumeInvariants = (node: number, value: Edge): void => {
      if (invariants.has(edgeOf(node))) obligations.assume([value]);
      if (invariants.has(not(edgeOf(node)))) obligations.assume([not(value)]);
    };
    this.budget.spend(4 * nodes.length + 1);
    return substitution.apply(nodes, obligations.logic, source, (node, own, image) => {
      assumeInvariants(node, own);
      const replacement = substitution.replacements[node];
      if (replacement === undefined || own === image) return;
      justify(node, own, image, replacement.index);
      assumeInvariants(node, image);
    });
  }

  /** Lets every goal of a frame rest on every invariant, through a copy with no replacement. Gives its sources. */
  private assumeUnreplaced(obligations: Obligations, { invariants }: View, source: Source): Source {
    const { aig } = this.reduction;
    const none = new Substitution(aig, [], this.budget);
    const images = none.apply(none.order, obligations.logic, source, () => undefined);
    for (const edge of invariants) obligations.assume([mapEdge(images, edge)]);
    return (node) => images[node] as Edge;
  }

  private firstSource(logic: Aig, from: 'start' | 'any state'): Source {
    const { aig } = this.reduction;
    return (node) => {
      const init = from === 'start' && aig.isLatch(node) ? aig.latchAt(node).init : X;
      return init === X ? logic.addInput() : notIf(edgeOf(0), init);
    };
  }

  private nextSource(logic: Aig, previous: Int32Array): Source {
    const { aig } = this.reduction;
    return (node) => (aig.isLatch(node) ? mapEdge(previous, aig.latchAt(node).next) : logic.addInput());
  }

  private wholeView(): View {
    const { invariants, reserve } = this.reduction;
    return { nodes: this.substitution.order, invariants: new Set(invariants.concat(reserve)) };
  }

  /** What the claims and the targets depend on, and the invariants that speak of no other latches. */
  private nearView(): View {
    const { aig, targets, invariants } = this.reduction;
    const { equalities, clauses } = this.claims;
    const roots = targets.concat(
      clauses.flat(),
      equalities.flatMap(({ signal, replacement }) => [signal, replacement]),
    );
    const inside = coneOf(aig, roots);
    for (let node = 0; node < aig.size; node++) {
      if (aig.isAnd(node)) inside[node] = inside[nodeOf(aig.left(node))] & inside[nodeOf(aig.right(node))];
      else if (!aig.isLatch(node)) inside[node] = 1;
    }
    const near = invariants.filter((edge) => inside[nodeOf(edge)] === 1);
    const needed = coneOf(aig, roots.concat(near));
    return { nodes: this.substitution.order.filter((node) => needed[node] === 1), invariants: new Set(near) };
  }
}

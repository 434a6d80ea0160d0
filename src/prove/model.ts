/** A safety problem, and its simplified versions. All versions have the same inputs and the same targets. */
import type { Trace } from '../cnf/unrolling.js';
import { range } from '../core/arrays.js';
import { X } from '../core/types.js';
import type { Correspondence } from '../mine/correspondence.js';
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, FALSE, mapEdge, NO_EDGE, nodeOf, not } from '../netlist/aig.js';
import { coneOf, extract } from '../netlist/extract.js';

/** No target may ever be 1. */
export interface SafetyProblem {
  readonly aig: Aig;
  readonly targets: readonly Edge[];
}

/** Clauses over a problem's AIG that may hold by induction of `depth` steps. They are proved before they are used. */
export interface Hints {
  readonly clauses: readonly EdgeClause[];
  readonly depth: number;
}

export interface Model extends SafetyProblem {
  /** By latch: the index of the problem's latch that it stands for. */
  readonly origins: readonly number[];
  /** Edges that are proved to be 0 in every reachable state. */
  readonly neverTrue: readonly Edge[];
}

/** The problem as it is, with all that its targets do not depend on. */
export function wholeModel({ aig, targets }: SafetyProblem): Model {
  return { aig, targets, origins: range(aig.latches.length), neverTrue: [] };
}

/** Precondition: the clauses hold in every reachable state. */
export function withInvariants(model: Model, clauses: readonly EdgeClause[]): Model {
  const { aig, images } = extract(model.aig, range(model.aig.size).map(edgeOf));
  const violations = clauses.map((clause) => aig.andAll(clause.map((edge) => not(mapEdge(images, edge)))));
  const copy = mapped(model, aig, images);
  return restrict({ ...copy, neverTrue: copy.neverTrue.concat(violations) });
}

/** Replaces each node by its leader. What that would make the model forget is kept as invariants. */
export function merge(model: Model, { leaders, essential }: Correspondence): Model {
  const source = model.aig;
  const { aig, images } = extract(source, range(source.size).map(edgeOf), leaders);
  const neverTrue: Edge[] = [];
  for (const node of new Set(essential.concat(model.neverTrue.map(nodeOf)))) {
    if (!source.isAnd(node) || leaders[node] === edgeOf(node)) continue;
    const own = aig.and(mapEdge(images, source.left(node)), mapEdge(images, source.right(node)));
    const leader = images[node] as Edge;
    neverTrue.push(aig.and(own, not(leader)), aig.and(not(own), leader));
  }
  const merged = mapped(model, aig, images, leaders);
  return restrict({ ...merged, neverTrue: merged.neverTrue.concat(neverTrue) });
}

/** A copy with what the targets depend on, and the invariants that speak of no other latches. */
export function restrict(model: Model): Model {
  const source = model.aig;
  const inside = coneOf(source, model.targets);
  for (let node = 0; node < source.size; node++) {
    if (source.isAnd(node))
      inside[node] = inside[nodeOf(source.left(node))] & inside[nodeOf(source.right(node))];
    else if (!source.isLatch(node)) inside[node] = 1;
  }
  const neverTrue = [...new Set(model.neverTrue)].filter(
    (edge) => edge !== FALSE && inside[nodeOf(edge)] === 1,
  );
  const { aig, images } = extract(source, model.targets.concat(neverTrue));
  return mapped({ ...model, neverTrue }, aig, images);
}

function mapped(model: Model, aig: Aig, images: Int32Array, leaders?: Int32Array): Model {
  const origins = new Array<number>(aig.latches.length);
  model.aig.latches.forEach(({ node }, index) => {
    if (images[node] === NO_EDGE || (leaders !== undefined && leaders[node] !== edgeOf(node))) return;
    origins[aig.indexOf(nodeOf(images[node] as Edge))] = model.origins[index];
  });
  const map = (edges: readonly Edge[]): Edge[] => edges.map((edge) => mapEdge(images, edge));
  return { aig, origins, targets: map(model.targets), neverTrue: map(model.neverTrue) };
}

/** The run of `problem` that a run of its `model` stands for. */
export function liftTrace(problem: SafetyProblem, model: Model, trace: Trace): Trace {
  const start = problem.aig.latches.map(({ init }) => (init === X ? 0 : init));
  model.aig.latches.forEach(({ init }, index) => {
    if (init === X) start[model.origins[index]] = trace.start[index];
  });
  return { start, inputs: trace.inputs };
}

/** The simplified versions of a safety problem. All have its inputs and its targets, and carry their own proof. */
import type { Trace } from '../cnf/unrolling.js';
import { range, withRoom } from '../core/arrays.js';
import { X } from '../core/types.js';
import type { Correspondence } from '../mine/correspondence.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, FALSE, mapEdge, NO_EDGE, nodeOf, not, notIf } from '../netlist/aig.js';
import type { Extract } from '../netlist/extract.js';
import { coneOf, extract } from '../netlist/extract.js';
import type { SafetyProblem } from '../problem/problem.js';
import type { History, Method } from './claims.js';
import { Claims } from './claims.js';

export interface Model extends SafetyProblem {
  /** Edges that are proved to be 0 in every reachable state. */
  readonly neverTrue: readonly Edge[];
  /** By node: the signal of the proof that it stands for. A new gate may have none; a latch's is a latch. */
  readonly signals: Int32Array<ArrayBuffer>;
  readonly history: History;
}

const MAX_CLAUSE = 16;

/** The problem as it is, with all that its targets do not depend on. */
export function wholeModel({ aig, targets }: SafetyProblem): Model {
  const signals = new Int32Array(aig.size).map((_, node) => edgeOf(node));
  return { aig, targets, neverTrue: [], signals, history: { steps: [], signalCount: aig.size } };
}

/** A copy of the model's signals, with room for the gates that were added to its AIG. */
export function signalsOf({ aig, signals }: Model): Int32Array<ArrayBuffer> {
  return withRoom(signals.slice(), aig.size, NO_EDGE);
}

/** Precondition: the clauses hold by induction of `depth` steps. */
export function withInvariants(
  model: Model,
  clauses: readonly EdgeClause[],
  method: Method,
  depth: number,
): Model {
  const claims = new Claims(model.history);
  const signals = signalsOf(model);
  for (const clause of clauses) claims.clause(clause.map((edge) => claims.name(model.aig, signals, edge)));
  const whole = extract(model.aig, range(model.aig.size).map(edgeOf));
  const copy = mapped({ ...model, signals, history: claims.finish(method, depth) }, whole);
  const violations = clauses.map((clause) =>
    copy.aig.andAll(clause.map((edge) => not(mapEdge(whole.images, edge)))),
  );
  return restrict({ ...copy, neverTrue: copy.neverTrue.concat(violations) });
}

/** Replaces each node by its leader. What that would make the model forget is kept as invariants. */
export function merge(model: Model, { leaders, essential }: Correspondence, depth: number): Model {
  const source = model.aig;
  const whole = extract(source, range(source.size).map(edgeOf), leaders);
  const { aig, images } = whole;
  const worthKeeping = new Set(essential.concat(model.neverTrue.map(nodeOf)));
  const claims = new Claims(model.history);
  const signals = signalsOf(model);
  const name = (edge: Edge): Edge => claims.name(source, signals, edge);
  const violations: Edge[] = [];
  const followers = range(source.size).filter((node) => leaders[node] !== edgeOf(node));
  for (const node of followers) {
    const kept = worthKeeping.has(node) && source.isAnd(node);
    claims.equal(name(edgeOf(node)), name(leaders[node] as Edge), kept);
    if (!kept) continue;
    const own = aig.and(mapEdge(images, source.left(node)), mapEdge(images, source.right(node)));
    const leader = images[node] as Edge;
    violations.push(aig.and(own, not(leader)), aig.and(not(own), leader));
  }
  for (const node of followers) signals[node] = NO_EDGE;
  const merged = mapped(
    { ...model, signals, history: claims.finish(depth === 0 ? 'sweeping' : 'induction', depth) },
    whole,
  );
  return restrict({ ...merged, neverTrue: merged.neverTrue.concat(violations) });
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
  return mapped({ ...model, neverTrue }, extract(source, model.targets.concat(neverTrue)));
}

/** The model in another AIG. Where nodes fall together, the first names them. */
export function mapped(model: Model, { aig, images }: Extract): Model {
  const signals = new Int32Array(aig.size).fill(NO_EDGE);
  for (let node = 0; node < Math.min(images.length, model.signals.length); node++) {
    const image = images[node] as Edge;
    if (image === NO_EDGE || model.signals[node] === NO_EDGE || signals[nodeOf(image)] !== NO_EDGE) continue;
    signals[nodeOf(image)] = notIf(model.signals[node] as Edge, image & 1);
  }
  const map = (edges: readonly Edge[]): Edge[] => edges.map((edge) => mapEdge(images, edge));
  return {
    aig,
    signals,
    history: model.history,
    targets: map(model.targets),
    neverTrue: map(model.neverTrue),
  };
}

/** The nodes that the targets depend on. */
export function sizeOf({ aig, targets }: Model): number {
  return coneOf(aig, targets).reduce((count, inside) => count + inside, 0);
}

/** The invariants as clauses. An AND tree becomes one clause of its leaves. */
export function invariantsOf({ aig, neverTrue }: Model): EdgeClause[] {
  return neverTrue.map((violation) => {
    const leaves = new Set([violation]);
    for (const edge of leaves) {
      if ((edge & 1) === 1 || !aig.isAnd(nodeOf(edge)) || leaves.size > MAX_CLAUSE) continue;
      leaves.delete(edge);
      leaves.add(aig.left(nodeOf(edge))).add(aig.right(nodeOf(edge)));
    }
    return [...leaves].map(not);
  });
}

/** The run of `problem` that a run of its `model` stands for. */
export function liftTrace(problem: SafetyProblem, model: Model, trace: Trace): Trace {
  const start = problem.aig.latches.map(({ init }) => (init === X ? 0 : init));
  model.aig.latches.forEach(({ node, init }, index) => {
    if (init === X) start[problem.aig.indexOf(nodeOf(model.signals[node] as Edge))] = trace.start[index];
  });
  return { start, inputs: trace.inputs };
}

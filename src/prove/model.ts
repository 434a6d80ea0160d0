/** A safety problem, and its simplified versions. All versions have the same inputs and the same targets. */
import type { Trace } from '../cnf/unrolling.js';
import { range } from '../core/arrays.js';
import { X } from '../core/types.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { edgeOf, mapEdge, NO_EDGE, nodeOf } from '../netlist/aig.js';
import { extract } from '../netlist/extract.js';

/** No target may ever be 1. */
export interface SafetyProblem {
  readonly aig: Aig;
  readonly targets: readonly Edge[];
}

export interface Model extends SafetyProblem {
  /** By latch: the index of the problem's latch that it stands for. */
  readonly origins: readonly number[];
}

export function modelOf(problem: SafetyProblem): Model {
  return restrict({ ...problem, origins: range(problem.aig.latches.length) });
}

/** Precondition: every node is proved equal to its leader. */
export function merge(model: Model, leaders: Int32Array): Model {
  // Merging can make gates constant, and so leave others unread.
  return restrict(restrict(model, leaders));
}

function restrict(model: Model, leaders?: Int32Array): Model {
  const { aig, images } = extract(model.aig, model.targets, leaders);
  const origins = new Array<number>(aig.latches.length);
  model.aig.latches.forEach(({ node }, index) => {
    if (images[node] === NO_EDGE || (leaders !== undefined && leaders[node] !== edgeOf(node))) return;
    origins[aig.indexOf(nodeOf(images[node] as Edge))] = model.origins[index];
  });
  return { aig, targets: model.targets.map((target) => mapEdge(images, target)), origins };
}

/** The run of `problem` that a run of its `model` stands for. */
export function liftTrace(problem: SafetyProblem, model: Model, trace: Trace): Trace {
  const start = problem.aig.latches.map(({ init }) => (init === X ? 0 : init));
  model.aig.latches.forEach(({ init }, index) => {
    if (init === X) start[model.origins[index]] = trace.start[index];
  });
  return { start, inputs: trace.inputs };
}

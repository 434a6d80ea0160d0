/**
 * Finds the nodes that are constant, equal or opposite in every reachable state, by assume-then-verify (van
 * Eijk, "Sequential Equivalence Checking Based on Structural Similarities"), with k-induction. Only the
 * fixpoint is a proof: a round in which any class splits proves nothing about the classes.
 */
import { frameAt } from '../cnf/frames.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { edgeOf, mapEdge, NO_EDGE } from '../netlist/aig.js';
import { extract } from '../netlist/extract.js';
import { CandidateClasses } from '../sim/classes.js';
import { ParallelSimulator } from '../sim/parallel.js';
import { Speculation } from './speculation.js';
import type { SweepOptions } from './sweeper.js';
import { QUICK_CONFLICTS, Sweeper } from './sweeper.js';

interface CorrespondenceOptions extends SweepOptions {
  /** The nodes to look at. By default, all. */
  readonly nodes?: readonly number[];
  /** At depth 1: assume only the classes of latches. That proves less, in fewer and cheaper rounds. */
  readonly onlyLatches?: boolean;
  /** Random simulation ends after this many cycles in a row without a split. The result does not depend on it. */
  readonly quietCycles?: number;
}

export interface Correspondence {
  /** By node: an edge of the lowest node that it is proved equal to, which may be itself. */
  readonly leaders: Int32Array;
  /** The nodes that simulation could not tell from a lower one. */
  readonly candidates: number;
  /** The candidates that were too hard. With none, these are the largest classes that induction can prove. */
  readonly dropped: number;
  /** The merged nodes whose equality the proof had to assume. Merging them would lose that knowledge. */
  readonly essential: readonly number[];
}

const QUIET_CYCLES = 64;
/** States that meet only the classes of the latches split far more than a run from the start does. */
const QUIET_CYCLES_FOR_LATCHES = 4;
const MAX_CYCLES = 2000;

export function* proveCorrespondence(
  aig: Aig,
  options: CorrespondenceOptions,
  budget: Budget,
): Task<Correspondence> {
  const simulator = new ParallelSimulator(aig, options.seed, budget);
  const base = new Speculation(aig, 'start', budget);
  const step = new Speculation(
    aig,
    options.onlyLatches === true && options.depth === 1 ? 'latches' : 'assume',
    budget,
  );
  try {
    const classes = yield* simulatedClasses(simulator, options);
    const candidates = countMerged(classes.leaders());
    const sweeper = new Sweeper(
      classes,
      options,
      (speculation, roots) => sweepCones(speculation, roots, options.seed, budget),
      budget,
    );
    for (let frame = 0; frame < options.depth; frame++) yield* sweeper.settle(base, frameAt(frame));
    yield* sweeper.settle(step, frameAt(step.mode === 'latches' ? 0 : options.depth));
    const leaders = classes.leaders();
    const essential = [...step.enforced].filter((node) => leaders[node] !== edgeOf(node));
    return { leaders, candidates, dropped: sweeper.dropped, essential };
  } finally {
    for (const part of [simulator, base, step]) part.dispose();
  }
}

function countMerged(leaders: Int32Array): number {
  return leaders.reduce((count, leader, node) => count + Number(leader !== edgeOf(node)), 0);
}

function* simulatedClasses(
  simulator: ParallelSimulator,
  options: CorrespondenceOptions,
): Task<CandidateClasses> {
  const { depth, quietCycles = options.onlyLatches === true ? QUIET_CYCLES_FOR_LATCHES : QUIET_CYCLES } =
    options;
  simulator.restart();
  simulator.evaluate();
  const classes = new CandidateClasses(simulator, options.nodes);
  for (let cycle = 0, quiet = 0; quiet < quietCycles && cycle < MAX_CYCLES; cycle++) {
    quiet = classes.refine() ? 0 : quiet + 1;
    if (depth === 0) simulator.randomizeLatches();
    else simulator.clock();
    simulator.stirInputs();
    simulator.evaluate();
    yield;
  }
  return classes;
}

/**
 * Tells the solver which nodes in the cones of a hard question are equal. The classes miss those that are in
 * different frames, or that differ only in the first cycles, as they do after retiming.
 */
function* sweepCones(
  speculation: Speculation,
  roots: readonly Edge[],
  seed: number,
  budget: Budget,
): Task<void> {
  const { aig, images } = extract(speculation.logic, roots);
  budget.spend(images.length);
  const { leaders } = yield* proveCorrespondence(aig, { depth: 0, conflicts: QUICK_CONFLICTS, seed }, budget);
  const originals = new Int32Array(aig.size);
  images.forEach((image, node) => {
    if (image !== NO_EDGE) originals[image >> 1] = edgeOf(node);
  });
  leaders.forEach((leader, node) => {
    if (leader !== edgeOf(node))
      speculation.addEquality(originals[node] as Edge, mapEdge(originals, leader as Edge));
  });
}

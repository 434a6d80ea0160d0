/** The question that `equiv`, `prove` and `replace` all come down to, and the form of its proof. */
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';

/** No target may ever be 1. */
export interface SafetyProblem {
  readonly aig: Aig;
  readonly targets: readonly Edge[];
}

/** In every reachable state, `signal` equals `replacement`. */
export interface Equality {
  readonly signal: Edge;
  readonly replacement: Edge;
  /**
   * Later stages read `replacement` wherever `signal` was read. If this is set, they also need to know that
   * the signal's own gate, over its replaced fanins, has that value.
   */
  readonly kept: boolean;
}

/**
 * Claims that together hold by induction of `depth` steps, if those of all earlier stages hold in every cycle.
 * At depth 0 they hold in any state.
 *
 * Edges are those of the problem's AIG. Its node numbers go on through the `gates` of one stage after another.
 */
export interface ProofStage {
  readonly depth: number;
  /** New AND gates, over earlier nodes as the earlier stages have replaced them. */
  readonly gates: readonly (readonly [Edge, Edge])[];
  readonly equalities: readonly Equality[];
  readonly clauses: readonly EdgeClause[];
}

/** In any state that meets the claims of all stages, every target is 0. */
export type Proof = readonly ProofStage[];

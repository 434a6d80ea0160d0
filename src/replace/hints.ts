/** Static implications that strengthen the miter (Syal, section 3.2.2). The engines prove them again before use. */
import type { Budget } from '../core/budget.js';
import { singleFrameClauses } from '../facts/edges.js';
import type { Facts } from '../facts/facts.js';
import { LEARN_DEFAULTS, learnFacts } from '../learn/learn.js';
import type { CircuitPair } from '../problem/product.js';
import type { ReplacementProblem } from '../problem/replacement.js';
import type { Hints } from '../prove/reduce.js';

export interface PairFacts {
  readonly spec: Facts;
  readonly impl: Facts;
}

const LIMITS = { maxWork: 20_000_000, maxFacts: 2000 };

export function learnPairFacts({ spec, impl }: CircuitPair, budget: Budget): PairFacts {
  return {
    spec: learnFacts(spec, { ...LEARN_DEFAULTS, ...LIMITS, frames: 1 }, budget).facts,
    impl: learnFacts(impl, { ...LEARN_DEFAULTS, ...LIMITS }, budget).facts,
  };
}

/** SPEC may start in any state, but IMPL has been clocked through the warm-up. */
export function hintsFor(problem: ReplacementProblem, { spec, impl }: PairFacts): Hints {
  const after = impl.after.filter(({ cycles }) => cycles <= problem.warmUp.inputs.length);
  return {
    clauses: [
      ...singleFrameClauses(problem.specEdges, spec.always),
      ...singleFrameClauses(problem.implEdges, [...impl.always, ...after.flatMap(({ facts }) => facts)]),
    ],
    depth: Math.max(1, ...after.map(({ cycles }) => cycles)),
  };
}

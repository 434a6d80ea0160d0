/** Equivalence from reset: from their start states and on the same inputs, the outputs agree in every cycle. */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { runToEnd } from '../core/task.js';
import type { Verdict } from '../core/types.js';
import { X } from '../core/types.js';
import type { Facts } from '../facts/facts.js';
import { FALSE } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { ProofStep } from '../prove/claims.js';
import { hintsOf } from '../prove/hints.js';
import type { Failure } from '../prove/ledger.js';
import { Ledger } from '../prove/ledger.js';
import { decideSafety } from '../prove/safety.js';
import { failureFromAnyStart } from './any-start.js';
import type { Counterexample } from './counterexample.js';
import { replay } from './counterexample.js';
import type { CircuitPair, Product } from '../problem/product.js';
import { productOf } from '../problem/product.js';

export interface EquivOptions {
  readonly seed: number;
  /** Facts about one of the circuits. They are proved again, so they cannot make a verdict wrong. */
  readonly given?: { readonly side: 'spec' | 'impl'; readonly facts: Facts };
}

export interface OutputResult {
  readonly verdict: Verdict;
  /** The output agrees in this many first cycles. Infinite when it is proved. */
  readonly agreeingCycles: number;
}

export interface Refutation extends Counterexample {
  readonly method: Failure['method'];
  /** True when it needs its unknown start values, and no counterexample was found that holds for all of them. */
  readonly dependsOnStart: boolean;
  /** The inputs of SPEC that the differing output depends on. */
  readonly relevantInputs: readonly number[];
}

export interface EquivResult {
  readonly verdict: Verdict;
  /** By output of SPEC. */
  readonly outputs: readonly OutputResult[];
  /** What proved the outputs that are proved. None is needed where both circuits have the same structure. */
  readonly steps: readonly ProofStep[];
  readonly refutation?: Refutation;
  readonly stopped?: StopReason;
}

export function checkEquivalence(
  pair: CircuitPair,
  { seed, given }: EquivOptions,
  budget: Budget,
): EquivResult {
  const product = productOf(pair);
  const hints = given && hintsOf(given.side === 'spec' ? product.specEdges : product.implEdges, given.facts);
  const ledger = new Ledger(product);
  const stopped = untilStopped(() => {
    runToEnd(decideSafety(ledger, { seed, hints }, budget));
  });
  const refutation = ledger.failure && refutationOf(pair, product, ledger.failure, seed, budget);
  const outputs = ledger.model.targets.map((target, output): OutputResult => {
    if (target === FALSE) return { verdict: 'proved', agreeingCycles: Infinity };
    return {
      verdict: output === refutation?.output ? 'refuted' : 'undecided',
      agreeingCycles: ledger.safeCycles[output],
    };
  });
  const { steps } = ledger;
  if (refutation !== undefined) return { verdict: 'refuted', outputs, steps, refutation };
  return ledger.allProved
    ? { verdict: 'proved', outputs, steps }
    : { verdict: 'undecided', outputs, steps, stopped };
}

function refutationOf(
  pair: CircuitPair,
  product: Product,
  failure: Failure,
  seed: number,
  budget: Budget,
): Refutation {
  const coneOfOutput = (output: number): Uint8Array => coneOf(product.aig, [product.targets[output]]);
  const foundCone = coneOfOutput(failure.target);
  const seesUnknownStart = product.aig.latches.some(({ node, init }) => init === X && foundCone[node] === 1);
  let shown = failure;
  if (seesUnknownStart) {
    untilStopped(() => (shown = runToEnd(failureFromAnyStart(product, seed, budget)) ?? failure));
  }
  const cone = coneOfOutput(shown.target);
  return {
    ...replay(pair, shown),
    method: shown.method,
    dependsOnStart: seesUnknownStart && shown === failure,
    relevantInputs: pair.spec.inputs.flatMap((_, input) =>
      cone[product.aig.inputs[input]] === 1 ? [input] : [],
    ),
  };
}

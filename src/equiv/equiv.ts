/** Equivalence from reset: from their start states and on the same inputs, the outputs agree in every cycle. */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { runToEnd } from '../core/task.js';
import type { SideName, Verdict } from '../core/types.js';
import { X } from '../core/types.js';
import type { Facts } from '../facts/facts.js';
import { coneOf } from '../netlist/extract.js';
import { withoutSpares } from '../netlist/spare-inputs.js';
import type { ProofStep } from '../prove/claims.js';
import { hintsOf } from '../prove/hints.js';
import type { Failure } from '../prove/ledger.js';
import type { JobOptions } from '../prove/targets.js';
import { decideTargets, relevantInputsOf } from '../prove/targets.js';
import { failureFromAnyStart } from './any-start.js';
import type { Counterexample } from './counterexample.js';
import { replay } from './counterexample.js';
import type { CircuitPair, Product } from '../problem/product.js';
import { productOf } from '../problem/product.js';

export interface EquivOptions extends JobOptions {
  readonly seed: number;
  /** `productOf(pair)`, if the caller has it. */
  readonly product?: Product;
  /** Go on after a refutation, until every output has a verdict. */
  readonly all?: boolean;
  /** Facts about one of the circuits. They are proved again, so they cannot make a verdict wrong. */
  readonly given?: { readonly side: SideName; readonly facts: Facts };
}

interface OutputResult {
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
  { given, product = productOf(pair), ...options }: EquivOptions,
  budget: Budget,
): EquivResult {
  const hints = given && hintsOf(withoutSpares(pair[given.side], product[`${given.side}Edges`]), given.facts);
  const confirm = (failure: Failure): Map<number, Refutation> => {
    const refutation = refutationOf(pair, product, failure, options.seed, budget);
    // The counterexample for every start may be about another output than the one that failed first.
    const own = (): Refutation => describe(pair, product, failure, true);
    return new Map([
      [failure.target, refutation.output === failure.target ? refutation : own()],
      [refutation.output, refutation],
    ]);
  };
  const { targets, ...decision } = decideTargets(product, { ...options, hints }, confirm, budget);
  const outputs = targets.map(({ verdict, safeCycles }) => ({ verdict, agreeingCycles: safeCycles }));
  const refutation = targets
    .flatMap(({ violation }) => violation ?? [])
    .sort((a, b) => Number(a.dependsOnStart) - Number(b.dependsOnStart) || a.cycle - b.cycle)
    .at(0);
  return { ...decision, outputs, ...(refutation && { refutation }) };
}

function refutationOf(
  pair: CircuitPair,
  product: Product,
  failure: Failure,
  seed: number,
  budget: Budget,
): Refutation {
  const cone = coneOf(product.aig, [product.targets[failure.target]]);
  const seesUnknownStart = product.aig.latches.some(({ node, init }) => init === X && cone[node] === 1);
  let shown = failure;
  if (seesUnknownStart) {
    untilStopped(() => (shown = runToEnd(failureFromAnyStart(product, seed, budget)) ?? failure));
  }
  return describe(pair, product, shown, seesUnknownStart && shown === failure);
}

function describe(
  pair: CircuitPair,
  product: Product,
  failure: Failure,
  dependsOnStart: boolean,
): Refutation {
  const relevantInputs = relevantInputsOf(product, failure.target, pair.spec.inputs.length);
  return { ...replay(pair, failure), method: failure.method, dependsOnStart, relevantInputs };
}

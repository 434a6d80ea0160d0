/** Model checking of one circuit: no bad-state property is ever 1 while the constraints hold. */
import type { Budget, StopReason } from '../core/budget.js';
import { untilStopped } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { runToEnd } from '../core/task.js';
import type { Bit, Verdict } from '../core/types.js';
import { X } from '../core/types.js';
import type { Facts } from '../facts/facts.js';
import { FALSE } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { Netlist } from '../netlist/netlist.js';
import type { PropertyProblem } from '../problem/properties.js';
import { violationsOf } from '../sim/violations.js';
import type { ProofStep } from './claims.js';
import { hintsOf } from './hints.js';
import type { Failure } from './ledger.js';
import { Ledger } from './ledger.js';
import { decideSafety } from './safety.js';

export interface ProveOptions {
  readonly seed: number;
  /** They are proved again, so they cannot make a verdict wrong. */
  readonly facts?: Facts;
  /** Go on after a refutation, until every property has a verdict. */
  readonly all?: boolean;
}

/** A run from a start state that meets the constraints, and in whose last cycle the property is 1. */
export interface Violation {
  readonly property: number;
  /** By flip-flop. */
  readonly start: readonly Bit[];
  /** By cycle, then by input. */
  readonly inputs: readonly (readonly Bit[])[];
  readonly method: Failure['method'];
}

export interface PropertyResult {
  readonly verdict: Verdict;
  /** The property is 0 in this many first cycles. Infinite when it is proved. */
  readonly safeCycles: number;
  readonly violation?: Violation;
}

export interface ProveResult {
  readonly verdict: Verdict;
  readonly properties: readonly PropertyResult[];
  /** What the engines proved before the first refutation. If the verdict is `proved`, it is the proof. */
  readonly steps: readonly ProofStep[];
  /** The shortest one found, with the inputs that its property and the constraints depend on. */
  readonly refutation?: Violation & { readonly relevantInputs: readonly number[] };
  readonly stopped?: StopReason;
}

/** `problem` is `propertyProblemOf(netlist)`. */
export function proveProperties(
  netlist: Netlist,
  problem: PropertyProblem,
  { seed, facts, all = false }: ProveOptions,
  budget: Budget,
): ProveResult {
  const hints = facts && hintsOf(problem.edges, facts);
  let properties = problem.targets.map((): PropertyResult => ({ verdict: 'undecided', safeCycles: 0 }));
  const isOpen = ({ verdict }: PropertyResult): boolean => verdict === 'undecided';
  let steps: readonly ProofStep[] | undefined;
  for (;;) {
    const targets = properties.map((known, index) => (isOpen(known) ? problem.targets[index] : FALSE));
    const ledger = new Ledger({ aig: problem.aig, targets });
    const stopped = untilStopped(() => {
      runToEnd(decideSafety(ledger, { seed, hints }, budget));
    });
    steps ??= ledger.steps;
    const violations = ledger.failure === undefined ? [] : replay(netlist, problem, ledger.failure);
    properties = properties.map((known, index) => updated(known, index, ledger, violations.at(index)));
    if (all && ledger.failure !== undefined && stopped === undefined && properties.some(isOpen)) continue;

    const refutation = shortestOf(netlist, problem, properties);
    if (refutation !== undefined) return { verdict: 'refuted', properties, steps, refutation };
    return ledger.allProved
      ? { verdict: 'proved', properties, steps }
      : { verdict: 'undecided', properties, steps, stopped };
  }
}

function updated(
  known: PropertyResult,
  property: number,
  ledger: Ledger,
  violation: Violation | undefined,
): PropertyResult {
  if (known.verdict === 'refuted') return known;
  if (ledger.model.targets[property] === FALSE) {
    ensure(violation === undefined, 'no counterexample violates a proved property');
    return { verdict: 'proved', safeCycles: Infinity };
  }
  const safeCycles = Math.max(known.safeCycles, ledger.safeCycles[property]);
  return violation === undefined
    ? { verdict: 'undecided', safeCycles }
    : { verdict: 'refuted', safeCycles, violation };
}

/** By property: the first part of the run that violates it. Throws unless the failure's own target has one. */
function replay(
  netlist: Netlist,
  { properties }: PropertyProblem,
  { trace, target, method }: Failure,
): (Violation | undefined)[] {
  const start = trace.start.slice(0, netlist.flipFlops.length);
  ensure(
    netlist.flipFlops.every(({ init }, index) => init === X || init === start[index]),
    'a counterexample begins in a start state',
  );
  const inputs = trace.inputs.map((vector) => vector.slice(0, netlist.inputs.length));
  const { firstCycles } = violationsOf(netlist, properties, start, inputs);
  ensure(firstCycles[target] !== undefined, 'a counterexample shows on the original netlist');
  return firstCycles.map((cycle, property) =>
    cycle === undefined ? undefined : { property, start, inputs: inputs.slice(0, cycle + 1), method },
  );
}

function shortestOf(
  netlist: Netlist,
  { aig, targets }: PropertyProblem,
  properties: readonly PropertyResult[],
): ProveResult['refutation'] {
  const violations = properties.flatMap(({ violation }) => violation ?? []);
  const shortest = violations.sort((a, b) => a.inputs.length - b.inputs.length).at(0);
  if (shortest === undefined) return undefined;
  const cone = coneOf(aig, [targets[shortest.property]]);
  const relevantInputs = netlist.inputs.flatMap((_, input) => (cone[aig.inputs[input]] === 1 ? [input] : []));
  return { ...shortest, relevantInputs };
}

/** Model checking of one circuit: no bad-state property is ever 1 while the constraints hold. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import { X } from '../core/types.js';
import type { Facts } from '../facts/facts.js';
import type { Netlist } from '../netlist/netlist.js';
import type { PropertyProblem } from '../problem/properties.js';
import { violationsOf } from '../sim/violations.js';
import { hintsOf } from './hints.js';
import type { Failure } from './ledger.js';
import type { Decision, JobOptions, TargetResult } from './targets.js';
import { decideTargets, relevantInputsOf } from './targets.js';

interface ProveOptions extends JobOptions {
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

type PropertyResult = TargetResult<Violation>;

export interface ProveResult extends Omit<Decision<Violation>, 'targets'> {
  readonly properties: readonly PropertyResult[];
  /** The shortest one found, with the inputs that its property and the constraints depend on. */
  readonly refutation?: Violation & { readonly relevantInputs: readonly number[] };
}

/** `problem` is `propertyProblemOf(netlist)`, with all its properties or some. */
export function proveProperties(
  netlist: Netlist,
  problem: PropertyProblem,
  { facts, ...options }: ProveOptions,
  budget: Budget,
): ProveResult {
  const hints = facts && hintsOf(problem.edges, facts);
  const confirm = (failure: Failure): Map<number, Violation> => replay(netlist, problem, failure);
  const { targets: properties, ...decision } = decideTargets(problem, { ...options, hints }, confirm, budget);
  const refutation = shortestOf(netlist, problem, properties);
  return { ...decision, properties, ...(refutation && { refutation }) };
}

/** By property: the first part of the run that violates it. Throws unless the failure's own target has one. */
function replay(
  netlist: Netlist,
  { properties }: PropertyProblem,
  { trace, target, method }: Failure,
): Map<number, Violation> {
  const start = trace.start.slice(0, netlist.flipFlops.length);
  ensure(
    netlist.flipFlops.every(({ init }, index) => init === X || init === start[index]),
    'a counterexample begins in a start state',
  );
  const inputs = trace.inputs.map((vector) => vector.slice(0, netlist.inputs.length));
  const { firstCycles } = violationsOf(netlist, properties, start, inputs);
  ensure(firstCycles[target] !== undefined, 'a counterexample shows on the original netlist');
  return new Map(
    firstCycles.flatMap((cycle, property) =>
      cycle === undefined
        ? []
        : [[property, { property, start, inputs: inputs.slice(0, cycle + 1), method }]],
    ),
  );
}

function shortestOf(
  netlist: Netlist,
  problem: PropertyProblem,
  properties: readonly PropertyResult[],
): ProveResult['refutation'] {
  const violations = properties.flatMap(({ violation }) => violation ?? []);
  const shortest = violations.sort((a, b) => a.inputs.length - b.inputs.length).at(0);
  if (shortest === undefined) return undefined;
  return { ...shortest, relevantInputs: relevantInputsOf(problem, shortest.property, netlist.inputs.length) };
}

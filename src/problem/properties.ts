/** The safety problem of one circuit, as AIGER 1.9 defines it. */
import { InputError } from '../core/errors.js';
import type { Edge } from '../netlist/aig.js';
import { TRUE } from '../netlist/aig.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import type { SafetyProblem } from './problem.js';

export interface PropertyProblem extends SafetyProblem {
  /** By target: the bad-state properties, or the outputs of a circuit that has none. */
  readonly properties: readonly Port[];
  /** By net. */
  readonly edges: readonly Edge[];
  /** With constraints, the last latch, which is 1 while they held in all earlier cycles. Otherwise `TRUE`. */
  readonly constraintsHeld: Edge;
}

/** The bad-state properties, or the outputs of a circuit that has none. */
export function safetyPropertiesOf({ properties, outputs }: Netlist): readonly Port[] {
  return properties.bad.length > 0 ? properties.bad : outputs;
}

/** A bad state counts only if the constraints hold in it and in every state before it. */
export function propertyProblemOf(netlist: Netlist, file: string): PropertyProblem {
  const { constraints, justice, fairness } = netlist.properties;
  if (justice.length + fairness.length > 0) {
    throw new InputError(
      'the model has justice or fairness properties, and only safety properties can be decided',
      'Remove them, or translate liveness to safety first, for example with the l2s command of ABC.',
      { file },
    );
  }
  const properties = safetyPropertiesOf(netlist);
  if (properties.length === 0) {
    throw new InputError(
      'the model has no bad-state property and no output',
      'Add an output that must never be 1.',
      { file },
    );
  }
  const { aig, edges } = aigOf(netlist);
  const constraintsHeld = constraints.length === 0 ? TRUE : aig.addLatch(1);
  const counts = aig.andAll([constraintsHeld, ...constraints.map(({ net }) => edges[net])]);
  if (constraintsHeld !== TRUE) aig.setNext(constraintsHeld, counts);
  return {
    aig,
    edges,
    properties,
    constraintsHeld,
    targets: properties.map(({ net }) => aig.and(counts, edges[net])),
  };
}

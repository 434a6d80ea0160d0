/** What a proof is about: the circuits, the question, and the safety problem that it comes down to. */
import type { InitMode } from '../core/types.js';
import { digestOf, fingerprintOf } from '../facts/fingerprint.js';
import type { Netlist } from '../netlist/netlist.js';
import type { CircuitPair, Product } from '../problem/product.js';
import type { PropertyProblem } from '../problem/properties.js';
import type { ReplacementProblem } from '../problem/replacement.js';

/** The netlists have the start values that `init` asks for. */
export type Subject =
  | {
      readonly kind: 'equiv';
      readonly pair: CircuitPair;
      readonly init: InitMode;
      readonly problem: Product;
    }
  | {
      readonly kind: 'prove';
      readonly netlist: Netlist;
      readonly init: InitMode;
      readonly problem: PropertyProblem;
    }
  | {
      readonly kind: 'replace';
      readonly pair: CircuitPair;
      readonly delay: number;
      readonly problem: ReplacementProblem;
    };

/** The model, or SPEC and IMPL. */
export function circuitsOf(subject: Subject): Netlist[] {
  return subject.kind === 'prove' ? [subject.netlist] : [subject.pair.spec, subject.pair.impl];
}

/** What a certificate calls a circuit. A proof that starts after a reset is tied to that reset. */
export function fingerprintIn(kind: Subject['kind'], netlist: Netlist): string {
  const plain = fingerprintOf(netlist);
  if (kind === 'replace' || netlist.reset === undefined) return plain;
  const held = netlist.reset.inputs.map(({ name, value }) => JSON.stringify(['reset', name, value]));
  return digestOf([plain, ...held.sort()]);
}

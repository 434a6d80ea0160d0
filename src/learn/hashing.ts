/**
 * Structural hashing shows nets to be equal or constant at almost no cost, also where their gates are too wide
 * for a split in two. Kuehlmann and Krohm, "Equivalence Checking Using Cuts and Heaps".
 */
import type { Bit } from '../core/types.js';
import { nodeOf } from '../netlist/aig.js';
import type { Net } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import type { GateClauses } from './gate-clauses.js';
import type { Window } from './window.js';
import { NO_LITERAL } from './window.js';

export function learnHashedNets(gates: GateClauses, window: Window): void {
  const { aig, edges } = aigOf(gates.netlist);
  /** By node: the literal of the first net that says the node is 0. */
  const firsts = new Int32Array(aig.size).fill(NO_LITERAL);
  edges.forEach((edge, net) => {
    const node = nodeOf(edge);
    const lit = gates.encode({ net: net as Net, value: (edge & 1) as Bit, frame: 0 });
    if (node === 0) {
      window.learnKnown(lit);
    } else if (firsts[node] === NO_LITERAL) {
      firsts[node] = lit;
    } else if (firsts[node] !== lit) {
      window.learnKnown(firsts[node], lit ^ 1);
      window.learnKnown(firsts[node] ^ 1, lit);
    }
  });
}

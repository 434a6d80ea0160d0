/**
 * Counts the implications that two sets of facts give. The facts are a reduced graph, so they cannot be compared
 * one by one: each net of the middle frame is assumed and propagated with the gates alone, and with each set.
 */
import type { Facts } from '../../src/facts/facts.js';
import { NO_FACTS } from '../../src/facts/facts.js';
import { GateClauses } from '../../src/learn/gate-clauses.js';
import { placeFacts, Window } from '../../src/learn/window.js';
import type { Net, Netlist } from '../../src/netlist/netlist.js';

interface ImplicationCounts {
  /** Pairs of values of two nets, neither constant, that the full facts connect and the gates alone do not. */
  readonly implications: number;
  /** Those of them that the other facts do not give. */
  readonly lost: number;
  /** Nets of the middle frame that have a value which the full facts refute. */
  readonly constants: number;
  readonly lostConstants: number;
}

/** By variable of the window: how many nets share it. */
function netsPerVariable(gates: GateClauses, frames: number): Int32Array {
  const weights = new Int32Array((frames * gates.stride) / 2);
  for (let frame = 0; frame < frames; frame++) {
    gates.netlist.names.forEach(
      (_, net) => weights[gates.encode({ net: net as Net, value: 1, frame }) >> 1]++,
    );
  }
  return weights;
}

export function countImplications(
  netlist: Netlist,
  frames: number,
  full: Facts,
  other: Facts,
): ImplicationCounts {
  const gates = new GateClauses(netlist);
  const weights = netsPerVariable(gates, frames);
  const windows = [full, other, NO_FACTS].map((facts) => {
    const window = new Window(gates, frames, { learned: () => undefined, worked: () => undefined });
    window.addFacts(placeFacts(gates, facts, frames));
    return window;
  });
  /** By literal: the last assumption under which the other facts, or the gates alone, gave it. */
  const [byOther, byGates] = [0, 1].map(() => new Int32Array(frames * gates.stride).fill(-1));
  const counts = { implications: 0, lost: 0, constants: 0, lostConstants: 0 };
  const first = ((frames - 1) >> 1) * gates.stride;
  for (let lit = first; lit < first + gates.netLiterals; lit++) {
    const [withFull, withOther, withGates] = windows.map((window) => window.consequences(lit));
    const weight = weights[lit >> 1];
    if (withFull === undefined) {
      counts.constants += weight;
      if (withOther !== undefined) counts.lostConstants += weight;
      continue;
    }
    for (const implied of withOther ?? withFull) byOther[implied] = lit;
    for (const implied of withGates ?? []) byGates[implied] = lit;
    for (const implied of withFull) {
      if (byGates[implied] === lit) continue;
      counts.implications += weight * weights[implied >> 1];
      if (byOther[implied] !== lit) counts.lost += weight * weights[implied >> 1];
    }
  }
  for (const window of windows) window.dispose();
  return counts;
}

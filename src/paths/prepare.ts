/** Learns and mines what a level of constraint needs. */
import type { Budget } from '../core/budget.js';
import type { Journal } from '../core/job.js';
import type { Facts } from '../facts/facts.js';
import { NO_FACTS } from '../facts/facts.js';
import { MINE_DEFAULTS, mineInvariants, staticFactsFor } from '../mine/mine.js';
import type { Netlist } from '../netlist/netlist.js';
import { withStart } from '../netlist/netlist.js';
import type { Level } from './levels.js';

export interface PrepareOptions {
  /** Stored facts. What they lack is still learned or mined. */
  readonly given?: Facts;
  /** The start is where a synchronizing sequence ends. */
  readonly synchronize: boolean;
  readonly seed: number;
  readonly journal?: Journal;
}

interface Prepared {
  /** With the start that the invariants hold from. */
  readonly netlist: Netlist;
  readonly facts: Facts;
}

/** After a stop it returns what it had, and the budget stops whatever comes next. */
export function prepareFacts(
  netlist: Netlist,
  level: Level,
  options: PrepareOptions,
  budget: Budget,
): Prepared {
  const { given, synchronize, seed, journal } = options;
  if (level === 'none' || level === 'unroll') return { netlist, facts: given ?? NO_FACTS };
  const known = given ?? staticFactsFor(netlist, budget, journal);
  if (level === 'static') return { netlist, facts: known };
  const reachable =
    known.reachable ??
    mineInvariants(netlist, known, { ...MINE_DEFAULTS, synchronize, seed, journal }, budget).invariants;
  const isSynchronized = synchronize && reachable.synchronizingSequence !== undefined;
  return {
    netlist: isSynchronized ? withStart(netlist, reachable.start) : netlist,
    facts: { ...known, reachable },
  };
}

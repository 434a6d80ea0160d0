/** The faults that a short between two nets can be, and how each is stated for the engines. */
import type { Net, Netlist } from '../../netlist/netlist.js';
import type { Defect, Table } from '../defect.js';
import { TABLES } from '../defect.js';
import { findFeedback } from './feedback.js';

export const BRIDGE_MODELS = ['wired-and', 'wired-or', 'dominant', 'dominant-0', 'dominant-1'] as const;
export type BridgeModel = (typeof BRIDGE_MODELS)[number];

export type NetPair = readonly [Net, Net];

export interface Bridge {
  /** In the dominant models, the aggressor and then the victim. */
  readonly nets: NetPair;
  readonly model: BridgeModel;
  /** One net depends on the other within a cycle. */
  readonly feedback: boolean;
}

/** What the first and the second net carry. */
const CARRIED: Readonly<Record<BridgeModel, readonly [Table, Table]>> = {
  'wired-and': [TABLES.and, TABLES.and],
  'wired-or': [TABLES.or, TABLES.or],
  dominant: [TABLES.first, TABLES.first],
  'dominant-0': [TABLES.first, TABLES.and],
  'dominant-1': [TABLES.first, TABLES.or],
};

function isWired(model: BridgeModel): boolean {
  return model === 'wired-and' || model === 'wired-or';
}

/** A pair is one fault in a wired model, and two in a dominant one: either net may be the aggressor. */
export function bridgesOf(
  netlist: Netlist,
  pairs: readonly NetPair[],
  models: readonly BridgeModel[],
): Bridge[] {
  const feedback = findFeedback(netlist, pairs);
  const bridges: Bridge[] = [];
  pairs.forEach((nets, index) => {
    const reversed: NetPair = [nets[1], nets[0]];
    for (const model of models) {
      bridges.push({ nets, model, feedback: feedback[index] });
      if (!isWired(model)) bridges.push({ nets: reversed, model, feedback: feedback[index] });
    }
  });
  return bridges;
}

/** An aggressor keeps its value, so one that is upstream of its victim closes no loop. */
export function closesLoop({ nets, model, feedback }: Bridge): boolean {
  return feedback && (isWired(model) || nets[0] > nets[1]);
}

/** The engines can take it only if the bridge closes no loop. */
export function bridgeDefect({ nets, model }: Bridge): Defect {
  return {
    lines: [
      { kind: 'stem', net: nets[0] },
      { kind: 'stem', net: nets[1] },
    ],
    tables: CARRIED[model],
  };
}

/**
 * While the upstream net of a wired loop is driven to the value that wins, the loop can settle in one way only,
 * and acts as the returned bridge does. A one-cycle test of that bridge drives it so, and tests the loop too.
 */
export function heldOpen({ nets: [a, b], model }: Bridge): Bridge | undefined {
  if (!isWired(model)) return undefined;
  return {
    nets: a < b ? [a, b] : [b, a],
    model: model === 'wired-and' ? 'dominant-0' : 'dominant-1',
    feedback: true,
  };
}

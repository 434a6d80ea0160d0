/** The engines by name, so that any thread can be told to run them on its ledger. */
import type { Budget } from '../core/budget.js';
import type { Runner, Task } from '../core/task.js';
import { boundedModelChecking } from './bmc.js';
import type { Ledger } from './ledger.js';
import { randomSearch } from './random-search.js';
import { reachability } from './reachability.js';
import { Reducer } from './reduce.js';

export type Engine = 'reduction' | 'simulation' | 'BMC' | 'PDR';

interface Entry {
  readonly start: (ledger: Ledger, seed: number, budget: Budget) => Task<void>;
  /** Most problems fall to the first few reductions, so the other engines begin with small shares, which grow. */
  readonly shares: readonly [first: number, last: number];
}

const ENGINES: Readonly<Record<Engine, Entry>> = {
  reduction: { start: (ledger, seed, budget) => new Reducer(ledger, { seed }, budget).run(), shares: [1, 1] },
  simulation: { start: randomSearch, shares: [0.03, 0.15] },
  BMC: { start: (ledger, _, budget) => boundedModelChecking(ledger, budget), shares: [0.08, 0.6] },
  PDR: { start: (ledger, _, budget) => reachability(ledger, budget), shares: [0.03, 1] },
};

/** `passes` tells how many the reducer has made. */
export function runnersOf(
  engines: readonly Engine[],
  ledger: Ledger,
  seed: number,
  passes: () => number,
  budget: Budget,
): Runner[] {
  return engines.map((engine) => {
    const { start, shares } = ENGINES[engine];
    return { task: start(ledger, seed, budget), share: () => Math.min(shares[1], shares[0] * 2 ** passes()) };
  });
}

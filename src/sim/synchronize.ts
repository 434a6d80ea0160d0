/** Searches for inputs that bring a circuit from any power-up state to one that is as well known as possible. */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Bit, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { edgeOf } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { withInit } from '../netlist/netlist.js';
import { followLane, railsOf, stateOfRails } from './explore.js';
import { LANES, ParallelSimulator, WORDS } from './parallel.js';

interface Synchronization {
  /** By cycle, then by input. */
  readonly sequence: readonly (readonly Bit[])[];
  /** By flip-flop: its value after the sequence, whatever the power-up state was. */
  readonly state: readonly Ternary[];
}

/** The search ends after this many cycles that make no more flip-flops known. */
const PATIENCE = 256;
/** The sequence goes on for this long after its last gain, to leave the states that only power-up leads to. */
const SETTLING_CYCLES = 24;

/** Greedy three-valued simulation: each cycle tries 128 vectors, and keeps the one that leaves the fewest X. */
export function synchronize(netlist: Netlist, seed: number, budget: Budget): Synchronization {
  const aig = railsOf(withInit(netlist, 'unknown'));
  const { flipFlops } = netlist;
  const simulator = new ParallelSimulator(aig, seed, budget);
  const sequence: Bit[][] = [];
  let best = { known: 0, gainedAt: 0, length: 0, state: flipFlops.map((): Ternary => X) };
  try {
    simulator.restart();
    while (sequence.length < best.gainedAt + (best.known === flipFlops.length ? SETTLING_CYCLES : PATIENCE)) {
      simulator.randomizeInputs();
      simulator.evaluate();
      simulator.clock();
      const { lane, known } = bestLane(simulator);
      sequence.push(
        range(netlist.inputs.length).map((input) => simulator.bit(edgeOf(aig.inputs[input]), lane)),
      );
      const state = stateOfRails(simulator, lane);
      followLane(simulator, lane);
      const gainedAt = known > best.known ? sequence.length : best.gainedAt;
      if (known > 0 && known >= best.known && sequence.length <= gainedAt + SETTLING_CYCLES) {
        best = { known, gainedAt, length: sequence.length, state };
      }
    }
  } finally {
    simulator.dispose();
  }
  return { sequence: sequence.slice(0, best.length), state: best.state };
}

/** The lane in which the most rails are 1. */
function bestLane(simulator: ParallelSimulator): { lane: number; known: number } {
  const { words, aig, budget } = simulator;
  const counts = new Int32Array(LANES);
  for (const { node } of aig.latches) {
    for (let word = 0; word < WORDS; word++) {
      const bits = words[WORDS * node + word];
      for (let lane = 0; lane < 32 && bits !== 0; lane++) counts[32 * word + lane] += (bits >>> lane) & 1;
    }
  }
  budget.spend(30 * aig.latches.length);
  const known = Math.max(...counts);
  return { lane: counts.indexOf(known), known };
}

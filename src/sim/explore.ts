/** Runs that go where uniformly random inputs seldom do. Both are three-valued where the start is unknown. */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Bit, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { Aig } from '../netlist/aig.js';
import { edgeOf, nodeOf } from '../netlist/aig.js';
import { dualRail } from '../netlist/dual-rail.js';
import type { Netlist } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import { LANES, ParallelSimulator, WORDS } from './parallel.js';

/** A value that a node has had in less than this share of the cycles is rare. */
const RARE = 1 / 8;
/** What a step is worth that gives no gate a rare value. */
const NOVELTY = 0.1;
/** What scoring a node and hashing a latch cost, in the budget's ticks. */
const NODE_WORK = 2;
const LATCH_WORK = 30;
const SETTLING_CYCLES = 10_000;
const CYCLES_PER_STATE = 64;
/** A large circuit settles for fewer cycles: about a second. */
const SETTLING_WORK = 100_000_000;

/** An undriven net is not ours to set, so it is an unknown that never goes away. */
export function railsOf(netlist: Netlist): Aig {
  const { aig } = aigOf(netlist);
  return dualRail(aig, new Set(aig.inputs.slice(netlist.inputs.length))).aig;
}

/** Precondition: the simulator runs `railsOf` a netlist. */
export function stateOfRails(simulator: ParallelSimulator, lane: number): Ternary[] {
  const { latches } = simulator.aig;
  const isRaised = (rail: number): boolean => simulator.bit(edgeOf(latches[rail].node), lane) === 1;
  return range(latches.length / 2).map((index) =>
    isRaised(2 * index) ? 1 : isRaised(2 * index + 1) ? 0 : X,
  );
}

/** Every lane goes on from the state of this one. */
export function followLane(simulator: ParallelSimulator, lane: number): void {
  for (const { node } of simulator.aig.latches) simulator.setAll(node, simulator.bit(edgeOf(node), lane));
}

/** The state late in a random run from the start. It has left behind the values that never come back. */
export function settledState(netlist: Netlist, seed: number, budget: Budget): Ternary[] {
  const simulator = new ParallelSimulator(railsOf(netlist), seed, budget);
  try {
    const cycles = Math.min(
      SETTLING_CYCLES,
      CYCLES_PER_STATE * 2 ** netlist.flipFlops.length,
      SETTLING_WORK / simulator.passWork,
    );
    for (let cycle = 0; cycle < cycles; cycle++) simulator.advance(cycle);
    return stateOfRails(simulator, 0);
  } finally {
    simulator.dispose();
  }
}

/**
 * Inputs from the start, by cycle. Of 128 random vectors, each is the one that best combines rare values of the
 * gates with a next state that the run has seldom been in.
 */
export function exploringSequence(netlist: Netlist, length: number, seed: number, budget: Budget): Bit[][] {
  const aig = netlist.flipFlops.some(({ init }) => init === X) ? railsOf(netlist) : aigOf(netlist).aig;
  const simulator = new ParallelSimulator(aig, seed, budget);
  const ones = new Int32Array(aig.size);
  const visits = new Map<number, number>();
  try {
    simulator.restart();
    return range(length).map((cycle) => {
      simulator.randomizeInputs();
      simulator.evaluate();
      const states = nextStateHashes(simulator);
      const scores = rarities(simulator, ones, cycle).map(
        (rarity, lane) => (NOVELTY + rarity) / (1 + (visits.get(states[lane]) ?? 0)) ** 2,
      );
      const lane = scores.indexOf(Math.max(...scores));
      visits.set(states[lane], 1 + (visits.get(states[lane]) ?? 0));
      const { words } = simulator;
      for (let node = 1; node < ones.length; node++)
        ones[node] += (words[WORDS * node + (lane >> 5)] >>> lane) & 1;
      const vector = netlist.inputs.map((_, input) => simulator.bit(edgeOf(aig.inputs[input]), lane));
      simulator.clock();
      followLane(simulator, lane);
      return vector;
    });
  } finally {
    simulator.dispose();
  }
}

/** By lane. `ones` is by node: in how many of the `cycles` so far it was 1. */
function rarities({ words, budget }: ParallelSimulator, ones: Int32Array, cycles: number): Float64Array {
  const scores = new Float64Array(LANES);
  for (let node = 1; node < ones.length; node++) {
    const times = Math.min(ones[node], cycles - ones[node]);
    if (times > RARE * cycles) continue;
    const flip = times === ones[node] ? 0 : -1;
    for (let word = 0; word < WORDS; word++) {
      const lanes = words[WORDS * node + word] ^ flip;
      // What the state alone decides is the same in all lanes.
      if (lanes === -1) continue;
      for (let rest = lanes; rest !== 0; rest &= rest - 1)
        scores[32 * word + 31 - Math.clz32(rest & -rest)] += 1 / (1 + times);
    }
  }
  budget.spend(NODE_WORK * ones.length);
  return scores;
}

/** By lane. */
function nextStateHashes({ words, aig, budget }: ParallelSimulator): Int32Array {
  const hashes = new Int32Array(LANES);
  const keys = new Random(1);
  for (const { next } of aig.latches) {
    const key = keys.bits();
    for (let word = 0; word < WORDS; word++) {
      for (let rest = words[WORDS * nodeOf(next) + word] ^ -(next & 1); rest !== 0; rest &= rest - 1)
        hashes[32 * word + 31 - Math.clz32(rest & -rest)] ^= key;
    }
  }
  budget.spend(LATCH_WORK * aig.latches.length);
  return hashes;
}

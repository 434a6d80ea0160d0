// Bit-parallel simulation of an AIG: each node holds one SIMD word, for 128 independent lanes.
// An edge is twice its node, plus 1 if inverted.
import { allocateZeros } from '../memory';

/** In place of a left fanin. */
export const LATCH: i32 = -2;

@unmanaged
class Simulator {
  /** Two xorshift128+ generators, side by side. */
  random0: v128;
  random1: v128;
  nodeCount: i32;
  inputCount: i32;
  latchCount: i32;
  /** By node: a word. */
  words: usize;
  /** By node: its two fanin edges. The left one is negative for a node that is no gate. */
  fanins: usize;
  /** By input: its node. */
  inputs: usize;
  /** By latch: its node and its next edge. */
  latches: usize;
  nextWords: usize;
}

export const sim = changetype<Simulator>(memory.data(offsetof<Simulator>(), 16));

/** The four tables are the caller's, from `allocateZeros`. */
export function initSimulator(
  nodeCount: i32,
  words: usize,
  fanins: usize,
  inputCount: i32,
  inputs: usize,
  latchCount: i32,
  latches: usize,
): void {
  sim.nodeCount = nodeCount;
  sim.words = words;
  sim.fanins = fanins;
  sim.inputCount = inputCount;
  sim.inputs = inputs;
  sim.latchCount = latchCount;
  sim.latches = latches;
  sim.nextWords = allocateZeros((<usize>latchCount) << 4);
}

export function seedSimulator(seed: i32): void {
  const base = <i64>seed * 0x2545f4914f6cdd1d;
  sim.random0 = i64x2(base ^ 0x1234567, base + 0x51ed270b27b4f3cf);
  sim.random1 = i64x2(0x3c6ef372fe94f82b, 0x6a09e667f3bcc909);
  for (let i = 0; i < 16; i++) randomWord();
}

// @inline
export function randomWord(): v128 {
  let a = sim.random0;
  const b = sim.random1;
  a = v128.xor(a, i64x2.shl(a, 23));
  a = v128.xor(v128.xor(a, b), v128.xor(i64x2.shr_u(a, 17), i64x2.shr_u(b, 26)));
  sim.random0 = b;
  sim.random1 = a;
  return i64x2.add(a, b);
}

// @inline
export function wordAt(words: usize, edge: i32): v128 {
  return v128.xor(v128.load(words + ((<usize>(edge >> 1)) << 4)), i32x4.splat(-(edge & 1)));
}

// @inline
export function setWord(words: usize, node: i32, word: v128): void {
  v128.store(words + ((<usize>node) << 4), word);
}

export function randomizeNode(node: i32): void {
  setWord(sim.words, node, randomWord());
}

export function randomizeInputs(): void {
  for (let i = 0; i < sim.inputCount; i++) randomizeNode(load<i32>(sim.inputs + ((<usize>i) << 2)));
}

/** Like `randomizeInputs`, but not in the lanes of the word at `spared`. */
export function randomizeLanes(spared: usize): void {
  const mask = v128.load(spared);
  for (let i = 0; i < sim.inputCount; i++) {
    const node = load<i32>(sim.inputs + ((<usize>i) << 2));
    setWord(sim.words, node, v128.bitselect(wordAt(sim.words, node << 1), randomWord(), mask));
  }
}

/**
 * Flips inputs at random: every second cycle in half of the lanes, every 8th in a quarter, every 64th in the
 * rest. Slow lanes reach the states that need a reset or an enable to be held.
 */
export function stirInputs(): void {
  for (let i = 0; i < sim.inputCount; i++) {
    const node = load<i32>(sim.inputs + ((<usize>i) << 2));
    const half = randomWord();
    const eighth = v128.and(half, v128.and(randomWord(), randomWord()));
    const rare = v128.and(eighth, v128.shuffle<i32>(eighth, eighth, 1, 2, 3, 0));
    const flips = v128.shuffle<i32>(half, v128.shuffle<i32>(eighth, rare, 0, 0, 2, 7), 0, 1, 6, 7);
    setWord(sim.words, node, v128.xor(wordAt(sim.words, node << 1), flips));
  }
}

export function evaluate(): void {
  const words = sim.words;
  const fanins = sim.fanins;
  for (let node = 1, count = sim.nodeCount; node < count; node++) {
    const left = load<i32>(fanins + ((<usize>node) << 3));
    if (left < 0) continue;
    const right = load<i32>(fanins + ((<usize>node) << 3), 4);
    setWord(words, node, v128.and(wordAt(words, left), wordAt(words, right)));
  }
}

/** Precondition: the gates are evaluated. Every latch takes its next value. */
export function clock(): void {
  for (let i = 0; i < sim.latchCount; i++) {
    setWord(sim.nextWords, i, wordAt(sim.words, load<i32>(sim.latches + ((<usize>i) << 3), 4)));
  }
  for (let i = 0; i < sim.latchCount; i++) {
    setWord(sim.words, load<i32>(sim.latches + ((<usize>i) << 3)), wordAt(sim.nextWords, i << 1));
  }
}

/** The position of the first of `count` edges that is 1 in some lane, or -1. */
export function firstRaised(edges: usize, count: i32): i32 {
  for (let i = 0; i < count; i++) {
    if (v128.any_true(wordAt(sim.words, load<i32>(edges + ((<usize>i) << 2))))) return i;
  }
  return -1;
}

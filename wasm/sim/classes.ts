// Candidate classes of equal nodes under simulation. A table of leaders gives, for each node, the edge that
// it seems to equal: its own if it leads its class, else one of the lowest node of the class.
import { Vector, output } from '../vector';
import { LATCH, setWord, sim, wordAt } from './simulator';

/** Pairs: the old leader and the signature of each node in `output`. */
const moved = changetype<Vector>(memory.data(12, 4));
const buckets = changetype<Vector>(memory.data(12, 4));

// @inline
function hashOf(word: v128, leader: i32): i32 {
  let hash = (i64x2.extract_lane(word, 0) + leader) * 0x2545f4914f6cdd1d;
  hash = ((hash >>> 29) ^ hash ^ i64x2.extract_lane(word, 1)) * 0x5851f42d4c957f2d;
  return <i32>((((hash >>> 32) ^ hash) * 0x2545f4914f6cdd1d) >>> 32);
}

/**
 * Splits the classes by the present words, in the lanes of the word at `lanes`. Returns the number of nodes
 * that left their leader. Two nodes that were in different classes are never put in one.
 */
export function refine(leaders: usize, lanes: usize): i32 {
  const words = sim.words;
  const mask = v128.load(lanes);
  output.size = 0;
  moved.size = 0;
  for (let node = 1, count = sim.nodeCount; node < count; node++) {
    const leader = load<i32>(leaders + ((<usize>node) << 2));
    if (leader == node << 1) continue;
    const difference = v128.and(v128.xor(wordAt(words, node << 1), wordAt(words, leader)), mask);
    if (!v128.any_true(difference)) continue;
    output.push(node);
    moved.push(leader);
    moved.push(hashOf(difference, leader >> 1));
  }
  if (output.size > 0) regroup(leaders);
  return output.size;
}

/** Nodes that left one leader with one signature form a class, led by the first of them. */
function regroup(leaders: usize): void {
  const size = 4 << (31 - clz(output.size));
  buckets.reserve(size);
  memory.fill(buckets.data, 0xff, (<usize>size) << 2);
  for (let i = 0; i < output.size; i++) {
    const old = moved.at(2 * i);
    const hash = moved.at(2 * i + 1);
    let slot = hash & (size - 1);
    let first = buckets.at(slot);
    while (first >= 0 && (moved.at(2 * first + 1) != hash || moved.at(2 * first) >> 1 != old >> 1)) {
      slot = (slot + 1) & (size - 1);
      first = buckets.at(slot);
    }
    if (first < 0) buckets.set(slot, (first = i));
    const sign = (old ^ moved.at(2 * first)) & 1;
    store<i32>(leaders + ((<usize>output.at(i)) << 2), (output.at(first) << 1) | sign);
  }
}

/**
 * Evaluates a cycle in which every node is assumed to equal its leader, and takes the leader's word. Lanes
 * where one does not are cleared from the word at `lanes`; in the others this is a plain evaluation. With
 * `freeLatches`, latches have no word of their own to compare.
 */
export function evaluateAssuming(leaders: usize, freeLatches: bool, lanes: usize): void {
  const words = sim.words;
  const fanins = sim.fanins;
  let valid = v128.load(lanes);
  for (let node = 1, count = sim.nodeCount; node < count; node++) {
    const left = load<i32>(fanins + ((<usize>node) << 3));
    const right = load<i32>(fanins + ((<usize>node) << 3), 4);
    let word = left < 0 ? wordAt(words, node << 1) : v128.and(wordAt(words, left), wordAt(words, right));
    const leader = load<i32>(leaders + ((<usize>node) << 2));
    if (leader != node << 1) {
      const own = word;
      word = wordAt(words, leader);
      if (left != LATCH || !freeLatches) valid = v128.andnot(valid, v128.xor(own, word));
    }
    setWord(words, node, word);
  }
  v128.store(lanes, valid);
}

// What is remembered about each unordered pair of literals that learning has met: a hash table.
import { allocateZeros, release } from '../memory';
import { window } from './window';

@unmanaged
export class Pair {
  low: i32;
  /** 0 in an empty slot. */
  high: i32;
  /** Whether the pair has been queued as a possible contrapositive. */
  queued: bool;
  /** The last probe that cut a clause down to this pair. */
  probe: i32;
  /** The number of such probes. The fields below are values of this count. */
  occurrences: i32;
  lastLearned: i32;
  /** Where the present run of fruitless splits began. */
  fruitlessSince: i32;
  skipUntil: i32;
}

@unmanaged
class Table {
  slots: usize;
  capacity: u32;
  used: u32;
}

const PAIR_BYTES: usize = 32;
const FIRST_CAPACITY: u32 = 256;
const table = changetype<Table>(memory.data(offsetof<Table>(), 4));

// @inline
function slotOf(low: i32, high: i32): Pair {
  const hash = (<u32>low * 0x9e3779b1 + <u32>high) * 0x85ebca6b;
  let index = hash ^ (hash >> 15);
  let pair: Pair;
  do {
    pair = changetype<Pair>(table.slots + PAIR_BYTES * <usize>(index++ & (table.capacity - 1)));
  } while (pair.high != 0 && (pair.low != low || pair.high != high));
  return pair;
}

function grow(): void {
  const old = table.slots;
  const oldBytes = PAIR_BYTES * <usize>table.capacity;
  table.capacity = max(FIRST_CAPACITY, table.capacity << 1);
  table.slots = allocateZeros(PAIR_BYTES * <usize>table.capacity);
  for (let at = old; at < old + oldBytes; at += PAIR_BYTES) {
    const pair = changetype<Pair>(at);
    if (pair.high != 0) memory.copy(changetype<usize>(slotOf(pair.low, pair.high)), at, PAIR_BYTES);
  }
  release(old, oldBytes);
}

/** The entry of two different literals, all zeros if it is new. It is good until the next call. */
export function pairOf(a: i32, b: i32): Pair {
  if (table.used >= table.capacity >> 1) grow();
  const pair = slotOf(min(a, b), max(a, b));
  if (pair.high == 0) {
    pair.low = min(a, b);
    pair.high = max(a, b);
    table.used++;
  }
  window.ticks += 4;
  return pair;
}

export function forgetPairs(): void {
  memory.fill(table.slots, 0, PAIR_BYTES * <usize>table.capacity);
  table.used = 0;
}

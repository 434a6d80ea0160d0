// Extended backward learning. Where the assumptions cut a clause down to two literals, one of the two holds,
// so whatever both of them imply follows from the assumptions. One assumption gives binary clauses, and two
// give ternary ones. Dsouza, "Fast Static Learning and Inductive Reasoning with Applications to ATPG
// Problems", sections 2.3.2 and 3.2.4.
import { Vector } from '../vector';
import { Filter, passes, postpone, reward } from './filter';
import { forgetPairs, pairOf } from './pairs';
import { record, settle } from './record';
import {
  FACT,
  FALSE,
  MORE_THAN_THREE,
  OCCURRENCE_BYTES,
  OPEN,
  TRUE,
  assume,
  clauses,
  enforceFrom,
  isNet,
  removeFrom,
  shortenedBy,
  trail,
  undo,
  valueOf,
  window,
} from './window';

@unmanaged
class Probe {
  /** Totals over all probes: cut clauses met, those split, and those that taught something. */
  met: f64;
  split: f64;
  useful: f64;
  id: i32;
  filter: Filter;
  /** The negated assumptions. The second may be -1. */
  first: i32;
  second: i32;
  /** The sizes of the trail and of the clauses before the probe. */
  root: i32;
  oldClauses: i32;
  /** The trail below this has been searched for cut clauses. */
  searched: i32;
  consistent: bool;
  /** The sizes of the trail and of the clauses at `markWindow`. */
  markedTrail: i32;
  markedClauses: i32;
  /** The literals of a frame that the present part assumes lie in this range. */
  homeFrom: i32;
  homeTo: i32;
}

const probe = changetype<Probe>(memory.data(offsetof<Probe>(), 8));
/** The pairs of literals that wait to be split. */
const cuts = changetype<Vector>(memory.data(12, 4));
const common = changetype<Vector>(memory.data(12, 4));

export function clausesMet(): f64 {
  return probe.met;
}

export function clausesSplit(): f64 {
  return probe.split;
}

export function clausesUseful(): f64 {
  return probe.useful;
}

/** Precondition: nothing is assumed. */
export function markWindow(): void {
  probe.markedTrail = trail.size;
  probe.markedClauses = clauses.size;
}

/** Forgets all that was assumed, learned, met and counted since `markWindow`, and begins a part. */
export function rewindWindow(homeFrom: i32, homeTo: i32): void {
  probe.homeFrom = homeFrom;
  probe.homeTo = homeTo;
  undo(probe.markedTrail);
  removeFrom(probe.markedClauses);
  forgetPairs();
  probe.met = probe.split = probe.useful = 0;
}

/**
 * Assumes the literals of one or two nets; `second` may be -1. Returns false if they are constant or the first
 * decides the second. Otherwise `learnBackward` must follow until it returns true.
 */
export function beginBackward(first: i32, second: i32, filter: Filter): bool {
  if (valueOf(first) != OPEN) return false;
  probe.id++;
  probe.filter = filter;
  probe.first = first ^ 1;
  probe.second = -1;
  probe.root = trail.size;
  probe.searched = trail.size;
  probe.oldClauses = clauses.size;
  cuts.size = 0;
  probe.consistent = assume(first);
  if (second < 0 || !probe.consistent) return true;
  if (valueOf(second) != OPEN) {
    undo(probe.root);
    return false;
  }
  probe.second = second ^ 1;
  probe.consistent = assume(second);
  return true;
}

/** Queues the clause's two open literals, if it has no true one and no third open one. */
function queueIfCut(clause: i32): void {
  const before = cuts.size;
  const last = clause + clauses.at(clause);
  for (let i = clause + 1; i <= last; i++) {
    const value = valueOf(clauses.at(i));
    window.ticks++;
    if (value == FALSE) continue;
    if (value == TRUE || cuts.size == before + 2) {
      cuts.size = before;
      return;
    }
    cuts.push(clauses.at(i));
  }
}

function queueClausesCutBy(lit: i32): void {
  const list = shortenedBy(lit);
  const end = list.data + ((<usize>list.size) << 2);
  window.ticks += 1 + (list.size >> 1);
  for (let at = list.data; at < end; at += OCCURRENCE_BYTES) {
    const clause = load<i32>(at, 8);
    if ((clause & FACT) != 0 || ((valueOf(load<i32>(at)) | valueOf(load<i32>(at, 4))) & TRUE) != 0) continue;
    if ((clause & MORE_THAN_THREE) != 0) {
      queueIfCut(clause >> 2);
    } else {
      cuts.push(load<i32>(at));
      cuts.push(load<i32>(at, 4));
    }
  }
}

function copyTrail(from: i32): void {
  common.reserve(trail.size - from);
  common.size = trail.size - from;
  memory.copy(common.data, trail.data + 4 * <usize>from, 4 * <usize>common.size);
}

/** Fills `common` with the literals that both `a` and `b` imply. Returns false if neither is possible. */
function intersect(a: i32, b: i32): bool {
  const base = trail.size;
  const aIsPossible = assume(a);
  copyTrail(base);
  undo(base);
  const bIsPossible = assume(b);
  if (!aIsPossible) {
    copyTrail(base);
  } else if (bIsPossible) {
    let kept = 0;
    for (let i = 0; i < common.size; i++) if (valueOf(common.at(i)) == TRUE) common.set(kept++, common.at(i));
    common.size = kept;
  }
  undo(base);
  return aIsPossible || bIsPossible;
}

/** Each new literal is propagated at once, so what follows from it is not recorded. True if there was one. */
function split(a: i32, b: i32): bool {
  const before = clauses.size;
  probe.consistent = intersect(a, b);
  for (let i = 0; i < common.size && probe.consistent; i++) {
    const lit = common.at(i);
    if (valueOf(lit) == TRUE || !isNet(lit)) continue;
    const added = clauses.size;
    record(probe.first, probe.second, lit);
    probe.consistent = enforceFrom(added);
  }
  return !probe.consistent || clauses.size > before;
}

function isHome(lit: i32): bool {
  const inFrame = lit % window.stride;
  return !isNet(lit) || (inFrame >= probe.homeFrom && inFrame <= probe.homeTo);
}

function consider(a: i32, b: i32): void {
  if ((valueOf(a) | valueOf(b)) != OPEN) return;
  const pair = pairOf(a, b);
  if (pair.probe == probe.id) return;
  pair.probe = probe.id;
  probe.met++;
  if (pair.occurrences == 0 && !isHome(a) && !isHome(b)) postpone(probe.filter, pair);
  if (!passes(probe.filter, pair)) return;
  probe.split++;
  if (!split(a, b)) return;
  probe.useful++;
  reward(pair);
}

/** Splits the cut clauses, and takes the assumptions back. Returns false if it paused after `ticks`. */
export function learnBackward(ticks: i32): bool {
  const limit = window.ticks + ticks;
  while (probe.consistent && (cuts.size > 0 || probe.searched < trail.size)) {
    if (window.ticks >= limit) return false;
    if (cuts.size == 0) queueClausesCutBy(trail.at(probe.searched++));
    else consider(cuts.pop(), cuts.pop());
  }
  undo(probe.root);
  if (!probe.consistent) record(probe.first, probe.second, -1);
  settle(probe.oldClauses);
  return true;
}

// If propagation takes g to z, then not z implies not g; but where paths from g reconverge, propagation does
// not find that. Schulz, Trischler and Sarfert, "SOCRATES: A Highly Efficient Automatic Test Pattern
// Generation System". Only the step to z from its nearest dominator is a candidate, as the rest follows by
// transitivity: Heule, Järvisalo and Biere, "Revisiting Hyper Binary Resolution".
import { Vector } from '../vector';
import { pairOf } from './pairs';
import { record, recordAndSettle, settle } from './record';
import {
  OPEN,
  TRUE,
  assume,
  clauses,
  enforceFrom,
  frameOf,
  isNet,
  reasonOf,
  trail,
  undo,
  valueOf,
  window,
} from './window';

/** By variable: its place on the trail, if the present probe assigned it. */
const places = changetype<Vector>(memory.data(12, 4));
/** By place on the trail: the place of the nearest net that implies it alone. */
const dominators = changetype<Vector>(memory.data(12, 4));
/** By literal: a vector of the literals that it implies, though propagation may not show it. */
const candidates = changetype<Vector>(memory.data(12, 4));

// @inline
function candidatesOf(lit: i32): Vector {
  return changetype<Vector>(candidates.data + 12 * <usize>lit);
}

/** Precondition: the window is new. */
export function initContrapositives(): void {
  const literals = window.stride * window.frames;
  places.reserve(literals >> 1);
  dominators.reserve(literals >> 1);
  candidates.reserve(3 * literals);
  memory.fill(candidates.data, 0, 12 * <usize>literals);
}

/** The place of a true literal, or for a helper variable that of its dominator. -1 for a constant. */
function netPlaceOf(lit: i32, root: i32): i32 {
  const place = places.at(lit >> 1);
  if (place < root || place >= trail.size || trail.at(place) != lit) return -1;
  return isNet(lit) ? place : dominators.at(place);
}

function commonDominator(a: i32, b: i32): i32 {
  if (a < 0 || b < 0) return max(a, b);
  while (a != b) {
    if (a > b) a = dominators.at(a);
    else b = dominators.at(b);
    window.ticks++;
  }
  return a;
}

function dominatorOf(lit: i32, root: i32): i32 {
  const reason = reasonOf(lit);
  if (reason < 0) return netPlaceOf(~reason, root);
  let dominator = -1;
  for (let i = reason + clauses.at(reason); i > reason; i--) {
    if (clauses.at(i) != lit) dominator = commonDominator(dominator, netPlaceOf(clauses.at(i) ^ 1, root));
  }
  return dominator;
}

/** Precondition: the trail from `root` on is one assumption and what it implies. */
function queueCandidates(root: i32): void {
  const nextFrame = (frameOf(trail.at(root)) + 1) * window.stride;
  places.set(trail.at(root) >> 1, root);
  for (let place = root + 1; place < trail.size; place++) {
    const lit = trail.at(place);
    places.set(lit >> 1, place);
    dominators.set(place, dominatorOf(lit, root));
    const dominator = trail.at(dominators.at(place));
    // A step within later frames is left to the probe of its own dominator, which gives it a wider scope.
    if (reasonOf(lit) == ~dominator || !isNet(lit) || min(lit, dominator) >= nextFrame) continue;
    const pair = pairOf(lit, dominator ^ 1);
    if (pair.queued) continue;
    pair.queued = true;
    candidatesOf(lit ^ 1).push(dominator ^ 1);
  }
  window.ticks += 2 * (trail.size - root);
}

/**
 * Precondition: nothing is assumed. Records the negation of a net's literal if the literal leads to a conflict,
 * and otherwise queues contrapositives. Returns how many literals it implies, itself included; 0 for a constant.
 */
export function probeLiteral(lit: i32): i32 {
  if (valueOf(lit) != OPEN) return 0;
  const root = trail.size;
  const consistent = assume(lit);
  const size = trail.size - root;
  if (consistent) queueCandidates(root);
  undo(root);
  if (!consistent) recordAndSettle(lit ^ 1, -1, -1);
  return consistent ? size : 0;
}

/** Whether assuming not `a` and not `b` leads to `lit` or to a conflict. True if `lit` is -1; the others may be. */
function propagates(a: i32, b: i32, lit: i32): bool {
  if (lit < 0) return true;
  const root = trail.size;
  const given = (a >= 0 && !assume(a ^ 1)) || (b >= 0 && !assume(b ^ 1)) || valueOf(lit) == TRUE;
  undo(root);
  return given;
}

/**
 * Precondition: nothing is assumed. Records what is queued for `lit` and does not follow by propagation.
 * Returns false if nothing was queued.
 */
export function learnContrapositives(lit: i32): bool {
  const implied = candidatesOf(lit);
  if (implied.size == 0) return false;
  const root = trail.size;
  const oldClauses = clauses.size;
  let consistent = assume(lit);
  for (let i = 0; i < implied.size && consistent; i++) {
    if (valueOf(implied.at(i)) == TRUE) continue;
    const added = clauses.size;
    record(lit ^ 1, implied.at(i), -1);
    consistent = enforceFrom(added);
  }
  implied.free();
  undo(root);
  settle(oldClauses);
  return true;
}

/** Records a clause that is known to hold, unless propagation gives it in all directions. `b` and `c` may be -1. */
export function learnKnown(a: i32, b: i32, c: i32): void {
  if (!propagates(a, b, c) || !propagates(c, a, b) || !propagates(b, c, a)) recordAndSettle(a, b, c);
}

// The CDCL loop, under the assumptions in `input`.
import { Vector, input, output } from '../vector';
import { analyze, analyzeFinal, glueOf, learnt } from './analyze';
import { attach } from './clauses';
import { focusCone } from './cone';
import { extendModel } from './eliminate';
import { forgetModel } from './model';
import { decay, nextVariable, order } from './order';
import { assign, backtrack, propagate } from './propagate';
import { beginRestarts, noteGlue, restartLevel } from './restart';
import { leaveSearch, restore } from './simplify';
import {
  FALSE,
  NO_REASON,
  TRUE,
  assumptions,
  clauseAt,
  currentLevel,
  levelStarts,
  state,
  trail,
  valueOf,
  variable,
} from './state';
import { beginUpkeep, isHard, tidy } from './upkeep';

const UNKNOWN = 0;
const SAT = 1;
const UNSAT = 2;
const CALM_CONFLICTS: f64 = 1;

@unmanaged
class Search {
  conflictLimit: i64;
  propagationLimit: i64;
  tickLimit: i64;
  /** A moving average of the conflicts in a search. */
  recentConflicts: f64;
  conflictsBefore: i64;
}

const search = changetype<Search>(memory.data(offsetof<Search>(), 8));
/** After an UNSAT answer or a failed probe: the assumptions to blame. */
const failed = changetype<Vector>(memory.data(12, 4));

/** Takes the assumptions from `input`, and keeps the levels of those that the last question began with too. */
export function setAssumptions(): void {
  let shared = 0;
  const common = min(input.size, assumptions.size);
  while (shared < common && input.at(shared) == assumptions.at(shared)) shared++;
  if (shared < max(input.size, assumptions.size)) state.suspended = false;
  if (!state.suspended) backtrack(min(shared, state.assumedLevels));
  assumptions.size = shared;
  for (let i = shared; i < input.size; i++) assumptions.push(input.at(i));
}

/** Precondition: the search was left. Propagates the assumptions, and returns false if they fail. */
export function assumeAll(): bool {
  output.size = 0;
  if (state.inconsistent) return fail();
  while (true) {
    const conflict = propagate();
    if (conflict != 0) return failOn(conflict);
    if (currentLevel() == assumptions.size) return true;
    const lit = assumptions.at(currentLevel());
    if (valueOf(lit) == FALSE) {
      output.push(lit);
      analyzeFinal(lit, NO_REASON);
      return fail();
    }
    levelStarts.push(trail.size);
    state.assumedLevels = currentLevel();
    if (valueOf(lit) != TRUE) assign(lit, NO_REASON);
  }
}

function failOn(conflict: i32): bool {
  if (currentLevel() == 0) {
    state.inconsistent = true;
  } else {
    analyzeFinal(conflict & 1 ? state.conflictLit : clauseAt(conflict).at(0), conflict);
    backtrack(currentLevel() - 1);
  }
  return fail();
}

function fail(): bool {
  failed.size = 0;
  for (let i = 0; i < output.size; i++) failed.push(output.at(i));
  return false;
}

/** Puts the failed assumptions in `output`, and returns their number. */
export function failedAssumptions(): i32 {
  output.size = 0;
  for (let i = 0; i < failed.size; i++) output.push(failed.at(i));
  return output.size;
}

function learn(conflict: i32): void {
  state.conflicts++;
  const level = analyze(conflict);
  const glue = glueOf(learnt.data, learnt.size);
  noteGlue(glue);
  backtrack(level);
  assign(learnt.at(0), learnt.size == 1 ? NO_REASON : attach(learnt, glue));
  decay(state.variableCount, isHard());
}

/** Makes the assumptions again if their levels were given up. Returns false if they fail. */
// @inline
function resume(): bool {
  return (
    (state.assumedLevels == assumptions.size && state.head == trail.size && !state.inconsistent) ||
    assumeAll()
  );
}

// @inline
function limitReached(): bool {
  return (
    state.ticks >= search.tickLimit ||
    state.conflicts >= search.conflictLimit ||
    state.propagations >= search.propagationLimit
  );
}

/** Sets how much more the following calls of `solve` may spend, together. */
export function setLimits(conflicts: f64, propagations: f64): void {
  search.conflictLimit = state.conflicts + <i64>min(conflicts, 1e15);
  search.propagationLimit = state.propagations + <i64>min(propagations, 1e15);
}

export function limitsSpent(): bool {
  return state.conflicts >= search.conflictLimit || state.propagations >= search.propagationLimit;
}

export function ticksSpent(): f64 {
  return <f64>state.ticks;
}

/** Returns UNKNOWN at a limit or after `ticks`. Called again, it goes on where it was. */
export function solve(ticks: i32): i32 {
  search.tickLimit = state.ticks + ticks;
  if (!state.suspended) {
    leaveSearch();
    forgetModel();
    if (!assumeAll()) return UNSAT;
    focusCone();
    beginRestarts();
    search.recentConflicts += (<f64>(state.conflicts - search.conflictsBefore) - search.recentConflicts) / 8;
    search.conflictsBefore = state.conflicts;
    order.calm = search.recentConflicts < CALM_CONFLICTS;
    beginUpkeep();
  }
  state.suspended = false;
  tidy();
  if (!resume()) return UNSAT;
  while (true) {
    const next = nextVariable();
    if (next < 0) {
      if (!state.simplified) return SAT;
      // The model becomes the phases, and the search finds it again on the given clauses.
      extendModel();
      restore();
      if (!assumeAll()) return UNSAT;
      continue;
    }
    if (limitReached()) break;
    levelStarts.push(trail.size);
    assign((next << 1) | variable(next).phase, NO_REASON);
    let conflict = propagate();
    if (conflict == 0) continue;
    do {
      learn(conflict);
      if (currentLevel() > state.assumedLevels) conflict = propagate();
      else if (assumeAll()) conflict = 0;
      else return UNSAT;
    } while (conflict != 0);
    backtrack(restartLevel());
    tidy();
    if (!resume()) return UNSAT;
  }
  state.suspended = true;
  return UNKNOWN;
}

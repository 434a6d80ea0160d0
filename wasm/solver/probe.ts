// Propagation without search or learning, and a look at what it did.
import { Vector, output } from '../vector';
import { leaveSearch } from './clauses';
import { assumeAll } from './search';
import {
  Clause,
  FALSE,
  FIRST_CLAUSE,
  TRUE,
  arena,
  clauseAt,
  currentLevel,
  levelStarts,
  state,
  trail,
  valueOf,
} from './state';

/** The given clauses that have literal l are `occurrences[starts[l]]` up to `occurrences[starts[l + 1]]`. */
const starts = changetype<Vector>(memory.data(12, 4));
const occurrences = changetype<Vector>(memory.data(12, 4));
const indexedVersion: usize = memory.data(4, 4);
const reported = changetype<Vector>(memory.data(12, 4));

/** Propagates the assumptions. Returns false on a conflict. */
export function probe(): bool {
  leaveSearch();
  return assumeAll();
}

/** Where `level` starts on the trail. Assumption i has level i + 1. */
export function trailStart(level: i32): i32 {
  return level == 0 ? 0 : level > currentLevel() ? trail.size : levelStarts.at(level - 1);
}

/** Puts the literals assigned on `level` and above in `output`, and returns their number. */
export function trailFrom(level: i32): i32 {
  output.size = 0;
  for (let i = trailStart(level); i < trail.size; i++) output.push(trail.at(i));
  return output.size;
}

export function isImplied(lit: i32): bool {
  return valueOf(lit) == TRUE;
}

function indexOccurrences(): void {
  const lits = 2 * state.variableCount;
  if (load<i32>(indexedVersion) == state.arenaVersion && starts.size == lits + 1) return;
  store<i32>(indexedVersion, state.arenaVersion);
  starts.size = 0;
  for (let lit = 0; lit <= lits; lit++) starts.push(0);
  for (let pass = 0; pass < 2; pass++) {
    for (let offset = FIRST_CLAUSE; offset < arena.size << 2; offset += clauseAt(offset).bytes) {
      const clause = clauseAt(offset);
      for (let i = 0; i < clause.size && clause.glue == 0; i++) {
        const lit = clause.at(i);
        starts.set(lit, starts.at(lit) + (pass == 0 ? 1 : -1));
        if (pass == 1) occurrences.set(starts.at(lit), offset);
      }
    }
    if (pass == 1) break;
    for (let lit = 0; lit < lits; lit++) starts.set(lit + 1, starts.at(lit + 1) + starts.at(lit));
    occurrences.reserve(starts.last());
  }
}

/** Appends the clause's two open literals to `pairs`, if it has no true one and no third open one. */
function appendIfCut(clause: Clause, pairs: Vector): bool {
  const before = pairs.size;
  for (let i = 0; i < clause.size; i++) {
    const value = valueOf(clause.at(i));
    if (value == FALSE) continue;
    if (value == TRUE || pairs.size == before + 2) {
      pairs.size = before;
      return false;
    }
    pairs.push(clause.at(i));
  }
  return true;
}

/** Precondition: a probe succeeded. Fills `pairs` with the given clauses that `level` and above cut down to two literals. */
export function findCutClauses(level: i32, pairs: Vector): void {
  indexOccurrences();
  pairs.size = 0;
  for (let i = trailStart(level); i < trail.size; i++) {
    const lit = trail.at(i) ^ 1;
    for (let k = starts.at(lit); k < starts.at(lit + 1); k++) {
      // The flag is free between reductions. Here it keeps a clause from being listed twice.
      const clause = clauseAt(occurrences.at(k));
      if (clause.garbage || !appendIfCut(clause, pairs)) continue;
      clause.garbage = true;
      reported.push(occurrences.at(k));
    }
    state.ticks += 1 + starts.at(lit + 1) - starts.at(lit);
  }
  while (reported.size > 0) clauseAt(reported.pop()).garbage = false;
}

export function cutClauses(level: i32): i32 {
  findCutClauses(level, output);
  return output.size;
}

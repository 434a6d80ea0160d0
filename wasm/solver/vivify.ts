// Vivification: the literals of a learnt clause are made false one by one, and those that it takes to reach a
// conflict replace it (Luo et al., "An Effective Learnt Clause Minimization Approach for CDCL SAT Solvers").
import { Vector, output } from '../vector';
import { analyzeFinal } from './analyze';
import { attach, insert } from './clauses';
import { assign, backtrack, propagate, unwind } from './propagate';
import {
  Clause,
  FALSE,
  FIRST_CLAUSE,
  NO_REASON,
  OUTSIDE,
  TRUE,
  arena,
  clauseAt,
  levelStarts,
  state,
  trail,
  valueOf,
  variableOf,
} from './state';

const MAX_GLUE = 6;

const lits = changetype<Vector>(memory.data(12, 4));

/**
 * Tries each clause once, low glue first, for about `ticks`. Precondition: the trail is propagated.
 * Postcondition: the assumptions have to be made again, and there is garbage to collect.
 */
export function vivify(ticks: i64): void {
  const limit = state.ticks + ticks;
  const end = arena.size << 2;
  backtrack(0);
  for (let glue = 1; glue <= MAX_GLUE; glue++) {
    for (let offset = FIRST_CLAUSE; offset < end; offset += clauseAt(offset).bytes) {
      const clause = clauseAt(offset);
      if (<i32>clause.glue != glue || clause.vivified) continue;
      if (state.ticks > limit || state.inconsistent) return;
      clause.vivified = true;
      if (sortByActivity(clause)) shorten(offset);
    }
  }
}

/** Fills `lits`. Returns false if the clause holds for good, or sleeps. */
function sortByActivity(clause: Clause): bool {
  lits.size = 0;
  for (let i = 0; i < clause.size; i++) {
    const lit = clause.at(i);
    if (valueOf(lit) & (TRUE | OUTSIDE)) return false;
    let position = lits.size;
    lits.push(lit);
    for (
      ;
      position > 0 && variableOf(lits.at(position - 1)).activity < variableOf(lit).activity;
      position--
    ) {
      lits.set(position, lits.at(position - 1));
    }
    lits.set(position, lit);
  }
  return true;
}

function shorten(offset: i32): void {
  const found = refute();
  unwind(0, false);
  const clause = clauseAt(offset);
  if (!found || output.size >= clause.size) return;
  clause.garbage = true;
  for (let i = 0; i < output.size; i++) output.set(i, output.at(i) ^ 1);
  if (output.size <= 2) return insert(output);
  clauseAt(attach(output, min<i32>(clause.glue, output.size - 1))).vivified = true;
}

/** Puts negations of `lits` that contradict the clauses in `output`, if propagation finds any. */
function refute(): bool {
  output.size = 0;
  for (let i = 0; i < lits.size; i++) {
    const lit = lits.at(i);
    if (valueOf(lit) == FALSE) continue;
    if (valueOf(lit) == TRUE) {
      output.push(lit ^ 1);
      analyzeFinal(lit ^ 1, NO_REASON);
      return true;
    }
    levelStarts.push(trail.size);
    assign(lit ^ 1, NO_REASON);
    const conflict = propagate();
    if (conflict == 0) continue;
    analyzeFinal(conflict & 1 ? state.conflictLit : clauseAt(conflict).at(0), conflict);
    return true;
  }
  return false;
}

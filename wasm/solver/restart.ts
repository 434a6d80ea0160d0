// When to restart. Phases of quick restarts, driven by moving averages of the glue, alternate with phases of
// rare ones (Biere and Fröhlich, "Evaluating CDCL Restart Schemes"; Oh, "Between SAT and UNSAT").
import { nextVariable } from './order';
import { currentLevel, levelStarts, state, trail, variable, variableOf } from './state';

const MARGIN: f64 = 1.1;
const STABLE_UNIT: i64 = 256;
const FIRST_PHASE: i64 = 2000;

@unmanaged
class Restarts {
  fastGlue: f64;
  slowGlue: f64;
  notBefore: i64;
  phaseEnd: i64;
  phaseLength: i64;
  /** Knuth's pair for the Luby sequence. */
  u: i64;
  v: i64;
  stable: bool;
}

const restarts = changetype<Restarts>(memory.data(offsetof<Restarts>(), 8));

/** A new question starts with quick restarts. */
export function beginRestarts(): void {
  restarts.stable = false;
  restarts.phaseLength = FIRST_PHASE;
  restarts.phaseEnd = state.conflicts + FIRST_PHASE;
  restarts.notBefore = state.conflicts + 8;
}

export function noteGlue(glue: i32): void {
  const warmUp = 1 / <f64>state.conflicts;
  restarts.fastGlue += (<f64>glue - restarts.fastGlue) * max(warmUp, 1.0 / 32);
  restarts.slowGlue += (<f64>glue - restarts.slowGlue) * max(warmUp, 1.0 / 8192);
}

/** The level to restart from, or the current one when no restart is due. */
export function restartLevel(): i32 {
  if (state.conflicts >= restarts.phaseEnd) switchPhase();
  if (state.conflicts < restarts.notBefore) return currentLevel();
  if (restarts.stable) {
    const finished = (restarts.u & -restarts.u) == restarts.v;
    restarts.u += <i64>finished;
    restarts.v = finished ? 1 : 2 * restarts.v;
    restarts.notBefore = state.conflicts + STABLE_UNIT * restarts.v;
  } else {
    if (restarts.fastGlue <= MARGIN * restarts.slowGlue) return currentLevel();
    restarts.notBefore = state.conflicts + 8;
  }
  return reusableLevel();
}

function switchPhase(): void {
  if (restarts.stable) restarts.phaseLength += restarts.phaseLength >> 1;
  restarts.stable = !restarts.stable;
  restarts.phaseEnd = state.conflicts + restarts.phaseLength;
  restarts.notBefore = state.conflicts;
  restarts.u = 1;
  restarts.v = 1;
}

/** Decisions that would be taken again at once stay. */
function reusableLevel(): i32 {
  const next = nextVariable();
  if (next < 0) return currentLevel();
  const activity = variable(next).activity;
  let level = state.assumedLevels;
  while (level < currentLevel() && variableOf(trail.at(levelStarts.at(level))).activity > activity) level++;
  return level;
}

// Propagation without search or learning, and a look at what it did.
import { output } from '../vector';
import { assumeAll } from './search';
import { leaveSearch } from './simplify';
import { TRUE, currentLevel, levelStarts, trail, valueOf } from './state';

/** Propagates the assumptions. Returns false on a conflict. */
export function probe(): bool {
  leaveSearch();
  return assumeAll();
}

/** Where `level` starts on the trail. Assumption i has level i + 1. */
function trailStart(level: i32): i32 {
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

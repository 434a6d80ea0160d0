// When to reduce, vivify and simplify. Only a question that has proved hard pays for the last two.
import { collectGarbage, reduceLearnts, retired } from './reduce';
import { formulaSize, simplify } from './simplify';
import { state } from './state';
import { vivify } from './vivify';

/** The ticks that a question must have taken, for each word of the formula, before it is simplified. */
const SIMPLIFICATION_PRICE: i64 = 100;
/** Vivification gets one tick for this many of the search. */
const VIVIFICATION_SHARE: i64 = 6;

@unmanaged
class Upkeep {
  reductions: i32;
  lastReduction: i64;
  lastCollection: i64;
  /** The conflicts after which a question is hard. */
  patience: i64;
  /** The counts at which this question began. */
  conflictsBefore: i64;
  ticksBefore: i64;
  nextSimplification: i64;
}

const upkeep = changetype<Upkeep>(memory.data(offsetof<Upkeep>(), 8));

export function beginUpkeep(): void {
  upkeep.conflictsBefore = state.conflicts;
  upkeep.ticksBefore = state.ticks;
  upkeep.nextSimplification = state.ticks + (upkeep.patience == 0 ? 0 : SIMPLIFICATION_PRICE * formulaSize());
}

/**
 * Precondition: the trail is propagated. Postcondition: the assumptions may have to be made again.
 * Retracted groups are swept once the work since the last sweep would pay for several.
 */
export function tidy(): void {
  if (state.conflicts - upkeep.lastReduction > 1000 + 400 * <i64>sqrt<f64>(upkeep.reductions)) {
    upkeep.reductions++;
    upkeep.lastReduction = state.conflicts;
    if (isHard()) vivify((state.ticks - max(upkeep.lastCollection, upkeep.ticksBefore)) / VIVIFICATION_SHARE);
    reduceLearnts();
  } else if (isHard() && state.ticks >= upkeep.nextSimplification) {
    simplify();
    upkeep.nextSimplification = i64.MAX_VALUE;
  } else if (retired.size > 64 && state.ticks - upkeep.lastCollection > 16 * formulaSize()) {
    collectGarbage();
  } else {
    return;
  }
  upkeep.lastCollection = state.ticks;
}

// @inline
export function isHard(): bool {
  return state.conflicts - upkeep.conflictsBefore >= upkeep.patience;
}

export function setPatience(conflicts: i32): void {
  upkeep.patience = conflicts;
}

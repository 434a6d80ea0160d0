// The same two-literal clause turns up under very many assumptions, and few of its splits teach anything.
// Those that do come early and in clusters, so the history of a pair predicts whether to split it again.
// Dsouza, "Fast Static Learning and Inductive Reasoning with Applications to ATPG Problems", section 3.2.
import { Pair } from './pairs';

/** In the order of `KERNEL_FILTERS` in `src/learn/window.ts`. */
export enum Filter {
  None,
  Static,
  Dynamic,
  Combined,
  TwoNode,
}

/** The static filter splits only this many occurrences. */
const CUTOFF = 20;
/** The dynamic filter, for a pair that has taught something. */
const PATIENCE = 30;
const PAUSE = 30;
/** Any other pair pauses after each split, for this multiple of its occurrences so far. */
const BACKOFF = 7;
/** A postponed pair is first split after so many occurrences. */
const DELAY = 7;
const TWO_NODE_CUTOFF = 100000;

/** After `patience` fruitless splits in a row, the next `pause` occurrences are skipped. */
function isAwake(pair: Pair, patience: i32, pause: i32): bool {
  if (pair.occurrences <= pair.skipUntil) return false;
  if (pair.occurrences - pair.fruitlessSince <= patience) return true;
  pair.skipUntil = pair.occurrences + pause - 1;
  pair.fruitlessSince = pair.skipUntil;
  return false;
}

function passesDynamic(pair: Pair): bool {
  return pair.lastLearned > 0 ? isAwake(pair, PATIENCE, PAUSE) : isAwake(pair, 1, BACKOFF * pair.occurrences);
}

function passesCombined(pair: Pair): bool {
  if (pair.occurrences > CUTOFF) return passesDynamic(pair);
  pair.fruitlessSince = pair.occurrences;
  return true;
}

/** With the parameters of the thesis, section 3.4.1. */
function passesTwoNode(pair: Pair): bool {
  if (pair.occurrences <= 2000) return isAwake(pair, 30, 200);
  if (pair.occurrences <= 10000) return pair.lastLearned >= 20 && isAwake(pair, 50, 500);
  return pair.occurrences <= TWO_NODE_CUTOFF && pair.lastLearned >= 5000 && isAwake(pair, 70, 700);
}

/** Counts an occurrence of the pair, and says whether to split it. */
export function passes(filter: Filter, pair: Pair): bool {
  pair.occurrences++;
  if (filter == Filter.Static) return pair.occurrences <= CUTOFF;
  if (filter == Filter.Dynamic) return passesDynamic(pair);
  if (filter == Filter.Combined) return passesCombined(pair);
  return filter == Filter.None || passesTwoNode(pair);
}

/** The split of the pair's latest occurrence taught something. */
export function reward(pair: Pair): void {
  pair.lastLearned = pair.occurrences;
  pair.fruitlessSince = pair.occurrences;
}

/** For a new pair that other parts of the work will meet more often, and split. */
export function postpone(filter: Filter, pair: Pair): void {
  if (filter == Filter.Dynamic) pair.skipUntil = pair.fruitlessSince = DELAY;
}

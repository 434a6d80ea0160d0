// Candidate clauses under simulation, and the search of recorded values for patterns that never occur.
import { Vector, input, output } from '../vector';
import { sim, wordAt } from './simulator';

/** Each clause is its id, its size and its edges. */
const clauses = changetype<Vector>(memory.data(12, 4));
/** For each sample in which a cube is ever true: four integers of lanes, then the sample's offset. */
const cubeWords = changetype<Vector>(memory.data(12, 4));

export function clearCandidates(): void {
  clauses.size = 0;
}

/** Adds the clauses in `input`. */
export function addCandidates(): void {
  for (let i = 0; i < input.size; i++) clauses.push(input.at(i));
}

// @inline
function endOf(clause: usize): usize {
  return clause + 8 + (load<usize>(clause, 4) << 2);
}

/** The lanes in which a clause of at least one edge holds. */
// @inline
function trueLanes(words: usize, clause: usize, end: usize): v128 {
  let lanes = v128.or(wordAt(words, load<i32>(clause, 8)), wordAt(words, load<i32>(end - 4)));
  for (let edge = clause + 12; edge < end - 4; edge += 4)
    lanes = v128.or(lanes, wordAt(words, load<i32>(edge)));
  return lanes;
}

/** Clears the lanes in which some clause is false from the word at `lanes`. */
export function assumeCandidates(lanes: usize): void {
  const words = sim.words;
  const stop = clauses.data + ((<usize>clauses.size) << 2);
  let valid = v128.load(lanes);
  for (let clause = clauses.data; clause < stop; clause = endOf(clause)) {
    valid = v128.and(valid, trueLanes(words, clause, endOf(clause)));
  }
  v128.store(lanes, valid);
}

/** Removes the clauses that are false in a lane of the word at `lanes`, and puts their ids in `output`. */
export function filterCandidates(lanes: usize): i32 {
  const words = sim.words;
  const valid = v128.load(lanes);
  const stop = clauses.data + ((<usize>clauses.size) << 2);
  output.size = 0;
  // Clauses are moved down a run at a time.
  let run = clauses.data;
  let target = run;
  for (let clause = run; clause < stop;) {
    const end = endOf(clause);
    if (v128.any_true(v128.andnot(valid, trueLanes(words, clause, end)))) {
      output.push(load<i32>(clause));
      if (target != run && clause != run) memory.copy(target, run, clause - run);
      target += clause - run;
      run = end;
    }
    clause = end;
  }
  if (target != run) memory.copy(target, run, stop - run);
  clauses.size = <i32>((target + (stop - run) - clauses.data) >> 2);
  return output.size;
}

// A table of signatures has `samples` words for each node, side by side.

export function recordSample(table: usize, samples: i32, sample: i32): void {
  for (let node = 0; node < sim.nodeCount; node++) {
    v128.store(table + ((<usize>(node * samples + sample)) << 4), wordAt(sim.words, node << 1));
  }
}

// @inline
function signatureOf(table: usize, samples: i32, edge: i32): usize {
  return table + ((<usize>((edge >> 1) * samples)) << 4);
}

export function countOnes(table: usize, samples: i32, edge: i32): i32 {
  const signature = signatureOf(table, samples, edge);
  let ones = 0;
  for (let i = 0; i < 2 * samples; i++) ones += <i32>popcnt(load<i64>(signature + ((<usize>i) << 3)));
  return edge & 1 ? 128 * samples - ones : ones;
}

function evaluateCube(table: usize, samples: i32): void {
  cubeWords.size = 0;
  cubeWords.reserve(5 * samples);
  for (let offset: usize = 0; offset < (<usize>samples) << 4; offset += 16) {
    let lanes = v128.splat<i32>(-1);
    for (let i = 0; i < input.size; i++) {
      lanes = v128.and(lanes, wordAt(signatureOf(table, samples, input.at(i)) + offset, input.at(i) & 1));
    }
    if (!v128.any_true(lanes)) continue;
    v128.store(cubeWords.data + ((<usize>cubeWords.size) << 2), lanes);
    cubeWords.set(cubeWords.size + 4, <i32>offset);
    cubeWords.size += 5;
  }
}

/** Puts in `output` the edges of the `count` nodes at `nodes` that were never 1 while the cube in `input` was. */
export function neverWith(table: usize, samples: i32, nodes: usize, count: i32): i32 {
  evaluateCube(table, samples);
  output.size = 0;
  const end = cubeWords.data + ((<usize>cubeWords.size) << 2);
  for (let i = 0; i < count; i++) {
    const edge = load<i32>(nodes + ((<usize>i) << 2)) << 1;
    const signature = signatureOf(table, samples, edge);
    let seen = 0;
    for (let entry = cubeWords.data; entry < end && seen != 3; entry += 20) {
      const word = v128.load(signature + load<usize>(entry, 16));
      const lanes = v128.load(entry);
      seen |=
        (<i32>v128.any_true(v128.and(lanes, word))) | ((<i32>v128.any_true(v128.andnot(lanes, word))) << 1);
    }
    if (!(seen & 1)) output.push(edge);
    if (!(seen & 2)) output.push(edge | 1);
  }
  return output.size;
}

/** The faults of a run, by index. Those of a sample are only made when they are asked for. */
import { Random } from '../../core/random.js';
import { TRANSITIONS } from '../graph.js';
import { pathKey } from '../notation.js';
import type { MultiFault, MultiGraph, MultiPath } from './graph.js';

/** A list as plain data: its faults, their ranks among all, or nothing for all. */
export interface FaultChoice {
  readonly faults?: readonly MultiFault[];
  readonly ranks?: readonly bigint[];
}

export interface FaultList {
  readonly choice: FaultChoice;
  readonly length: number;
  at(index: number): MultiFault;
}

export function faultsOf(graph: MultiGraph, choice: FaultChoice): FaultList {
  const { faults, ranks } = choice;
  if (faults !== undefined) return listed(faults);
  const length = ranks?.length ?? Number(2n * graph.total);
  return { choice, length, at: (index) => faultAt(graph, ranks?.[index] ?? BigInt(index)) };
}

export function listed(faults: readonly MultiFault[]): FaultList {
  return { choice: { faults }, length: faults.length, at: (index) => faults[index] };
}

export function bothFaults(paths: readonly MultiPath[]): FaultList {
  return listed(paths.flatMap((segments) => TRANSITIONS.map((transition) => ({ segments, transition }))));
}

export function multiPathKey(segments: MultiPath): string {
  return segments.map(pathKey).join();
}

export function allFaults(graph: MultiGraph): FaultList {
  return faultsOf(graph, {});
}

/** Distinct faults, each as likely as any other (Floyd's algorithm). All faults, if there are no more than `wanted`. */
export function sampledFaults(graph: MultiGraph, wanted: number, seed: number): FaultList {
  const total = 2n * graph.total;
  if (total <= wanted) return allFaults(graph);
  const random = new Random(seed);
  // A set hashes a big integer by its lowest bits, which are random here.
  const drawn = new Set<bigint>();
  for (let last = total - BigInt(wanted); last < total; last++) {
    const rank = atMost(last, random);
    drawn.add(drawn.has(rank) ? last : rank);
  }
  const ranks = [...drawn].sort((a, b) => (a < b ? -1 : 1));
  return faultsOf(graph, { ranks });
}

function faultAt(graph: MultiGraph, rank: bigint): MultiFault {
  return { segments: graph.pathAt(rank >> 1n), transition: TRANSITIONS[Number(rank & 1n)] };
}

function atMost(last: bigint, random: Random): bigint {
  const width = last.toString(2).length;
  for (;;) {
    let value = 0n;
    for (let bits = 0; bits < width; bits += 32) value = (value << 32n) | BigInt(random.bits() >>> 0);
    value = BigInt.asUintN(width, value);
    if (value <= last) return value;
  }
}

/**
 * Pairs flip-flops one to one (Syal, section 3.2.1). Where several are equal from the start, names break the tie,
 * then the s-graph, then position. Each pair that is made tells its neighbours apart a little better.
 */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Netlist } from '../netlist/netlist.js';
import type { CircuitPair } from '../problem/product.js';
import type { SGraph } from './s-graph.js';

/** From a flip-flop of SPEC to one of IMPL. */
export type Pairing = ReadonlyMap<number, number>;

export interface Pairings {
  /** The pairs that have one name, or no alternative. */
  readonly evident: Pairing;
  /** Those, and as many more as the candidates allow. */
  readonly complete: Pairing;
}

export interface SGraphs {
  readonly spec: SGraph;
  readonly impl: SGraph;
}

interface Choice {
  readonly spec: number;
  readonly impl: number;
  readonly likeness: number;
  /** No other candidate of `spec` is as alike. */
  readonly clear: boolean;
}

export function pairByName({ spec, impl }: CircuitPair): Pairing {
  const namesOf = ({ flipFlops, names }: Netlist): string[] => flipFlops.map(({ net }) => names[net]);
  const indices = new Map(namesOf(impl).map((name, index) => [name, index]));
  return new Map(
    namesOf(spec).flatMap((name, index) => {
      const partner = indices.get(name);
      return partner === undefined ? [] : [[index, partner] as const];
    }),
  );
}

/** `allowed` gives, by flip-flop of SPEC, its candidates in ascending order. Two such sets are equal or disjoint. */
export function* pairFlipFlops(
  pair: CircuitPair,
  allowed: readonly (readonly number[])[],
  graphs: SGraphs,
  budget: Budget,
): Task<Pairings> {
  const pairing = new Map([...pairByName(pair)].filter(([spec, impl]) => allowed[spec].includes(impl)));
  const taken = new Set(pairing.values());
  const claims = new Map<number, number>();
  for (const [first] of allowed) claims.set(first, (claims.get(first) ?? 0) + 1);
  allowed.forEach((candidates, spec) => {
    if (candidates.length !== 1 || claims.get(candidates[0]) !== 1) return;
    pairing.set(spec, candidates[0]);
    taken.add(candidates[0]);
  });
  const evident = new Map(pairing);

  for (;;) {
    // By flip-flop of IMPL: the one of SPEC that wants it and is most like it.
    const offers = new Map<number, Choice>();
    for (const [spec, candidates] of allowed.entries()) {
      const free = pairing.has(spec) ? [] : candidates.filter((impl) => !taken.has(impl));
      if (free.length === 0) continue;
      const choice = mostAlike(spec, free, pairing, graphs, budget);
      const rival = offers.get(choice.impl);
      if (rival === undefined || choice.likeness > rival.likeness) offers.set(choice.impl, choice);
      else if (choice.likeness === rival.likeness) offers.set(choice.impl, { ...rival, clear: false });
      yield;
    }
    if (offers.size === 0) return { evident, complete: pairing };
    const ranked = [...offers.values()].sort((a, b) => b.likeness - a.likeness);
    const clear = ranked.filter((choice) => choice.clear && 2 * choice.likeness >= ranked[0].likeness);
    for (const { spec, impl } of clear.length > 0 ? clear : ranked.slice(0, 1)) {
      pairing.set(spec, impl);
      taken.add(impl);
    }
  }
}

/** Likeness is the share of neighbours that two flip-flops have in common under the pairing so far. */
function mostAlike(
  spec: number,
  candidates: readonly number[],
  pairing: Pairing,
  graphs: SGraphs,
  budget: Budget,
): Choice {
  const shared = new Map(candidates.map((impl) => [impl, 0]));
  for (const [direction, back] of [
    ['supports', 'successors'],
    ['successors', 'supports'],
  ] as const) {
    for (const neighbour of graphs.spec[direction].get(spec) ?? []) {
      const image = neighbour < 0 ? neighbour : pairing.get(neighbour);
      const reached = image === undefined ? [] : (graphs.impl[back].get(image) ?? []);
      for (const impl of reached) {
        const before = shared.get(impl);
        if (before !== undefined) shared.set(impl, before + 1);
      }
      budget.spend(2 + 2 * reached.length);
    }
  }
  budget.spend(10 * candidates.length);
  const degree = ({ supports, successors }: SGraph, vertex: number): number =>
    1 + (supports.get(vertex)?.length ?? 0) + (successors.get(vertex)?.length ?? 0);
  let best: Choice = { spec, impl: candidates[0], likeness: -1, clear: false };
  for (const [impl, common] of shared) {
    const likeness = common / (degree(graphs.spec, spec) + degree(graphs.impl, impl) - common);
    if (likeness > best.likeness) best = { spec, impl, likeness, clear: true };
    else if (likeness === best.likeness) best = { ...best, clear: false };
  }
  return best;
}

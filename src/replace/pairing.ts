/**
 * Pairs flip-flops one to one (Syal, section 3.2.1). Where several are equal from the start, names break the tie,
 * then simulation, then the s-graph, then position. Each pair that is made helps to tell its neighbours apart.
 */
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Netlist } from '../netlist/netlist.js';
import type { CircuitPair } from '../problem/product.js';
import { sameButForSpelling } from '../problem/spelling.js';
import type { SGraph } from './s-graph.js';
import type { Tie, TieSplitter } from './ties.js';
import { isPair } from './ties.js';

/** From a flip-flop of SPEC to one of IMPL. */
export type Pairing = ReadonlyMap<number, number>;

/** Each holds the one before it. Where flip-flops were moved, the later ones may pair some that have no partner. */
export interface Pairings {
  /** The pairs that have one name, or no rival from the start. */
  readonly evident: Pairing;
  /** Also those that simulation singles out. */
  readonly simulated: Pairing;
  /** As many as the ties allow. */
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

const NEARLY = 0.8;

export function pairByName({ spec, impl }: CircuitPair): Pairing {
  const namesOf = ({ flipFlops, names }: Netlist): string[] => flipFlops.map(({ net }) => names[net]);
  const indices = new Map(namesOf(impl).map((name, index) => [name, index]));
  const respelled = new Map(sameButForSpelling(namesOf(spec), namesOf(impl)));
  return new Map(
    namesOf(spec).flatMap((name, index) => {
      const partner = indices.get(respelled.get(name) ?? name);
      return partner === undefined ? [] : [[index, partner] as const];
    }),
  );
}

/** No flip-flop is in two of the ties. */
export function* pairFlipFlops(
  pair: CircuitPair,
  initial: readonly Tie[],
  splitter: TieSplitter,
  graphs: SGraphs,
  budget: Budget,
): Task<Pairings> {
  const named = pairByName(pair);
  let ties: readonly Tie[] = separate(initial, named);
  const evident = pairsOf(
    initial.filter(isPair).concat(ties.filter((tie) => named.get(tie.spec[0]) === tie.impl[0])),
  );
  let simulated: Pairing | undefined;
  for (;;) {
    ties = yield* splitter.split(ties);
    const pairing = pairsOf(ties);
    simulated ??= pairing;
    if (pairing.size === ties.length) return { evident, simulated, complete: pairing };
    ties = separate(ties, yield* likeliestPairs(ties, pairing, graphs, budget));
  }
}

function pairsOf(ties: readonly Tie[]): Pairing {
  return new Map(ties.filter(isPair).map(({ spec, impl }) => [spec[0], impl[0]]));
}

/** Makes a tie of its own of each of `pairs` that lies within one tie. */
function separate(ties: readonly Tie[], pairs: Pairing): Tie[] {
  return ties.flatMap((tie) => {
    const free = new Set(tie.impl);
    const made: Tie[] = [];
    const left = tie.spec.filter((spec) => {
      const impl = pairs.get(spec);
      if (impl === undefined || !free.delete(impl)) return true;
      made.push({ spec: [spec], impl: [impl] });
      return false;
    });
    return left.length > 0 && free.size > 0 ? [...made, { spec: left, impl: [...free] }] : made;
  });
}

/** The clear choices that are nearly as good as the best, or else the best alone. */
function* likeliestPairs(
  ties: readonly Tie[],
  pairing: Pairing,
  graphs: SGraphs,
  budget: Budget,
): Task<Pairing> {
  // By flip-flop of IMPL: the one of SPEC that wants it and is most like it.
  const offers = new Map<number, Choice>();
  for (const tie of ties.filter((each) => !isPair(each))) {
    for (const spec of tie.spec) {
      const choice = mostAlike(spec, tie.impl, pairing, graphs, budget);
      const rival = offers.get(choice.impl);
      if (rival === undefined || choice.likeness > rival.likeness) offers.set(choice.impl, choice);
      else if (choice.likeness === rival.likeness) offers.set(choice.impl, { ...rival, clear: false });
      yield;
    }
  }
  const ranked = [...offers.values()].sort((a, b) => b.likeness - a.likeness);
  const clear = ranked.filter((choice) => choice.clear);
  const best = clear.filter(({ likeness }) => likeness >= NEARLY * clear[0].likeness);
  return new Map((best.length > 0 ? best : ranked.slice(0, 1)).map(({ spec, impl }) => [spec, impl]));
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

/** The guides that are worth a try, the cheap ones first. */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { edgeOf, nodeOf, notIf } from '../netlist/aig.js';
import type { Candidates, Reach, StatePair } from './candidates.js';
import { findCandidates } from './candidates.js';
import type { Guide, Partner } from './guide.js';
import type { Machines } from './machines.js';
import type { Pairing, Pairings, SGraphs } from './pairing.js';
import { pairByName, pairFlipFlops } from './pairing.js';
import { refine } from './refine.js';
import { sGraphOf } from './s-graph.js';
import { declaredStart, observedStart, synchronizedStart } from './starts.js';
import { TieSplitter } from './ties.js';

/** A task that yields guides as it finds them. */
type Guesses = Generator<Guide | undefined, void, undefined>;

const NEAR: Reach = { depth: 1, lag: 2 };
const FAR: Reach = { depth: 2, lag: 6 };

export function* guessGuides(machines: Machines, seed: number, budget: Budget): Guesses {
  const { pair, spec, impl } = machines;
  const declared = declaredStart(machines);
  const named = pairByName(pair);
  if (named.size > 0) yield guideOf(machines, named, declared);
  if (named.size < declared.spec.length && declared.spec.length === declared.impl.length) {
    yield guideOf(machines, new Map(declared.spec.map((_, index) => [index, index])), declared);
  }

  const graphs = { spec: yield* sGraphOf(spec, budget), impl: yield* sGraphOf(impl, budget) };
  function* from(start: StatePair, reach: Reach): Guesses {
    const candidates = yield* findCandidates(machines, start, reach, seed, budget);
    yield* guidesAmong(machines, { start, reach, candidates, graphs }, seed, budget);
  }
  yield* from(declared, NEAR);
  yield* from(declared, FAR);
  yield* from(synchronizedStart(machines, seed, budget), FAR);
  const observed = yield* observedStart(machines, seed, budget);
  if (observed !== undefined) yield* from(observed, FAR);
}

/** Two flip-flops that differ in `start` are taken to be each other's inverse. */
function guideOf({ spec, impl }: Machines, pairing: Pairing, start: StatePair): Guide {
  const partners = [...pairing].map(([own, other]): [number, Partner] => [
    spec.aig.latches[own].node,
    { edge: notIf(edgeOf(impl.aig.latches[other].node), start.spec[own] ^ start.impl[other]), lag: 0 },
  ]);
  return { partners: new Map(partners), start: start.spec };
}

interface Survey {
  readonly start: StatePair;
  readonly reach: Reach;
  readonly candidates: Candidates;
  readonly graphs: SGraphs;
}

function* guidesAmong(machines: Machines, survey: Survey, seed: number, budget: Budget): Guesses {
  const { start, reach, candidates, graphs } = survey;
  const spec = machines.spec.aig;
  const impl = machines.impl.aig;
  /** The index of the partner's flip-flop, or -1. */
  const flipFlopOf = ({ edge }: Partner): number =>
    impl.isLatch(nodeOf(edge)) ? impl.indexOf(nodeOf(edge)) : -1;
  const ofFlipFlops = new Map(spec.latches.map(({ node }) => [node, candidates.of(node)]));
  // Flip-flops of SPEC that share one candidate share all, so the first names the tie.
  const ties = new Map<number, { spec: number[]; impl: number[] }>();
  [...ofFlipFlops.values()].forEach((partners, index) => {
    const others = partners
      .filter(({ lag }) => lag === 0)
      .map(flipFlopOf)
      .filter((other) => other >= 0);
    if (others.length > 0 && !ties.has(others[0])) ties.set(others[0], { spec: [], impl: others });
    ties.get(others[0])?.spec.push(index);
  });
  const splitter = new TieSplitter(machines, start, seed, budget);
  let pairings: Pairings;
  try {
    pairings = yield* pairFlipFlops(machines.pair, [...ties.values()], splitter, graphs, budget);
  } finally {
    splitter.dispose();
  }
  const { evident, simulated, complete } = pairings;

  // Flip-flops were merged or found constant: those left over take the first partner there is.
  const merged = new Map(guideOf(machines, complete, start).partners);
  for (const [node, partners] of ofFlipFlops) {
    if (!merged.has(node) && partners.length > 0) merged.set(node, partners[0]);
  }
  yield { partners: merged, start: start.spec };

  // Flip-flops were moved: those of IMPL that are left over may stand for any net of SPEC.
  const distinct = new Map([evident, simulated, complete].map((pairing) => [pairing.size, pairing]));
  for (const pairing of distinct.values()) {
    const taken = new Set(pairing.values());
    const partners = new Map(guideOf(machines, pairing, start).partners);
    const choices = new Map(ofFlipFlops);
    for (const node of range(spec.size).slice(1)) {
      const all = candidates.of(node);
      const moved = all.filter((partner) => flipFlopOf(partner) >= 0 && !taken.has(flipFlopOf(partner)));
      const own = spec.isLatch(node) ? all : moved;
      if (own.length > 0) choices.set(node, own);
      const isConstant = all.some(({ edge }) => nodeOf(edge) === 0);
      if (own.length > 0 && !isConstant && !partners.has(node)) partners.set(node, own[0]);
      budget.spend(20 + 5 * all.length);
      yield;
    }
    // An evident pair stays, even while a wrong partner in its support makes it look wrong too.
    if (pairing.size === evident.size)
      for (const index of evident.keys()) choices.delete(spec.latches[index].node);
    const guide = { partners, start: start.spec };
    const { refined, pruned } = yield* refine(machines, guide, choices, reach.lag, seed, budget);
    yield refined;
    yield pruned;
  }
}

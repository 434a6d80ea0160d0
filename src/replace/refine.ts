/**
 * Picks among partners that are equal from the start, but not from every state. IMPL runs from random states
 * with SPEC guided beside it, and each net takes the candidate that agrees best with what its own fanins give.
 */
import { countOnes, range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, FALSE, nodeOf, TRUE } from '../netlist/aig.js';
import { ParallelSimulator, WORDS } from '../sim/parallel.js';
import type { Guide, Partner } from './guide.js';
import { GuidedRun } from './guide.js';
import type { Machines } from './machines.js';
import { COPY_WORK } from './machines.js';

interface Refinement {
  readonly refined: Guide;
  /** The same without the partners that simulation still contradicts. */
  readonly pruned: Guide;
}

const ROUNDS = 8;
const PASSES = 8;
/** Values are compared this long after power-up, beyond the largest lag, so that moved flip-flops are flushed. */
const FLUSH_CYCLES = 2;
/** A net without a partner takes one only if that is this many times closer to it than a constant is. */
const MARGIN = 4;

/** `choices` is by node of SPEC. It has no lag beyond `maxLag`, either way. */
export function* refine(
  machines: Machines,
  guide: Guide,
  choices: ReadonlyMap<number, readonly Partner[]>,
  maxLag: number,
  seed: number,
  budget: Budget,
): Task<Refinement> {
  const partners = new Map(guide.partners);
  const cycle = maxLag + FLUSH_CYCLES;
  const contradicted = new Set<number>();
  for (let round = 0, changed = true; changed && round < ROUNDS; round++) {
    const aig = new Aig();
    const fresh = (items: readonly unknown[]): Edge[] => items.map(() => aig.addInput());
    const inputs = range(cycle + 1).map(() => fresh(machines.pair.spec.inputs));
    const run = new GuidedRun(
      aig,
      machines,
      { ...guide, partners },
      fresh(machines.impl.aig.latches),
      inputs,
    );
    run.valueOf({ edge: FALSE, lag: maxLag }, cycle);
    budget.spend(COPY_WORK * aig.size);
    const distance = sampledDistance(aig, seed + round, budget);
    changed = false;
    contradicted.clear();
    for (const [node, candidates] of choices) {
      const own = run.ownValues[cycle][node] as Edge;
      const present = partners.get(node);
      let least =
        present === undefined
          ? Math.min(distance(own, FALSE), distance(own, TRUE)) / MARGIN
          : distance(own, run.valueOf(present, cycle));
      for (const candidate of least === 0 ? [] : candidates) {
        const apart = distance(own, run.valueOf(candidate, cycle), least);
        if (apart >= least) continue;
        least = apart;
        partners.set(node, candidate);
        changed = true;
      }
      if (least > 0) contradicted.add(node);
      budget.spend(50 + 5 * candidates.length);
      yield;
    }
  }
  const kept = new Map([...partners].filter(([node]) => !contradicted.has(node)));
  return { refined: { ...guide, partners }, pruned: { ...guide, partners: kept } };
}

/** A function that counts the random patterns in which two edges differ, and may stop once it has `enough`. */
function sampledDistance(
  aig: Aig,
  seed: number,
  budget: Budget,
): (a: Edge, b: Edge, enough?: number) => number {
  const simulator = new ParallelSimulator(aig, seed, budget);
  const samples: Int32Array[] = [];
  try {
    while (samples.length < PASSES) {
      simulator.randomizeInputs();
      simulator.evaluate();
      samples.push(simulator.words.slice());
    }
  } finally {
    simulator.dispose();
  }
  return (a, b, enough = Infinity) => {
    let count = 0;
    for (let pass = 0; pass < PASSES && count < enough; pass++) {
      const words = samples[pass];
      for (let word = 0; word < WORDS; word++) {
        count += countOnes(
          words[WORDS * nodeOf(a) + word] ^ words[WORDS * nodeOf(b) + word] ^ -((a ^ b) & 1),
        );
      }
    }
    return count;
  };
}

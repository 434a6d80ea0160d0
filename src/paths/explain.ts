/** Why a fault has no test: a few of its requirements, and a few facts, that contradict each other. */
import { Encoder } from '../cnf/encoder.js';
import { ensure } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { notIf } from '../netlist/aig.js';
import type { Net } from '../netlist/netlist.js';
import { controllingValue, Kind, kindOf } from '../netlist/netlist.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import type { Lit } from '../sat/solver.js';
import { negate } from '../sat/solver.js';
import type { Constraint, TestConditions } from './conditions.js';
import type { Pin, Prefix, Transition } from './graph.js';
import type { Allowed, Level } from './levels.js';
import type { PathTester } from './tester.js';

/** Something that a test has to do. All but the transition are about the second cycle. */
export type Requirement =
  | { readonly kind: 'transition'; readonly net: Net; readonly transition: Transition }
  | { readonly kind: 'side input'; readonly gate: Net; readonly net: Net; readonly value: Bit }
  /** The output of a cover gate depends on the pin. */
  | { readonly kind: 'dependence'; readonly gate: Net; readonly pin: Pin };

/** Given the gates, no two cycles meet all the requirements and facts. Without any one of them, some do. */
export interface Explanation {
  readonly level: Level;
  /** The two cycles are the last of this many. */
  readonly frames: number;
  /** In the order of the path. */
  readonly requirements: readonly Requirement[];
  readonly facts: readonly Pick<Constraint, 'fact' | 'cycle'>[];
}

/** `item` holds exactly when `lit` does. */
interface Assumed<Item> {
  readonly item: Item;
  readonly lit: Lit;
}

/** Precondition: `tester`, made with `allowed`, found the prefix untestable. Its budget may throw `Stopped`. */
export function explainFault(
  tester: PathTester,
  allowed: Allowed,
  prefix: Prefix,
  transition: Transition,
): Explanation {
  const { conditions } = tester;
  const solver = new KernelSolver(tester.budget);
  try {
    const encoder = new Encoder(conditions.logic, solver);
    const all = requirementsOf(conditions, prefix, transition).map(({ item, edges }) => ({
      item,
      lit: solver.defineAnd(edges.map((edge) => encoder.lit(edge))),
    }));
    const known = conditions.constraints(allowed.constraints.concat(tester.provedFacts));
    // Facts are dropped while every requirement is still there to stand in for them.
    const facts = shrink(solver, litsOf(all), enoughFacts(solver, encoder, litsOf(all), known));
    const requirements = shrink(solver, litsOf(facts), all);
    return {
      level: allowed.level,
      frames: allowed.frames,
      requirements: requirements.map(({ item }) => item),
      facts: facts.map(({ item: { fact, cycle } }) => ({ fact, cycle })),
    };
  } finally {
    solver.dispose();
  }
}

function litsOf(assumed: readonly Assumed<unknown>[]): Lit[] {
  return assumed.map(({ lit }) => lit);
}

function requirementsOf(
  conditions: TestConditions,
  { source, pins }: Prefix,
  transition: Transition,
): { item: Requirement; edges: readonly Edge[] }[] {
  const { graph, nets } = conditions;
  const { netlist } = graph;
  const all: { item: Requirement; edges: readonly Edge[] }[] = [
    { item: { kind: 'transition', net: source, transition }, edges: conditions.launch(source, transition) },
  ];
  for (const pin of pins) {
    const gate = graph.gateOf(pin);
    const kind = kindOf(netlist, gate);
    if (kind === Kind.Cover)
      all.push({ item: { kind: 'dependence', gate, pin }, edges: conditions.sensitize(pin) });
    const controlling = controllingValue(kind);
    if (controlling === undefined) continue;
    const value = controlling === 0 ? 1 : 0;
    for (let side = netlist.faninStart[gate]; side < netlist.faninStart[gate + 1]; side++) {
      if (side === pin) continue;
      const net = netlist.fanins[side] as Net;
      all.push({ item: { kind: 'side input', gate, net, value }, edges: [notIf(nets[1][net], controlling)] });
    }
  }
  return all;
}

/** Facts that contradict `required`. Only those that some model breaks are taken, the short ones first. */
function enoughFacts(
  solver: KernelSolver,
  encoder: Encoder,
  required: readonly Lit[],
  known: readonly Constraint[],
): Assumed<Constraint>[] {
  if (solver.solve(required) === 'unsat') return [];
  const candidates = known
    .toSorted((a, b) => a.clause.length - b.clause.length)
    .map((item) => ({ item, clause: item.clause.map((edge) => encoder.lit(edge)) }));
  const taken: Assumed<Constraint>[] = [];
  while (solver.solve(required.concat(litsOf(taken))) === 'sat') {
    const broken = candidates.filter(({ clause }) => !clause.some((lit) => solver.value(lit)));
    ensure(broken.length > 0, 'a fault that is to be explained is untestable');
    // The batches grow, so that many facts take few rounds.
    for (const { item, clause } of broken.slice(0, 1 + taken.length / 2)) {
      taken.push({ item, lit: negate(solver.defineAnd(clause.map(negate))) });
    }
  }
  return taken;
}

/** Precondition: `fixed` and `assumed` contradict each other. A minimal part of `assumed` that still does. */
function shrink<Item>(
  solver: KernelSolver,
  fixed: readonly Lit[],
  assumed: readonly Assumed<Item>[],
): Assumed<Item>[] {
  const failedOf = (tried: readonly Assumed<Item>[]): Assumed<Item>[] | undefined => {
    if (solver.solve(fixed.concat(litsOf(tried))) !== 'unsat') return undefined;
    const failed = new Set(solver.failedAssumptions());
    return tried.filter(({ lit }) => failed.has(lit));
  };
  let core = failedOf(assumed) ?? assumed.slice();
  for (const each of core.toReversed()) {
    if (core.includes(each)) core = failedOf(core.filter((other) => other !== each)) ?? core;
  }
  return core;
}

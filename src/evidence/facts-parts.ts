/** The argument of a facts file: each scope's facts, on the time frames that the scope allows. */
import { frameAt } from '../cnf/frames.js';
import type { FirstFrame } from '../cnf/unrolled-logic.js';
import { UnrolledLogic } from '../cnf/unrolled-logic.js';
import type { Budget } from '../core/budget.js';
import type { Bit, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { count, shortList } from '../core/words.js';
import type { Facts, FactsAfter, Invariants, Literal } from '../facts/facts.js';
import { excerpt } from '../formats/text.js';
import type { Edge } from '../netlist/aig.js';
import { FALSE, notIf } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { powerUpState } from '../netlist/netlist.js';
import { withStart } from '../netlist/netlist.js';
import { addCycle, aigOf } from '../netlist/to-aig.js';
import type { Part } from './obligations.js';
import { Obligations } from './obligations.js';

type Clauses = readonly (readonly Literal[])[];

/** Each part may rest on those before it. */
export function* factsParts(netlist: Netlist, facts: Facts, budget: Budget): Generator<Part> {
  const part = (name: string, attempt: () => Obligations): Part => ({ name, attempts: [attempt] });
  const { always, after, reachable } = facts;
  for (const { cycles, facts: clauses } of [{ cycles: 0, facts: always }, ...after]) {
    const when = cycles === 0 ? 'in some state' : `${count(cycles, 'cycle')} after some power-up state`;
    yield part(cycles === 0 ? 'always' : `after-${cycles}`, () =>
      new FactFrames(netlist, 'any state', budget).require(clauses, cycles, `can be false ${when}`),
    );
  }
  if (reachable === undefined) return;
  const { start, synchronizingSequence: sequence } = reachable;
  yield part('start', () =>
    sequence === undefined ? covering(netlist, start) : synchronizing(netlist, start, sequence, budget),
  );
  yield part('reachable-base', () => base(netlist, after, reachable, budget));
  yield part('reachable-step', () => step(netlist, after, reachable, budget));
}

/** The step assumes the `after k` facts in all its frames, so the base goes on until it has k cycles behind it. */
function base(
  netlist: Netlist,
  after: readonly FactsAfter[],
  invariants: Invariants,
  budget: Budget,
): Obligations {
  const frames = new FactFrames(withStart(netlist, invariants.start), 'start', budget);
  for (let cycle = 0; cycle < invariants.depth + (after.at(-1)?.cycles ?? 0); cycle++)
    frames.require(invariants.facts, cycle, `can be false in cycle ${cycle} from the stored start`);
  return frames.obligations;
}

function step(
  netlist: Netlist,
  after: readonly FactsAfter[],
  { depth, facts }: Invariants,
  budget: Budget,
): Obligations {
  const frames = new FactFrames(netlist, 'any state', budget);
  for (let frame = 0; frame <= depth; frame++) {
    for (const scope of after) frames.assume(scope.facts, frame);
    if (frame < depth) frames.assume(facts, frame);
  }
  return frames.require(facts, depth, `does not follow by induction of ${count(depth, 'step')}`);
}

/** Every start state of the circuit is one of `start`. */
function covering(netlist: Netlist, start: readonly Ternary[]): Obligations {
  const obligations = new Obligations();
  const state = netlist.flipFlops.map(({ init }) =>
    init === X ? obligations.logic.addInput() : notIf(FALSE, init),
  );
  return requireState(obligations, netlist, state, start, 'the start of the circuit, under this --init,');
}

/** The sequence takes every state to one of `start`. */
function synchronizing(
  netlist: Netlist,
  start: readonly Ternary[],
  sequence: readonly (readonly Bit[])[],
  budget: Budget,
): Obligations {
  const obligations = new Obligations();
  let state = powerUpState(netlist).map((value) =>
    value === X ? obligations.logic.addInput() : notIf(FALSE, value),
  );
  for (const vector of sequence) {
    budget.spend(netlist.names.length);
    const inputs = vector.map((bit) => notIf(FALSE, bit));
    const edges = addCycle(obligations.logic, netlist, inputs, state);
    state = netlist.flipFlops.map(({ next }) => edges[next]);
  }
  return requireState(obligations, netlist, state, start, 'the synchronizing sequence');
}

function requireState(
  obligations: Obligations,
  { names, flipFlops }: Netlist,
  state: readonly Edge[],
  wanted: readonly Ternary[],
  origin: string,
): Obligations {
  wanted.forEach((value, index) => {
    if (value === X) return;
    obligations.require(
      [notIf(state[index], value ^ 1)],
      () =>
        `the stored start has ${excerpt(names[flipFlops[index].net])} at ${value}, which ${origin} does not ensure`,
    );
  });
  return obligations;
}

class FactFrames {
  readonly obligations: Obligations;
  private readonly unrolled: UnrolledLogic;
  private readonly edges: readonly Edge[];

  constructor(
    private readonly netlist: Netlist,
    from: FirstFrame,
    private readonly budget: Budget,
  ) {
    const { aig, edges } = aigOf(netlist);
    this.edges = edges;
    this.unrolled = new UnrolledLogic(aig, from);
    this.obligations = new Obligations(this.unrolled.logic);
  }

  assume(facts: Clauses, cycle: number): void {
    for (const fact of facts) this.obligations.assume(this.clauseAt(fact, cycle));
  }

  require(facts: Clauses, cycle: number, cause: string): Obligations {
    const wordOf = ({ net, value, frame }: Literal): string =>
      `${excerpt(this.netlist.names[net])}${frame === 0 ? '' : `@${frame}`} = ${value}`;
    for (const fact of facts)
      this.obligations.require(
        this.clauseAt(fact, cycle),
        () => `the clause (${shortList(fact.map(wordOf))}) ${cause}`,
      );
    return this.obligations;
  }

  private clauseAt(fact: readonly Literal[], cycle: number): Edge[] {
    this.budget.spend(10 * fact.length);
    return fact.map(({ net, value, frame }) =>
      this.unrolled.edge(notIf(this.edges[net], value ^ 1), frameAt(cycle + frame)),
    );
  }
}

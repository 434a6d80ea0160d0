/** The level `exact`: turns a test from any state into one from a reachable state, or rules its states out. */
import type { Budget } from '../core/budget.js';
import { singleFrameClauses } from '../facts/edges.js';
import type { Literal } from '../facts/facts.js';
import type { Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf, notIf } from '../netlist/aig.js';
import { cubeOf } from '../prove/pdr/cube.js';
import type { TestConditions } from './conditions.js';
import type { TrialLanes } from './lanes.js';
import type { Allowed } from './levels.js';
import type { Arrival, Reachability } from './reachable.js';
import { ReachableStates } from './reachable.js';

export class ExactStates {
  /** The invariants over flip-flops that were proved on the way. */
  readonly provedFacts: Literal[][] = [];
  /** The state of the trial lanes. */
  arrival: Arrival | undefined;

  private readonly reachable: ReachableStates;
  /** By node of the test's first state: its latch in the circuit. */
  private readonly latchOf: ReadonlyMap<number, number>;

  /** `impose` is given each invariant, as a clause over the test's logic. */
  constructor(
    private readonly conditions: TestConditions,
    private readonly lanes: TrialLanes,
    private readonly impose: (clause: EdgeClause) => void,
    { constraints, seed }: Pick<Allowed, 'constraints'> & { readonly seed: number },
    budget: Budget,
  ) {
    const { circuit, circuitEdges, state } = conditions;
    this.reachable = new ReachableStates(
      circuit,
      singleFrameClauses(circuitEdges, constraints),
      seed,
      budget,
    );
    this.latchOf = new Map(state.map((edge, index) => [nodeOf(edge), circuit.latches[index].node]));
  }

  /** Gives the trial lanes a reachable state that has the `needed` values, or rules such states out. */
  makeReachable(needed: readonly Edge[]): Reachability['verdict'] {
    const { conditions, lanes } = this;
    const cube = needed.flatMap((edge) => {
      const latch = this.latchOf.get(nodeOf(edge));
      return latch === undefined ? [] : [notIf(edgeOf(latch), edge & 1)];
    });
    lanes.discard();
    const result = this.reachable.decide(cubeOf(cube));
    if (result.verdict === 'reachable') {
      const { state } = (this.arrival = result.arrival);
      lanes.attempt(conditions.state.map((edge, index) => notIf(edge, 1 - state[index])).concat(needed));
    } else if (result.verdict === 'unreachable') {
      for (const clause of result.invariants) this.addInvariant(clause);
    }
    return result.verdict;
  }

  dispose(): void {
    this.reachable.dispose();
  }

  private addInvariant(clause: EdgeClause): void {
    const { conditions } = this;
    const fact = clause.map((edge): Literal => {
      const { net } = conditions.graph.netlist.flipFlops[conditions.circuit.indexOf(nodeOf(edge))];
      return { net, value: (edge & 1) === 0 ? 1 : 0, frame: 0 };
    });
    this.provedFacts.push(fact);
    const [first] = conditions.constraints([fact]);
    this.impose(first.clause);
  }
}

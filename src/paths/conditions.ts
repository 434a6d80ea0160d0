/**
 * What a non-robust test has to do, as edges of one combinational AIG: the two cycles of the test, and at the
 * level `unroll` the cycles before them (Dsouza, "Fast Static Learning and Inductive Reasoning with Applications
 * to ATPG Problems", sections 2.6 and 5.0.3).
 */
import { frameAt } from '../cnf/frames.js';
import { UnrolledLogic } from '../cnf/unrolled-logic.js';
import { literalEdge } from '../facts/edges.js';
import type { Literal } from '../facts/facts.js';
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, FALSE, not, notIf, TRUE } from '../netlist/aig.js';
import { coverEdge } from '../netlist/factor.js';
import type { Net } from '../netlist/netlist.js';
import { faninsOf, Kind, kindOf } from '../netlist/netlist.js';
import { aigOf } from '../netlist/to-aig.js';
import type { PathGraph, Pin, Transition } from './graph.js';

/** A fact, with its frame 0 at cycle `cycle` of the test. */
export interface Constraint {
  readonly fact: readonly Literal[];
  readonly cycle: 0 | 1;
  readonly clause: EdgeClause;
}

export class TestConditions {
  /** It is complete, and must not be added to. */
  readonly logic: Aig;
  /** The circuit that `logic` has the cycles of. */
  readonly circuit: Aig;
  /** By net: its edge in `circuit`. */
  readonly circuitEdges: readonly Edge[];
  /** By cycle of the test, then by net. */
  readonly nets: readonly (readonly Edge[])[];
  /** By cycle of the test, then by input of `circuit`. */
  readonly inputs: readonly (readonly Edge[])[];
  /** By flip-flop, in the first cycle of the test. */
  readonly state: readonly Edge[];

  private readonly sides: (readonly Edge[] | undefined)[] = [];

  /** The test is the last two of `frames` cycles that begin in any state. */
  constructor(
    readonly graph: PathGraph,
    frames: number,
  ) {
    const { aig, edges } = aigOf(graph.netlist);
    const unrolled = new UnrolledLogic(aig, 'any state');
    const inBothCycles = (list: readonly Edge[]): Edge[][] =>
      [frames - 2, frames - 1].map((frame) => list.map((edge) => unrolled.edge(edge, frameAt(frame))));
    this.circuit = aig;
    this.circuitEdges = edges;
    this.logic = unrolled.logic;
    this.nets = inBothCycles(edges);
    this.inputs = inBothCycles(aig.inputs.map(edgeOf));
    this.state = graph.netlist.flipFlops.map(({ net }) => this.nets[0][net]);
    for (const pin of graph.fanouts.flat()) {
      if (kindOf(graph.netlist, graph.gateOf(pin)) === Kind.Cover) this.sensitize(pin);
    }
  }

  /** The source makes its transition when both edges are 1. */
  launch(source: Net, transition: Transition): [Edge, Edge] {
    const after = transition === 'rising' ? 0 : 1;
    return [notIf(this.nets[0][source], 1 - after), notIf(this.nets[1][source], after)];
  }

  /** The gate's output depends on the pin, in the second cycle, when all of these are 1. */
  sensitize(pin: Pin): readonly Edge[] {
    return (this.sides[pin] ??= sideEdges(this.logic, this.graph, pin, (net) => this.nets[1][net]));
  }

  /** The facts, wherever they fit within the two cycles. */
  constraints(facts: readonly (readonly Literal[])[]): Constraint[] {
    return ([0, 1] as const).flatMap((cycle) =>
      facts
        .filter((fact) => fact.every(({ frame }) => cycle + frame <= 1))
        .map((fact) => ({
          fact,
          cycle,
          clause: fact.map((literal) => literalEdge(this.nets[cycle + literal.frame], literal)),
        })),
    );
  }
}

/** The gate's output depends on the pin when all of these are 1. */
export function sideEdges(logic: Aig, graph: PathGraph, pin: Pin, edgeOfNet: (net: number) => Edge): Edge[] {
  const { netlist } = graph;
  const gate = graph.gateOf(pin);
  const position = pin - netlist.faninStart[gate];
  const edges = Array.from(faninsOf(netlist, gate), edgeOfNet);
  const cover = netlist.covers[gate];
  if (cover !== undefined) {
    const [low, high] = [FALSE, TRUE].map((value) => coverEdge(logic, cover, edges.with(position, value)));
    return [logic.xor(low, high)];
  }
  const kind = kindOf(netlist, gate);
  const others = edges.toSpliced(position, 1);
  if (kind === Kind.And || kind === Kind.Nand) return others;
  return kind === Kind.Or || kind === Kind.Nor ? others.map(not) : [];
}

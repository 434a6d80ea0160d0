/**
 * A proof as a witness circuit: the model, with a stronger property that holds by one step of induction (Yu,
 * Biere and Heljanko, "Progress in Certifying Hardware Model Checking Results"). The claims of all stages
 * together need as many steps as the deepest stage, so further latches remember all but one of those cycles.
 */
import { range } from '../core/arrays.js';
import { X } from '../core/types.js';
import { encodingOf, formatAigerModel } from '../formats/aiger/writer.js';
import type { Edge, Latch } from '../netlist/aig.js';
import { Aig, edgeOf, mapEdge, not, notIf, TRUE } from '../netlist/aig.js';
import { coneOf, extract } from '../netlist/extract.js';
import type { Proof, SafetyProblem } from '../problem/problem.js';
import type { Subject } from './subject.js';
import { circuitsOf } from './subject.js';

/** The problem's AIG with the proof's gates. */
interface Strengthened {
  readonly aig: Aig;
  /** All claims hold, and no target is 1. */
  readonly claims: Edge;
  /** By node of the problem: its edge here. */
  readonly images: Int32Array;
}

/** By node of the strengthened AIG: its edge in the witness circuit, in one cycle. */
type Cycle = Int32Array;

/**
 * The model of `equiv` is its miter. The witness circuit has no symbols, so its inputs and its first latches
 * stand for the model's by position. `path` ends in .aig or .aag.
 */
export function formatWitnessCircuit(
  subject: Exclude<Subject, { kind: 'replace' }>,
  proof: Proof,
  path: string,
): Uint8Array {
  const circuits = circuitsOf(subject);
  const strengthened = strengthen(subject.problem, proof);
  const witness = new WitnessCircuit(
    strengthened,
    circuits[0].inputs.length,
    circuits.reduce((sum, { flipFlops }) => sum + flipFlops.length, 0),
  );
  const invariant = witness.invariant(proof.reduce((most, { depth }) => Math.max(most, depth), 1));
  const now = (edge: Edge): Edge => mapEdge(witness.present, mapEdge(strengthened.images, edge));
  const constraints =
    subject.kind === 'prove'
      ? subject.netlist.properties.constraints.map(({ net }) => now(subject.problem.edges[net]))
      : [];
  const model = {
    aig: witness.aig,
    inputCount: circuits[0].inputs.length,
    bad: [not(invariant)],
    constraints,
  };
  return formatAigerModel(model, encodingOf(path));
}

/** Where the claims hold, each replacement equals its signal, so the gates can read the signals themselves. */
function strengthen(problem: SafetyProblem, proof: Proof): Strengthened {
  const everyNode = range(problem.aig.size).map(edgeOf);
  const { aig, images } = extract(problem.aig, everyNode);
  const signals = new Int32Array(proof.reduce((sum, { gates }) => sum + gates.length, images.length));
  signals.set(images);
  const edge = (signal: Edge): Edge => mapEdge(signals, signal);
  let defined = images.length;
  const claims = problem.targets.map((target) => not(edge(target)));
  for (const { gates, equalities, clauses } of proof) {
    for (const [left, right] of gates) signals[defined++] = aig.and(edge(left), edge(right));
    for (const { signal, replacement } of equalities)
      claims.push(not(aig.xor(edge(signal), edge(replacement))));
    for (const clause of clauses) claims.push(aig.orAll(clause.map(edge)));
  }
  return { aig, claims: aig.andAll(claims), images };
}

class WitnessCircuit {
  readonly aig = new Aig();
  readonly present: Cycle;

  /** The model's own inputs and latches come first in the source. */
  constructor(
    private readonly source: Strengthened,
    private readonly inputCount: number,
    private readonly latchCount: number,
  ) {
    const latches = source.aig.latches.slice(0, latchCount);
    this.present = this.blankCycle();
    for (const node of source.aig.inputs.slice(0, inputCount)) this.present[node] = this.aig.addInput();
    for (const { node, init } of latches) this.present[node] = this.aig.addLatch(init);
    this.addGates(this.present, new Uint8Array(source.aig.size).fill(1));
    for (const { node, next } of latches) {
      this.aig.setNext(this.present[node] as Edge, mapEdge(this.present, next));
    }
  }

  /**
   * The remembered cycles and the present one are a run, the claims hold in each, and a run of fewer than
   * `depth` cycles begins in a start state. So the claims hold in the next cycle too, under any inputs.
   */
  invariant(depth: number): Edge {
    const { aig, source } = this;
    const cone = coneOf(source.aig, [source.claims]);
    const latches = source.aig.latches.filter(({ node }) => cone[node] === 1);
    const remembered = source.aig.inputs
      .slice(0, this.inputCount)
      .concat(source.aig.latches.slice(0, this.latchCount).map(({ node }) => node))
      .filter((node) => cone[node] === 1);
    const conditions = [mapEdge(this.present, source.claims)];
    let later = { cycle: this.present, valid: TRUE };
    for (let age = 1; age < depth; age++) {
      const cycle = this.blankCycle();
      for (const node of remembered) cycle[node] = this.delayed(later.cycle[node] as Edge);
      this.addGates(cycle, cone);
      const valid = this.delayed(later.valid);
      const leadsOn = latches.map(({ node, next }) =>
        not(aig.xor(mapEdge(cycle, next), later.cycle[node] as Edge)),
      );
      const extendsRun = aig.andAll([later.valid, mapEdge(cycle, source.claims), ...leadsOn]);
      conditions.push(
        aig.mux(valid, extendsRun, aig.or(not(later.valid), this.isStart(later.cycle, latches))),
      );
      later = { cycle, valid };
    }
    return aig.andAll(conditions);
  }

  /**
   * An input beyond the model's is an undriven net, which is 0 in AIGER. A latch beyond the model's says that
   * the constraints have held. The checker assumes that they do, so it is 1, and a remembered cycle can lead
   * to that value only if it meets them.
   */
  private blankCycle(): Cycle {
    const cycle = new Int32Array(this.source.aig.size);
    for (const { node } of this.source.aig.latches.slice(this.latchCount)) cycle[node] = TRUE;
    return cycle;
  }

  private addGates(cycle: Cycle, needed: Uint8Array): void {
    const from = this.source.aig;
    for (let node = 1; node < from.size; node++) {
      if (needed[node] === 0 || !from.isAnd(node)) continue;
      cycle[node] = this.aig.and(mapEdge(cycle, from.left(node)), mapEdge(cycle, from.right(node)));
    }
  }

  private delayed(edge: Edge): Edge {
    const latch = this.aig.addLatch(0);
    this.aig.setNext(latch, edge);
    return latch;
  }

  private isStart(cycle: Cycle, latches: readonly Latch[]): Edge {
    return this.aig.andAll(
      latches.flatMap(({ node, init }) => (init === X ? [] : notIf(cycle[node] as Edge, init ^ 1))),
    );
  }
}

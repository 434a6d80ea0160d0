/**
 * Finds a run from the start into a set of states, or proves that there is none. Most sets have a state that
 * random simulation has met; PDR decides the others.
 */
import type { Trace } from '../cnf/unrolling.js';
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Task } from '../core/task.js';
import { runToEnd, within } from '../core/task.js';
import type { Bit } from '../core/types.js';
import type { Aig, Edge, EdgeClause } from '../netlist/aig.js';
import { edgeOf, nodeOf, not } from '../netlist/aig.js';
import type { Cube } from '../prove/pdr/cube.js';
import { Pdr } from '../prove/pdr/pdr.js';
import { ParallelSimulator, WORDS } from '../sim/parallel.js';

/** A reachable state, by latch, and a run that ends just before it. */
export interface Arrival {
  readonly state: readonly Bit[];
  readonly run: () => Trace;
}

export type Reachability =
  | { readonly verdict: 'reachable'; readonly arrival: Arrival }
  /** With the earlier ones, the invariants rule the states out. */
  | { readonly verdict: 'unreachable'; readonly invariants: readonly EdgeClause[] }
  | { readonly verdict: 'undecided' };

const RUN_LENGTHS = [16, 16, 32, 64, 128, 256, 1536];
const MAX_RECORD_BYTES = 64 << 20;
/** A few seconds. */
const WORK_PER_QUESTION = 300_000_000;

export class ReachableStates {
  private readonly pdr: Pdr;
  private readonly simulator: ParallelSimulator;
  /** By input or latch node: its words in all recorded cycles. */
  private readonly records = new Map<number, Int32Array>();
  /** By recorded cycle: where its run began. */
  private readonly runStarts: number[] = [];
  private readonly found: Arrival[] = [];
  private invariantCount = 0;

  /** Precondition: the `invariants` hold in every reachable state. */
  constructor(
    private readonly aig: Aig,
    invariants: readonly EdgeClause[],
    seed: number,
    private readonly budget: Budget,
  ) {
    this.pdr = new Pdr(aig, invariants, budget);
    this.simulator = new ParallelSimulator(aig, seed, budget);
    const nodes = aig.inputs.concat(aig.latches.map(({ node }) => node));
    for (const length of RUN_LENGTHS)
      this.runStarts.push(...new Array<number>(length).fill(this.runStarts.length));
    this.runStarts.splice(Math.max(1, MAX_RECORD_BYTES / (4 * WORDS * (1 + nodes.length))));
    for (const node of nodes) this.records.set(node, new Int32Array(WORDS * this.runStarts.length));
    this.runStarts.forEach((start, cycle) => {
      this.simulator.advance(cycle - start);
      const { words } = this.simulator;
      for (const [node, record] of this.records) {
        for (let word = 0; word < WORDS; word++) record[WORDS * cycle + word] = words[WORDS * node + word];
      }
    });
  }

  decide(cube: Cube): Reachability {
    const meets = ({ state }: Arrival): boolean =>
      cube.every((edge) => state[this.aig.indexOf(nodeOf(edge))] !== (edge & 1));
    const known = this.recorded(cube) ?? this.found.find(meets);
    if (known !== undefined) return { verdict: 'reachable', arrival: known };

    const outcome = runToEnd(within(WORK_PER_QUESTION, this.ask(cube), this.budget));
    return outcome ?? { verdict: 'undecided' };
  }

  dispose(): void {
    this.pdr.dispose();
    this.simulator.dispose();
  }

  private *ask(cube: Cube): Task<Reachability> {
    const reached = yield* this.pdr.reach([cube]);
    if (reached === undefined) {
      const invariants = this.pdr.invariants(this.invariantCount);
      this.invariantCount += invariants.length;
      return { verdict: 'unreachable', invariants: [...invariants, cube.map(not)] };
    }
    const run = { start: reached.trace.start, inputs: reached.trace.inputs.slice(0, -1) };
    const arrival = { state: this.stateAfter(run), run: (): Trace => run };
    this.found.push(arrival);
    return { verdict: 'reachable', arrival };
  }

  private recordOf(node: number): Int32Array {
    return this.records.get(node) ?? new Int32Array(0);
  }

  private recorded(cube: readonly Edge[]): Arrival | undefined {
    const { aig, runStarts } = this;
    const columns = cube.map((edge) => this.recordOf(nodeOf(edge)));
    for (let word = 0; word < WORDS * runStarts.length; word++) {
      let lanes = -1;
      for (let i = 0; i < cube.length && lanes !== 0; i++) lanes &= columns[i][word] ^ -(cube[i] & 1);
      if (lanes === 0) continue;
      const bit = 31 - Math.clz32(lanes);
      const last = Math.floor(word / WORDS);
      const first = runStarts[last];
      const valueAt = (node: number, cycle: number): Bit =>
        ((this.recordOf(node)[WORDS * cycle + (word % WORDS)] >>> bit) & 1) as Bit;
      const stateAt = (cycle: number): Bit[] => aig.latches.map(({ node }) => valueAt(node, cycle));
      const run = (): Trace => ({
        start: stateAt(first),
        inputs: range(last - first).map((cycle) => aig.inputs.map((node) => valueAt(node, first + cycle))),
      });
      return { state: stateAt(last), run };
    }
    return undefined;
  }

  private stateAfter({ start, inputs }: Trace): Bit[] {
    const { aig, simulator } = this;
    aig.latches.forEach(({ node }, index) => {
      simulator.setAll(node, start[index]);
    });
    for (const vector of inputs) {
      aig.inputs.forEach((node, index) => {
        simulator.setAll(node, vector[index]);
      });
      simulator.evaluate();
      simulator.clock();
    }
    return aig.latches.map(({ node }) => simulator.bit(edgeOf(node), 0));
  }
}

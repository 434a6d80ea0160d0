/** Refutes delays: looks for a run of IMPL whose response, after the warm-up, no state of SPEC gives. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import type { Random } from '../core/random.js';
import type { Task } from '../core/task.js';
import { within } from '../core/task.js';
import { inImplOrder } from '../problem/product.js';
import { simulate } from '../sim/simulate.js';
import { explain } from './explain.js';
import type { Findings, Refutation } from './findings.js';
import type { Machines } from './machines.js';
import type { Run } from './runs.js';
import { behaviourOf, extended, randomBits } from './runs.js';

const RUNS = 4096;
const SHORTEST_RUN = 8;
/** Bound the formula of one question: in nodes times cycles, and in cycles. */
const MAX_QUERY_NODES = 2_000_000;
const MAX_CYCLES = 2048;
/** What a question may take: so much for each node in each cycle, and at least the second. */
const WORK_PER_NODE = 300;
const MIN_WORK = 2_000_000;

export class Refuter {
  private shortening = 0;

  constructor(
    private readonly machines: Machines,
    private readonly findings: Findings,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  /** Whether a refutation is recorded, and a shorter form of it is still to come. */
  get isShortening(): boolean {
    return this.shortening > 0;
  }

  /** Tries runs from random states at the highest open delay: many short ones, and ever fewer long ones. */
  *randomRuns(): Task<void> {
    const { machines, findings, random } = this;
    const longest = Math.max(SHORTEST_RUN, Math.min(MAX_CYCLES, MAX_QUERY_NODES / machines.spec.aig.size));
    for (let count = 1; count <= RUNS && !findings.settled; count++) {
      const delay = findings.highestOpen;
      const cycles = Math.min(SHORTEST_RUN * (count & -count), Math.floor(longest));
      const start = randomBits(machines.impl.aig.latches.length, random);
      yield* this.examine(extended(machines, { start, inputs: [] }, delay + cycles, random), delay);
    }
  }

  /** A run that one start state of SPEC fails on. What follows it may rule out the others. */
  *followUp(run: Run, delay: number): Task<void> {
    const cycles = SHORTEST_RUN << this.random.below(3);
    yield* this.examine(extended(this.machines, run, cycles, this.random), delay);
  }

  /** Records a refutation if the response from cycle `delay` on is none of SPEC's. */
  *examine(run: Run, delay: number): Task<void> {
    const { machines, findings, budget } = this;
    const { states, outputs } = behaviourOf(machines.impl, run, budget);
    // An earlier state of the run is a power-up state too, so the warm-up need not be longer than is of interest.
    const cut = (from: number, to: number): Refutation => {
      const first = Math.max(0, from - findings.maxDelay);
      return {
        powerUp: states[first],
        warmUp: run.inputs.slice(first, from),
        inputs: run.inputs.slice(from, to),
        outputs: outputs.slice(from, to),
      };
    };
    const whole = cut(delay, run.inputs.length);
    if (!(yield* this.holds(whole))) return;
    this.record(whole);
    this.shortening++;
    try {
      this.record(yield* this.shorten(cut, delay, run.inputs.length));
    } finally {
      this.shortening--;
    }
  }

  /** The earliest end, then the latest beginning, which also refutes the largest delay that the run can. */
  private *shorten(
    cut: (from: number, to: number) => Refutation,
    from: number,
    to: number,
  ): Task<Refutation> {
    for (let tooEarly = from; tooEarly + 1 < to;) {
      const middle = (tooEarly + to) >> 1;
      if (yield* this.holds(cut(from, middle))) to = middle;
      else tooEarly = middle;
    }
    for (let tooLate = to; from + 1 < tooLate;) {
      const middle = (from + tooLate) >> 1;
      if (yield* this.holds(cut(middle, to))) from = middle;
      else tooLate = middle;
    }
    return cut(from, to);
  }

  /** False also if the question is too hard. */
  private *holds(refutation: Refutation): Task<boolean> {
    const { machines, budget } = this;
    const work = MIN_WORK + WORK_PER_NODE * machines.spec.aig.size * refutation.inputs.length;
    function* isUnexplained(): Task<boolean> {
      return (yield* explain(machines.spec, [refutation], budget)) === undefined;
    }
    return (yield* within(work, isUnexplained(), budget)) === true;
  }

  private record(refutation: Refutation): void {
    const { impl, ports } = this.machines.pair;
    const { powerUp, warmUp, inputs, outputs } = refutation;
    const vectors = [...warmUp, ...inputs].map((vector) => inImplOrder(ports, vector));
    const watched = ports.outputs.map((output) => impl.outputs[output].net);
    const replayed = simulate(impl, powerUp, vectors, watched).slice(warmUp.length);
    ensure(replayed.join() === outputs.join(), "a refutation's response shows on the original netlist");
    this.findings.refute(refutation);
  }
}

/** The model checker on one defect after another, with growing work. */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { interleave, runToEnd, within } from '../core/task.js';
import { singleFrameClauses } from '../facts/edges.js';
import type { Literal } from '../facts/facts.js';
import { digestOf } from '../facts/fingerprint.js';
import type { Netlist } from '../netlist/netlist.js';
import { boundedModelChecking } from '../prove/bmc.js';
import { Ledger } from '../prove/ledger.js';
import { wholeModel, withInvariants } from '../prove/model.js';
import { decideSafety } from '../prove/safety.js';
import type { FaultTest } from './book.js';
import { FaultBook } from './book.js';
import { faultMiterOf } from './faulty-machine.js';
import { simulateSequences } from './sequence-simulation.js';

/** A circuit with the start to check from, and what holds from there. */
export interface Machine {
  readonly netlist: Netlist;
  readonly invariants: readonly (readonly Literal[])[];
}

/** How every test begins. */
export type Preamble = Omit<FaultTest, 'name'>;

/** What the first pass may spend on a defect, which only looks for a short test. Each later pass has four times as much. */
const FIRST_WORK = 1_000_000;
/** A block's last few defects get more than its share, since they cannot use what other blocks leave. */
const STRAGGLERS = 2;
const STRAGGLER_FACTOR = 3;
/** What setting up a check costs for each net, in the budget's ticks. */
const NET_WORK = 150;
/** New tests are simulated against all defects once there are this many. */
const TESTS_PER_SIMULATION = 8;

function testOf(start: FaultTest['start'], inputs: FaultTest['inputs']): FaultTest {
  return { name: digestOf([start, ...inputs].map((vector) => vector.join(''))), start, inputs };
}

export class Checker {
  /** Those that differ from this start. Under `unknown` that is no test yet, but it ends the attempt. */
  private readonly refuted = new Set<number>();
  private pending: FaultTest[] = [];

  /** Under `unknown`, a run is tried as a test after the `preamble`. */
  constructor(
    private readonly machine: Machine,
    private readonly book: FaultBook,
    private readonly preamble: Preamble,
    private readonly seed: number,
    private readonly budget: Budget,
  ) {}

  run(work: number): void {
    const { book, budget, refuted } = this;
    const begin = budget.work;
    const isWanted = (index: number): boolean => book.isOpen(index) && !refuted.has(index);
    for (let pass = 0, open = book.open(); open.length > 0; pass++) {
      const limit = begin + (open.length <= STRAGGLERS ? STRAGGLER_FACTOR : 1) * work;
      if (budget.work >= limit) return;
      for (const index of open) {
        if (budget.work >= limit) break;
        if (isWanted(index))
          this.check(index, Math.min(FIRST_WORK * 4 ** pass, limit - budget.work), pass > 0);
        if (this.pending.length >= TESTS_PER_SIMULATION) this.simulatePending();
      }
      this.simulatePending();
      open = open.filter(isWanted);
    }
  }

  private check(index: number, work: number, mayProve: boolean): void {
    const { book, budget, preamble, seed } = this;
    const { netlist, invariants } = this.machine;
    const miter = faultMiterOf(netlist, book.defects[index]);
    const ledger = new Ledger(miter);
    if (mayProve) {
      ledger.simplify(
        withInvariants(wholeModel(miter), singleFrameClauses(miter.edges, invariants), 'given facts', 1),
      );
    }
    budget.spend(NET_WORK * netlist.names.length);
    const task = mayProve ? decideSafety(ledger, { seed }, budget) : boundedModelChecking(ledger, budget);
    const untilFailure = interleave(
      [{ task, share: (): number => 1 }],
      () => ledger.failure !== undefined,
      budget,
    );
    runToEnd(within(work, untilFailure, budget));
    if (ledger.allProved) book.record(index, { verdict: 'untestable', method: 'sat' });
    if (ledger.failure === undefined) return;

    this.refuted.add(index);
    const { trace } = ledger.failure;
    const inputs = trace.inputs.map((vector) => vector.slice(0, netlist.inputs.length));
    if (book.model === 'unknown') {
      this.pending.push(testOf(preamble.start, [...preamble.inputs, ...inputs]));
      return;
    }
    const test = testOf(trace.start.slice(0, netlist.flipFlops.length), inputs);
    const alone = new FaultBook([book.defects[index]], book.model);
    simulateSequences(netlist, alone, [test], budget);
    ensure(!alone.isOpen(0), 'simulation confirms a test');
    book.record(index, { verdict: 'testable', method: 'sat', test });
    this.pending.push(test);
  }

  private simulatePending(): void {
    if (this.pending.length > 0)
      simulateSequences(this.machine.netlist, this.book, this.pending, this.budget);
    this.pending = [];
  }
}

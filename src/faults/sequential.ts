/**
 * Defects without scan. From a known start, each is a safety problem. Under unknown power-up, a defect is
 * untestable if that holds from any one start, since the good and the faulty state are then equivalent.
 */
import type { Budget } from '../core/budget.js';
import { ensure } from '../core/errors.js';
import { Random } from '../core/random.js';
import { runToEnd, within } from '../core/task.js';
import type { Bit, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import { singleFrameClauses } from '../facts/edges.js';
import type { Facts, Literal } from '../facts/facts.js';
import { coversStart } from '../facts/use.js';
import { MINE_DEFAULTS, mineInvariants } from '../mine/mine.js';
import type { Netlist } from '../netlist/netlist.js';
import { withStart } from '../netlist/netlist.js';
import { Ledger } from '../prove/ledger.js';
import { withInvariants, wholeModel } from '../prove/model.js';
import { decideSafety } from '../prove/safety.js';
import { synchronize } from '../sim/synchronize.js';
import type { FaultTest } from './book.js';
import { FaultBook } from './book.js';
import { proveContained } from './containment.js';
import { faultMiterOf } from './faulty-machine.js';
import { simulateSequences } from './sequence-simulation.js';
import { sequentialCone } from '../netlist/cone.js';

export interface SequentialOptions {
  readonly seed: number;
  /** Static facts, and perhaps invariants. */
  readonly facts: Facts;
  /** Scales the work for the defects that only a model checker can decide. */
  readonly effort: number;
}

const FIRST_LENGTH = 32;
const MAX_LENGTH = 8192;
/** Random sequences may take about this much work: some seconds. */
const SIMULATION_WORK = 500_000_000;
/** In a sequence, an input changes once in this many cycles. */
const CHANGE_INTERVALS = [2, 2, 8, 64];
/** The model checker has this much for all defects together, and begins with the second figure for each. */
const CHECKING_WORK = 1_500_000_000;
const FIRST_CHECK_WORK = 2_000_000;
/** What setting up a check costs for each net, in the budget's ticks. */
const NET_WORK = 150;
/** The model checker's tests are simulated once there are this many. */
const TESTS_PER_SIMULATION = 8;

/** Ever longer random sequences, for as long as they detect something. */
export function simulateSequential(netlist: Netlist, book: FaultBook, seed: number, budget: Budget): void {
  const random = new Random(seed);
  const { start, prefix } = preambleOf(netlist, book, seed, budget);
  const limit = budget.work + SIMULATION_WORK;
  for (let length = FIRST_LENGTH, idle = 0; length <= MAX_LENGTH && idle < 2; length *= 2) {
    const before = book.open().length;
    // The next round costs about as much as all those before it.
    if (
      before === 0 ||
      (budget.work + 2 * length * before * (netlist.names.length / 128) > limit && length > FIRST_LENGTH)
    )
      return;
    const tests = CHANGE_INTERVALS.map((interval) => ({
      start,
      inputs: [...prefix, ...randomSequence(netlist, length, interval, random)],
    }));
    simulateSequences(netlist, book, tests, budget);
    idle = book.open().length === before ? idle + 1 : 0;
  }
}

/** Proves what it can of the open defects, and under `reset` finds tests for the others. */
export function solveSequential(
  netlist: Netlist,
  book: FaultBook,
  options: SequentialOptions,
  budget: Budget,
): void {
  proveUnobserved(netlist, book);
  const { seed, facts } = options;
  const preamble = preambleOf(netlist, book, seed, budget);
  const machines = startsToTry(netlist, book, preamble.known).flatMap((start) => {
    if (book.open().length === 0) return [];
    const machine = withStart(netlist, start);
    const { reachable } = facts;
    const mined =
      reachable && coversStart(machine, reachable)
        ? reachable
        : mineInvariants(machine, facts, { ...MINE_DEFAULTS, seed }, budget).invariants;
    const invariants = mined.facts.filter((fact) => fact.every(({ frame }) => frame === 0));
    proveContained(machine, book, invariants, budget);
    return [{ machine, invariants }];
  });
  for (const { machine, invariants } of machines) {
    const checker = new Checker(machine, invariants, book, preamble, seed, budget);
    checker.run((options.effort * CHECKING_WORK) / machines.length);
  }
}

/** A defect with no path to an output, in any number of cycles, needs no solver. */
function proveUnobserved(netlist: Netlist, book: FaultBook): void {
  const observed = new Set<number>(
    sequentialCone(
      netlist,
      netlist.outputs.map(({ net }) => net),
    ),
  );
  for (const index of book.open()) {
    const isSeen = book.defects[index].lines.some(
      (line) => line.kind === 'output' || observed.has(line.kind === 'pin' ? line.reader : line.net),
    );
    if (!isSeen) book.record(index, { verdict: 'untestable', method: 'sat' });
  }
}

/** How every test begins. */
interface Preamble {
  readonly start: readonly Ternary[];
  readonly prefix: FaultTest['inputs'];
  /** The good circuit's state after it. */
  readonly known: readonly Ternary[];
}

function preambleOf(netlist: Netlist, book: FaultBook, seed: number, budget: Budget): Preamble {
  const declared = netlist.flipFlops.map(({ init }) => init);
  if (book.model !== 'unknown')
    return { start: declared.map((init) => (init === X ? 0 : init)), prefix: [], known: declared };
  const { sequence, state } = synchronize(netlist, seed, budget);
  return { start: declared.map(() => X), prefix: sequence, known: state };
}

/** The fewer states a start leads to, the more is untestable from it. Those after synchronization are the fewest. */
function startsToTry(netlist: Netlist, book: FaultBook, known: readonly Ternary[]): (readonly Ternary[])[] {
  if (book.model !== 'unknown' || !known.includes(X)) return [known];
  const filled = ([0, 1] as const).map((fill) => known.map((value) => (value === X ? fill : value)));
  const starts = [netlist.flipFlops.map((): Ternary => 0), ...filled];
  return [...new Map(starts.map((start) => [start.join(''), start])).values()];
}

function randomSequence({ inputs }: Netlist, length: number, interval: number, random: Random): Bit[][] {
  let vector = inputs.map(() => random.below(2) as Bit);
  return Array.from(
    { length },
    () => (vector = vector.map((value) => (random.below(interval) === 0 ? 1 - value : value) as Bit)),
  );
}

/** The model checker on one defect after another, with growing work. */
class Checker {
  /** Those that differ from this start. Under `unknown` that is no test yet, but it ends the attempt. */
  private readonly refuted = new Set<number>();
  private pending: FaultTest[] = [];

  constructor(
    private readonly machine: Netlist,
    private readonly invariants: readonly (readonly Literal[])[],
    private readonly book: FaultBook,
    private readonly preamble: Preamble,
    private readonly seed: number,
    private readonly budget: Budget,
  ) {}

  run(work: number): void {
    const { book, budget, refuted } = this;
    const limit = budget.work + work;
    const isWanted = (index: number): boolean => book.isOpen(index) && !refuted.has(index);
    for (let each = FIRST_CHECK_WORK, open = book.open(); open.length > 0 && budget.work < limit; each *= 4) {
      for (const [done, index] of open.entries()) {
        if (budget.work >= limit) break;
        budget.report('model checking faults', done, open.length);
        if (isWanted(index)) this.check(index, Math.min(each, limit - budget.work));
        if (this.pending.length >= TESTS_PER_SIMULATION) this.simulatePending();
      }
      this.simulatePending();
      open = open.filter(isWanted);
    }
  }

  private check(index: number, work: number): void {
    const { machine, book, budget, preamble } = this;
    const miter = faultMiterOf(machine, book.defects[index]);
    const ledger = new Ledger(miter);
    ledger.simplify(
      withInvariants(wholeModel(miter), singleFrameClauses(miter.edges, this.invariants), 'given facts', 1),
    );
    budget.spend(NET_WORK * machine.names.length);
    runToEnd(within(work, decideSafety(ledger, { seed: this.seed }, budget), budget));
    if (ledger.allProved) book.record(index, { verdict: 'untestable', method: 'sat' });
    if (ledger.failure === undefined) return;
    this.refuted.add(index);
    const { trace } = ledger.failure;
    const inputs = trace.inputs.map((vector) => vector.slice(0, machine.inputs.length));
    if (book.model === 'unknown') {
      this.pending.push({ start: preamble.start, inputs: [...preamble.prefix, ...inputs] });
      return;
    }
    const test = { start: trace.start.slice(0, machine.flipFlops.length), inputs };
    const alone = new FaultBook([book.defects[index]], book.model);
    simulateSequences(machine, alone, [test], budget);
    ensure(!alone.isOpen(0), 'simulation confirms a test');
    book.record(index, { verdict: 'testable', method: 'sat', test });
    this.pending.push(test);
  }

  private simulatePending(): void {
    if (this.pending.length > 0) simulateSequences(this.machine, this.book, this.pending, this.budget);
    this.pending = [];
  }
}

/**
 * Defects without scan. From a known start, each is a safety problem. Under unknown power-up, a defect is
 * untestable if that holds from any one start, since the good and the faulty state are then equivalent.
 */
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Bit, Ternary } from '../core/types.js';
import { X } from '../core/types.js';
import type { Facts } from '../facts/facts.js';
import { coversStart } from '../facts/use.js';
import { MINE_DEFAULTS, mineInvariants } from '../mine/mine.js';
import { sequentialCone } from '../netlist/cone.js';
import type { Netlist } from '../netlist/netlist.js';
import { withStart } from '../netlist/netlist.js';
import { synchronize } from '../sim/synchronize.js';
import type { FaultBook, FaultTest } from './book.js';
import { Checker } from './checker.js';
import { proveContained } from './containment.js';
import { simulateSequences } from './sequence-simulation.js';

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
/** The model checker has this much for all defects together. */
const CHECKING_WORK = 1_500_000_000;

/** Ever longer random sequences, for as long as they detect something. */
export function simulateSequential(netlist: Netlist, book: FaultBook, seed: number, budget: Budget): void {
  const random = new Random(seed);
  const { start, inputs: prefix } = preambleOf(netlist, book, seed, budget);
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
    return [{ netlist: machine, invariants }];
  });
  for (const machine of machines) {
    const checker = new Checker(machine, book, preamble, seed, budget);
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
interface Preamble extends FaultTest {
  /** The good circuit's state after it. */
  readonly known: readonly Ternary[];
}

function preambleOf(netlist: Netlist, book: FaultBook, seed: number, budget: Budget): Preamble {
  const declared = netlist.flipFlops.map(({ init }) => init);
  if (book.model !== 'unknown')
    return { start: declared.map((init) => (init === X ? 0 : init)), inputs: [], known: declared };
  const { sequence, state } = synchronize(netlist, seed, budget);
  return { start: declared.map(() => X), inputs: sequence, known: state };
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

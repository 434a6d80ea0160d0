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
import { powerUpState, withStart } from '../netlist/netlist.js';
import { exploringSequence, settledState } from '../sim/explore.js';
import { synchronize } from '../sim/synchronize.js';
import type { FaultBook, FaultTest } from './book.js';
import { Checker } from './checker.js';
import { proveContained } from './containment.js';
import { simulateSequences } from './sequence-simulation.js';

export interface SequentialOptions {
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
const CHANGE_INTERVALS = [2, 8, 64];
/** The model checker has this much for all defects together. */
const CHECKING_WORK = 1_500_000_000;

/** How every test begins. */
interface Preamble extends FaultTest {
  /** The good circuit's state after it. */
  readonly known: readonly Ternary[];
}

export class SequentialEngine {
  private readonly preamble: Preamble;

  constructor(
    private readonly netlist: Netlist,
    private readonly book: FaultBook,
    private readonly seed: number,
    private readonly budget: Budget,
  ) {
    const declared = netlist.flipFlops.map(({ init }) => init);
    if (book.model === 'unknown') {
      const { sequence, state } = synchronize(netlist, seed, budget);
      this.preamble = { start: powerUpState(netlist), inputs: sequence, known: state };
    } else {
      const start = declared.map((init) => (init === X ? 0 : init));
      this.preamble = { start, inputs: [], known: declared };
    }
  }

  /** Ever longer sequences, for as long as they detect something. */
  simulate(): void {
    const { netlist, book, preamble, seed, budget } = this;
    const random = new Random(seed);
    const prepared = withStart(netlist, book.model === 'unknown' ? preamble.known : preamble.start);
    const limit = budget.work + SIMULATION_WORK;
    for (let length = FIRST_LENGTH, idle = 0; length <= MAX_LENGTH && idle < 2; length *= 2) {
      const before = book.open().length;
      // The next round costs about as much as all those before it.
      const next = 2 * length * before * (netlist.names.length / 128);
      if (before === 0 || (budget.work + next > limit && length > FIRST_LENGTH)) return;
      const sequences = [
        exploringSequence(prepared, length, seed + length, budget),
        ...CHANGE_INTERVALS.map((interval) => randomSequence(netlist, length, interval, random)),
      ];
      const tests = sequences.map((inputs) => ({
        start: preamble.start,
        inputs: [...preamble.inputs, ...inputs],
      }));
      simulateSequences(netlist, book, tests, budget);
      idle = book.open().length === before ? idle + 1 : 0;
    }
  }

  /** A defect with no path to an output, in any number of cycles, needs no solver. */
  proveUnobserved(): void {
    const { netlist, book } = this;
    const outputs = netlist.outputs.map(({ net }) => net);
    const observed = new Set<number>(sequentialCone(netlist, outputs));
    for (const index of book.open()) {
      const isSeen = book.defects[index].lines.some(
        (line) => line.kind === 'output' || observed.has(line.kind === 'pin' ? line.reader : line.net),
      );
      if (!isSeen) book.record(index, { verdict: 'untestable', method: 'sat' });
    }
  }

  /** Proves what it can of the open defects, and under `reset` finds tests for the others. */
  solve({ facts, effort }: SequentialOptions): void {
    const { netlist, book, preamble, seed, budget } = this;
    const machines = this.startsToTry().flatMap((start) => {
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
    for (const machine of machines)
      new Checker(machine, book, preamble, seed, budget).run((effort * CHECKING_WORK) / machines.length);
  }

  /** The fewer states a start leads to, the more is untestable from it. Those late in a run lead to the fewest. */
  private startsToTry(): (readonly Ternary[])[] {
    const { netlist, book, seed, budget } = this;
    const { known } = this.preamble;
    if (book.model !== 'unknown') return [known];
    const fills: readonly Bit[] = known.includes(X) ? [0, 1] : [0];
    return fills.map((fill) => {
      const filled = (state: readonly Ternary[]): Ternary[] =>
        state.map((value) => (value === X ? fill : value));
      return filled(settledState(withStart(netlist, filled(known)), seed, budget));
    });
  }
}

function randomSequence({ inputs }: Netlist, length: number, interval: number, random: Random): Bit[][] {
  let vector = inputs.map(() => random.below(2) as Bit);
  return Array.from(
    { length },
    () => (vector = vector.map((value) => (random.below(interval) === 0 ? 1 - value : value) as Bit)),
  );
}

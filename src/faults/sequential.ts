/**
 * Defects without scan. From a known start, each is a safety problem. Under unknown power-up, a defect is
 * untestable if that holds from any one start, since the good and the faulty state are then equivalent.
 */
import { range } from '../core/arrays.js';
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
import { LANES } from '../sim/parallel.js';
import { synchronize } from '../sim/synchronize.js';
import type { Machine, Preamble } from './checker.js';
import { findReaches } from './containment.js';
import type { Reaches } from './containment.js';
import { DEFECTS_PER_MACHINE } from './sequence-simulation.js';
import { CHECKING_DIVISION, CONTAINMENT_DIVISION, SEQUENCE_DIVISION } from './sequential-parts.js';
import type { Stages } from './stages.js';

interface SequentialOptions {
  /** Static facts, and perhaps invariants. */
  readonly facts: () => Facts;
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
/** A round of simulation has about this many parts, if there are defects enough. */
const SIMULATION_PARTS = 8;

export class SequentialEngine {
  /** `known` is the good circuit's state after it. */
  private readonly preamble: Preamble & { readonly known: readonly Ternary[] };
  private readonly seed: number;

  constructor(private readonly stages: Stages) {
    const { netlist, book, budget } = stages;
    const seed = (this.seed = stages.space.seed);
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
    const { stages, preamble, seed } = this;
    const { netlist, book, budget } = stages;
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
      const tests = sequences.map((inputs, number) => ({
        name: `${length} ${number}`,
        start: preamble.start,
        inputs: [...preamble.inputs, ...inputs],
      }));
      stages.run({
        name: `simulation ${length}`,
        activity: 'simulating faults',
        division: SEQUENCE_DIVISION,
        parts: simulationParts(stages.blocks.flat().filter((index) => book.isOpen(index))),
        setup: (lots) => ({ netlist, model: book.model, tests, lots }),
      });
      idle = book.open().length === before ? idle + 1 : 0;
    }
  }

  /** A defect with no path to an output, in any number of cycles, needs no solver. */
  proveUnobserved(): void {
    const { netlist, book } = this.stages;
    const outputs = netlist.outputs.map(({ net }) => net);
    const observed = new Set<number>(sequentialCone(netlist, outputs));
    for (const index of book.open()) {
      const isSeen = book.defects[index].lines.some(
        (line) => line.kind === 'output' || observed.has(line.kind === 'pin' ? line.reader : line.net),
      );
      if (!isSeen) book.record(index, { verdict: 'untestable', method: 'sat' });
    }
  }

  /** Proves what it can of the shard's open defects, and under `reset` finds tests for the others. */
  solve({ facts, effort }: SequentialOptions): void {
    const { stages, preamble, seed } = this;
    const { netlist, book, budget, ownBlocks: parts } = stages;
    const { model } = book;
    // All shards agree on these numbers, since none has yet done anything of its own.
    const open = book.open().length;
    const shares = stages.blocks.map((block) => block.filter((index) => book.isOpen(index)).length / open);
    if (open === 0) return;
    const machines = this.startsToTry().map((start) => {
      let machine: Machine | undefined;
      return (): Machine => (machine ??= this.machineFrom(start, facts()));
    });
    const reachesIn = (machine: Machine): Reaches =>
      open > netlist.flipFlops.length
        ? findReaches(machine.netlist, machine.invariants, budget)
        : new Map<number, never>();
    machines.forEach((machine, number) => {
      stages.run({
        name: `induction ${number}`,
        activity: 'induction on faults',
        division: CONTAINMENT_DIVISION,
        parts,
        setup: (lots) => ({ ...machine(), reaches: reachesIn(machine()), model, lots }),
      });
    });
    const work = shares.map((share) => (share * effort * CHECKING_WORK) / machines.length);
    machines.forEach((machine, number) => {
      stages.run({
        name: `checking ${number}`,
        activity: 'model checking faults',
        division: CHECKING_DIVISION,
        parts,
        setup: (lots) => ({ ...machine(), preamble, seed, work, model, lots }),
      });
    });
  }

  private machineFrom(start: readonly Ternary[], facts: Facts): Machine {
    const netlist = withStart(this.stages.netlist, start);
    const { reachable } = facts;
    const mined =
      reachable && coversStart(netlist, reachable)
        ? reachable
        : mineInvariants(netlist, facts, { ...MINE_DEFAULTS, seed: this.seed }, this.stages.budget)
            .invariants;
    return { netlist, invariants: mined.facts.filter((fact) => fact.every(({ frame }) => frame === 0)) };
  }

  /** The fewer states a start leads to, the more is untestable from it. Those late in a run lead to the fewest. */
  private startsToTry(): (readonly Ternary[])[] {
    const { seed } = this;
    const { netlist, book, budget } = this.stages;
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

/** Whole groups of lanes. */
function simulationParts(open: readonly number[]): number[][] {
  const groups = Math.ceil(open.length / (LANES - 1) / SIMULATION_PARTS);
  const size = Math.min(groups * (LANES - 1), DEFECTS_PER_MACHINE);
  return range(Math.ceil(open.length / size)).map((part) => open.slice(part * size, (part + 1) * size));
}

function randomSequence({ inputs }: Netlist, length: number, interval: number, random: Random): Bit[][] {
  let vector = inputs.map(() => random.below(2) as Bit);
  return Array.from(
    { length },
    () => (vector = vector.map((value) => (random.below(interval) === 0 ? 1 - value : value) as Bit)),
  );
}

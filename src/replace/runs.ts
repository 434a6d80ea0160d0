/** Runs of IMPL from power-up: the raw material of refutations. */
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import type { Random } from '../core/random.js';
import type { Bit } from '../core/types.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, mapEdge, nodeOf } from '../netlist/aig.js';
import type { ReplacementProblem } from '../problem/replacement.js';
import type { Failure } from '../prove/ledger.js';
import { implStateIn } from './guide.js';
import type { Machine, Machines } from './machines.js';
import { copyCycle, stateAfter } from './machines.js';

/** By cycle, then by input or output of SPEC. */
export type Sequence = readonly (readonly Bit[])[];

export interface Run {
  /** By flip-flop. */
  readonly start: readonly Bit[];
  readonly inputs: Sequence;
}

interface Behaviour {
  /** By cycle, and one more for the state after the last. */
  readonly states: Sequence;
  readonly outputs: Sequence;
}

/** Constants are edges too, and gates on constants fold away. */
export function constants(bits: readonly Bit[]): readonly Edge[] {
  return bits as readonly number[] as readonly Edge[];
}

export function behaviourOf(machine: Machine, { start, inputs }: Run, budget: Budget): Behaviour {
  const nothing = new Aig();
  const states = [start];
  const outputs = inputs.map((vector, cycle) => {
    const images = copyCycle(nothing, machine.aig, constants(vector), constants(states[cycle]));
    budget.spend(50 + 2 * machine.aig.size);
    states.push(stateAfter(machine.aig, images).map((edge) => edge as Bit));
    return machine.outputs.map((edge) => mapEdge(images, edge) as Bit);
  });
  return { states, outputs };
}

/** The warm-up of a failure, followed by the cycles that were compared. */
export function runOfFailure(machines: Machines, problem: ReplacementProblem, { trace }: Failure): Run {
  const { aig, warmUp } = problem;
  const chosen = (edges: readonly Edge[]): Bit[] =>
    edges.map((edge) => trace.inputs[0][aig.indexOf(nodeOf(edge))]);
  const compared = trace.inputs.map((vector) => vector.slice(0, machines.pair.spec.inputs.length));
  return {
    start: chosen(implStateIn(machines, warmUp, 0)),
    inputs: [...warmUp.inputs.map(chosen), ...compared],
  };
}

export function randomBits(length: number, random: Random): Bit[] {
  return range(length).map(() => random.below(2) as Bit);
}

/** An input changes once in so many cycles. Slow ones reach what needs a reset or an enable to be held. */
const PERIODS = [2, 2, 8, 64];

/** `run` with `cycles` more random vectors: all inputs fast, all slow, or each at its own pace. */
export function extended({ pair }: Machines, run: Run, cycles: number, random: Random): Run {
  const pick = (): number => PERIODS[random.below(PERIODS.length)];
  const common = random.below(2) === 0 ? pick() : undefined;
  const periods = pair.spec.inputs.map(() => common ?? pick());
  let vector = run.inputs.at(-1) ?? randomBits(periods.length, random);
  const more = range(cycles).map(
    () => (vector = vector.map((bit, input) => (bit ^ Number(random.below(periods[input]) === 0)) as Bit)),
  );
  return { start: run.start, inputs: [...run.inputs, ...more] };
}

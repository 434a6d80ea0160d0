/**
 * What a circuit means, by brute force: every state and every input vector is tried. It shares nothing with
 * the engines but the netlist type, and suits circuits of a few inputs and flip-flops.
 */
import type { Bit } from '../../src/core/types.js';
import type { Cover, Netlist } from '../../src/netlist/netlist.js';
import { Kind } from '../../src/netlist/netlist.js';

/** One value per flip-flop, input or undriven net, in the netlist's order. */
export type Vector = readonly Bit[];

export interface Cycle {
  /** By net. */
  readonly values: Vector;
  readonly outputs: Vector;
  readonly next: Vector;
}

interface Comparison {
  readonly equivalent: boolean;
  /** The first cycle in which any output can differ. */
  readonly cycle: number | undefined;
  /** By output name, the first cycle in which it can differ. Outputs that always agree are absent. */
  readonly firstDifference: ReadonlyMap<string, number>;
}

const bit = (condition: boolean): Bit => (condition ? 1 : 0);

export function evaluateGate(kind: Kind, pins: Vector, cover?: Cover): Bit {
  const ones = pins.filter((pin) => pin === 1).length;
  switch (kind) {
    case Kind.Const0:
      return 0;
    case Kind.Const1:
      return 1;
    case Kind.Buf:
    case Kind.Or:
      return bit(ones > 0);
    case Kind.Not:
    case Kind.Nor:
      return bit(ones === 0);
    case Kind.And:
      return bit(ones === pins.length);
    case Kind.Nand:
      return bit(ones < pins.length);
    case Kind.Xor:
      return bit(ones % 2 === 1);
    case Kind.Xnor:
      return bit(ones % 2 === 0);
    case Kind.Cover: {
      if (cover === undefined) throw new Error('a cover gate has no cover');
      const matches = (cube: string): boolean =>
        pins.every((pin, i) => cube[i] === '-' || cube[i] === `${pin}`);
      return bit(cover.cubes.some(matches) === (cover.value === 1));
    }
    default:
      throw new Error(`${Kind[kind]} is not a gate`);
  }
}

/** One clock cycle. Undriven nets that are given no value are 0. */
export function step(netlist: Netlist, state: Vector, inputs: Vector, undriven: Vector = []): Cycle {
  if (state.length !== netlist.flipFlops.length || inputs.length !== netlist.inputs.length) {
    throw new Error('the state or the input vector has the wrong width');
  }
  const values = new Array<Bit>(netlist.names.length);
  netlist.inputs.forEach((net, i) => (values[net] = inputs[i]));
  netlist.flipFlops.forEach(({ net }, i) => (values[net] = state[i]));
  netlist.undriven.forEach((net, i) => (values[net] = undriven[i] ?? 0));
  for (let net = state.length + inputs.length + netlist.undriven.length; net < values.length; net++) {
    const pins: Bit[] = [];
    for (let pin = netlist.faninStart[net]; pin < netlist.faninStart[net + 1]; pin++) {
      pins.push(values[netlist.fanins[pin]]);
    }
    values[net] = evaluateGate(netlist.kinds[net], pins, netlist.covers[net]);
  }
  return {
    values,
    outputs: netlist.outputs.map(({ net }) => values[net]),
    next: netlist.flipFlops.map(({ next }) => values[next]),
  };
}

/** One cycle per input vector, from `start`. */
export function run(netlist: Netlist, start: Vector, sequence: readonly Vector[]): Cycle[] {
  const cycles: Cycle[] = [];
  for (const inputs of sequence) cycles.push(step(netlist, cycles.at(-1)?.next ?? start, inputs));
  return cycles;
}

export function allVectors(width: number): Vector[] {
  return Array.from({ length: 2 ** width }, (_, code) =>
    Array.from({ length: width }, (_, i) => bit(((code >> i) & 1) === 1)),
  );
}

/** Every way to fill in the unknown start values. */
export function startStates(netlist: Netlist): Vector[] {
  let states: Vector[] = [[]];
  for (const { init } of netlist.flipFlops) {
    const values: Vector = init === 0 || init === 1 ? [init] : [0, 1];
    states = states.flatMap((state) => values.map((value) => [...state, value]));
  }
  return states;
}

/** The cycles that can follow from `state` and `inputs`: one for each value of the undriven nets. */
function possibleCycles(netlist: Netlist, state: Vector, inputs: Vector): Cycle[] {
  return allVectors(netlist.undriven.length).map((undriven) => step(netlist, state, inputs, undriven));
}

/** Breadth-first search. Layer d holds the states first met after d steps. */
function searchLayers(starts: Vector[], successors: (state: Vector, depth: number) => Vector[]): Vector[][] {
  const seen = new Set<string>();
  const isNew = (state: Vector): boolean => seen.size < seen.add(state.join('')).size;
  const layers: Vector[][] = [];
  for (let layer = starts.filter(isNew); layer.length > 0;) {
    const depth = layers.push(layer) - 1;
    layer = layer.flatMap((state) => successors(state, depth).filter(isNew));
  }
  return layers;
}

/** The reachable states, grouped by the first cycle in which the circuit can be in them. */
export function reachableLayers(netlist: Netlist): Vector[][] {
  const vectors = allVectors(netlist.inputs.length);
  return searchLayers(startStates(netlist), (state) =>
    vectors.flatMap((inputs) => possibleCycles(netlist, state, inputs).map(({ next }) => next)),
  );
}

export function reachableStates(netlist: Netlist): Vector[] {
  return reachableLayers(netlist).flat();
}

/** For each name in `names`, where it stands in `others`. Both must hold the same names. */
function positions(names: readonly string[], others: readonly string[]): number[] {
  if (names.length !== others.length || names.some((name) => !others.includes(name))) {
    throw new Error(`the ports differ: ${names.join(' ')} against ${others.join(' ')}`);
  }
  return names.map((name) => others.indexOf(name));
}

/** Equivalence from reset. Ports are matched by name; unknown start values are independent in each circuit. */
export function compareFromReset(spec: Netlist, impl: Netlist): Comparison {
  const inputNames = (netlist: Netlist): string[] => netlist.inputs.map((net) => netlist.names[net]);
  const outputNames = (netlist: Netlist): string[] => netlist.outputs.map(({ name }) => name);
  const specInputOf = positions(inputNames(impl), inputNames(spec));
  const implOutputOf = positions(outputNames(spec), outputNames(impl));
  const vectors = allVectors(spec.inputs.length);
  const split = spec.flipFlops.length;

  const firstDifference = new Map<string, number>();
  const starts = startStates(spec).flatMap((left) => startStates(impl).map((right) => [...left, ...right]));
  searchLayers(starts, (state, cycle) => {
    const successors: Vector[] = [];
    for (const inputs of vectors) {
      const implInputs = specInputOf.map((i) => inputs[i]);
      for (const left of possibleCycles(spec, state.slice(0, split), inputs)) {
        for (const right of possibleCycles(impl, state.slice(split), implInputs)) {
          spec.outputs.forEach(({ name }, i) => {
            const differs = left.outputs[i] !== right.outputs[implOutputOf[i]];
            if (differs && !firstDifference.has(name)) firstDifference.set(name, cycle);
          });
          successors.push([...left.next, ...right.next]);
        }
      }
    }
    return successors;
  });
  const equivalent = firstDifference.size === 0;
  return {
    equivalent,
    cycle: equivalent ? undefined : Math.min(...firstDifference.values()),
    firstDifference,
  };
}

/** Non-robust path delay testability, by enumerating the paths, the allowed states and both vectors. */
import type { Bit } from '../../src/core/types.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { Kind } from '../../src/netlist/netlist.js';
import type { Vector } from './oracle.js';
import { allVectors, evaluateGate, step } from './oracle.js';

export interface Fault {
  readonly source: number;
  /** Positions in `netlist.fanins`. */
  readonly pins: readonly number[];
  readonly transition: 'rising' | 'falling';
  readonly end?: { readonly kind: 'output' | 'flip-flop'; readonly index: number };
}

/** The value of every net, in two consecutive cycles. */
type CyclePair = readonly [Vector, Vector];

type Clause = readonly { readonly net: number; readonly value: Bit; readonly frame: number }[];

/** The key of a prefix, which has no end, begins the keys of exactly the faults below it. */
export function faultKey({ source, pins, transition, end }: Fault): string {
  return `${transition} ${[source, ...pins].join(' ')} ${end ? `${end.kind} ${end.index}` : ''}`;
}

export function gateOfPin(netlist: Netlist, pin: number): number {
  return netlist.faninStart.findIndex((start) => start > pin) - 1;
}

export function allFaults(netlist: Netlist): Fault[] {
  const faults: Fault[] = [];
  const extend = (source: number, pins: number[], net: number): void => {
    const endAt = (kind: 'output' | 'flip-flop', index: number): void => {
      for (const transition of ['rising', 'falling'] as const)
        faults.push({ source, pins, transition, end: { kind, index } });
    };
    netlist.outputs.forEach((output, index) => output.net === net && endAt('output', index));
    netlist.flipFlops.forEach(({ next }, index) => next === net && endAt('flip-flop', index));
    netlist.fanins.forEach((fanin, pin) => {
      if (fanin !== net) return;
      const gate = gateOfPin(netlist, pin);
      if (netlist.kinds[gate] !== Kind.FlipFlop) extend(source, [...pins, pin], gate);
    });
  };
  for (const source of [...netlist.inputs, ...netlist.flipFlops.map(({ net }) => net)])
    extend(source, [], source);
  return faults;
}

export function passesThrough(netlist: Netlist, { source, pins }: Fault, net: number): boolean {
  return source === net || pins.some((pin) => gateOfPin(netlist, pin) === net);
}

/** Whether the side condition of the pin is met by these values. */
export function isSensitized(netlist: Netlist, values: Vector, pin: number): boolean {
  const gate = gateOfPin(netlist, pin);
  const position = pin - netlist.faninStart[gate];
  const inputs = Array.from(
    netlist.fanins.subarray(netlist.faninStart[gate], netlist.faninStart[gate + 1]),
    (net) => values[net],
  );
  switch (netlist.kinds[gate]) {
    case Kind.And:
    case Kind.Nand:
      return inputs.every((value, i) => i === position || value === 1);
    case Kind.Or:
    case Kind.Nor:
      return inputs.every((value, i) => i === position || value === 0);
    case Kind.Cover: {
      const output = (value: Bit): Bit =>
        evaluateGate(Kind.Cover, inputs.with(position, value), netlist.covers[gate]);
      return output(0) !== output(1);
    }
    default:
      return true;
  }
}

export function launches(
  [first, second]: CyclePair,
  { source, transition }: Pick<Fault, 'source' | 'transition'>,
): boolean {
  return first[source] !== second[source] && second[source] === (transition === 'rising' ? 1 : 0);
}

export function isTest(netlist: Netlist, pair: CyclePair, fault: Fault): boolean {
  return launches(pair, fault) && fault.pins.every((pin) => isSensitized(netlist, pair[1], pin));
}

/** Whether the clause holds with its frame 0 at `cycle`. One that reaches past the second cycle says nothing. */
export function holdsAt(pair: CyclePair, clause: Clause, cycle: number): boolean {
  return clause.some(({ net, value, frame }) => cycle + frame > 1 || pair[cycle + frame][net] === value);
}

export function meetsFacts(pair: CyclePair, facts: readonly Clause[]): boolean {
  return facts.every((fact) => holdsAt(pair, fact, 0) && holdsAt(pair, fact, 1));
}

function cyclesFrom(netlist: Netlist, state: Vector) {
  const width = netlist.inputs.length;
  return allVectors(width + netlist.undriven.length).map((free) =>
    step(netlist, state, free.slice(0, width), free.slice(width)),
  );
}

/** The states that have a chain of this many predecessors. */
export function statesWithPredecessors(netlist: Netlist, predecessors: number): Vector[] {
  let states = allVectors(netlist.flipFlops.length);
  for (let left = predecessors; left > 0; left--) {
    const cycles = states.flatMap((state) => cyclesFrom(netlist, state));
    states = [...new Map(cycles.map(({ next }) => [next.join(''), next])).values()];
  }
  return states;
}

/** All pairs of cycles that begin in one of `states`. Equal second cycles are one object. */
export function cyclePairs(netlist: Netlist, states: readonly Vector[]): CyclePair[] {
  const known = new Map<string, ReturnType<typeof cyclesFrom>>();
  const from = (state: Vector) => {
    const cycles = known.get(state.join('')) ?? cyclesFrom(netlist, state);
    known.set(state.join(''), cycles);
    return cycles;
  };
  return states.flatMap((state) =>
    from(state).flatMap((first) =>
      from(first.next).map((second): CyclePair => [first.values, second.values]),
    ),
  );
}

/** By fault key: whether one of `pairs` is a test. */
export function testability(
  netlist: Netlist,
  faults: readonly Fault[],
  pairs: readonly CyclePair[],
): Map<string, boolean> {
  // By prefix: the second cycles of its tests.
  const known = new Map<string, Vector[]>();
  const secondCycles = ({ source, pins, transition }: Fault): Vector[] => {
    const key = faultKey({ source, pins, transition });
    const cycles =
      known.get(key) ??
      (pins.length === 0
        ? [...new Set(pairs.filter((pair) => launches(pair, { source, transition })).map((pair) => pair[1]))]
        : secondCycles({ source, pins: pins.slice(0, -1), transition }).filter((values) =>
            isSensitized(netlist, values, pins[pins.length - 1]),
          ));
    known.set(key, cycles);
    return cycles;
  };
  return new Map(faults.map((fault) => [faultKey(fault), secondCycles(fault).length > 0]));
}

/** Path tracing: the pins that give a gate its value, in 32 runs at once. */
import type { Netlist } from './netlist.js';
import { faninsOf, Kind, kindOf } from './netlist.js';

/**
 * By pin: the lanes in which it is a cause. Those are the pins with a controlling value, or else all. If the
 * gate's value is wrong and the gate is right, a cause is wrong. `lanesOf` gives the lanes in which a net is 1.
 */
export function causesOf(netlist: Netlist, net: number, lanesOf: (net: number) => number): number[] {
  const values = Array.from(faninsOf(netlist, net), lanesOf);
  const cubes = cubesOf(netlist, net, values.length);
  if (cubes === undefined) return values.map(() => -1);
  const inMatch = values.map(() => 0);
  const blocking = values.map(() => 0);
  let anyMatches = 0;
  for (const cube of cubes) {
    const holds = (pin: number): number => (cube[pin] === '1' ? values[pin] : ~values[pin]);
    let matches = -1;
    for (let pin = 0; pin < cube.length; pin++) if (cube[pin] !== '-') matches &= holds(pin);
    anyMatches |= matches;
    for (let pin = 0; pin < cube.length; pin++) {
      if (cube[pin] === '-') continue;
      inMatch[pin] |= matches;
      blocking[pin] |= ~holds(pin);
    }
  }
  return inMatch.map((lanes, pin) => lanes | (blocking[pin] & ~anyMatches));
}

/** Undefined where every pin counts. */
function cubesOf(netlist: Netlist, net: number, width: number): readonly string[] | undefined {
  const kind = kindOf(netlist, net);
  if (kind === Kind.And || kind === Kind.Nand) return ['1'.repeat(width)];
  if (kind === Kind.Or || kind === Kind.Nor) return ['0'.repeat(width)];
  return netlist.covers[net]?.cubes;
}

/** The two kinds of value that a faulty cycle is evaluated on. */
import type { Aig, Edge } from '../netlist/aig.js';
import { FALSE, TRUE } from '../netlist/aig.js';
import type { Netlist } from '../netlist/netlist.js';
import { Kind, kindOf } from '../netlist/netlist.js';
import { gateEdge } from '../netlist/to-aig.js';
import type { Algebra } from './faulty-cycle.js';

export function edgeAlgebra(netlist: Netlist, aig: Aig): Algebra<Edge> {
  return {
    gate: (net, pins) => gateEdge(aig, kindOf(netlist, net), pins, netlist.covers[net]),
    table(table, a, b): Edge {
      const bit = (row: number): Edge => ((table >> row) & 1 ? TRUE : FALSE);
      return aig.mux(b, aig.mux(a, bit(3), bit(2)), aig.mux(a, bit(1), bit(0)));
    },
  };
}

/** A value is 32 patterns. */
export function wordAlgebra(netlist: Netlist): Algebra<number> {
  return {
    gate: (net, pins) => gateWord(netlist, net, pins),
    table: (table, a, b) =>
      (-(table & 1) & ~a & ~b) |
      (-((table >> 1) & 1) & a & ~b) |
      (-((table >> 2) & 1) & ~a & b) |
      (-(table >> 3) & a & b),
  };
}

function gateWord(netlist: Netlist, net: number, pins: readonly number[]): number {
  const cover = netlist.covers[net];
  if (cover !== undefined) {
    const term = (cube: string): number =>
      pins.reduce(
        (all, word, pin) => (cube[pin] === '-' ? all : all & (cube[pin] === '1' ? word : ~word)),
        -1,
      );
    return cover.cubes.reduce((any, cube) => any | term(cube), 0) ^ (cover.value - 1);
  }
  let all = -1;
  let any = 0;
  let odd = 0;
  for (const word of pins) {
    all &= word;
    any |= word;
    odd ^= word;
  }
  switch (kindOf(netlist, net)) {
    case Kind.And:
    case Kind.Buf:
    case Kind.Const1:
      return all;
    case Kind.Or:
      return any;
    case Kind.Nor:
      return ~any;
    case Kind.Xor:
      return odd;
    case Kind.Xnor:
      return ~odd;
    default:
      return ~all;
  }
}

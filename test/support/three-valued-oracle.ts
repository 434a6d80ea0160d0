/** Whether three-valued simulation from the unknown state can show a stuck-at fault, by trying every sequence. */
import type { Line, StuckAt } from '../../src/faults/defect.js';
import type { Netlist } from '../../src/netlist/netlist.js';
import { Kind } from '../../src/netlist/netlist.js';
import type { Vector } from './oracle.js';
import { allVectors } from './oracle.js';

/** With this between 0 and 1, AND is the minimum and OR the maximum. */
const UNKNOWN = 0.5;

function evaluate(netlist: Netlist, net: number, pins: number[]): number {
  const parity = pins.includes(UNKNOWN) ? UNKNOWN : pins.reduce((a, b) => a ^ b, 0);
  const [all, any] = [Math.min(1, ...pins), Math.max(0, ...pins)];
  const cover = netlist.covers[net];
  if (cover === undefined) {
    const values = { Const0: 0, Const1: 1, Buf: all, Not: 1 - all, And: all, Nand: 1 - all };
    return (
      { ...values, Or: any, Nor: 1 - any, Xor: parity, Xnor: 1 - parity }[Kind[netlist.kinds[net]]] ?? NaN
    );
  }
  const term = (cube: string) =>
    Math.min(1, ...pins.map((pin, i) => (cube[i] === '-' ? 1 : cube[i] === '1' ? pin : 1 - pin)));
  const sum = Math.max(0, ...cover.cubes.map(term));
  return cover.value === 1 ? sum : 1 - sum;
}

function step(netlist: Netlist, fault: StuckAt | undefined, state: number[], inputs: Vector) {
  const carried = (isHere: (line: Line) => boolean, driven: number) =>
    fault !== undefined && isHere(fault.line) ? fault.value : driven;
  const sources = [...inputs, ...state, ...netlist.undriven.map(() => UNKNOWN)];
  const values: number[] = [];
  const pinsOf = (net: number) =>
    Array.from(netlist.fanins.subarray(netlist.faninStart[net], netlist.faninStart[net + 1]), (fanin, i) =>
      carried((line) => line.kind === 'pin' && line.pin === netlist.faninStart[net] + i, values[fanin]),
    );
  for (let net = 0; net < netlist.names.length; net++) {
    const driven = sources.at(net) ?? evaluate(netlist, net, pinsOf(net));
    values.push(carried((line) => line.kind === 'stem' && line.net === net, driven));
  }
  return {
    outputs: netlist.outputs.map(({ net }, output) =>
      carried((line) => line.kind === 'output' && line.output === output, values[net]),
    ),
    next: netlist.flipFlops.map(({ net }) => pinsOf(net)[0]),
  };
}

export function isShownThreeValued(netlist: Netlist, fault: StuckAt): boolean {
  const start = netlist.flipFlops.map(() => UNKNOWN);
  const pairs = new Map([['', [start, start]]]);
  for (const [goodState, faultyState] of pairs.values()) {
    for (const inputs of allVectors(netlist.inputs.length)) {
      const good = step(netlist, undefined, goodState, inputs);
      const faulty = step(netlist, fault, faultyState, inputs);
      if (good.outputs.some((value, i) => Math.abs(value - faulty.outputs[i]) === 1)) return true;
      const key = [good.next, faulty.next].join();
      if (!pairs.has(key)) pairs.set(key, [good.next, faulty.next]);
    }
  }
  return false;
}

/**
 * A variable for each net that says: flipping this net alone, in the present frame, changes an output or a
 * flip-flop input. It implies the same of the net's nearest dominator, and never anything of a stem's branches.
 */
import { controllingValue, faninsOf, kindOf } from '../../netlist/netlist.js';
import type { StuckAt } from '../defect.js';
import type { Circuit } from './circuit.js';
import type { Clause } from './values.js';
import type { Extension, Window } from './window.js';

/** The dominator of a net from which no path leads to an output or a flip-flop. */
const DEAD = -1;

export function observability(circuit: Circuit): Extension {
  return { variables: circuit.nets, clauses: observabilityClauses };
}

/** What holds whenever a fault acts on an output or on the next state. The window needs `observability`. */
export function requirements(window: Window, { line, value }: StuckAt): number[] {
  const excited = window.lit(line.net, window.present, value ^ 1);
  if (line.kind === 'stem') return [excited, observable(window, line.net)];
  if (line.kind === 'output' || window.circuit.isFlipFlop(line.reader)) return [excited];
  return [
    excited,
    observable(window, line.reader),
    ...sideValues(window, line.reader, (pin) => pin !== line.pin),
  ];
}

function observable(window: Window, net: number): number {
  return window.lit(net, window.frames, 1);
}

function sideValues(window: Window, gate: number, isSide: (pin: number) => boolean): number[] {
  const { netlist } = window.circuit;
  const controlling = controllingValue(kindOf(netlist, gate));
  if (controlling === undefined) return [];
  window.spend(faninsOf(netlist, gate).length);
  return Array.from(faninsOf(netlist, gate))
    .filter((_, i) => isSide(netlist.faninStart[gate] + i))
    .map((net) => window.lit(net, window.present, controlling ^ 1));
}

function observabilityClauses(window: Window): Clause[] {
  const { circuit } = window;
  const clauses: Clause[] = [];
  const reachedFrom = new Int32Array(circuit.nets).fill(-1);
  dominators(window).forEach((dominator, net) => {
    const unobservable = observable(window, net) ^ 1;
    if (dominator === DEAD) clauses.push([unobservable]);
    if (dominator === DEAD || dominator === circuit.nets) return;
    const cone = [net];
    reachedFrom[net] = net;
    for (const member of cone) {
      for (const pin of circuit.fanouts[member]) {
        const reader = circuit.readers[pin];
        if (reader >= dominator || reachedFrom[reader] === net) continue;
        reachedFrom[reader] = net;
        cone.push(reader);
      }
    }
    window.spend(cone.length);
    const sides = sideValues(window, dominator, (pin) => reachedFrom[circuit.netlist.fanins[pin]] !== net);
    for (const lit of [observable(window, dominator), ...sides]) clauses.push([unobservable, lit]);
  });
  return clauses;
}

/** By net: the first gate on all its paths to outputs and flip-flops, or the number of nets if there is none. */
function dominators({ circuit, spend }: Window): Int32Array {
  const sink = circuit.nets;
  const dominator = new Int32Array(sink);
  for (let net = sink - 1; net >= 0; net--) {
    let common = circuit.outputs[net] > 0 ? sink : DEAD;
    let steps = 1;
    for (const pin of circuit.fanouts[net]) {
      let other = circuit.isFlipFlop(circuit.readers[pin]) ? sink : circuit.readers[pin];
      if (other !== sink && dominator[other] === DEAD) continue;
      if (common === DEAD) common = other;
      for (; common !== other; steps++) {
        if (common < other) common = dominator[common];
        else other = dominator[other];
      }
    }
    dominator[net] = common;
    spend(steps);
  }
  return dominator;
}

/**
 * Whether the values of a window hide a fault. Every claim of a method rests on this check or on a conflict.
 *
 * Let M(t) be the circuit that is good before cycle t and faulty from t on. If M(t) and M(t + 1) give the same
 * outputs for every t, then so do the faulty and the good circuit. With t as the present frame, the two differ
 * only by what the fault does in that frame, and that has to die out within the window. The window's values are
 * the good circuit's, so they block it only on nets that the fault reaches in no frame from t on.
 */
import { X } from '../../core/types.js';
import { controllingValue, kindOf } from '../../netlist/netlist.js';
import type { StuckAt } from '../defect.js';
import type { Window } from './window.js';

/** Has its good value in both circuits. */
export const CLEAN = 0;
/** Is the same in both circuits, but perhaps not good. */
const TAINTED = 1;
export const DIFFERS = 2;

/** The status of a gate's output, from that of its pins and the good values of the clean ones. */
export function gateStatus(
  window: Window,
  gate: number,
  frame: number,
  statusOf: (pin: number) => number,
): number {
  const { netlist } = window.circuit;
  const first = netlist.faninStart[gate];
  const end = netlist.faninStart[gate + 1];
  const cover = netlist.covers[gate];
  let worst = CLEAN;
  window.spend((end - first) * (cover?.cubes.length ?? 1));
  if (cover === undefined) {
    const controlling = controllingValue(kindOf(netlist, gate));
    for (let pin = first; pin < end; pin++) {
      const status = statusOf(pin);
      if (status === CLEAN && window.value(netlist.fanins[pin], frame) === controlling) return CLEAN;
      worst = Math.max(worst, status);
    }
    return worst;
  }
  for (const cube of cover.cubes) {
    let ofCube = CLEAN;
    let matches = true;
    let fails = false;
    for (let pin = first; pin < end && !fails; pin++) {
      if (cube[pin - first] === '-') continue;
      const status = statusOf(pin);
      const value = status === CLEAN ? window.value(netlist.fanins[pin], frame) : X;
      if (value === X) matches = false;
      else fails = value !== Number(cube[pin - first]);
      ofCube = Math.max(ofCube, status);
    }
    if (fails) continue;
    if (matches) return CLEAN;
    worst = Math.max(worst, ofCube);
  }
  return worst;
}

export class Effect {
  /** By node, which is `frame * nets + net`. Nodes are in evaluation order. */
  private readonly status: Uint8Array;
  /** A bit for each node that is still to be evaluated. */
  private readonly pending: Int32Array;
  private readonly touched: number[] = [];

  constructor(private readonly window: Window) {
    this.status = new Uint8Array(window.frames * window.circuit.nets);
    this.pending = new Int32Array((this.status.length >> 5) + 1);
  }

  /** Whether the fault is unexcited in the present frame, or what it does there is never seen. */
  isHidden(fault: StuckAt): boolean {
    if (this.window.value(fault.line.net, this.window.present) === fault.value) return true;
    if (fault.line.kind === 'output') return false;
    const hidden = this.diesOut(fault);
    for (const node of this.touched) this.status[node] = this.pending[node >> 5] = 0;
    this.window.spend(this.touched.length + (this.pending.length >> 3));
    this.touched.length = 0;
    return hidden;
  }

  private schedule(node: number): void {
    if (node >= this.status.length) return;
    this.pending[node >> 5] |= 1 << (node & 31);
    this.touched.push(node);
  }

  private diesOut({ line, value }: StuckAt): boolean {
    const { window, status, pending } = this;
    const { circuit, present } = window;
    const { nets, netlist } = circuit;
    const faultyPin = line.kind === 'pin' ? line.pin : -1;
    const readerNode = (pin: number, frame: number): number => {
      const reader = circuit.readers[pin];
      return (circuit.isFlipFlop(reader) ? frame + 1 : frame) * nets + reader;
    };
    const siteNode = (frame: number): number =>
      faultyPin < 0 ? frame * nets + line.net : readerNode(faultyPin, frame);
    const siteStatus = (frame: number): number => {
      if (window.value(line.net, frame) === value) return CLEAN;
      return frame === present ? DIFFERS : TAINTED;
    };
    const pinStatus = (pin: number, frame: number): number =>
      pin === faultyPin ? siteStatus(frame) : status[frame * nets + netlist.fanins[pin]];

    for (let frame = present; frame < window.frames; frame++) this.schedule(siteNode(frame));
    // The last node that reads a difference. Beyond the window, a difference counts as seen.
    let last = siteNode(present);
    for (let word = last >> 5; last < status.length;) {
      while (word <= last >> 5 && pending[word] === 0) word++;
      if (word > last >> 5) return true;
      const bit = pending[word] & -pending[word];
      pending[word] ^= bit;
      const node = 32 * word + 31 - Math.clz32(bit);
      const net = node % nets;
      const frame = (node - net) / nets;
      if (faultyPin < 0 && net === line.net) status[node] = siteStatus(frame);
      else if (circuit.isFlipFlop(net)) status[node] = pinStatus(netlist.faninStart[net], frame - 1);
      else status[node] = gateStatus(window, net, frame, (pin) => pinStatus(pin, frame));
      if (status[node] === CLEAN) continue;
      if (status[node] === DIFFERS && circuit.outputs[net] > 0) return false;
      for (const pin of circuit.fanouts[net]) {
        const reader = readerNode(pin, frame);
        this.schedule(reader);
        if (status[node] === DIFFERS) last = Math.max(last, reader);
      }
    }
    return false;
  }
}

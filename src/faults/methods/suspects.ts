/**
 * The faults that a set of values may hide, found for all faults at once by walking back from blocked gates.
 * It takes a stem for unobservable when its branches are, which can be wrong, so `Effect` has the last word.
 */
import { controllingValue, kindOf } from '../../netlist/netlist.js';
import type { StuckAt } from '../defect.js';
import { CLEAN, DIFFERS, gateStatus } from './effect.js';
import type { Window } from './window.js';

export class Suspects {
  /** By net: the faults on its stem and its branches. */
  private readonly onNet: number[][];
  /** By frame and net: its outputs, and its pins that are not blocked. */
  private readonly exits: Int32Array;
  /** By frame and pin. */
  private readonly blocked: Uint8Array;
  /** The blocked pins that are not yet permanent, as indices of `blocked`. */
  private readonly log: number[] = [];
  private found = new Set<number>();
  private settled = 0;

  constructor(
    private readonly window: Window,
    private readonly faults: readonly StuckAt[],
  ) {
    const { circuit, frames, present } = window;
    this.onNet = circuit.fanouts.map(() => []);
    faults.forEach(({ line }, index) => this.onNet[line.net].push(index));
    this.blocked = new Uint8Array(frames * circuit.readers.length);
    this.exits = Int32Array.from({ length: frames * circuit.nets }, (_, node) => {
      const net = node % circuit.nets;
      return circuit.fanouts[net].length + circuit.outputs[net];
    });
    for (let frame = present; frame < frames; frame++) {
      for (let net = 0; net < circuit.nets; net++)
        if (this.exits[frame * circuit.nets + net] === 0) this.close(net, frame);
    }
  }

  /** Takes the values so far as permanent. Returns the suspects that they add. */
  settle(): Set<number> {
    const found = this.collect();
    this.settled = this.window.values.trail.length;
    this.log.length = 0;
    return found;
  }

  /** The suspects that the values since `settle` add. */
  current(): Set<number> {
    const found = this.collect();
    const { nets, netlist, readers } = this.window.circuit;
    for (const entry of this.log) {
      this.blocked[entry] = 0;
      this.exits[Math.floor(entry / readers.length) * nets + netlist.fanins[entry % readers.length]]++;
    }
    this.log.length = 0;
    return found;
  }

  private collect(): Set<number> {
    const { window, log } = this;
    const { circuit, present } = window;
    const { trail } = window.values;
    for (let i = this.settled; i < trail.length; i++) {
      const frame = window.frameOf(trail[i]);
      const net = window.variableOf(trail[i]);
      if (frame < present || frame >= window.frames || net >= circuit.nets) continue;
      if (frame === present) {
        for (const index of this.onNet[net])
          if (this.faults[index].value === (trail[i] & 1)) this.found.add(index);
      }
      for (const pin of circuit.fanouts[net]) this.blockBeside(pin, frame, trail[i] & 1);
    }
    // The log grows while it is read.
    for (const entry of log) {
      const pin = entry % circuit.readers.length;
      const frame = (entry - pin) / circuit.readers.length;
      const net = circuit.netlist.fanins[pin];
      for (const index of frame === present ? this.onNet[net] : []) {
        const { line } = this.faults[index];
        if (line.kind === 'pin' && line.pin === pin) this.found.add(index);
      }
      if (--this.exits[frame * circuit.nets + net] === 0) this.close(net, frame);
    }
    const { found } = this;
    this.found = new Set();
    window.spend(trail.length - this.settled + 4 * (log.length + found.size));
    return found;
  }

  /** Blocks the pins that a value on `known` cuts off from their gate. */
  private blockBeside(known: number, frame: number, value: number): void {
    const { netlist, readers } = this.window.circuit;
    const gate = readers[known];
    const isCover = netlist.covers[gate] !== undefined;
    if (!isCover && controllingValue(kindOf(netlist, gate)) !== value) return;
    for (let pin = netlist.faninStart[gate]; pin < netlist.faninStart[gate + 1]; pin++) {
      if (pin === known) continue;
      if (
        !isCover ||
        gateStatus(this.window, gate, frame, (other) => (other === pin ? DIFFERS : CLEAN)) === CLEAN
      )
        this.block(pin, frame);
    }
  }

  private block(pin: number, frame: number): void {
    const entry = frame * this.window.circuit.readers.length + pin;
    if (frame < this.window.present || this.blocked[entry] === 1) return;
    this.blocked[entry] = 1;
    this.log.push(entry);
  }

  /** No exit of the net is left. */
  private close(net: number, frame: number): void {
    const { circuit, present } = this.window;
    const { faninStart } = circuit.netlist;
    if (frame === present) for (const index of this.onNet[net]) this.found.add(index);
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++)
      this.block(pin, circuit.isFlipFlop(net) ? frame - 1 : frame);
  }
}

/** Collects a flat circuit by net name, in any order. */
import type { Ternary } from '../core/types.js';
import type { Cover, Netlist } from './netlist.js';
import type { BuildOptions } from './numbering.js';
import { netlistOf } from './numbering.js';
import type { GateKind, Wire } from './wiring.js';
import { Wiring } from './wiring.js';

export type { GateKind } from './wiring.js';

export class NetlistBuilder {
  private readonly wires = new Map<string, Wire>();
  private readonly wiring: Wiring;

  constructor(file?: string) {
    this.wiring = new Wiring(file);
  }

  input(name: string, line?: number): void {
    this.wiring.input(this.wireOf(name, line), line);
  }

  /** An output that has the name of its net. */
  output(name: string, line?: number): void {
    this.outputPort(name, name, line);
  }

  /** An output with a name of its own. Ports and nets do not share a name space. */
  outputPort(name: string, net: string, line?: number): void {
    this.wiring.output(name, this.wireOf(net, line), line);
  }

  flipFlop(name: string, next: string, init: Ternary, line?: number): void {
    this.wiring.flipFlop(this.wireOf(name, line), this.wireOf(next, line), init, line);
  }

  gate(name: string, kind: GateKind, fanins: readonly string[], line?: number): void {
    this.wiring.gate(this.wireOf(name, line), kind, this.wiresOf(fanins, line), line);
  }

  /** `cover` is kept, not copied, so gates of one function can share it. */
  cover(name: string, fanins: readonly string[], cover: Cover, line?: number): void {
    this.wiring.cover(this.wireOf(name, line), this.wiresOf(fanins, line), cover, line);
  }

  bad(name: string, net: string, line?: number): void {
    this.wiring.bads.push({ name, wire: this.wireOf(net, line) });
  }

  constraint(name: string, net: string, line?: number): void {
    this.wiring.constraints.push({ name, wire: this.wireOf(net, line) });
  }

  justice(name: string, nets: readonly string[], line?: number): void {
    this.wiring.justices.push({ name, wires: this.wiresOf(nets, line) });
  }

  fairness(name: string, net: string, line?: number): void {
    this.wiring.fairnesses.push({ name, wire: this.wireOf(net, line) });
  }

  /** Adds a remark for the user to `Netlist.notes`. */
  note(message: string): void {
    this.wiring.notes.push(message);
  }

  build(options: BuildOptions): Netlist {
    return netlistOf(this.wiring, options).netlist;
  }

  private wireOf(name: string, line: number | undefined): Wire {
    let wire = this.wires.get(name);
    if (wire === undefined) this.wires.set(name, (wire = this.wiring.wire(name, line)));
    return wire;
  }

  private wiresOf(names: readonly string[], line: number | undefined): Wire[] {
    return names.map((name) => this.wireOf(name, line));
  }
}

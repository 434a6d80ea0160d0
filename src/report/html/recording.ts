/** Some cycles of one circuit in a counterexample, and the gates that explain a value in them. */
import type { Ternary } from '../../core/types.js';
import { causesOf } from '../../netlist/causes.js';
import type { Netlist } from '../../netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../../netlist/netlist.js';
import { isLatch } from '../../netlist/phases/types.js';
import type { Subject } from '../runs.js';
import { ownCircuit, valuesOf } from '../runs.js';

/** Its nets are those of the user's own circuit. */
export class Recording {
  readonly circuit: Netlist;
  readonly watched: number;
  private readonly netOfName: ReadonlyMap<string, number>;
  private readonly values = new Map<number, Uint8Array>();

  constructor(
    readonly subject: Subject,
    readonly cycles: readonly number[],
  ) {
    this.circuit = ownCircuit(subject);
    this.netOfName = new Map(this.circuit.names.map((name, net) => [name, net]));
    this.watched = this.own(subject.watched.net);
    let cycle = 0;
    for (const values of valuesOf(subject)) {
      if (cycles.includes(cycle)) this.values.set(cycle, Uint8Array.from(values));
      cycle++;
    }
  }

  /** For a net of the subject's netlist. -1 if the user's circuit does not have it. */
  own(net: number): number {
    return this.netOfName.get(this.subject.netlist.names[net]) ?? -1;
  }

  valueAt(net: number, cycle: number): Ternary {
    return this.values.get(cycle)?.[net] as Ternary;
  }

  wave(net: number): Ternary[] {
    return this.cycles.map((cycle) => this.valueAt(net, cycle));
  }

  /** A latch that shows its data in this cycle. */
  isOpenLatch(net: number, cycle: number): boolean {
    const { circuit } = this;
    if (kindOf(circuit, net) !== Kind.FlipFlop) return false;
    const { phased } = this.subject.netlist;
    const element = phased?.elements[net - circuit.inputs.length];
    if (element?.clock === undefined || !isLatch(element)) return false;
    return this.valueAt(element.clock, cycle) === Number(element.sense === 'high');
  }

  /** Its value comes from its fanins in the same cycle. */
  isLogic(net: number, cycle: number): boolean {
    return net >= firstGate(this.circuit) || this.isOpenLatch(net, cycle);
  }

  /** `root` and what gives it its value in `cycle`, the nearest first. */
  causesBehind(root: number, cycle: number, limit: number): number[] {
    const found = new Set([root]);
    for (const net of found) {
      if (found.size >= limit) break;
      if (!this.isLogic(net, cycle)) continue;
      const causes = causesOf(this.circuit, net, (fanin) => -Number(this.valueAt(fanin, cycle) === 1));
      faninsOf(this.circuit, net).forEach((fanin, pin) => causes[pin] !== 0 && found.add(fanin));
    }
    return [...found].slice(0, limit);
  }
}

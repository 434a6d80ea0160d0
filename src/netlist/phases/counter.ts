/** The flip-flops that count the phase, and the nets that decode it. */
import { range } from '../../core/arrays.js';
import type { Wire, Wiring } from '../wiring.js';

export class PhaseCounter {
  /** The lowest bit first. */
  private readonly bits: readonly Wire[];
  private readonly decoded = new Map<string, Wire>();

  constructor(
    private readonly wiring: Wiring,
    private readonly phases: number,
    private readonly newWire: (wish: string) => Wire,
  ) {
    this.bits = range(Math.ceil(Math.log2(phases))).map((bit) => newWire(`$phase${bit}`));
  }

  /** A wire that is 1 in the phases for which `holds`. */
  during(holds: (phase: number) => boolean): Wire {
    const key = range(this.phases).filter(holds).join('_');
    let wire = this.decoded.get(key);
    if (wire === undefined) {
      this.decoded.set(key, (wire = this.newWire(`$phases_${key}`)));
      this.drive(wire, holds);
    }
    return wire;
  }

  /** A count past the last phase stands for the last, so that every state is one of a real run. */
  drive(wire: Wire, holds: (phase: number) => boolean): void {
    const cubes = range(2 ** this.bits.length)
      .filter((code) => holds(Math.min(code, this.phases - 1)))
      .map((code) => this.bits.map((_, bit) => (code >> bit) & 1).join(''));
    this.wiring.cover(wire, this.bits, { cubes, value: 1 });
  }

  /** Adds the flip-flops, after all others. Returns how many they are. */
  finish(): number {
    this.bits.forEach((wire, bit) => {
      const next = this.during((phase) => ((((phase + 1) % this.phases) >> bit) & 1) === 1);
      this.wiring.flipFlop(wire, next, 0);
    });
    return this.bits.length;
  }
}

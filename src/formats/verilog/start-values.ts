/** The start values of one module's storage, which may be written before or after it. */
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import { Kind } from '../../netlist/netlist.js';
import type { Wire } from '../../netlist/wiring.js';
import { ALIAS } from '../../netlist/wiring.js';
import type { Module } from '../design/module.js';
import { excerpt } from '../text.js';
import type { Term } from './logic.js';
import { isKnown, ONE } from './logic.js';
import type { Tokens } from './tokens.js';

export class StartValues {
  private readonly values = new Map<Wire, Ternary>();
  /** From `init` attributes. They hold for every name of a net. */
  private readonly hints: [Wire, Ternary][] = [];
  private readonly roots = new Map<Wire, Wire>();

  constructor(
    private readonly module: Module,
    private readonly tokens: Tokens,
  ) {}

  get isEmpty(): boolean {
    return this.values.size === 0;
  }

  /** From `initial`, or from the declaration of a variable. */
  set(wire: Wire, term: Term): void {
    if (typeof term !== 'number' || term >= 0)
      throw this.tokens.behavioural('a start value that is not constant');
    if (isKnown(term)) this.record(wire, term === ONE ? 1 : 0, this.tokens.line);
  }

  hint(wires: readonly Wire[], bits: readonly Term[]): void {
    bits.slice(0, wires.length).forEach((term, bit) => {
      if (isKnown(term)) this.hints.push([wires[bit], term === ONE ? 1 : 0]);
    });
  }

  /** Call it once, when all else is driven. A variable that nothing assigns keeps its start value. */
  finish(): void {
    const { module } = this;
    for (const [wire, value] of this.values)
      if (module.drivers[wire] === Kind.Undriven)
        module.gate(wire, value === 1 ? Kind.Const1 : Kind.Const0, [], module.lines[wire]);
    for (const [wire, value] of this.hints) this.record(this.rootOf(wire), value, module.lines[wire]);
    module.storage.forEach(({ held }, index) => (module.flipFlops[index].init = this.of(held) ?? X));
  }

  of(wire: Wire): Ternary | undefined {
    return this.values.get(wire);
  }

  private record(wire: Wire, value: Ternary, line: number): void {
    if ((this.values.get(wire) ?? value) !== value)
      throw this.module.error(
        `${excerpt(this.module.names[wire])} has two start values`,
        'Keep one of them.',
        line,
      );
    this.values.set(wire, value);
  }

  /** The net of which `start` is a copy. */
  private rootOf(start: Wire): Wire {
    const { drivers, pins, pinStart } = this.module;
    const path = new Set<Wire>();
    let wire = start;
    for (; drivers[wire] === ALIAS && !this.roots.has(wire) && !path.has(wire); wire = pins[pinStart[wire]])
      path.add(wire);
    const root = this.roots.get(wire) ?? wire;
    for (const copy of path) this.roots.set(copy, root);
    return root;
  }
}

/** Finds out whether all storage is flip-flops on one edge of one free-running clock. */
import { InputError } from '../../core/errors.js';
import type { Edge } from '../../netlist/aig.js';
import { Aig, nodeOf, notIf } from '../../netlist/aig.js';
import type { Annotations } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import { observedPorts } from '../../netlist/numbering.js';
import { gateEdge } from '../../netlist/to-aig.js';
import { WireOrder } from '../../netlist/wire-order.js';
import type { Wire } from '../../netlist/wiring.js';
import { ALIAS } from '../../netlist/wiring.js';
import type { Module } from './module.js';

export interface Clocking {
  readonly clock: Annotations['clock'];
  /** The wires that carry nothing but the clock. */
  readonly network: readonly Wire[];
}

/** The logic in front of the clock pins, with constants propagated and equal gates merged. */
class ClockLogic {
  readonly aig = new Aig();
  /** By input of `aig`. */
  readonly sources: Wire[] = [];
  readonly edges = new Map<Wire, Edge>();

  constructor(module: Module) {
    const order = new WireOrder(module);
    for (const { clock } of module.storage) if (clock !== undefined) order.add(clock);
    for (const wire of order.wires) {
      const pins = module.faninsOf(wire).map((fanin) => this.edgeOf(fanin));
      const driver = module.drivers[wire];
      this.edges.set(
        wire,
        driver === ALIAS ? pins[0] : gateEdge(this.aig, driver, pins, module.covers[wire]),
      );
    }
  }

  edgeOf(wire: Wire): Edge {
    let edge = this.edges.get(wire);
    if (edge === undefined) {
      this.edges.set(wire, (edge = this.aig.addInput()));
      this.sources.push(wire);
    }
    return edge;
  }
}

/** Throws `InputError` unless one time frame per cycle models the flat `module`. */
export function clockingOf(module: Module): Clocking {
  const logic = new ClockLogic(module);
  const refusal = (index: number, what: string, advice: string): InputError => {
    const name = module.names[module.storage[index].held];
    return new InputError(`'${name}' ${what}`, advice, module.placeOf(module.flipFlops[index].wire));
  };
  const describe = (source: Wire | undefined): string =>
    source === undefined ? 'the global clock' : `'${module.names[source]}'`;
  let first: { source: Wire | undefined } | undefined;
  let falling: boolean | undefined;
  module.storage.forEach(({ clock, sense }, index) => {
    if (sense === 'high' || sense === 'low')
      throw refusal(index, 'is a level-sensitive latch', 'Only edge-triggered flip-flops are modelled.');
    const edge = clock === undefined ? undefined : notIf(logic.edgeOf(clock), Number(sense === 'falling'));
    const isFree = edge === undefined || logic.aig.isInput(nodeOf(edge));
    const source = edge === undefined || !isFree ? undefined : logic.sources[logic.aig.indexOf(nodeOf(edge))];
    if (!isFree || (source !== undefined && module.drivers[source] === Kind.FlipFlop))
      throw refusal(
        index,
        'has a gated or derived clock',
        'Only a clock that comes straight from an input is modelled.',
      );
    first ??= { source };
    if (source !== first.source)
      throw refusal(
        index,
        `is on a second clock: ${describe(source)}, after ${describe(first.source)}`,
        'Only circuits with one clock are modelled.',
      );
    const own = edge === undefined ? sense && sense === 'falling' : (edge & 1) === 1;
    if (own !== undefined && own !== (falling ??= own))
      throw refusal(
        index,
        'and an earlier flip-flop use different clock edges',
        'Only flip-flops on one edge are modelled.',
      );
  });
  if (falling === true)
    module.notes.push('the flip-flops take the falling edge; a cycle runs from one to the next');
  const source = first?.source;
  if (source === undefined) return { clock: undefined, network: [] };
  const isData = dataWires(module);
  if (isData[source] === 1)
    throw refusal(
      0,
      `has the clock ${describe(source)}, which is also used as data`,
      'Give that logic its own input.',
    );
  return {
    clock: { name: module.names[source], edge: falling === true ? 'falling' : 'rising' },
    network: [...logic.edges.keys()].filter((wire) => isData[wire] === 0 && module.drivers[wire] !== ALIAS),
  };
}

/** By wire: 1 if it reaches an output or the data pin of a storage element. */
export function dataWires(module: Module): Uint8Array {
  const { pins, pinStart, pinEnd } = module;
  const reached = new Uint8Array(module.size);
  const stack = [...observedPorts(module), ...module.flipFlops].map(({ wire }) => wire);
  for (let wire = stack.pop(); wire !== undefined; wire = stack.pop()) {
    if (reached[wire] === 1) continue;
    reached[wire] = 1;
    for (let pin = pinStart[wire]; pin < pinEnd[wire]; pin++) stack.push(pins[pin]);
  }
  return reached;
}

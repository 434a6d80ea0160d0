/** Finds out where the clocks of a flat module come from, and whether one time frame per cycle models it. */
import { InputError } from '../../core/errors.js';
import type { Edge } from '../../netlist/aig.js';
import { Aig, nodeOf, notIf } from '../../netlist/aig.js';
import { Kind } from '../../netlist/netlist.js';
import { observedPorts } from '../../netlist/numbering.js';
import { gateEdge } from '../../netlist/to-aig.js';
import { WireOrder } from '../../netlist/wire-order.js';
import type { Wire } from '../../netlist/wiring.js';
import { ALIAS } from '../../netlist/wiring.js';
import type { Module } from './module.js';

/** All storage is flip-flops on one edge of one free-running clock, which is not also data. */
export interface SingleEdge {
  /** Each is undefined if the file does not say. */
  readonly clock: string | undefined;
  readonly edge: 'rising' | 'falling' | undefined;
  /** The wires that carry nothing but the clock. */
  readonly network: readonly Wire[];
}

/** The inputs that a clock pin depends on within a phase. One of them has to be a clock. */
interface ClockSupport {
  readonly inputs: readonly string[];
  /** Those that reach nothing but clock pins. */
  readonly dedicated: readonly string[];
}

export interface Clocking {
  readonly single: SingleEdge | undefined;
  /** One for each function of inputs that drives a clock pin. */
  readonly supports: readonly ClockSupport[];
  /** Those of their inputs that the file does not declare. */
  readonly undeclared: readonly Wire[];
  /** Some storage is on a clock that the file does not name. */
  readonly hasUnnamed: boolean;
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

  supportOf(root: number): Wire[] {
    const { aig } = this;
    const cone = new Set([root]);
    for (const node of cone)
      if (aig.isAnd(node)) cone.add(nodeOf(aig.left(node))).add(nodeOf(aig.right(node)));
    return [...cone].flatMap((node) => (aig.isInput(node) ? this.sources[aig.indexOf(node)] : []));
  }
}

export function clockingOf(module: Module): Clocking {
  const { storage, drivers, names } = module;
  const logic = new ClockLogic(module);
  const pins = storage.map(({ clock }) => (clock === undefined ? undefined : logic.edgeOf(clock)));
  const roots = [...new Set(pins.flatMap((edge) => (edge === undefined ? [] : nodeOf(edge))))];
  const inputs = roots.map((root) => logic.supportOf(root).filter((wire) => drivers[wire] !== Kind.FlipFlop));
  const undeclared = [...new Set(inputs.flat())].filter((wire) => drivers[wire] === Kind.Undriven);
  for (const wire of undeclared) {
    const unknown = module.unknowns.get(wire);
    if (unknown !== undefined)
      throw new InputError(
        `${unknown.cause}, and a clock pin depends on it`,
        unknown.advice,
        module.placeOf(wire),
      );
  }
  const isData = roots.length === 0 ? new Uint8Array() : dataWires(module);
  const supports = inputs
    .filter((wires) => wires.length > 0)
    .map((wires) => ({
      inputs: wires.map((wire) => names[wire]),
      dedicated: wires.flatMap((wire) => (isData[wire] === 0 ? names[wire] : [])),
    }));
  const hasUnnamed = pins.includes(undefined);
  if (hasUnnamed && supports.length > 0) {
    throw new InputError(
      `'${names[storage[pins.indexOf(undefined)].held]}' names no clock, while other storage is on '${supports[0].inputs[0]}'`,
      'Name the clock of every latch and flip-flop.',
      module.placeOf(module.flipFlops[pins.indexOf(undefined)].wire),
    );
  }

  const falls = new Set(
    storage.flatMap(({ sense }, index) => {
      const edge = pins[index];
      if (edge === undefined) return sense === undefined ? [] : sense === 'falling';
      return (notIf(edge, Number(sense === 'falling')) & 1) === 1;
    }),
  );
  const clock = roots.length === 1 && logic.aig.isInput(roots[0]) ? supports.at(0)?.dedicated[0] : undefined;
  const isSingle =
    (roots.length === 0 || clock !== undefined) &&
    falls.size <= 1 &&
    storage.every(({ sense }) => sense !== 'high' && sense !== 'low');
  const edge = falls.size === 0 ? undefined : falls.has(true) ? 'falling' : 'rising';
  const network = [...logic.edges.keys()].filter((wire) => isData[wire] === 0 && drivers[wire] !== ALIAS);
  return { single: isSingle ? { clock, edge, network } : undefined, supports, undeclared, hasUnnamed };
}

/** By wire: 1 if it reaches an output or the data pin of a storage element. */
function dataWires(module: Module): Uint8Array {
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

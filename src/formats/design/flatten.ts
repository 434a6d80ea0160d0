/** Copies the instances of a module, and all below them, into it. Names are joined with `/`. */
import { InputError } from '../../core/errors.js';
import { nearestName } from '../../core/nearest.js';
import { X } from '../../core/types.js';
import { count } from '../../core/words.js';
import { Kind } from '../../netlist/netlist.js';
import type { Wire } from '../../netlist/wiring.js';
import { excerpt } from '../text.js';
import type { CellSite } from './cell-pins.js';
import { cellSites } from './cell-pins.js';
import type { Hierarchy } from './hierarchy.js';
import type { Connection, Instance, Module, ModulePort } from './module.js';
import { CLOCK_PIN } from './module.js';

const UNBOUND = -1;

/** What all instances of a module share. */
interface Plan {
  /** By name: each port, and each bit of a vector. */
  readonly ports: ReadonlyMap<string, ModulePort>;
  readonly sites: readonly (CellSite | undefined)[] | undefined;
  /** The outputs of a cell that need no gate if they are left open. */
  readonly optional: ReadonlySet<Wire>;
}

/** One copy of a module. */
interface Copy {
  readonly module: Module;
  readonly scope: readonly string[];
  /** By wire of `module`: the top's. Undefined for the top itself. */
  readonly wires: readonly Wire[] | undefined;
  readonly file: string | undefined;
}

export function flatten(top: Module, hierarchy: Hierarchy): void {
  const { file } = top;
  new Flattener(top, hierarchy).expand({ module: top, scope: [], wires: undefined, file });
  top.file = file;
  top.instances.length = 0;
}

class Flattener {
  private readonly plans = new Map<Module, Plan>();

  constructor(
    private readonly top: Module,
    private readonly hierarchy: Hierarchy,
  ) {}

  expand(parent: Copy): void {
    for (const instance of parent.module.instances) {
      const module = this.hierarchy.moduleOf(instance);
      const plan = this.plans.get(module) ?? this.plan(module);
      const scope = [...parent.scope, instance.name];
      this.top.file = instance.file ?? parent.file;
      const wires = this.connect(instance, module, plan, parent);
      this.copy(instance, module, plan, scope, wires);
      if (module.instances.length > 0) this.expand({ module, scope, wires, file: module.file });
    }
  }

  private plan(module: Module): Plan {
    const ports = new Map<string, ModulePort>();
    for (const port of module.ports)
      for (const wire of port.wires) ports.set(module.names[wire], { ...port, wires: [wire] });
    // Where BLIF has an input and an output of one name, a connection drives the input.
    for (const port of module.ports) if (port.direction !== 'input') ports.set(port.name, port);
    for (const port of module.ports) if (port.direction === 'input') ports.set(port.name, port);
    const clockPin = module.isCell ? clockPinOf(module) : undefined;
    if (clockPin !== undefined) ports.set(CLOCK_PIN, clockPin);
    const sites = module.isCell ? cellSites(module) : undefined;
    const isNeeded = (wire: Wire): boolean =>
      module.pins.includes(wire) ||
      module.drivers[wire] === Kind.FlipFlop ||
      module.storage.some(({ held, clock }) => held === wire || clock === wire);
    const outputs = module.isCell ? module.ports.filter(({ direction }) => direction === 'output') : [];
    const plan = {
      ports,
      sites,
      optional: new Set(outputs.map(({ wires }) => wires[0]).filter((wire) => !isNeeded(wire))),
    };
    this.plans.set(module, plan);
    for (const assumption of module.assumptions) this.top.assumptions.add(assumption);
    if (module.dontCares !== undefined)
      this.top.notes.push(`the .exdc of the inner model '${module.name}' plays no part`);
    return plan;
  }

  /** By wire of `module`: the top's wire that the instance connects it to. */
  private connect(instance: Instance, module: Module, plan: Plan, parent: Copy): Wire[] {
    const { top } = this;
    const wires = new Array<Wire>(module.size).fill(UNBOUND);
    instance.connections.forEach((connection, position) => {
      if (connection.wires.length === 0) return;
      const port = this.portOf(instance, module, plan, connection, position);
      port.wires.forEach((inner, bit) => {
        const local = connection.wires.at(bit);
        const outer = local === undefined ? top.constant(0) : (parent.wires?.[local] ?? local);
        if (wires[inner] === UNBOUND) wires[inner] = outer;
        else if (port.direction !== 'input') top.alias(outer, wires[inner], instance.line);
        else if (this.isConnectedTwice(instance, position))
          throw this.error(instance, `connects ${excerpt(port.name)} twice`, 'Remove one connection.');
        else {
          // The wire is an output too, and that port came first.
          top.alias(wires[inner], outer, instance.line);
          wires[inner] = outer;
        }
      });
    });
    return wires;
  }

  private isConnectedTwice({ connections }: Instance, position: number): boolean {
    const { port } = connections[position];
    return port !== undefined && connections.findIndex((other) => other.port === port) < position;
  }

  private portOf(
    instance: Instance,
    module: Module,
    plan: Plan,
    connection: Connection,
    position: number,
  ): ModulePort {
    const { port: name, wires, isNumber } = connection;
    if (name === undefined && module.isCell)
      throw this.error(
        instance,
        'is connected by position, but the pins of a cell have no order',
        'Connect them by name, as in .A(net).',
      );
    const port = name === undefined ? module.ports.at(position) : plan.ports.get(name);
    if (port === undefined) {
      if (name === undefined)
        throw this.error(
          instance,
          `has more connections than its ${count(module.ports.length, 'port')}`,
          'Check the list of ports.',
        );
      const nearest = nearestName(name, plan.ports.keys());
      throw this.error(
        instance,
        `has no port ${excerpt(name)}`,
        nearest === undefined ? 'It has no ports.' : `The nearest is ${excerpt(nearest)}.`,
      );
    }
    if (wires.length !== port.wires.length && isNumber !== true) {
      const widths = `${count(wires.length, 'bit')} to ${excerpt(port.name)}, which has ${port.wires.length}`;
      throw this.error(
        instance,
        `connects ${widths}`,
        'Make the widths equal, with a slice or a concatenation.',
      );
    }
    return port;
  }

  /** Fills in `wires`. The gates of a cell count as written on the line of its instance. */
  private copy(
    instance: Instance,
    module: Module,
    plan: Plan,
    scope: readonly string[],
    wires: Wire[],
  ): void {
    const { top } = this;
    const path = scope.length === 1 ? scope[0] : scope.join('/');
    for (let wire = 0; wire < wires.length; wire++) {
      if (wires[wire] !== UNBOUND || plan.optional.has(wire)) continue;
      const name = `${path}/${module.names[wire]}`;
      const unknown =
        module.drivers[wire] === Kind.Input
          ? { cause: `input ${excerpt(name)} is not connected`, advice: 'Connect it to a net or a constant.' }
          : module.unknowns.get(wire);
      wires[wire] =
        unknown === undefined ? top.wire(name, instance.line) : top.unknown(name, unknown, instance.line);
      if (module.isCell || module.drivers[wire] === Kind.Input) continue;
      top.files[wires[wire]] = module.files[wire];
      top.lines[wires[wire]] = module.lines[wire];
    }
    for (let wire = 0; wire < wires.length; wire++) {
      const driver = module.drivers[wire];
      if (driver === Kind.Input || driver === Kind.Undriven || wires[wire] === UNBOUND) continue;
      if (!module.isCell) top.file = module.files[wire];
      const fanins = module.faninsOf(wire).map((fanin) => wires[fanin]);
      top.drive(wires[wire], driver, fanins, module.isCell ? instance.line : module.lines[wire]);
      top.covers[wires[wire]] = module.covers[wire];
      const site = plan.sites?.[wire];
      if (site !== undefined)
        top.sites[wires[wire]] = { instance: path, output: site.output, pins: site.pins };
    }
    module.flipFlops.forEach(({ wire, init }, index) => {
      const { clock, sense, isDynamic, held, local } = module.storage[index];
      const given = init === X && showsAtQ(module, plan, held) ? instance.init : undefined;
      top.flipFlops.push({ wire: wires[wire], init: given ?? init });
      top.storage.push({
        clock: clock === undefined ? clock : wires[clock],
        sense,
        isDynamic,
        held: wires[held],
        scope,
        local,
      });
    });
  }

  private error({ name, type, line }: Instance, what: string, advice: string): InputError {
    return this.top.error(`instance ${excerpt(name)} of ${excerpt(type)} ${what}`, advice, line);
  }
}

/** Whether `Q`, or without one any output, carries `held`, so that a start value given for it is the element's. */
function showsAtQ(module: Module, { ports }: Plan, held: Wire): boolean {
  const named = ports.get('Q');
  return (named === undefined ? module.ports : [named]).some(
    ({ wires: [port] }) =>
      port === held || (module.drivers[port] === Kind.Buf && module.faninsOf(port)[0] === held),
  );
}

/** The input that reaches the one storage element's clock through buffers and inverters alone. */
function clockPinOf(cell: Module): ModulePort | undefined {
  let wire = cell.storage.length === 1 ? cell.storage[0].clock : undefined;
  while (wire !== undefined && cell.faninsOf(wire).length === 1 && cell.drivers[wire] !== Kind.FlipFlop)
    wire = cell.faninsOf(wire)[0];
  return cell.ports.find(({ direction, wires }) => direction === 'input' && wires[0] === wire);
}

/** `--tie` and `--reset`: finds the nets that the user names, and holds them at their values. */
import { InputError } from '../../core/errors.js';
import type { Bit } from '../../core/types.js';
import { count } from '../../core/words.js';
import type { Setting } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import type { Wire } from '../../netlist/wiring.js';
import { ALIAS } from '../../netlist/wiring.js';
import { excerpt } from '../text.js';
import type { Module } from './module.js';
import type { Assignment } from './options.js';
import { namesPort } from './options.js';

interface WireSetting extends Setting {
  readonly wire: Wire;
  /** The name that the user gave. */
  readonly given: string;
}

/** A name that the flat `module` lacks is passed over: the other circuit of a pair may have it. */
export function settingsIn(module: Module, assignments: readonly Assignment[], flag: string): WireSetting[] {
  const settings = new Map<Wire, WireSetting>();
  const refusal = (reason: string, advice: string): InputError =>
    module.error(`--${flag} ${reason}`, advice, undefined);
  for (const { name: given, value } of assignments) {
    const wires = wiresNamed(module, given);
    if (wires.length > 0 && value >> BigInt(wires.length) !== 0n)
      throw refusal(
        `gives ${value} to ${excerpt(given)}, which has ${count(wires.length, 'bit')}`,
        'Give a number that fits.',
      );
    wires.forEach((named, index) => {
      const wire = driverOf(module, named);
      const bit = Number((value >> BigInt(index)) & 1n) as Bit;
      if ((settings.get(wire)?.value ?? bit) !== bit)
        throw refusal(`gives ${excerpt(module.names[wire])} both 0 and 1`, 'Give each net one value.');
      settings.set(wire, { name: module.names[wire], value: bit, wire, given });
    });
  }
  return [...settings.values()];
}

/** A port, a net, or the bits of a vector, the lowest first. */
function wiresNamed(module: Module, name: string): readonly Wire[] {
  const port = module.ports.find((each) => each.name === name);
  if (port !== undefined) return port.wires;
  const exact = module.outputs.get(name)?.wire ?? module.names.indexOf(name);
  if (exact >= 0) return [exact];
  const indexOf = (wire: Wire): number => Number.parseInt(module.names[wire].slice(name.length + 1));
  return module.names
    .flatMap((each, wire) => (namesPort(name, each) ? wire : []))
    .sort((a, b) => indexOf(a) - indexOf(b));
}

function driverOf(module: Module, named: Wire): Wire {
  let wire = named;
  for (let steps = 0; module.drivers[wire] === ALIAS && steps < module.size; steps++)
    wire = module.faninsOf(wire)[0];
  return wire;
}

/** An input stops being one, and a flip-flop is removed. */
export function tie(module: Module, settings: readonly WireSetting[]): void {
  const tied = new Set(settings.map(({ wire }) => wire));
  module.inputs = module.inputs.filter((wire) => !tied.has(wire));
  for (let index = module.flipFlops.length - 1; index >= 0; index--) {
    if (!tied.has(module.flipFlops[index].wire)) continue;
    module.flipFlops.splice(index, 1);
    module.storage.splice(index, 1);
  }
  for (const { wire, value } of settings) {
    module.redrive(wire, value === 1 ? Kind.Const1 : Kind.Const0, []);
    module.sites[wire] = undefined;
  }
}

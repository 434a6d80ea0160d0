/** Finds the faults of a list in the netlist. */
import { InputError } from '../core/errors.js';
import { nearestName } from '../core/nearest.js';
import type { ListedFault } from '../formats/fault-list.js';
import { excerpt } from '../formats/text.js';
import type { Net, Netlist } from '../netlist/netlist.js';
import type { Line, StuckAt } from './defect.js';
import { branchesOf, lineName, lineNameByNets } from './list.js';
import { Places } from './places.js';

/** They are not collapsed, but one that is listed twice counts once. */
export function chosenFaults(netlist: Netlist, listed: readonly ListedFault[], file: string): StuckAt[] {
  const sites = linesByName(netlist);
  const places = new Places(netlist);
  const faults = new Map<string, StuckAt>();
  for (const { site, value, line } of listed) {
    const found = sites.get(site) ?? [];
    if (found.length === 0) {
      const pins = [...sites.keys()].filter((name) => name.startsWith(`${site}@`));
      const advice = `The nearest is ${excerpt(nearestName(site, pins.length > 0 ? pins : sites.keys()) ?? '')}.`;
      throw new InputError(
        `the circuit has no ${netlist.sites === undefined ? 'net or branch' : 'data pin, net or branch'} ${excerpt(site)}`,
        advice,
        { file, line },
      );
    }
    if (found.length > 1) {
      const advice = `Rename the net that has ${netlist.sites === undefined ? '' : '"/", '}"->" or "@" in its name.`;
      throw new InputError(`${excerpt(site)} names more than one line of the circuit`, advice, {
        file,
        line,
      });
    }
    const obstacle = places.obstacle(found[0]);
    if (obstacle !== undefined)
      throw new InputError(`${excerpt(site)} ${obstacle}, where no fault is modelled`, 'Remove this line.', {
        file,
        line,
      });
    faults.set(`${value}${JSON.stringify(found[0])}`, { line: found[0], value });
  }
  return [...faults.values()];
}

function linesByName(netlist: Netlist): Map<string, Line[]> {
  const sites = new Map<string, Line[]>();
  branchesOf(netlist).forEach((branches, net) => {
    const stem: Line = { kind: 'stem', net: net as Net };
    for (const line of [stem, ...branches]) {
      for (const name of new Set([lineName(netlist, line), lineNameByNets(netlist, line)])) {
        // The net on an open input pin has that pin's name.
        if (line === stem || name !== netlist.names[net]) sites.set(name, [...(sites.get(name) ?? []), line]);
      }
    }
  });
  if (netlist.sites !== undefined) {
    netlist.outputs.forEach(({ name, net }, output) => {
      if (!sites.has(name)) sites.set(name, [{ kind: 'output', net, output }]);
    });
  }
  return sites;
}

/** What reports and lists call the nets and pins of library cells: `U1/A` and `U1/Y`. */
import type { Net, Netlist } from '../netlist/netlist.js';

const shown = new WeakMap<Netlist, readonly string[]>();

/** Whether the net stays inside a cell. */
export function isInner({ sites }: Netlist, net: number): boolean {
  const site = sites?.[net];
  return site !== undefined && site.output === undefined;
}

/** The cell's input pin that `pin`, a position in `fanins`, stands for. */
export function inputPinName(
  { sites, faninStart }: Netlist,
  reader: number,
  pin: number,
): string | undefined {
  const site = sites?.[reader];
  const name = site?.pins[pin - faninStart[reader]];
  return site === undefined || name === undefined ? undefined : `${site.instance}/${name}`;
}

/**
 * By net, and distinct: the output pin that drives it, or the instance for the state inside a flip-flop cell.
 * Any other net keeps its name, as does one whose new name is taken.
 */
export function driverNames(netlist: Netlist): readonly string[] {
  const { names, sites, flipFlops } = netlist;
  if (sites === undefined) return names;
  const known = shown.get(netlist);
  if (known !== undefined) return known;
  const taken = new Set(names);
  const states = new Set<number>(flipFlops.map(({ net }) => net));
  const result = names.map((name, net) => {
    const site = sites[net];
    if (site === undefined || (site.output === undefined && !states.has(net))) return name;
    const wanted = site.output === undefined ? site.instance : `${site.instance}/${site.output}`;
    if (taken.has(wanted)) return name;
    taken.add(wanted);
    return wanted;
  });
  shown.set(netlist, result);
  return result;
}

/** Each net under its own name and that of its driver. */
export function netsByName(netlist: Netlist): Map<string, Net> {
  const nets = new Map<string, Net>();
  for (const names of new Set([netlist.names, driverNames(netlist)]))
    names.forEach((name, net) => nets.set(name, net as Net));
  return nets;
}

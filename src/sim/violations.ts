/** Which bad-state properties a run of a netlist violates, by simulation gate by gate. */
import type { Ternary } from '../core/types.js';
import type { Netlist, Port } from '../netlist/netlist.js';
import { simulate } from './simulate.js';

interface Violations {
  /** By cycle, then by property. */
  readonly values: readonly (readonly Ternary[])[];
  /** By property: the first cycle in which it is 1 while the constraints have held. */
  readonly firstCycles: readonly (number | undefined)[];
  /** The first constraint that is not 1. From its cycle on, nothing counts. */
  readonly broken?: { readonly cycle: number; readonly name: string };
}

export function violationsOf(
  netlist: Netlist,
  properties: readonly Port[],
  start: readonly Ternary[],
  inputs: readonly (readonly Ternary[])[],
): Violations {
  const { constraints } = netlist.properties;
  const watched = constraints.concat(properties).map(({ net }) => net);
  const rows = simulate(netlist, start, inputs, watched);
  const values = rows.map((row) => row.slice(constraints.length));
  const firstCycles = new Array<number | undefined>(properties.length).fill(undefined);
  for (const [cycle, row] of rows.entries()) {
    const broken = constraints.find((_, index) => row[index] !== 1);
    if (broken !== undefined) return { values, firstCycles, broken: { cycle, name: broken.name } };
    values[cycle].forEach((value, property) => {
      if (value === 1) firstCycles[property] ??= cycle;
    });
  }
  return { values, firstCycles };
}

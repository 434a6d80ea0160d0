/** The phases of the clocks, as JSON and in tables. */
import type { Ternary } from '../core/types.js';
import type { Netlist } from '../netlist/netlist.js';
import type { Schedule } from '../netlist/phases/types.js';
import { phaseAt } from '../netlist/phases/view.js';
import { formatTable } from './table.js';

/** Nothing if a frame is a cycle. */
export function phasesJson({ phased }: Netlist): { phases?: object } {
  if (phased === undefined) return {};
  const { period, starts, levels } = phased.schedule;
  return { phases: { period, starts, clocks: Object.fromEntries(levels) } };
}

export function phaseHeading({ phased }: Netlist): string[] {
  return phased === undefined ? [] : ['phase'];
}

/** What stands under `phaseHeading` in a run from `start`. */
export function phaseCell({ phased }: Netlist, start: readonly Ternary[], frame: number): string[] {
  return phased === undefined ? [] : [`${phaseAt(phased, start, frame) ?? 'x'}`];
}

export function scheduleTable({ period, starts, levels }: Schedule): string {
  return formatTable(
    ['phase', 'from', 'to', ...Array.from(levels.keys(), (name) => name || 'clock')],
    starts.map((from, phase) =>
      [
        phase,
        from,
        starts.at(phase + 1) ?? period,
        ...Array.from(levels.values(), (bits) => bits[phase]),
      ].map(String),
    ),
  );
}

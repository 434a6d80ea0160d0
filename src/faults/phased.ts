/** Faults are named on the user's gates. In a model with one frame per phase, such a gate may have several copies. */
import type { Net, Netlist } from '../netlist/netlist.js';
import type { Phased } from '../netlist/phases/types.js';
import type { Defect, Line, StuckAt } from './defect.js';
import { stuckAtDefect, TABLES } from './defect.js';

interface PlacedFaults {
  /** By fault: all lines of the model that it holds. */
  readonly defects: readonly Defect[];
  /** By fault: the same as a fault of the model, if it holds exactly one line. */
  readonly singles: readonly (StuckAt | undefined)[];
}

/** For a fault on a pin that the model never reads. */
const HARMLESS: Defect = { lines: [{ kind: 'stem', net: 0 as Net }], tables: [TABLES.first] };

/** `faults` are faults of `drawnOf(netlist)`. */
export function placeFaults(netlist: Netlist, faults: readonly StuckAt[]): PlacedFaults {
  if (netlist.phased === undefined) return { defects: faults.map(stuckAtDefect), singles: faults };
  const linesOf = lineFinder(netlist, netlist.phased);
  const placed = faults.map(({ line, value }) => ({ lines: linesOf(line), value }));
  return {
    defects: placed.map(({ lines, value }) =>
      lines.length === 0
        ? HARMLESS
        : { lines, tables: lines.flatMap((line) => stuckAtDefect({ line, value }).tables) },
    ),
    singles: placed.map(({ lines, value }) => (lines.length === 1 ? { line: lines[0], value } : undefined)),
  };
}

function lineFinder({ faninStart, fanins, outputs }: Netlist, phased: Phased): (line: Line) => Line[] {
  const inverse = (table: Int32Array): Net[][] => {
    const copies = phased.drawn.names.map((): Net[] => []);
    table.forEach((drawn, net) => drawn >= 0 && copies[drawn].push(net as Net));
    return copies;
  };
  const [carriers, readers] = [inverse(phased.carries), inverse(phased.reads)];
  return (line) => {
    if (line.kind === 'stem') return carriers[line.net].map((net) => ({ kind: 'stem', net }));
    if (line.kind === 'output') return [{ ...line, net: outputs[line.output].net }];
    return readers[line.reader].map((reader) => {
      const pin = faninStart[reader] + line.pin - phased.drawn.faninStart[line.reader];
      return { kind: 'pin', net: fanins[pin] as Net, reader, pin };
    });
  };
}

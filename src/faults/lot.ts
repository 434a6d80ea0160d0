/** Some defects of a book as numbers, which reach another thread much sooner than objects do. */
import type { Net } from '../netlist/netlist.js';
import type { Defect, Line } from './defect.js';

/** For each defect its index and its number of lines, then for each line its table, net, reader and position. */
export type Lot = Int32Array;

const LINE_WORDS = 4;
/** In the place of a reader. */
const [STEM, OUTPUT] = [-1, -2];

export function packLot(defects: readonly Defect[], indexes: readonly number[]): Lot {
  const lot = new Int32Array(
    indexes.reduce((sum, index) => sum + 2 + LINE_WORDS * defects[index].lines.length, 0),
  );
  let at = 0;
  for (const index of indexes) {
    const { lines, tables } = defects[index];
    lot[at++] = index;
    lot[at++] = lines.length;
    for (let i = 0; i < lines.length; i++) {
      const line = lines[i];
      lot[at++] = tables[i];
      lot[at++] = line.net;
      lot[at++] = line.kind === 'pin' ? line.reader : line.kind === 'stem' ? STEM : OUTPUT;
      lot[at++] = line.kind === 'pin' ? line.pin : line.kind === 'stem' ? 0 : line.output;
    }
  }
  return lot;
}

export function unpackLot(lot: Lot): { indexes: number[]; defects: Defect[] } {
  const indexes: number[] = [];
  const defects: Defect[] = [];
  for (let at = 0; at < lot.length;) {
    indexes.push(lot[at++]);
    const lines: Line[] = [];
    const tables: number[] = [];
    for (let left = lot[at++]; left > 0; left--, at += LINE_WORDS) {
      const net = lot[at + 1] as Net;
      const reader = lot[at + 2] as Net;
      tables.push(lot[at]);
      if (reader === STEM) lines.push({ kind: 'stem', net });
      else if (reader === OUTPUT) lines.push({ kind: 'output', net, output: lot[at + 3] });
      else lines.push({ kind: 'pin', net, reader, pin: lot[at + 3] });
    }
    defects.push({ lines, tables });
  }
  return { indexes, defects };
}

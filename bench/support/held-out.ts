/** A third of the circuits is kept out of tuning, and reported apart. */
import CRC32 from 'crc-32';

/** A digest of the name decides, so that nobody chooses. A revision such as s9234.1 goes with its original. */
function isHeldOut(circuit: string): boolean {
  return (CRC32.str(circuit.replace(/\.1$/, '')) >>> 0) % 3 === 0;
}

/** The rows of a summary. */
export function tuningGroups<Row extends { readonly circuit: string }>(
  rows: readonly Row[],
): [title: string, rows: readonly Row[]][] {
  return [
    ['tuned on', rows.filter(({ circuit }) => !isHeldOut(circuit))],
    ['held out', rows.filter(({ circuit }) => isHeldOut(circuit))],
    ['all', rows],
  ];
}

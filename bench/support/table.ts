/** Plain-text tables that print row by row, so that a long run shows its progress. */

export class Table {
  private readonly widths: readonly number[];

  /** The first column holds `names` and is aligned left; the others are aligned right. */
  constructor(titles: readonly string[], names: readonly string[]) {
    const nameWidth = Math.max(titles[0].length, ...names.map((name) => name.length));
    this.widths = titles.map((title, i) =>
      i === 0 ? nameWidth : Math.max(title.length, 'undecided'.length),
    );
    this.row(titles);
    this.row(this.widths.map((width) => '-'.repeat(width)));
  }

  row(cells: readonly (string | number)[]): void {
    const padded = cells.map((cell, i) =>
      i === 0 ? String(cell).padEnd(this.widths[i]) : String(cell).padStart(this.widths[i]),
    );
    console.log(padded.join('  ').trimEnd());
  }
}

export function formatRatio(ratio: number | undefined): string {
  return ratio === undefined ? '-' : `${ratio.toFixed(2)}x`;
}

/** Prints nothing for an empty list. */
export function printList(title: string, names: readonly string[]): void {
  if (names.length > 0) console.log(`${title} (${names.length}): ${names.join(' ')}`);
}

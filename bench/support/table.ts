/** Plain-text tables that print row by row, so that a long run shows its progress. */

export class Table {
  private readonly widths: readonly number[];
  private readonly rows: string[][] = [];

  /** The first column holds `names` and is aligned left; the others are aligned right. */
  constructor(titles: readonly string[], names: readonly string[]) {
    const nameWidth = Math.max(titles[0].length, ...names.map((name) => name.length));
    this.widths = titles.map((title, i) =>
      i === 0 ? nameWidth : Math.max(title.length, 'undecided'.length),
    );
    this.row(titles);
    console.log(this.widths.map((width) => '-'.repeat(width)).join('  '));
  }

  row(cells: readonly (string | number)[]): void {
    const texts = cells.map(String);
    this.rows.push(texts);
    console.log(pad(texts, this.widths).join('  ').trimEnd());
  }

  /** Laid out as Prettier would. */
  markdown(): string {
    const [titles, ...body] = this.rows;
    const widths = titles.map((_, i) => Math.max(3, ...this.rows.map((row) => row[i].length)));
    const rule = widths.map((width, i) => '-'.repeat(width - 1) + (i === 0 ? '-' : ':'));
    return [titles, rule, ...body].map((row) => `| ${pad(row, widths).join(' | ')} |`).join('\n');
  }
}

function pad(cells: readonly string[], widths: readonly number[]): string[] {
  return cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])));
}

export function formatRatio(ratio: number | undefined): string {
  return ratio === undefined ? '-' : `${ratio.toFixed(2)}x`;
}

/** Prints nothing for an empty list. */
export function printList(title: string, names: readonly string[]): void {
  if (names.length > 0) console.log(`${title} (${names.length}): ${names.join(' ')}`);
}

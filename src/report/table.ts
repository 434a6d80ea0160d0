/** Left-aligned columns, two spaces apart, without trailing spaces or a final newline. */
export function formatTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, row.at(column)?.length ?? 0), title.length),
  );
  const format = (row: readonly string[]): string =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd();
  return [header].concat(rows).map(format).join('\n');
}

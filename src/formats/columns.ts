/** List files whose heading names the columns, so that a spreadsheet may reorder them and add its own. */
import type { Row } from './table.js';
import { parseTable } from './table.js';

/** Whether a cell of the heading names a column. */
type Heading = (cell: string) => boolean;

const SEPARATORS = ['\t', ';', ','];

/**
 * As `parseTable`. But if the first row has all the `headings`, it is dropped, and each row with as many cells
 * has only the fields of those columns, in the order of `headings`.
 */
export function parseColumns(text: string, file: string, headings: readonly Heading[]): Row[] {
  const rows = parseTable(text, file);
  const first = rows.find(({ fields }) => fields[0].toLowerCase() !== '.version');
  if (first === undefined) return rows;
  const lines = text.split('\n');
  const separator = SEPARATORS.find((each) => lines[first.line - 1].includes(each));
  if (separator === undefined) return rows;
  const cell = new RegExp(`${separator}( *"(?:[^"]|"")*" *|[^${separator}]*)`, 'g');
  // The separator in front makes an empty first cell count.
  const cellsOf = ({ line }: Row): string[] =>
    Array.from(`${separator}${lines[line - 1]}`.matchAll(cell), (match) => match[1]);
  const fieldsOf = (content: string): readonly string[] => parseTable(content, file).at(0)?.fields ?? [];

  const titles = cellsOf(first).map((title) => title.replaceAll('"', '').trim());
  const columns: number[] = [];
  for (const names of headings)
    columns.push(titles.findIndex((title, i) => !columns.includes(i) && names(title)));
  if (columns.includes(-1)) return rows;
  return rows.flatMap((row) => {
    if (row === first) return [];
    const cells = cellsOf(row);
    if (cells.length !== titles.length || row.fields[0].toLowerCase() === '.version') return [row];
    const fields = columns.flatMap((column) => fieldsOf(cells[column]));
    return [fields.length === 0 ? row : { fields, line: row.line }];
  });
}

/** The small list files that people type or save from a spreadsheet: rows of fields. */
import { InputError } from '../core/errors.js';
import { excerpt, forEachLine } from './text.js';

export interface Row {
  /** At least one, and none empty. */
  readonly fields: readonly string[];
  readonly line: number;
}

/** A comment, a quoted field, a bare field, or a quote that starts no proper field. */
const TOKEN = /#.*|"((?:[^"]|"")*)"(?![^\s,;])|([^\s,;"][^\s,;]*)|"/gs;

/** A failed formula. It must not pass for a comment, which would drop its row. */
const ERROR_CELL = /^#(N\/A|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!|NAME\?)(?![^\s,;])/;

/** Excel's statement of the separator. */
const SEPARATOR_HINT = /^"?sep=.?"?\s*$/i;

/**
 * Spaces, tabs, commas and semicolons all separate fields, and empty cells are dropped. Double quotes
 * protect a field, with `""` for a quote inside it. A `#` at the start of a field starts a comment.
 */
export function parseTable(text: string, file: string): Row[] {
  const rows: Row[] = [];
  forEachLine(text, (content, line) => {
    if (line === 1 && SEPARATOR_HINT.test(content)) return;
    // A spreadsheet puts quotes round a comment that holds its separator.
    if (/^\s*"#\s/.test(content)) return;
    const fields: string[] = [];
    for (const match of content.matchAll(TOKEN)) {
      const failed = ERROR_CELL.exec(match[0]);
      if (failed !== null) {
        const advice = 'Correct the cell and save the file again.';
        throw new InputError(`a cell holds the spreadsheet error ${failed[0]}`, advice, { file, line });
      }
      if (match[0] === '"') {
        throw new InputError(
          `unbalanced quotes in ${excerpt(content.slice(match.index))}`,
          'Put quotes round the whole field, and write "" for a quote inside it.',
          { file, line },
        );
      }
      const field = match.at(1)?.replaceAll('""', '"').trim() ?? match.at(2) ?? '';
      if (field !== '') fields.push(field);
    }
    if (fields.length > 0) rows.push({ fields, line });
  });
  return rows;
}

/** A line that `parseTable` reads as `fields`. */
export function formatRow(fields: readonly string[]): string {
  return fields
    .map((field) => (/[\s,;]|^["#]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field))
    .join(' ');
}

/** Tables of reference values: a header, and cells without commas or quotes. */
import { readFileSync } from 'node:fs';

/** Each row has its cells by column title. */
export function readRows(file: string): Record<string, string>[] {
  const [titles, ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(titles.map((title, i) => [title, cells.at(i) ?? ''])));
}

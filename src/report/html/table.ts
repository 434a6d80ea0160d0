/** Tables: a short one as plain markup, and a searchable one whose rows the page unpacks. */
import { concatBytes } from '@noble/hashes/utils.js';
import { Gzip } from 'fflate';
import { grouped } from '../../core/words.js';
import { base64Of } from './base64.js';
import type { Content, Html } from './markup.js';
import { html } from './markup.js';
import type { Tone } from './page.js';

export interface Column {
  readonly title: string;
  /** A name is set in fixed width, and a number to the right. */
  readonly kind?: 'name' | 'number';
}

export interface SearchColumn extends Column {
  /** Its share of the table's width, against the other columns. */
  readonly width: number;
  /** It has few values, and gets a menu of them. */
  readonly menu?: true;
  readonly tones?: Readonly<Record<string, Tone>>;
}

const CHUNK_LENGTH = 1 << 18;
/** A browser holds the rows as one string, and has no strings much longer than twice this. */
const MAX_LENGTH = 250_000_000;

export function plainTable(columns: readonly Column[], rows: readonly (readonly Content[])[]): Html {
  const cellsOf = (row: readonly Content[]): Html[] =>
    row.map((cell, index) => html`<td class="${columns[index].kind}">${cell}</td>`);
  return html`<div class="scrolls">
    <table>
      <tr>
        ${columns.map(({ title, kind }) => html`<th class="${kind}">${title}</th>`)}
      </tr>
      ${rows.map(
        (row) =>
          html`<tr>
            ${cellsOf(row)}
          </tr>`,
      )}
    </table>
  </div>`;
}

/** A line for each row, with a tab after each cell, in gzip and then base64. */
function pack(rows: Iterable<readonly string[]>): { data: string; kept: number; isWhole: boolean } {
  const pieces: Uint8Array[] = [];
  const gzip = new Gzip({ level: 1, mtime: 0 }, (piece) => pieces.push(piece));
  const encoder = new TextEncoder();
  let [chunk, length, kept, isWhole] = ['', 0, 0, true];
  for (const row of rows) {
    isWhole = length < MAX_LENGTH;
    if (!isWhole) break;
    for (const cell of row) chunk += `${cell.replace(/[\t\n]/g, ' ')}\t`;
    chunk += '\n';
    kept++;
    if (chunk.length < CHUNK_LENGTH) continue;
    gzip.push(encoder.encode(chunk));
    length += chunk.length;
    chunk = '';
  }
  gzip.push(encoder.encode(chunk), true);
  return { data: base64Of(concatBytes(...pieces)), kept, isWhole };
}

/** table-script.ts brings it to life. */
export function searchableTable(columns: readonly SearchColumn[], rows: Iterable<readonly string[]>): Html {
  const { data, kept, isWhole } = pack(rows);
  const whole = columns.reduce((sum, { width }) => sum + width, 0);
  const headers = columns.map(
    ({ title, kind, width, menu, tones = {} }) =>
      html`<th
        class="${kind}"
        style="width: ${((100 * width) / whole).toFixed(1)}%"
        data-menu="${String(menu ?? false)}"
        data-tones="${JSON.stringify(Object.entries(tones))}"
      >
        ${title}
      </th>`,
  );
  return html`<div class="searchable" data-rows="${data}">
    <div class="controls">
      <input type="search" aria-label="Search" placeholder='Search: word, or "name"' />
      <output>This table needs JavaScript.</output>
    </div>
    <div class="window" tabindex="0">
      <div>
        <table>
          <thead>
            <tr>
              ${headers}
            </tr>
          </thead>
          <tbody></tbody>
        </table>
      </div>
    </div>
    <pre class="chosen"></pre>
    ${!isWhole && html`<p class="note">Only the first ${grouped(kept)} rows fit in a report.</p>`}
  </div>`;
}

/** Lists of stuck-at faults in Atalanta's notation: `A /1` on a stem, and `A->B /0` on a branch. */
import { InputError } from '../core/errors.js';
import type { Bit } from '../core/types.js';
import { FAULT_VERDICTS } from '../core/types.js';
import { parseColumns } from './columns.js';
import { formatRow } from './table.js';
import { excerpt } from './text.js';

export interface ListedFault {
  readonly site: string;
  readonly value: Bit;
  readonly line: number;
}

export const FAULT_COLUMNS = ['site', 'stuck_at', 'verdict', 'method', 'test'] as const;

const HEADINGS = [/^site$/i, /^stuck[ _-]?at$/i].map((name) => (cell: string) => name.test(cell));
const VERDICTS = new Set<string>(FAULT_VERDICTS);
const ENDS_IN_VALUE = /.\/\s*[01]$/;
/** Matched backwards from the end, which takes linear time. */
const VALUES_APART = /$(?<=(\s+(?:\/\s*[01]\s*)+))/;

/** A row of the CSV file of verdicts is a fault too. */
export function parseFaultList(text: string, file: string): ListedFault[] {
  const faults = parseColumns(text, file, HEADINGS).flatMap(({ fields, line }): ListedFault[] => {
    if (fields[0].toLowerCase() === FAULT_COLUMNS[0] && fields.at(1)?.toLowerCase() === FAULT_COLUMNS[1])
      return [];
    const typed = (VERDICTS.has(fields.at(2)?.toLowerCase() ?? '') ? fields.slice(0, 2) : fields).join(' ');
    if (!ENDS_IN_VALUE.test(typed)) {
      const advice = 'Write one fault on each line, as "A /1" for a net or "A->B /0" for its branch into B.';
      throw new InputError(`${excerpt(typed)} is not a stuck-at fault`, advice, { file, line });
    }
    // A value that is set apart shows where the name ends, even one such as `bus/1`.
    const apart = VALUES_APART.exec(typed)?.[1];
    const end = apart === undefined ? typed.lastIndexOf('/') : typed.length - apart.length;
    const site = typed
      .slice(0, end)
      .replace(/^'/, '')
      .replace(/ ?-> ?/, '->');
    return Array.from(typed.slice(end).matchAll(/[01]/g), ([digit]) => ({
      site,
      value: digit === '1' ? 1 : 0,
      line,
    }));
  });
  if (faults.length === 0)
    throw new InputError('the file holds no fault', 'Write one on each line, such as "A /1".', { file });
  return faults;
}

/** With a leading `'` where a spreadsheet would see a formula. */
export function escapedSite(site: string): string {
  return /^[=+\-@']/.test(site) ? `'${site}` : site;
}

export function formatFault(site: string, value: Bit): string {
  return `${formatRow([escapedSite(site), `/${value}`])}\n`;
}

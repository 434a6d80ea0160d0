/** The file of `--map`: on each line a port of SPEC, then the port of IMPL that it stands for. */
import { InputError } from '../core/errors.js';
import { parseTable } from './table.js';
import { excerpt } from './text.js';

export interface PortPair {
  readonly spec: string;
  readonly impl: string;
  readonly line: number;
}

/** A first row `spec impl` is a heading, and may put the columns the other way round. */
export function parsePortMap(text: string, file: string): PortPair[] {
  const rows = parseTable(text, file);
  const heading = rows.findIndex(({ fields }) => /^(spec impl|impl spec)$/i.test(fields.join(' ')));
  if (heading > 0) {
    const place = { file, line: rows[0].line };
    throw new InputError('there is text above the heading', 'Delete it, or start it with #.', place);
  }
  if (rows.length === heading + 1) {
    throw new InputError('the file maps no ports', 'Give a port of SPEC and one of IMPL on each line.', {
      file,
    });
  }
  const swapped = heading === 0 && rows[0].fields[0].toLowerCase() === 'impl';
  return rows.slice(heading + 1).map(({ fields, line }) => {
    if (fields.length !== 2) {
      throw new InputError(
        `expected two port names, but found ${fields.length} in ${excerpt(fields.join(' '))}`,
        'Give the name in SPEC, then the name in IMPL. Put double quotes round a name with a space or a comma, and start a remark with #.',
        { file, line },
      );
    }
    const [first, second] = fields;
    return swapped ? { spec: second, impl: first, line } : { spec: first, impl: second, line };
  });
}

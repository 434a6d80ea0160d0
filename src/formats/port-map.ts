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
  const heading = rows.at(0)?.fields.join(' ').toLowerCase();
  const swapped = heading === 'impl spec';
  return rows.slice(swapped || heading === 'spec impl' ? 1 : 0).map(({ fields, line }) => {
    if (fields.length !== 2) {
      throw new InputError(
        `expected two port names, but found ${fields.length} in ${excerpt(fields.join(' '))}`,
        'Give the name in SPEC, then the name in IMPL. Put double quotes round a name with a space or a comma.',
        { file, line },
      );
    }
    const [first, second] = fields;
    return swapped ? { spec: second, impl: first, line } : { spec: first, impl: second, line };
  });
}

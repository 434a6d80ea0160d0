/** Reads and writes a circuit in the format that the file's extension names. */
import { InputError } from '../core/errors.js';
import type { Netlist } from '../netlist/netlist.js';
import { parseAiger } from './aiger-reader.js';
import { formatAiger } from './aiger-writer.js';
import { parseBench } from './bench-reader.js';
import { formatBench } from './bench-writer.js';
import { parseBlif } from './blif-reader.js';
import { formatBlif } from './blif-writer.js';
import { extensionOf } from './file-name.js';
import { decodeText, encodeText } from './text.js';

interface Format {
  parse(bytes: Uint8Array, file: string): Netlist;
  format(netlist: Netlist, file: string): Uint8Array;
}

function textFormat(
  parse: (text: string, file: string) => Netlist,
  format: (netlist: Netlist, file: string) => string,
): Format {
  return {
    parse: (bytes, file) => {
      const text = decodeText(bytes, file);
      if (!/^[^\S\n]*[^\s#]/m.test(text)) {
        throw new InputError('the file holds no circuit', 'Check the step that wrote it.', { file });
      }
      return parse(text, file);
    },
    format: (netlist, file) => encodeText(format(netlist, file)),
  };
}

const FORMATS = new Map<string, Format>([
  ['.bench', textFormat(parseBench, formatBench)],
  ['.blif', textFormat(parseBlif, formatBlif)],
  ['.aag', { parse: parseAiger, format: (netlist, file) => formatAiger(netlist, 'ascii', file) }],
  ['.aig', { parse: parseAiger, format: (netlist, file) => formatAiger(netlist, 'binary', file) }],
]);

function formatOf(file: string): Format {
  const extension = extensionOf(file);
  const format = FORMATS.get(extension);
  if (format !== undefined) return format;
  throw new InputError(
    extension === ''
      ? 'no extension tells the circuit format'
      : `'${extension}' is not a known circuit format`,
    `Use one of ${[...FORMATS.keys()].join(', ')}. Yosys and ABC convert other formats to these.`,
    { file },
  );
}

export function parseCircuit(bytes: Uint8Array, file: string): Netlist {
  return formatOf(file).parse(bytes, file);
}

/** Keeps the ports and the behaviour, or throws `InputError`. */
export function formatCircuit(netlist: Netlist, file: string): Uint8Array {
  return formatOf(file).format(netlist, file);
}

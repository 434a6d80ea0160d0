/** Tells a circuit's format: from the file's extension, or else from how its content begins. */
import { InputError } from '../core/errors.js';
import { extensionOf, withoutGzip } from './file-name.js';

export type CircuitFormat = 'bench' | 'blif' | 'verilog' | 'aag' | 'aig';

const EXTENSIONS = new Map<string, CircuitFormat>([
  ['.bench', 'bench'],
  ['.blif', 'blif'],
  ['.eblif', 'blif'],
  ['.v', 'verilog'],
  ['.sv', 'verilog'],
  ['.vg', 'verilog'],
  ['.aag', 'aag'],
  ['.aig', 'aig'],
]);

export const FORMAT_ADVICE = 'The formats are Verilog (.v), .blif, .bench, and AIGER (.aig, .aag).';

/** Each is tried on the first line that is neither empty nor a `#` comment. */
const BEGINNINGS: readonly (readonly [RegExp, CircuitFormat])[] = [
  [/^aag\s+\d/, 'aag'],
  [/^\.(model|inputs|outputs|names|latch|search|subckt|gate|clock)\b/i, 'blif'],
  [/^((INPUT|OUTPUT)\s*\(|[^\s(),=/`]+\s*=\s*\w)/i, 'bench'],
  [/^(\/[/*]|\(\*|`|(macro)?module\b|primitive\b)/i, 'verilog'],
];

export function formatByName(file: string): CircuitFormat | undefined {
  return EXTENSIONS.get(extensionOf(withoutGzip(file)));
}

export function isBinaryAiger(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === 'aig ';
}

/** Throws `InputError` if the text holds nothing but comments, or begins like no known format. */
export function formatOfText(text: string, file: string): CircuitFormat {
  const start = text.search(/^[^\S\n]*[^\s#]/m);
  if (start < 0) throw new InputError('the file holds no circuit', 'Check the step that wrote it.', { file });
  const beginning = text.slice(start, start + 4096).trimStart();
  const format = formatByName(file) ?? BEGINNINGS.find(([pattern]) => pattern.test(beginning))?.[1];
  if (format !== undefined && extensionOf(withoutGzip(file)) !== '.lib') return format;
  if (/^[ \t]*library\s*\(/m.test(text))
    throw new InputError(
      'this is a Liberty library, not a circuit',
      'Give it with --lib, beside a netlist.',
      { file },
    );
  if (format !== undefined) return format;
  throw new InputError('neither the extension nor the content tells the circuit format', FORMAT_ADVICE, {
    file,
  });
}

/** The one place where bytes become text, however an editor or a spreadsheet saved them. */
import { InputError } from '../core/errors.js';
import { unpacked } from './gzip.js';

const EXCERPT_LENGTH = 60;

const UNREADABLE: readonly { magic: readonly number[]; what: string; advice: string }[] = [
  { magic: [0x50, 0x4b, 3, 4], what: 'a zip archive or a workbook', advice: 'Unpack it, or save it as CSV.' },
  { magic: [0xff, 0xfe, 0, 0], what: 'in UTF-32', advice: 'Save it as UTF-8.' },
  { magic: [0, 0, 0xfe, 0xff], what: 'in UTF-32', advice: 'Save it as UTF-8.' },
];

/** Decodes UTF-8, UTF-16 or Latin-1, gzipped or not. The result has `\n` line ends and no byte-order or DOS end mark. */
export function decodeText(packed: Uint8Array, file: string): string {
  const bytes = unpacked(packed, file);
  for (const { magic, what, advice } of UNREADABLE) {
    if (magic.every((byte, i) => bytes[i] === byte))
      throw new InputError(`the file is ${what}`, advice, { file });
  }
  const utf16 = utf16Order(bytes);
  const text = utf16 === undefined ? decodeEightBit(bytes) : new TextDecoder(utf16).decode(bytes);
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/(?<!\r)\r+\n|\r/g, '\n');
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
function utf16Order(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** UTF-8 if the bytes are valid as that, and Latin-1 otherwise. */
export function decodeEightBit(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder('latin1').decode(marked ? bytes.subarray(3) : bytes);
  }
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Visits the lines of decoded text, numbered from 1, without holding them all at once. */
export function forEachLine(text: string, visit: (content: string, line: number) => void): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    visit(text.slice(start, end), line);
    start = end + 1;
  }
}

/** The line up to its first `#`, trimmed. */
export function withoutComment(content: string): string {
  const hash = content.indexOf('#');
  return (hash < 0 ? content : content.slice(0, hash)).trim();
}

/** A piece of the user's file, quoted, and short and printable enough for a message. */
export function excerpt(text: string): string {
  const shown = text.slice(0, EXCERPT_LENGTH).replace(/\t/g, ' ').replace(/\p{C}/gu, '?');
  return `'${shown}${text.length > EXCERPT_LENGTH ? '...' : ''}'`;
}

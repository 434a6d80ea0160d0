/** The lines and the packed numbers of an AIGER file. */
import { InputError } from '../../core/errors.js';
import { decodeEightBit, excerpt } from '../text.js';

const [TAB, NEWLINE, RETURN, SPACE, ZERO, NINE, LETTER_C] = Array.from('\t\n\r 09c', (c) => c.charCodeAt(0));

export class AigerScanner {
  /** The line read last. Undefined from the first packed number on, where lines mean nothing. */
  line: number | undefined = 0;
  private position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly binary: boolean,
    private readonly file: string,
  ) {}

  /** The next line that is not blank. `what` names it in errors. */
  text(what: string): string {
    const start = this.takeLine(what);
    return decodeEightBit(this.bytes.subarray(start, this.position)).trim();
  }

  /** The next line that is not blank, which has to hold from `least` to `most` numbers. */
  numbers(what: string, least: number, most = least): number[] {
    const start = this.takeLine(what);
    const numbers: number[] = [];
    let inNumber = false;
    let valid = true;
    for (let i = start; i < this.position; i++) {
      const byte = this.bytes[i];
      if (!isDigit(byte)) valid &&= isBlank(byte);
      else if (inNumber) numbers[numbers.length - 1] = numbers[numbers.length - 1] * 10 + byte - ZERO;
      else numbers.push(byte - ZERO);
      inNumber = isDigit(byte);
    }
    if (valid && numbers.length >= least && numbers.length <= most) return numbers;
    const found = decodeEightBit(this.bytes.subarray(start, this.position)).trim();
    throw this.error(
      `expected ${what}, but found ${excerpt(found)}`,
      `Such a line has ${least === most ? least : `${least} or ${most}`} unsigned number${most === 1 ? '' : 's'}. Check it, and the counts in the header.`,
    );
  }

  /** A number in groups of seven bits, the lowest first. */
  packed(): number {
    this.line = undefined;
    let value = 0;
    for (let weight = 1; weight < 2 ** 35; weight *= 128) {
      if (this.position >= this.bytes.length) throw this.truncated('an AND gate');
      const byte = this.bytes[this.position++];
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw this.damaged('an AND gate holds a number of more than five bytes');
  }

  /** Whether a symbol follows, and not the comment section or the end of the file. */
  hasSymbol(): boolean {
    this.skipBlanks();
    if (this.position >= this.bytes.length) return false;
    return this.bytes[this.position] !== LETTER_C || isDigit(this.bytes[this.position + 1]);
  }

  error(reason: string, advice: string): InputError {
    return new InputError(reason, advice, { file: this.file, line: this.line });
  }

  damaged(reason: string): InputError {
    return this.error(reason, 'The file is damaged. Copy it again, without conversion of line ends.');
  }

  private truncated(what: string): InputError {
    return this.error(`the file is truncated: it ends where ${what} should be`, 'Copy or generate it again.');
  }

  /** Moves past the next line that is not blank, and returns where it starts. */
  private takeLine(what: string): number {
    this.skipBlanks();
    if (this.line !== undefined) this.line++;
    const start = this.position;
    const newline = this.bytes.indexOf(NEWLINE, start);
    // People drop the last newline of a text file, but nobody edits a binary one.
    if (start >= this.bytes.length || (newline < 0 && this.binary)) throw this.truncated(what);
    this.position = newline < 0 ? this.bytes.length : newline + 1;
    return start;
  }

  private skipBlanks(): void {
    for (; isBlank(this.bytes[this.position]); this.position++) {
      if (this.bytes[this.position] === NEWLINE && this.line !== undefined) this.line++;
    }
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}

function isBlank(byte: number): boolean {
  return byte === SPACE || byte === NEWLINE || byte === TAB || byte === RETURN;
}

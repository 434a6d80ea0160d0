/** The envelope of a facts file or a certificate: its first and last line, and a cursor over those between. */
import { InputError } from '../core/errors.js';
import { excerpt } from '../formats/text.js';
import { digestOf } from './fingerprint.js';
import { requireVersion } from '../formats/version.js';

export interface LineFormat {
  /** The first word of the file. */
  readonly magic: string;
  /** The newest version that is read. */
  readonly version: number;
  readonly noun: string;
  /** Whether the "end" line has a checksum. */
  readonly sealed: boolean;
  /** What may stand where the reader finds a line too many. */
  readonly lastLines: string;
  /** The advice for another kind of file, and for a damaged one. */
  readonly obtain: string;
  readonly restore: string;
}

export const FACTS_FORMAT: LineFormat = {
  magic: 'seqsat-facts',
  version: 1,
  noun: 'a facts file',
  sealed: true,
  lastLines: 'a fact, a later scope or "end"',
  obtain: 'Give a file that "seqsat learn -o" or "seqsat mine -o" wrote.',
  restore: 'Restore the file, or write it again with "seqsat learn" or "seqsat mine".',
};

/** The text of a file with these lines. */
export function seal(body: readonly string[], format = FACTS_FORMAT): string {
  const lines = [`${format.magic} ${format.version}`].concat(body);
  return `${lines.join('\n')}\n${format.sealed ? `end ${digestOf(lines)}` : 'end'}\n`;
}

/** A JSON string in ASCII, which no change of code page can harm. */
export function quoted(name: string): string {
  return JSON.stringify(name).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export class FileLines {
  private readonly lines: string[] = [];
  private readonly numbers: number[] = [];
  /** The line that was taken last. */
  private position = 0;

  /** Checks the version and the checksum. Blank lines, comment lines and space around a line do not count. */
  constructor(
    text: string,
    private readonly file: string,
    private readonly format = FACTS_FORMAT,
  ) {
    text.split(/\r\n?|\n/).forEach((content, index) => {
      const line = content.trim();
      if (line === '' || line.startsWith('#')) return;
      this.lines.push(line);
      this.numbers.push(index + 1);
    });
    this.checkVersion();
    const last = this.lines.pop() ?? '';
    const place = { file, line: this.numbers.at(-1) };
    if (!(format.sealed ? /^end sha256:[0-9a-f]{64}$/ : /^end$/).test(last)) {
      throw new InputError(
        'the file does not finish with its "end" line: it was cut off or added to',
        format.restore,
        place,
      );
    }
    if (format.sealed && last !== `end ${digestOf(this.lines)}`) {
      throw new InputError(
        'the checksum does not match: the file was edited or damaged',
        format.restore,
        place,
      );
    }
  }

  /** The number of the line that was taken last. */
  get line(): number {
    return this.numbers[this.position];
  }

  /** The rest of the next line, if its first word is `keyword`. */
  take(keyword: string): string | undefined {
    const line = this.lines.at(this.position + 1);
    if (line === undefined || !line.startsWith(keyword)) return undefined;
    if (line.length > keyword.length && line[keyword.length] !== ' ') return undefined;
    this.position++;
    return line.slice(keyword.length + 1);
  }

  expect(keyword: string): string {
    return this.take(keyword) ?? this.refuseNext(`"${keyword}"`);
  }

  expectEnd(): void {
    if (this.position + 1 < this.lines.length) this.refuseNext(this.format.lastLines);
  }

  /** Refuses the line that was taken last. */
  refuse(cause: string): never {
    throw new InputError(cause, this.format.restore, { file: this.file, line: this.line });
  }

  integer(text: string, what: string, least: number, most: number): number {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    return value >= least && value <= most
      ? value
      : this.refuse(`${what} must be from ${least} to ${most}, not ${excerpt(text)}`);
  }

  unquoted(text: string): string {
    try {
      const name: unknown = JSON.parse(text);
      if (typeof name === 'string') return name;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    return this.refuse(`expected a name in double quotes, not ${excerpt(text)}`);
  }

  private refuseNext(expected: string): never {
    return this.refuse(`expected ${expected}, not ${excerpt(this.lines.at(++this.position) ?? 'end')}`);
  }

  private checkVersion(): void {
    const { format } = this;
    const place = { file: this.file, line: this.numbers.at(0) };
    const first = this.lines.at(0);
    const version = new RegExp(`^${format.magic}\\s+([1-9]\\d{0,8})\\b`).exec(first ?? '')?.[1];
    if (version === undefined) {
      throw new InputError(
        first === undefined
          ? 'the file is empty'
          : `this is not ${format.noun}: it begins with ${excerpt(first)}`,
        format.obtain,
        place,
      );
    }
    requireVersion(version, format.version, place);
  }
}

/** Liberty's syntax: attributes and groups. A group that is of no interest is skipped without being built. */
import { InputError } from '../../core/errors.js';
import type { SourceText } from '../design/source.js';
import { excerpt } from '../text.js';

export interface Statement {
  /** `name : value`, `name (values)`, or `name (values) {`, after which the scanner is inside the group. */
  readonly form: 'simple' | 'complex' | 'group';
  /** In lower case. */
  readonly name: string;
  readonly values: readonly string[];
  readonly line: number;
}

const BLANK = /[\s\\]*/y;
const NAME = /[\w.]+/y;
const ARGUMENT = /[^\s\\,(){};"]+/y;
/** Without quotes, a value runs to its semicolon, or to where that is missing. */
const BARE_VALUE_END = /[;{}"]|\n(?<!\\[ \t]{0,80}\n)|\/[*/]|\s[a-z_]+ ?:|$/gi;
const STRUCTURE = /[{}"]|\/[*/]/g;
const CONTINUATION = /\\[ \t]*\n/g;

const CHECK_FILE = 'Check that the file is a complete Liberty library in text form.';

export class Scanner {
  private readonly text: string;
  /** The first line end that `line` has not counted. */
  private lineEnd: number;

  /** `counted` is the line that `position` is on. */
  constructor(
    private readonly source: SourceText,
    public position = 0,
    private counted = 1,
  ) {
    this.text = source.text;
    this.lineEnd = this.find('\n', position);
  }

  get line(): number {
    for (; this.lineEnd < this.position; this.counted++) this.lineEnd = this.find('\n', this.lineEnd + 1);
    return this.counted;
  }

  /** The next statement of `group`, or of the file if there is none. Undefined at the end of that. */
  next(group?: Statement): Statement | undefined {
    while (this.accept(';'));
    if (this.position >= this.text.length) {
      if (group === undefined) return undefined;
      throw this.unclosed(group);
    }
    if (group !== undefined && this.accept('}')) return undefined;
    const { line } = this;
    const name = this.word(NAME, 'an attribute or a group').toLowerCase();
    if (this.accept(':')) return { form: 'simple', name, values: [this.value()], line };
    if (!this.accept('(')) throw this.unexpected(`':' or '(' after ${excerpt(name)}`);
    const values: string[] = [];
    while (!this.accept(')')) {
      if (!this.accept(',')) values.push(this.accept('"') ? this.string() : this.word(ARGUMENT, "')'"));
    }
    return { form: this.accept('{') ? 'group' : 'complex', name, values, line };
  }

  /** Passes the rest of the group that `statement` has opened, if it has opened one. */
  skip(statement: Statement): void {
    for (let depth = statement.form === 'group' ? 1 : 0; depth > 0;) {
      STRUCTURE.lastIndex = this.position;
      if (!STRUCTURE.test(this.text)) throw this.unclosed(statement);
      this.position = STRUCTURE.lastIndex;
      const last = this.text[this.position - 1];
      if (last === '{') depth++;
      else if (last === '}') depth--;
      else if (last === '"') this.passString();
      else this.passComment(last);
    }
  }

  private find(what: string, from: number): number {
    const index = this.text.indexOf(what, from);
    return index < 0 ? this.text.length : index;
  }

  /** Passes blanks and comments, and then `character` if that comes next. */
  private accept(character: string): boolean {
    for (;;) {
      BLANK.lastIndex = this.position;
      if (BLANK.test(this.text)) this.position = BLANK.lastIndex;
      const second = this.text[this.position + 1];
      if (this.text[this.position] !== '/' || (second !== '*' && second !== '/')) break;
      this.position += 2;
      this.passComment(second);
    }
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  /** `second` is the second character of the comment, which has just been passed. */
  private passComment(second: string): void {
    const end = this.find(second === '*' ? '*/' : '\n', this.position);
    if (second === '*' && end === this.text.length) throw this.error('a comment is not closed');
    this.position = second === '*' ? end + 2 : end;
  }

  private passString(): void {
    let end = this.position - 1;
    do {
      end = this.text.indexOf('"', end + 1);
      if (end < 0) throw this.error('a string is not closed');
    } while (this.text[end - 1] === '\\');
    this.position = end + 1;
  }

  private string(): string {
    const start = this.position;
    this.passString();
    return this.text
      .slice(start, this.position - 1)
      .replace(CONTINUATION, '')
      .trim();
  }

  private value(): string {
    if (this.accept('"')) return this.string();
    let value = '';
    for (;;) {
      BARE_VALUE_END.lastIndex = this.position;
      const end = BARE_VALUE_END.exec(this.text)?.index ?? this.text.length;
      value += `${this.text.slice(this.position, end)} `;
      this.position = end;
      if (!this.text.startsWith('/*', end)) return value.replace(CONTINUATION, '').trim();
      this.position += 2;
      this.passComment('*');
    }
  }

  private word(pattern: RegExp, expected: string): string {
    const start = (pattern.lastIndex = this.position);
    if (!pattern.test(this.text)) throw this.unexpected(expected);
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  private unexpected(expected: string): InputError {
    const rest = this.text.slice(this.position, this.find('\n', this.position));
    return this.error(
      `expected ${expected}, but found ${rest === '' ? 'the end of the file' : excerpt(rest)}`,
    );
  }

  private unclosed({ name, values, line }: Statement): InputError {
    return this.error(`the group ${excerpt(`${name} (${values.join(', ')})`)} is not closed`, line);
  }

  private error(reason: string, line = this.line): InputError {
    return new InputError(reason, CHECK_FILE, { file: this.source.file, line });
  }
}

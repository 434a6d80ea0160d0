/** Cuts one text into Verilog tokens, one at a time. */

export enum Token {
  End,
  Name,
  /** Its text has no backslash. */
  Escaped,
  /** Starts with a digit: a decimal number, a size, a delay. */
  Digits,
  /** A number from its apostrophe on. */
  Based,
  String,
  Symbol,
  Directive,
  /** Its text is what stands between the brackets. */
  Attribute,
  /** A comment or attribute that is never closed. */
  Unclosed,
}

const code = (char: string): number => char.charCodeAt(0);
const [NEWLINE, SPACE, SLASH, STAR, BACKSLASH, QUOTE, TICK, OPEN, CLOSE] = Array.from('\n /*\\"`()', code);

const LETTER = 1;
const DIGIT = 2;
const OPERATOR = 3;
const CLASSES = Uint8Array.from(
  { length: 128 },
  (_, char) =>
    [/[A-Za-z_$]/, /\d/, /[<>=!&|~^*+-]/].findIndex((kind) => kind.test(String.fromCharCode(char))) + 1,
);
const classOf = (char: number): number => (char < 128 ? CLASSES[char] : 0);

const DIGITS = /\d[\d_]*(?:\.\d+)?(?:[eE][+-]?\d+|[munpf]?s\b)?/y;
const BASED = /'(?:s?[bodh][ \t]*[\da-fxz?_]+|[01xz])/iy;
const OPERATORS = /[=!]==?|<<<?|>>>?|[<>]=|&&|\|\||~[&|^]|\^~|\*\*|[+-]:/y;
const CLOSING = /\s*\)/y;

export class Scanner {
  text = '';
  line = 1;
  private at = 0;

  constructor(private readonly source: string) {}

  next(): Token {
    const { source } = this;
    if (!this.skipBlanks()) return Token.Unclosed;
    const start = this.at;
    if (start >= source.length) return this.cut(Token.End, start, start);
    const char = source.charCodeAt(start);
    const kind = classOf(char);
    if (kind === LETTER) return this.cut(Token.Name, start, this.endOfName(start));
    if (kind === DIGIT) return this.cut(Token.Digits, start, this.endOf(DIGITS));
    if (kind === OPERATOR) return this.cut(Token.Symbol, start, Math.max(this.endOf(OPERATORS), start + 1));
    if (char === BACKSLASH && source.charCodeAt(start + 1) > SPACE) {
      let end = start + 1;
      while (source.charCodeAt(end) > SPACE) end++;
      return this.cut(Token.Escaped, start + 1, end);
    }
    if (char === OPEN && source.charCodeAt(start + 1) === STAR && this.endOf(CLOSING, start + 2) === 0)
      return this.attribute(start + 2);
    if (char === TICK) return this.cut(Token.Directive, start + 1, this.endOfName(start + 1));
    if (char === QUOTE) return this.cut(Token.String, start, this.endOfString(start));
    if (source[start] === "'" && this.endOf(BASED) > 0) return this.cut(Token.Based, start, BASED.lastIndex);
    return this.cut(Token.Symbol, start, start + 1);
  }

  /** `pattern` is sticky. */
  isBefore(pattern: RegExp): boolean {
    return this.endOf(pattern) > 0;
  }

  /** The tokens up to the end of the line, which a backslash continues. */
  restOfLine(): string {
    const { source } = this;
    const start = this.at;
    while (this.at < source.length && source.charCodeAt(this.at) !== NEWLINE) {
      if (source.startsWith('//', this.at)) break;
      if (source.startsWith('/*', this.at) && this.skipComment()) continue;
      if (source.startsWith('/*', this.at)) break;
      if (source.startsWith('\\\n', this.at)) this.moveTo(this.at + 2);
      else this.at = source.charCodeAt(this.at) === QUOTE ? this.endOfString(this.at) : this.at + 1;
    }
    return source.slice(start, this.at).replaceAll('\\\n', ' ');
  }

  /** False at a comment that is never closed. */
  private skipBlanks(): boolean {
    const { source } = this;
    while (this.at < source.length) {
      const char = source.charCodeAt(this.at);
      if (char <= SPACE || char === 0xa0 || char === 0xfeff) {
        if (char === NEWLINE) this.line++;
        this.at++;
      } else if (char !== SLASH) break;
      else if (source.charCodeAt(this.at + 1) === SLASH) {
        const end = source.indexOf('\n', this.at);
        this.at = end < 0 ? source.length : end;
      } else if (source.charCodeAt(this.at + 1) !== STAR) break;
      else if (!this.skipComment()) return false;
    }
    return true;
  }

  private skipComment(): boolean {
    const end = this.source.indexOf('*/', this.at + 2);
    if (end >= 0) this.moveTo(end + 2);
    return end >= 0;
  }

  private moveTo(end: number): void {
    for (; this.at < end; this.at++) if (this.source.charCodeAt(this.at) === NEWLINE) this.line++;
  }

  private attribute(start: number): Token {
    const { source } = this;
    for (let end = start; end < source.length;) {
      const char = source.charCodeAt(end);
      if (char === STAR && source.charCodeAt(end + 1) === CLOSE) {
        this.text = source.slice(start, end);
        this.moveTo(end + 2);
        return Token.Attribute;
      }
      end = char === QUOTE ? this.endOfString(end) : end + 1;
    }
    return Token.Unclosed;
  }

  private endOfName(start: number): number {
    for (let end = start; ; end++) {
      const kind = classOf(this.source.charCodeAt(end));
      if (kind !== LETTER && kind !== DIGIT) return end;
    }
  }

  /** A string ends with its line at the latest. */
  private endOfString(start: number): number {
    const { source } = this;
    for (let end = start + 1; end < source.length; end++) {
      const char = source.charCodeAt(end);
      if (char === QUOTE) return end + 1;
      if (char === NEWLINE) return end;
      if (char === BACKSLASH && source.charCodeAt(end + 1) !== NEWLINE) end++;
    }
    return source.length;
  }

  /** 0 if the sticky `pattern` does not match. */
  private endOf(pattern: RegExp, start = this.at): number {
    pattern.lastIndex = start;
    return pattern.test(this.source) ? pattern.lastIndex : 0;
  }

  private cut(token: Token, start: number, end: number): Token {
    this.text = this.source.slice(start, end);
    this.at = end;
    return token;
  }
}

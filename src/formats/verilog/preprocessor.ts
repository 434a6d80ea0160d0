/** The tokens of a file, with its macros, conditions and included files resolved. */
import { InputError } from '../../core/errors.js';
import { grouped } from '../../core/words.js';
import { MAX_DEPTH } from '../design/limits.js';
import type { OpenSource, SourceText } from '../design/source.js';
import { excerpt } from '../text.js';
import { Scanner, Token } from './scanner.js';

/** Characters that macros and repeated includes may add. Each use counts for some, even an empty one. */
const MAX_EXPANSION = 1 << 25;
const COST_OF_USE = 16;

const IGNORED =
  /^(?:(?:end)?celldefine|nounconnected_drive|delay_mode_\w+|(?:no)?suppress_faults|(?:en|dis)able_portfaults|(?:end)?protect|end_keywords)$/;
const IGNORED_WITH_LINE = /^(?:line|pragma|begin_keywords|default_decay_time|default_trireg_strength)$/;

interface Frame {
  readonly scanner: Scanner;
  readonly file: string;
  /** For a macro: the line of its use. */
  readonly line?: number;
}

interface Condition {
  isActive: boolean;
  /** No later branch can be taken. */
  isSettled: boolean;
  readonly file: string;
  readonly line: number;
}

export class Preprocessor {
  text = '';
  line = 1;
  file: string;
  allowsImplicitNets = true;
  /** Nothing after the error that was thrown can be trusted. */
  hasFailed = false;

  private frame: Frame;
  private readonly outer: Frame[] = [];
  private readonly conditions: Condition[] = [];
  private isActive = true;
  /** Undefined for a macro with arguments. */
  private readonly macros = new Map<string, string | undefined>();
  private readonly included = new Set<string>();
  private expansion = 0;

  constructor(
    { file, text }: SourceText,
    private readonly open: OpenSource,
  ) {
    this.file = file;
    this.frame = { scanner: new Scanner(text), file };
  }

  isBefore(pattern: RegExp): boolean {
    return this.frame.scanner.isBefore(pattern);
  }

  error(reason: string, advice: string, line = this.line): InputError {
    return new InputError(reason, advice, { file: this.file, line });
  }

  protected read(): Token {
    for (;;) {
      const { scanner, file, line } = this.frame;
      const token = scanner.next();
      this.text = scanner.text;
      this.line = line ?? scanner.line;
      this.file = file;
      if (token === Token.Directive) this.directive(scanner.text);
      else if (token === Token.Unclosed) this.fail('a comment or attribute is never closed', 'Close it.');
      else if (token !== Token.End) {
        if (this.isActive) return token;
      } else if (!this.leave()) return token;
    }
  }

  private leave(): boolean {
    const frame = this.outer.pop();
    if (frame !== undefined) this.frame = frame;
    else if (this.conditions.length > 0) {
      ({ file: this.file, line: this.line } = this.conditions[0]);
      this.fail('this condition has no `endif', 'Add it.');
    }
    return frame !== undefined;
  }

  private directive(name: string): void {
    const { scanner } = this.frame;
    if (/^(?:ifn?def|elsif|else|endif)$/.test(name)) this.condition(name);
    else if (name === 'define') this.define();
    else if (!this.isActive || IGNORED.test(name)) return;
    else if (name === 'undef') this.macros.delete(this.argument(Token.Name));
    else if (name === 'include') this.include(this.argument(Token.String).slice(1, -1));
    else if (name === 'resetall') this.allowsImplicitNets = true;
    else if (name === 'default_nettype') this.netType(this.argument(Token.Name));
    else if (name === 'timescale') this.timescale();
    else if (IGNORED_WITH_LINE.test(name)) scanner.restOfLine();
    else this.expand(name);
  }

  private timescale(): void {
    const { scanner } = this.frame;
    while (scanner.isBefore(/[ \t]*(?:\d|\/(?![/*])|[munpf]?s\b)/iy)) scanner.next();
  }

  private netType(type: string): void {
    if (!['none', 'wire', 'tri', 'uwire'].includes(type))
      this.fail(`nets of the default type ${excerpt(type)} are not modelled`, 'Use wire.');
    this.allowsImplicitNets = type !== 'none';
  }

  private define(): void {
    const { scanner } = this.frame;
    const name = this.isActive ? this.argument(Token.Name) : undefined;
    const body = scanner.restOfLine();
    if (name !== undefined) this.macros.set(name, body.startsWith('(') ? undefined : body);
  }

  private condition(name: string): void {
    const { conditions, file, line } = this;
    if (name.startsWith('if')) {
      if (conditions.length === MAX_DEPTH)
        this.fail(`conditions are nested more than ${MAX_DEPTH} deep`, 'Simplify them.');
      conditions.push({ isActive: false, isSettled: !this.isActive, file, line });
    }
    const last = conditions.at(-1) ?? this.fail(`\`${name} has no \`ifdef`, 'Remove it.');
    if (name === 'endif') conditions.pop();
    else {
      const holds = name === 'else' || this.macros.has(this.argument(Token.Name)) !== (name === 'ifndef');
      last.isActive = holds && !last.isSettled;
      last.isSettled ||= holds;
    }
    this.isActive = conditions.at(-1)?.isActive ?? true;
  }

  private include(name: string): void {
    this.hasFailed = true;
    const { file, text } =
      this.open(name, this.file) ??
      this.fail(`the included file ${excerpt(name)} is not found`, 'Put it beside this file.');
    this.hasFailed = false;
    this.enter({ scanner: new Scanner(text), file }, this.included.has(file) ? text.length : 0);
    this.included.add(file);
  }

  private expand(name: string): void {
    const body = this.macros.get(name);
    if (body !== undefined)
      this.enter({ scanner: new Scanner(body), file: this.file, line: this.line }, body.length);
    else if (this.macros.has(name))
      this.fail(
        `the macro ${excerpt(name)} has arguments`,
        'Expand it first, with: iverilog -E -o OUT.v FILE',
      );
    else
      this.fail(
        `${excerpt(`\`${name}`)} is no known macro or directive`,
        'Define it, or include the file that does.',
      );
  }

  private enter(frame: Frame, length: number): void {
    const advice = 'Check for one that uses itself.';
    if (this.outer.length === MAX_DEPTH)
      this.fail(`macros and included files are nested more than ${MAX_DEPTH} deep`, advice);
    this.expansion += length + COST_OF_USE;
    if (this.expansion > MAX_EXPANSION)
      this.fail(`macros and included files add more than ${grouped(MAX_EXPANSION)} characters`, advice);
    this.outer.push(this.frame);
    this.frame = frame;
  }

  private argument(token: Token): string {
    const { scanner } = this.frame;
    if (scanner.next() !== token)
      this.fail(
        `\`${this.text} needs ${token === Token.Name ? 'a name' : 'a file name in quotes'}`,
        'Add it.',
      );
    return scanner.text;
  }

  private fail(reason: string, advice: string): never {
    this.hasFailed = true;
    throw this.error(reason, advice);
  }
}

/** The parser's view of a file: the current token, and the errors and limits that all its parts share. */
import type { InputError } from '../../core/errors.js';
import { grouped } from '../../core/words.js';
import { MAX_NETS } from '../../netlist/wiring.js';
import { MAX_DEPTH, MAX_WIDTH } from '../design/limits.js';
import { excerpt } from '../text.js';
import { Preprocessor } from './preprocessor.js';
import { Scanner, Token } from './scanner.js';

const SYNTHESIS =
  'Make a netlist of it first: yosys -p "read_verilog -sv FILE; synth -flatten -auto-top; write_verilog -noexpr netlist.v"';

/** A short text can ask for much work with wide vectors. Their bits are counted over the whole file. */
const NARROW = 64;
const MAX_WIDE_BITS = 4 * MAX_NETS;

/** The words that would otherwise pass for a net where something is missing. */
const RESERVED = new Set(
  'module endmodule input output inout wire reg assign always begin end if else'.split(' '),
);

export class Tokens extends Preprocessor {
  token = Token.End;
  /** The text of a symbol or of what may be a keyword, and else empty. */
  word = '';
  /** The module has shown that it writes keywords in capitals. */
  foldsCase = false;
  depth = 0;
  private attributes = '';
  private wideBits = 0;
  private nets = 0;

  /** Returns the text of the token that it leaves. */
  next(): string {
    const { text } = this;
    this.attributes = '';
    let token = this.read();
    for (; token === Token.Attribute; token = this.read()) this.attributes += `,${this.text}`;
    this.token = token;
    if (token === Token.Name) this.word = this.foldsCase ? this.text.toLowerCase() : this.text;
    else this.word = token === Token.Symbol ? this.text : '';
    return text;
  }

  /** Takes the current token, and the rest of the module, without regard to the case of keywords. */
  foldCase(): void {
    this.foldsCase ||= this.word !== this.word.toLowerCase();
    this.word = this.word.toLowerCase();
  }

  is(word: string): boolean {
    return this.word === word;
  }

  has(token: Token): boolean {
    return this.token === token;
  }

  isName(): boolean {
    return this.token === Token.Escaped || (this.token === Token.Name && !RESERVED.has(this.text));
  }

  accept(word: string): boolean {
    if (this.word !== word) return false;
    this.next();
    return true;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.unexpected(`'${word}'`);
  }

  name(): string {
    if (!this.isName()) throw this.unexpected('a name');
    return this.next();
  }

  /** The value of an attribute before the current token, as it is written. */
  attribute(name: string): string | undefined {
    if (!this.attributes.includes(name)) return undefined;
    const scanner = new Scanner(this.attributes);
    const items: string[][] = [[]];
    for (
      let token = scanner.next();
      token !== Token.End && token !== Token.Unclosed;
      token = scanner.next()
    ) {
      if (scanner.text === ',') items.push([]);
      else items[items.length - 1].push(scanner.text);
    }
    const item = items.findLast(([key]) => key === name);
    return item && (item.length === 1 ? '1' : item.slice(2).join(''));
  }

  skipPast(word: string): void {
    while (!this.accept(word)) {
      if (this.has(Token.End) || this.is('endmodule')) throw this.unexpected(`'${word}'`);
      this.next();
    }
  }

  skipDelay(): void {
    if (!this.accept('#')) return;
    if (!this.is('(') && !this.has(Token.Digits) && !this.isName()) throw this.unexpected('a delay');
    let open = 0;
    do {
      if (this.has(Token.End) || this.is(';')) throw this.unexpected("')'");
      open += Number(this.is('(')) - Number(this.is(')'));
      this.next();
    } while (open > 0);
  }

  /** After an opening bracket: skips a drive or charge strength and its closing bracket, if there is one. */
  acceptStrength(): boolean {
    if (!/^(?:(?:supply|strong|pull|weak|highz)[01]|small|medium|large)$/.test(this.word)) return false;
    for (; !this.accept(')'); this.next()) {
      if (this.word.startsWith('highz')) throw this.triState(`the strength ${this.word}`);
      if (!this.has(Token.Name) && !this.is(',')) throw this.unexpected("')'");
    }
    return true;
  }

  skipStrength(): void {
    if (this.accept('(') && !this.acceptStrength()) throw this.unexpected('a strength');
  }

  /** The caller counts `depth` down again. */
  descend(): void {
    if (++this.depth > MAX_DEPTH)
      throw this.error(`brackets or statements are nested more than ${MAX_DEPTH} deep`, 'Split them up.');
  }

  checkWidth(width: number, added = width): void {
    if (!(width <= MAX_WIDTH))
      throw this.error(`a vector has more than ${grouped(MAX_WIDTH)} bits`, 'Check its size, or split it.');
    this.spend(added);
  }

  spend(bits: number): void {
    if (bits > NARROW && (this.wideBits += bits) > MAX_WIDE_BITS)
      throw this.error(
        `the file's wide expressions have more than ${grouped(MAX_WIDE_BITS)} bits`,
        'Split the file.',
      );
  }

  countNets(nets: number): void {
    if ((this.nets += nets) > MAX_NETS)
      throw this.error(`the file has more than ${grouped(MAX_NETS)} nets`, 'Analyze it block by block.');
  }

  unexpected(wanted: string): InputError {
    const found = this.has(Token.End) ? 'the end of the file' : excerpt(this.text);
    return this.error(
      `expected ${wanted}, but found ${found}`,
      `Correct the syntax. If it is right: ${SYNTHESIS.replace('M', 'm')}`,
    );
  }

  behavioural(what: string, line = this.line): InputError {
    return this.error(`${what} is beyond structural Verilog`, SYNTHESIS, line);
  }

  triState(what: string): InputError {
    return this.error(
      `${what} makes a tri-state or wired net, which is not modelled`,
      'Turn it into logic first: yosys -p "read_verilog FILE; proc; flatten; tribuf -logic; synth; write_verilog netlist.v"',
    );
  }
}

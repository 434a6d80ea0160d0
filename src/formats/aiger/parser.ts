/** Parses AIGER 1.9, ASCII or binary, into its sections (Biere, Heljanko and Wieringa, 2011). */
import type { Ternary } from '../../core/types.js';
import { X } from '../../core/types.js';
import { MAX_NETS } from '../../netlist/wiring.js';
import { AigerScanner } from './scanner.js';
import { isBinaryAiger } from '../detect.js';
import { decodeText, encodeText, excerpt } from '../text.js';

export interface Entry {
  readonly literal: number;
  readonly line: number | undefined;
  symbol?: string;
}

interface Latch extends Entry {
  readonly next: number;
  readonly init: Ternary;
}

interface Justice {
  readonly entries: readonly Entry[];
  symbol?: string;
}

interface AndGate {
  readonly literal: number;
  readonly left: number;
  readonly right: number;
  readonly line: number | undefined;
}

export interface AigerSections {
  readonly inputs: readonly Entry[];
  readonly latches: readonly Latch[];
  readonly outputs: readonly Entry[];
  readonly bad: readonly Entry[];
  readonly constraints: readonly Entry[];
  readonly justice: readonly Justice[];
  readonly fairness: readonly Entry[];
  readonly ands: readonly AndGate[];
}

const SECTION_OF_SYMBOL = new Map<string, Exclude<keyof AigerSections, 'ands'>>([
  ['i', 'inputs'],
  ['l', 'latches'],
  ['o', 'outputs'],
  ['b', 'bad'],
  ['c', 'constraints'],
  ['j', 'justice'],
  ['f', 'fairness'],
]);

/** The header, not the extension, tells ASCII from binary. */
export function parseAigerSections(bytes: Uint8Array, file: string): AigerSections {
  const binary = isBinaryAiger(bytes);
  const scanner = new AigerScanner(binary ? bytes : encodeText(decodeText(bytes, file)), binary, file);
  return new AigerParser(scanner).parse();
}

/** Grows with what is read, so that a count which the file does not live up to costs no memory. */
function repeat<T>(count: number, read: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index < count; index++) items.push(read(index));
  return items;
}

class AigerParser {
  private maxVariable = 0;
  /** In the binary format, the variable defined last. */
  private implicitVariable = 0;

  constructor(private readonly scanner: AigerScanner) {}

  parse(): AigerSections {
    const [i, l, o, a, b = 0, c = 0, j = 0, f = 0] = this.header();
    const sections: AigerSections = {
      inputs: repeat(i, () => this.input()),
      latches: repeat(l, () => this.latch()),
      outputs: this.entries(o, 'an output'),
      bad: this.entries(b, 'a bad-state property'),
      constraints: this.entries(c, 'a constraint'),
      justice: repeat(j, () => this.scanner.numbers('the size of a justice property', 1)[0]).map((size) => ({
        entries: this.entries(size, 'a justice literal'),
      })),
      fairness: this.entries(f, 'a fairness constraint'),
      ands: repeat(a, () => (this.scanner.binary ? this.packedAnd() : this.and())),
    };
    while (this.scanner.hasSymbol()) this.symbol(sections);
    return sections;
  }

  /** The counts after M. */
  private header(): number[] {
    const { scanner } = this;
    const text = scanner.text('the header');
    const [format, ...words] = text.split(/\s+/);
    const wellFormed = words.length >= 5 && words.length <= 9 && words.every((word) => /^\d+$/.test(word));
    if (format.toLowerCase() !== (scanner.binary ? 'aig' : 'aag') || !wellFormed) {
      throw scanner.error(
        `${excerpt(text)} is not an AIGER header`,
        "The file must start with 'aag' or 'aig', and the counts M I L O A [B C J F].",
      );
    }
    const [maxVariable, ...counts] = words.map(Number);
    const defined = counts[0] + counts[1] + counts[3];
    if (defined > MAX_NETS || maxVariable >= 2 ** 31) {
      throw scanner.error(
        `the header claims ${Math.max(defined, maxVariable)} variables, and the limit is ${MAX_NETS} nets`,
        'Check the header, or analyze the circuit block by block.',
      );
    }
    if (scanner.binary ? maxVariable !== defined : maxVariable < defined) {
      throw scanner.error(
        `the header has M = ${maxVariable}, but I + L + A = ${defined}`,
        'Correct the counts.',
      );
    }
    this.maxVariable = maxVariable;
    return counts;
  }

  private input(): Entry {
    const { scanner } = this;
    const literal = scanner.binary ? this.implicit() : this.defined(scanner.numbers('an input', 1)[0]);
    return { literal, line: scanner.line };
  }

  private latch(): Latch {
    const { scanner } = this;
    const [literal, next, reset = 0] = scanner.binary
      ? [this.implicit(), ...scanner.numbers('a latch', 1, 2)]
      : scanner.numbers('a latch', 2, 3);
    if (reset > 1 && reset !== literal) {
      throw scanner.error(
        `latch ${literal} has the start value ${reset}`,
        "Use 0, 1, or the latch's own literal for an unknown start.",
      );
    }
    const init = reset === 0 || reset === 1 ? reset : X;
    return { literal: this.defined(literal), next: this.used(next), init, line: scanner.line };
  }

  private entries(count: number, what: string): Entry[] {
    return repeat(count, () => ({
      literal: this.used(this.scanner.numbers(what, 1)[0]),
      line: this.scanner.line,
    }));
  }

  private and(): AndGate {
    const [literal, left, right] = this.scanner.numbers('an AND gate', 3);
    const { line } = this.scanner;
    return { literal: this.defined(literal), left: this.used(left), right: this.used(right), line };
  }

  private packedAnd(): AndGate {
    const literal = this.implicit();
    const left = literal - this.scanner.packed();
    const right = left - this.scanner.packed();
    if (left === literal || right < 0)
      throw this.scanner.damaged(`AND gate ${literal} has an impossible input`);
    return { literal, left, right, line: undefined };
  }

  private symbol(sections: AigerSections): void {
    const text = this.scanner.text('a symbol');
    const [, letter = '', index = '', name = ''] = /^([a-z])(\d+)\s+(\S.*)$/s.exec(text) ?? [];
    const section = SECTION_OF_SYMBOL.get(letter);
    if (section === undefined) {
      throw this.scanner.error(
        `expected a symbol or the comment section, but found ${excerpt(text)}`,
        "A symbol reads as in 'i0 name', and comments follow a line 'c'. Check the counts in the header too.",
      );
    }
    const entry = sections[section].at(Number(index));
    if (entry === undefined || entry.symbol !== undefined) {
      throw this.scanner.error(
        `symbol ${letter}${index} ${entry === undefined ? 'names nothing in the file' : 'is given twice'}`,
        'Correct its position, which counts from 0.',
      );
    }
    entry.symbol = name;
  }

  private implicit(): number {
    return 2 * ++this.implicitVariable;
  }

  private defined(literal: number): number {
    if (literal >= 2 && literal % 2 === 0) return this.used(literal);
    throw this.scanner.error(`literal ${literal} cannot be defined`, 'Use an even literal from 2 on.');
  }

  private used(literal: number): number {
    if (literal <= 2 * this.maxVariable + 1) return literal;
    throw this.scanner.error(
      `literal ${literal} is beyond the header's largest variable, ${this.maxVariable}`,
      'Correct the literal or the header.',
    );
  }
}

/** Reads a facts file, with or without its circuit. docs/facts.md defines the format. */
import { range } from '../core/arrays.js';
import { InputError } from '../core/errors.js';
import type { Bit, Ternary } from '../core/types.js';
import { excerpt } from '../formats/text.js';
import type { Netlist } from '../netlist/netlist.js';
import type { Facts, FactsAfter, Invariants, Literal } from './facts.js';
import { inScope } from './facts.js';
import { FileLines } from './file-lines.js';
import { fingerprintOf } from './fingerprint.js';
import { negated } from './statements.js';

/** The most that a frame, a number of cycles or a depth can be. */
const MAX_CYCLES = 65_535;

/** What a file tells about its circuit. */
interface FactsHeader {
  readonly circuit: string;
  readonly fingerprint: string;
  /** By net: all inputs, all flip-flops, then the other nets. */
  readonly names: readonly string[];
  readonly inputCount: number;
  readonly flipFlopCount: number;
}

/** Facts whose nets are positions in `names`. */
export interface StoredFacts extends FactsHeader {
  readonly facts: Facts;
}

export function parseStoredFacts(text: string, file: string): StoredFacts {
  const lines = new FileLines(text, file);
  const header = readHeader(lines);
  return { ...header, facts: new ScopeReader(lines, header, range(header.names.length)).read() };
}

/** The facts, over the nets of `netlist`. Another circuit's file is refused. */
export function parseFacts(text: string, file: string, netlist: Netlist): Facts {
  const lines = new FileLines(text, file);
  const header = readHeader(lines);
  const netOf = new Map(netlist.names.map((name, net) => [name, net]));
  const nets = header.names.map((name) => netOf.get(name) ?? -1);
  const stateEnd = header.inputCount + header.flipFlopCount;
  const hasRole = (net: number, position: number): boolean =>
    net >= 0 &&
    net < header.inputCount === position < header.inputCount &&
    net < stateEnd === position < stateEnd;
  const fits =
    header.inputCount === netlist.inputs.length &&
    header.flipFlopCount === netlist.flipFlops.length &&
    nets.every(hasRole);
  if (!fits || header.fingerprint !== fingerprintOf(netlist)) {
    throw new InputError(
      `these facts are about another circuit: the ${excerpt(header.circuit)} they were proved on differs from ${excerpt(netlist.name)} in its names or gates`,
      'Give the circuit that they were proved on, or run "seqsat learn" or "seqsat mine" on this one.',
      { file },
    );
  }
  return new ScopeReader(lines, header, nets).read();
}

function readHeader(lines: FileLines): FactsHeader {
  const circuit = lines.unquoted(lines.expect('circuit'));
  const fingerprint = lines.expect('fingerprint');
  if (!/^sha256:[0-9a-f]{64}$/.test(fingerprint)) lines.refuse(`${excerpt(fingerprint)} is no fingerprint`);
  const names = new Set<string>();
  const readNets = (role: string): number => {
    const before = names.size;
    for (let rest = lines.take(role); rest !== undefined; rest = lines.take(role)) {
      const number = `${names.size + 1} `;
      if (!rest.startsWith(number)) lines.refuse(`expected net number ${names.size + 1}`);
      const name = lines.unquoted(rest.slice(number.length));
      if (names.has(name)) lines.refuse(`the net ${excerpt(name)} is listed twice`);
      names.add(name);
    }
    return names.size - before;
  };
  const [inputCount, flipFlopCount] = ['input', 'flip-flop', 'net'].map(readNets);
  return { circuit, fingerprint, names: [...names], inputCount, flipFlopCount };
}

class ScopeReader {
  /** By their spelling, so that equal literals share one object. */
  private readonly literals = new Map<string, Literal>();

  /** `nets` gives the net for each of the header's names. */
  constructor(
    private readonly lines: FileLines,
    private readonly header: FactsHeader,
    private readonly nets: readonly number[],
  ) {}

  read(): Facts {
    const { lines } = this;
    if (lines.expect('always') !== '') lines.refuse('"always" stands alone on its line');
    const always = this.clauses().map((clause) => inScope('always', clause));
    const after: FactsAfter[] = [];
    for (let rest = lines.take('after'); rest !== undefined; rest = lines.take('after')) {
      const cycles = lines.integer(rest, 'the number of cycles', (after.at(-1)?.cycles ?? 0) + 1, MAX_CYCLES);
      after.push({ cycles, facts: this.clauses().map((clause) => inScope('after', clause)) });
    }
    const rest = lines.take('reachable');
    if (rest !== undefined && rest !== '') lines.refuse('"reachable" stands alone on its line');
    const facts = rest === undefined ? { always, after } : { always, after, reachable: this.invariants() };
    lines.expectEnd();
    return facts;
  }

  private invariants(): Invariants {
    const { lines } = this;
    const { inputCount, flipFlopCount } = this.header;
    const depth = lines.integer(lines.expect('depth'), 'the depth', 0, MAX_CYCLES);
    const start = this.vector(lines.expect('start'), /^\[[01x]*\]$/, inputCount, flipFlopCount);
    const words = lines.take('synchronize')?.split(' ');
    const synchronizingSequence = words
      ?.filter((word) => word !== '')
      .map((word) => this.vector(word, /^\[[01]*\]$/, 0, inputCount) as Bit[]);
    const facts = this.clauses().map((clause) => inScope('reachable', clause));
    return { start, depth, facts, ...(synchronizingSequence && { synchronizingSequence }) };
  }

  /** The values of `width` nets from number `first` on, in the order that the circuit has them. */
  private vector(word: string, shape: RegExp, first: number, width: number): Ternary[] {
    if (!shape.test(word) || word.length !== width + 2) {
      this.lines.refuse(`expected ${width} values in brackets, not ${excerpt(word)}`);
    }
    const values = new Array<Ternary>(width);
    for (let i = 0; i < width; i++)
      values[this.nets[first + i] - first] = '01x'.indexOf(word[i + 1]) as Ternary;
    return values;
  }

  private clauses(): Literal[][] {
    const clauses: Literal[][] = [];
    const add = (clause: Literal[]): void => {
      if (clause.every(({ frame }) => frame > 0)) this.lines.refuse('a fact has no literal in frame 0');
      clauses.push(clause);
    };
    for (;;) {
      const plain = this.lines.take('clause');
      if (plain !== undefined) {
        add(this.list(plain));
        continue;
      }
      const equal = this.lines.take('equal');
      const rest = equal ?? this.lines.take('imply');
      if (rest === undefined) return clauses;
      const [head, ...others] = this.list(rest);
      if (others.length === 0) this.lines.refuse('expected at least two literals');
      const opposite = negated(head);
      for (const other of others) {
        add([opposite, other]);
        if (equal !== undefined) add([head, negated(other)]);
      }
    }
  }

  private list(text: string): Literal[] {
    return text.split(' ').map((word) => this.literals.get(word) ?? this.newLiteral(word));
  }

  private newLiteral(word: string): Literal {
    const { lines, nets } = this;
    const match = /^(-?)(\d+)(?:@(\d+))?$/.exec(word) ?? lines.refuse(`${excerpt(word)} is no literal`);
    const literal = {
      net: nets[lines.integer(match[2], 'a net number', 1, nets.length) - 1] as Literal['net'],
      value: match[1] === '' ? 1 : 0,
      frame: lines.integer(match.at(3) ?? '0', 'a frame', 0, MAX_CYCLES),
    } as const;
    this.literals.set(word, literal);
    return literal;
  }
}

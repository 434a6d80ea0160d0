/** Reads a certificate, without its circuits. docs/evidence.md defines the format. */
import { FileLines } from '../facts/file-lines.js';
import { excerpt } from '../formats/text.js';
import type { Edge } from '../netlist/aig.js';
import { edgeOf, FALSE, notIf, TRUE } from '../netlist/aig.js';
import type { Equality, ProofStage } from '../problem/problem.js';
import type { Certificate, NamedSignal, NamePair } from './certificate.js';
import { CERTIFICATE_FORMAT } from './certificate.js';

/** The most that a delay or a depth can be. */
const MAX_CYCLES = 65_535;
/** A name in quotes, or anything else up to a space. */
const WORD = /"(?:[^"\\]|\\.)*"(?!\S)|\S+/g;

/** Postcondition: every edge is of a signal that is defined before its use. */
export function parseCertificate(text: string, file: string): Certificate {
  return new CertificateReader(new FileLines(text, file, CERTIFICATE_FORMAT)).read();
}

class CertificateReader {
  /** The number of the last signal that was defined. */
  private last = 0;

  constructor(private readonly lines: FileLines) {}

  read(): Certificate {
    const { lines } = this;
    const kind = this.choice('kind', ['equiv', 'prove', 'replace']);
    const circuits = kind === 'prove' ? [this.circuit()] : [this.circuit(), this.circuit()];
    const init = kind === 'replace' ? 'unknown' : this.choice('init', ['declared', 'zero', 'unknown']);
    const delay = kind === 'replace' ? lines.integer(lines.expect('delay'), 'the delay', 0, MAX_CYCLES) : 0;
    const inputs = kind === 'prove' ? [] : this.ports('input');
    const outputs = kind === 'prove' ? [] : this.ports('output');
    const named = this.each('signal', (rest): NamedSignal => {
      const [number, scope, name] = this.words(rest, 'NUMBER SCOPE "NAME"');
      this.define(number);
      return { scope, name: lines.unquoted(name), line: lines.line };
    });
    const gates = this.gates();
    const specStart = kind === 'replace' ? this.specStart() : new Map<string, Edge>();
    const stages = this.each('stage', (rest) => this.stage(rest));
    lines.expectEnd();
    return { kind, circuits, init, delay, inputs, outputs, named, gates, specStart, stages };
  }

  private circuit(): Certificate['circuits'][number] {
    const { lines } = this;
    const [fingerprint, name] = this.words(lines.expect('circuit'), 'FINGERPRINT "NAME"');
    if (!/^sha256:[0-9a-f]{64}$/.test(fingerprint)) lines.refuse(`${excerpt(fingerprint)} is no fingerprint`);
    return { name: lines.unquoted(name), fingerprint };
  }

  private ports(direction: string): NamePair[] {
    const seen = [new Set<string>(), new Set<string>()];
    return this.each(direction, (rest) => {
      const [spec, impl] = this.words(rest, '"SPEC_NAME" "IMPL_NAME"').map((word, side) => {
        const name = this.lines.unquoted(word);
        if (seen[side].has(name)) this.lines.refuse(`the ${direction} ${excerpt(name)} is paired twice`);
        seen[side].add(name);
        return name;
      });
      return [spec, impl];
    });
  }

  private specStart(): Map<string, Edge> {
    const start = new Map<string, Edge>();
    this.each('start', (rest) => {
      const [literal, word] = this.words(rest, 'LITERAL "NAME"');
      const name = this.lines.unquoted(word);
      if (start.has(name)) this.lines.refuse(`the flip-flop ${excerpt(name)} has two starts`);
      start.set(name, this.edge(literal));
    });
    return start;
  }

  private stage(depth: string): ProofStage {
    return {
      depth: this.lines.integer(depth.trim(), 'the depth', 0, MAX_CYCLES),
      gates: this.gates(),
      equalities: this.each('equal', (rest): Equality => {
        const kept = rest.endsWith(' kept');
        const [signal, replacement] = this.words(rest.replace(/ kept$/, ''), 'SIGNAL REPLACEMENT');
        return { signal: this.edge(signal), replacement: this.edge(replacement), kept };
      }),
      clauses: this.each('clause', (rest) => (rest.match(WORD) ?? []).map((word) => this.edge(word))),
    };
  }

  private gates(): [Edge, Edge][] {
    return this.each('and', (rest) => {
      const [number, left, right] = this.words(rest, 'NUMBER LITERAL LITERAL');
      const pins: [Edge, Edge] = [this.edge(left), this.edge(right)];
      this.define(number);
      return pins;
    });
  }

  private define(number: string): void {
    if (number !== String(++this.last))
      this.lines.refuse(`expected signal number ${this.last}, not ${excerpt(number)}`);
  }

  private edge(word: string): Edge {
    if (word === 'false') return FALSE;
    if (word === 'true') return TRUE;
    const match = /^(-?)([1-9]\d*)$/.exec(word) ?? this.lines.refuse(`${excerpt(word)} is no literal`);
    if (Number(match[2]) > this.last)
      this.lines.refuse(`no earlier line defines signal ${excerpt(match[2])}`);
    return notIf(edgeOf(Number(match[2])), match[1].length);
  }

  /** As many words as `shape` has. */
  private words(rest: string, shape: string): string[] {
    const words = rest.match(WORD) ?? [];
    if (words.length !== shape.split(' ').length)
      this.lines.refuse(`expected ${shape}, not ${excerpt(rest)}`);
    return words;
  }

  private choice<Word extends string>(keyword: string, choices: readonly Word[]): Word {
    const word = this.lines.expect(keyword).trim();
    return (
      choices.find((choice) => choice === word) ??
      this.lines.refuse(`"${keyword}" takes one of ${choices.join(', ')}, not ${excerpt(word)}`)
    );
  }

  /** Reads the lines that begin with `keyword`, for as long as they do. */
  private each<Item>(keyword: string, read: (rest: string) => Item): Item[] {
    const items: Item[] = [];
    for (let rest = this.lines.take(keyword); rest !== undefined; rest = this.lines.take(keyword))
      items.push(read(rest));
    return items;
  }
}

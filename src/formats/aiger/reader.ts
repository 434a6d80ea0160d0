/**
 * Reads AIGER as a netlist. What has no symbol is named after its place: `i0`, `l0`, `o0`, `b0`, and `n14`
 * for literal 14. An inverted literal becomes a NOT gate only where a port or a latch reads it.
 */
import { InputError } from '../../core/errors.js';
import { shortList } from '../../core/words.js';
import { NetlistBuilder } from '../../netlist/builder.js';
import type { Cover, Netlist } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import type { AigerSections, Entry } from './parser.js';
import { parseAigerSections } from './parser.js';
import { stemOf } from '../file-name.js';
import { NamePool } from '../../core/name-pool.js';

/** By the signs of the left and the right input, as a two-bit number. */
const AND_COVERS: readonly Cover[] = ['11', '10', '01', '00'].map((cube) => ({ cubes: [cube], value: 1 }));

export function parseAiger(bytes: Uint8Array, file: string): Netlist {
  return new AigerReader(parseAigerSections(bytes, file), file).read();
}

class AigerReader {
  private readonly builder: NetlistBuilder;
  /** By literal: the inputs and the latches. */
  private readonly sourceNames = new Map<number, string>();
  /** The constants and inverted literals that have their gate. */
  private readonly derived = new Set<number>();
  private readonly renamed: string[] = [];
  private gatePrefix = 'n';

  constructor(
    private readonly sections: AigerSections,
    private readonly file: string,
  ) {
    this.builder = new NetlistBuilder(file);
  }

  read(): Netlist {
    this.nameSources();
    this.addLogic();
    this.addPorts();
    if (this.renamed.length > 0) {
      this.builder.note(`symbols used more than once are numbered: ${shortList(this.renamed)}`);
    }
    return this.builder.build({ name: stemOf(this.file), declaresInit: true });
  }

  private nameSources(): void {
    const { inputs, latches, outputs } = this.sections;
    const sources = inputs.concat(latches);
    const names = this.distinctNames(sources, (i) => (i < inputs.length ? `i${i}` : `l${i - inputs.length}`));
    sources.forEach(({ literal, line }, i) => {
      if (this.sourceNames.has(literal)) {
        const place = { file: this.file, line };
        throw new InputError(`literal ${literal} is defined twice`, 'Remove one of the definitions.', place);
      }
      this.sourceNames.set(literal, names[i]);
    });
    const prefixes = new Set(
      names.concat(outputs.map(({ symbol }) => symbol ?? '')).map((name) => /^(n_*)\d+$/.exec(name)?.[1]),
    );
    while (prefixes.has(this.gatePrefix)) this.gatePrefix += '_';
  }

  private addLogic(): void {
    const { builder, sections } = this;
    for (const { literal, line } of sections.inputs) builder.input(this.nameOf(literal), line);
    for (const { literal, next, init, line } of sections.latches) {
      builder.flipFlop(this.nameOf(literal), this.netOf(next, line), init, line);
    }
    for (const { literal, left, right, line } of sections.ands) {
      const fanins = [this.netOf(left - (left % 2), line), this.netOf(right - (right % 2), line)];
      const signs = 2 * (left % 2) + (right % 2);
      if (signs === 0) builder.gate(this.nameOf(literal), Kind.And, fanins, line);
      else builder.cover(this.nameOf(literal), fanins, AND_COVERS[signs], line);
    }
  }

  private addPorts(): void {
    const { builder, sections } = this;
    const add = (
      entries: readonly Entry[],
      letter: string,
      as: 'outputPort' | 'bad' | 'constraint' | 'fairness',
    ): void => {
      const names = this.distinctNames(entries, (i) => `${letter}${i}`);
      entries.forEach(({ literal, line }, i) => {
        builder[as](names[i], this.netOf(literal, line), line);
      });
    };
    add(sections.outputs, 'o', 'outputPort');
    add(sections.bad, 'b', 'bad');
    add(sections.constraints, 'c', 'constraint');
    add(sections.fairness, 'f', 'fairness');
    sections.justice.forEach(({ entries, symbol }, i) => {
      const nets = entries.map(({ literal, line }) => this.netOf(literal, line));
      builder.justice(symbol ?? `j${i}`, nets, entries.at(0)?.line);
    });
  }

  /** One name per literal and symbol. The first use of a symbol keeps it, whatever else wants that name. */
  private distinctNames(entries: readonly Entry[], byPlace: (index: number) => string): string[] {
    const owners = new Map<string, number>();
    for (const { symbol, literal } of entries) {
      if (symbol !== undefined && !owners.has(symbol)) owners.set(symbol, literal);
    }
    const pool = new NamePool(owners.keys());
    return entries.map(({ symbol, literal }, index) => {
      if (symbol === undefined) return pool.take(byPlace(index));
      if (owners.get(symbol) === literal) return symbol;
      const name = pool.take(symbol);
      this.renamed.push(name);
      return name;
    });
  }

  private nameOf(literal: number): string {
    return this.sourceNames.get(literal) ?? `${this.gatePrefix}${literal}`;
  }

  /** The net that carries `literal`. A constant or an inverted literal gets its gate on first use. */
  private netOf(literal: number, line: number | undefined): string {
    const name = this.nameOf(literal);
    if ((literal === 0 || literal % 2 === 1) && !this.derived.has(literal)) {
      this.derived.add(literal);
      if (literal < 2) this.builder.gate(name, literal === 1 ? Kind.Const1 : Kind.Const0, [], line);
      else this.builder.gate(name, Kind.Not, [this.nameOf(literal - 1)], line);
    }
    return name;
  }
}

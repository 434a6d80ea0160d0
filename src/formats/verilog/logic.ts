/** Makes the gates of expressions. Constants are folded, and the last gate takes the name of its target. */
import type { Cover } from '../../netlist/netlist.js';
import { Kind } from '../../netlist/netlist.js';
import type { Wire } from '../../netlist/wiring.js';
import type { Module } from '../design/module.js';
import { MULTIPLEXER } from '../design/module.js';
import type { Tokens } from './tokens.js';

export const ZERO = -1;
export const ONE = -2;
export const UNKNOWN = -3;
export const FLOATING = -4;

/** A gate that gets a wire only when one is needed. */
interface Gate {
  readonly kind: Kind;
  readonly fanins: readonly Wire[];
  readonly cover: Cover | undefined;
  wire: Wire | undefined;
  /** Kept, so that a repeated bit is inverted once. */
  inverse: Gate | undefined;
}

/** One bit: a wire, one of the four constants, or a gate. */
export type Term = number | Gate;

export const isKnown = (term: Term): boolean => term === ZERO || term === ONE;

const gate = (kind: Kind, fanins: readonly Wire[], cover?: Cover): Gate => ({
  kind,
  fanins,
  cover,
  wire: undefined,
  inverse: undefined,
});
const isInverter = (term: Term): term is Gate => typeof term !== 'number' && term.kind === Kind.Not;

const PAIRS = [
  [Kind.And, Kind.Nand],
  [Kind.Or, Kind.Nor],
  [Kind.Xor, Kind.Xnor],
] as const;
const OPPOSITES = new Map<Kind, Kind>(PAIRS.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]));

export class Logic {
  /** The net after which inner wires are named. */
  target: Wire | undefined;
  private made = 0;
  /** Gates of one function share their cover. */
  private readonly covers = new Map<string, Cover>();

  constructor(
    private readonly module: Module,
    private readonly tokens: Tokens,
  ) {}

  not(term: Term): Term {
    if (typeof term === 'number') {
      if (term >= 0) return gate(Kind.Not, [term]);
      return isKnown(term) ? ZERO + ONE - term : UNKNOWN;
    }
    const { kind, fanins, cover, wire } = term;
    if (kind === Kind.Not) return fanins[0];
    if (wire !== undefined) return gate(Kind.Not, [wire]);
    return (term.inverse ??=
      cover === undefined
        ? gate(OPPOSITES.get(kind) as Kind, fanins)
        : gate(kind, fanins, { cubes: cover.cubes, value: cover.value === 1 ? 0 : 1 }));
  }

  and(terms: readonly Term[]): Term {
    return this.junction(Kind.And, terms, ZERO, ONE);
  }

  or(terms: readonly Term[]): Term {
    return this.junction(Kind.Or, terms, ONE, ZERO);
  }

  xor(terms: readonly Term[]): Term {
    if (terms.includes(UNKNOWN) || terms.includes(FLOATING)) return UNKNOWN;
    const open = terms.filter((term) => !isKnown(term));
    const sum = open.length > 1 ? gate(Kind.Xor, this.wiresOf(open)) : (open.at(0) ?? ZERO);
    return terms.filter((term) => term === ONE).length % 2 === 1 ? this.not(sum) : sum;
  }

  choose(select: Term, high: Term, low: Term): Term {
    if (select === ONE || high === low) return high;
    if (select === ZERO) return low;
    if (high === FLOATING || low === FLOATING) throw this.tokens.triState('a choice of z');
    if (high === ONE) return this.or([select, low]);
    if (low === ZERO) return this.and([select, high]);
    if (high === ZERO) return this.and([this.not(select), low]);
    if (low === ONE) return this.or([this.not(select), high]);
    if (isInverter(select)) return this.choose(select.fanins[0], low, high);
    return gate(Kind.Cover, this.wiresOf([select, high, low]), MULTIPLEXER);
  }

  /** The entry of a table of constants that `address` selects, its lowest bit first. */
  lookUp(table: readonly Term[], address: readonly Term[]): Term {
    if (!table.every(isKnown)) return UNKNOWN;
    if (table.every((entry) => entry === table[0])) return table[0];
    const cubeOf = (row: number): string => address.map((_, bit) => (row >> bit) & 1).join('');
    const key = table.map((entry) => (entry === ONE ? 'H' : 'L')).join('');
    const cover = this.covers.get(key) ?? {
      cubes: table.flatMap((entry, row) => (entry === ONE ? [cubeOf(row)] : [])),
      value: 1,
    };
    this.covers.set(key, cover);
    return gate(Kind.Cover, this.wiresOf(address), cover);
  }

  wiresOf(terms: readonly Term[]): Wire[] {
    return terms.map((term) => this.wireOf(term));
  }

  wireOf(term: Term): Wire {
    const { module, tokens } = this;
    if (typeof term !== 'number') {
      if (term.wire !== undefined) return term.wire;
      const wire = module.wire(this.innerName(), tokens.line);
      this.drive(wire, term, tokens.line);
      return wire;
    }
    if (term >= 0) return term;
    if (isKnown(term)) return module.constant(term === ONE ? 1 : 0);
    const cause = `the constant ${term === UNKNOWN ? 'x' : 'z'} has no logic value`;
    const advice = 'Write 0 or 1. In Yosys, "setundef -zero" does so.';
    return module.unknown(this.innerName(), { cause, advice }, tokens.line);
  }

  drive(wire: Wire, term: Term, line: number): void {
    const { module } = this;
    if (isKnown(term)) module.gate(wire, term === ONE ? Kind.Const1 : Kind.Const0, [], line);
    else if (typeof term === 'number' || term.wire !== undefined) module.alias(wire, this.wireOf(term), line);
    else {
      this.tokens.spend(term.fanins.length);
      module.drive(wire, term.kind, term.fanins, line);
      module.covers[wire] = term.cover;
      term.wire = wire;
    }
  }

  private innerName(): string {
    this.tokens.countNets(1);
    return `${this.target === undefined ? '' : this.module.names[this.target]}$${++this.made}`;
  }

  /** Inverted operands become part of the gate. */
  private junction(kind: Kind, terms: readonly Term[], controlling: number, neutral: number): Term {
    if (terms.includes(controlling)) return controlling;
    const open = terms.includes(neutral) ? terms.filter((term) => term !== neutral) : terms;
    if (open.length < 2) return open[0] === FLOATING ? UNKNOWN : (open.at(0) ?? neutral);
    if (!open.some(isInverter)) return gate(kind, this.wiresOf(open));
    const value = kind === Kind.And ? 1 : 0;
    const cube = open.map((term) => (isInverter(term) ? 1 - value : value)).join('');
    let cover = this.covers.get(cube + String(value));
    if (cover === undefined) this.covers.set(cube + String(value), (cover = { cubes: [cube], value }));
    return gate(
      Kind.Cover,
      open.map((term) => (isInverter(term) ? term.fanins[0] : this.wireOf(term))),
      cover,
    );
  }
}

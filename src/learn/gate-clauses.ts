/**
 * One cycle of a netlist as clauses, gate by gate, so that propagation on them is propagation on the user's
 * gates and every learned clause can be stated over nets. Buffers and inverters share their input's variable.
 * Tseitin, "On the Complexity of Derivation in Propositional Calculus".
 */
import type { Bit } from '../core/types.js';
import type { Literal } from '../facts/facts.js';
import type { Cover, Net, Netlist } from '../netlist/netlist.js';
import { faninsOf, firstGate, Kind, kindOf } from '../netlist/netlist.js';

/** A literal is twice its variable, plus 1 if negated, plus `stride` for each frame. */
export class GateClauses {
  /** Each clause is its size and then its literals. Those of the flip-flops reach into frame 1. */
  readonly clauses: Int32Array;
  /** The literals of nets are below this. Wide XORs and covers have helper variables above. */
  readonly netLiterals: number;
  /** By net: the literal that says it is 1. */
  private readonly lits: Int32Array;
  /** By variable: the first net that has it. */
  private readonly nets: Net[] = [];
  private readonly list: number[] = [];
  private variables: number;

  constructor(readonly netlist: Netlist) {
    this.lits = new Int32Array(netlist.names.length);
    const gates: number[] = [];
    for (let net = 0; net < this.lits.length; net++) {
      const kind = kindOf(netlist, net);
      if (kind === Kind.Buf || kind === Kind.Not) {
        this.lits[net] = this.lits[faninsOf(netlist, net)[0]] ^ Number(kind === Kind.Not);
      } else {
        this.lits[net] = 2 * this.nets.length;
        this.nets.push(net as Net);
        if (net >= firstGate(netlist)) gates.push(net);
      }
    }
    this.variables = this.nets.length;
    this.netLiterals = 2 * this.variables;
    for (const net of gates) this.addGate(net);
    for (const { net, next } of netlist.flipFlops)
      this.addAnd(this.stride + this.lits[net], [this.lits[next]]);
    this.clauses = new Int32Array(this.list.splice(0));
  }

  /** The number of literals in a frame. */
  get stride(): number {
    return 2 * this.variables;
  }

  encode({ net, value, frame }: Literal): number {
    return frame * this.stride + (this.lits[net] ^ value ^ 1);
  }

  /** Precondition: `lit` is a net's. */
  decode(lit: number): Literal {
    const net = this.nets[(lit % this.stride) >> 1];
    return { net, value: (~lit & 1) as Bit, frame: Math.floor(lit / this.stride) };
  }

  private addGate(net: number): void {
    const output = this.lits[net];
    const pins = Array.from(faninsOf(this.netlist, net), (fanin) => this.lits[fanin]);
    const kind = kindOf(this.netlist, net);
    const cover = this.netlist.covers[net];
    if (cover !== undefined) this.addCover(output, cover, pins);
    else if (kind === Kind.And || kind === Kind.Const1) this.addAnd(output, pins);
    else if (kind === Kind.Nand || kind === Kind.Const0) this.addAnd(output ^ 1, pins);
    else if (kind === Kind.Or || kind === Kind.Nor) this.addOr(output ^ Number(kind === Kind.Nor), pins);
    else this.addXor(output ^ Number(kind === Kind.Xnor), pins);
  }

  private addAnd(output: number, pins: readonly number[]): void {
    for (const pin of pins) appendClause(this.list, [output ^ 1, pin]);
    appendClause(this.list, [output, ...pins.map((pin) => pin ^ 1)]);
  }

  private addOr(output: number, pins: readonly number[]): void {
    const negated = pins.map((pin) => pin ^ 1);
    this.addAnd(output ^ 1, negated);
  }

  private addXor(output: number, pins: readonly number[]): void {
    if (pins.length < 2) this.addOr(output, pins);
    for (let i = 1, sum = pins[0]; i < pins.length; i++) {
      const next = i === pins.length - 1 ? output : 2 * this.variables++;
      for (const a of [0, 1]) {
        for (const b of [0, 1]) appendClause(this.list, [sum ^ a, pins[i] ^ b, next ^ a ^ b ^ 1]);
      }
      sum = next;
    }
  }

  private addCover(output: number, { cubes, value }: Cover, pins: readonly number[]): void {
    const matched = output ^ value ^ 1;
    const products = cubes.map((cube) =>
      pins.flatMap((pin, i) => (cube[i] === '-' ? [] : [pin ^ Number(cube[i] === '0')])),
    );
    if (products.length === 1) {
      this.addAnd(matched, products[0]);
      return;
    }
    const terms = products.map((product) => {
      if (product.length === 1) return product[0];
      const term = 2 * this.variables++;
      this.addAnd(term, product);
      return term;
    });
    this.addOr(matched, terms);
  }
}

/** Appends the size and the distinct literals of a clause, unless it has a literal and its negation. */
export function appendClause(list: number[], clause: readonly number[]): void {
  const distinct = new Set(clause);
  if (clause.some((lit) => distinct.has(lit ^ 1))) return;
  list.push(distinct.size);
  for (const lit of distinct) list.push(lit);
}

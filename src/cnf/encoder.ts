/**
 * Gives the edges of an AIG their solver literals, cone by cone, as they are asked for. The AIG may grow in
 * between. Multiplexers, XORs and trees of ANDs become one gate each, which saves about half the variables.
 */
import { withRoom } from '../core/arrays.js';
import type { Aig, Edge } from '../netlist/aig.js';
import { nodeOf, not } from '../netlist/aig.js';
import type { Lit, Solver } from '../sat/solver.js';
import { LIT_FALSE, negate } from '../sat/solver.js';

const NONE = -1;
const MAX_AND_WIDTH = 24;

/** Inputs and latches alike become free variables. */
export class Encoder {
  /** By node. */
  private lits = new Int32Array([LIT_FALSE]);
  private fanouts = new Int32Array(1);
  private counted = 1;
  /** By free variable: its node. */
  private sources = new Int32Array(0);

  constructor(
    readonly aig: Aig,
    private readonly solver: Solver,
  ) {}

  lit(edge: Edge): Lit {
    if (!this.isEncoded(nodeOf(edge))) this.encode(nodeOf(edge));
    return this.known(edge);
  }

  isEncoded(node: number): boolean {
    return node < this.lits.length && this.lits[node] !== NONE;
  }

  /** The edges of the inputs and latches that the literals of free variables stand for. */
  sourcesOf(lits: ArrayLike<Lit>): Edge[] {
    const edges: Edge[] = [];
    for (let i = 0; i < lits.length; i++)
      edges.push(((this.sources[lits[i] >> 1] << 1) | (lits[i] & 1)) as Edge);
    return edges;
  }

  private known(edge: Edge): Lit {
    return (this.lits[edge >> 1] ^ (edge & 1)) as Lit;
  }

  private encode(root: number): void {
    this.countFanouts();
    const stack = [root];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      if (this.lits[node] !== NONE) {
        stack.pop();
      } else if (this.aig.isAnd(node)) {
        this.defineOrDescend(node, stack);
      } else {
        const lit = this.solver.newVariable();
        this.lits[node] = lit;
        this.sources = withRoom(this.sources, (lit >> 1) + 1);
        this.sources[lit >> 1] = node;
      }
    }
  }

  /** Defines the gate if all that it reads is encoded, and otherwise pushes what is missing. */
  private defineOrDescend(node: number, stack: number[]): void {
    const mux = this.muxPins(node);
    const pins = mux ?? this.andPins(node);
    const height = stack.length;
    for (const pin of pins) if (this.lits[pin >> 1] === NONE) stack.push(pin >> 1);
    if (stack.length > height) return;
    const lits = pins.map((pin) => this.known(pin));
    this.lits[node] =
      mux === undefined
        ? this.solver.defineAnd(lits)
        : negate(this.solver.defineMux(lits[0], lits[1], lits[2]));
  }

  /** Select, high and low, if the node is an inverted multiplexer whose two halves have no variable yet. */
  private muxPins(node: number): Edge[] | undefined {
    const { aig } = this;
    if ((aig.left(node) & aig.right(node) & 1) === 0) return undefined;
    const p = nodeOf(aig.left(node));
    const q = nodeOf(aig.right(node));
    if (!aig.isAnd(p) || !aig.isAnd(q) || (this.lits[p] !== NONE && this.lits[q] !== NONE)) return undefined;
    const a = aig.left(p);
    const b = aig.right(p);
    const c = aig.left(q);
    const d = aig.right(q);
    if (a === not(c)) return [a, b, d];
    if (a === not(d)) return [a, b, c];
    if (b === not(c)) return [b, a, d];
    return b === not(d) ? [b, a, c] : undefined;
  }

  /** The leaves of the tree of ANDs that only this node reads. */
  private andPins(node: number): Edge[] {
    const { aig } = this;
    const pins = [aig.left(node), aig.right(node)];
    for (let i = 0; i < pins.length && pins.length < MAX_AND_WIDTH;) {
      const inner = nodeOf(pins[i]);
      const isPrivate = (pins[i] & 1) === 0 && this.fanouts[inner] === 1 && this.lits[inner] === NONE;
      if (isPrivate && aig.isAnd(inner) && this.muxPins(inner) === undefined) {
        pins[i] = aig.left(inner);
        pins.push(aig.right(inner));
      } else {
        i++;
      }
    }
    return pins;
  }

  private countFanouts(): void {
    const { aig } = this;
    this.lits = withRoom(this.lits, aig.size, NONE);
    this.fanouts = withRoom(this.fanouts, aig.size);
    for (; this.counted < aig.size; this.counted++) {
      if (!aig.isAnd(this.counted)) continue;
      this.fanouts[nodeOf(aig.left(this.counted))]++;
      this.fanouts[nodeOf(aig.right(this.counted))]++;
    }
  }
}

/** An and-inverter graph with structural hashing. Nodes are numbered after their fanins; node 0 is false. */
import { withRoom } from '../core/arrays.js';
import type { Branded, Ternary } from '../core/types.js';

/** Twice the node, plus 1 if inverted: a literal of AIGER. */
export type Edge = Branded<'Edge'>;

/** At least one of the edges is 1. */
export type EdgeClause = readonly Edge[];

export const FALSE = 0 as Edge;
export const TRUE = 1 as Edge;
/** Marks a hole in a table of edges. */
export const NO_EDGE = -1 as Edge;

export function edgeOf(node: number): Edge {
  return (node << 1) as Edge;
}

export function nodeOf(edge: Edge): number {
  return edge >> 1;
}

export function not(edge: Edge): Edge {
  return (edge ^ 1) as Edge;
}

export function notIf(edge: Edge, condition: number): Edge {
  return (edge ^ condition) as Edge;
}

/** Where `edge` goes under a table that gives an edge for each node. */
export function mapEdge(table: Int32Array, edge: Edge): Edge {
  return (table[edge >> 1] ^ (edge & 1)) as Edge;
}

export interface Latch {
  readonly node: number;
  readonly init: Ternary;
  next: Edge;
}

// A node that is no gate has one of these for its left fanin, and its index for its right one.
const CONSTANT = -1;
const INPUT = -2;
const LATCH = -3;

export class Aig {
  /** The number of nodes. */
  size = 1;
  /** The input nodes. */
  readonly inputs: number[] = [];
  readonly latches: Latch[] = [];

  private fanins = new Int32Array(128).fill(CONSTANT, 0, 2);
  /** Open addressing; 0 is an empty slot. */
  private table = new Int32Array(128);

  isAnd(node: number): boolean {
    return this.fanins[2 * node] >= 0;
  }

  isInput(node: number): boolean {
    return this.fanins[2 * node] === INPUT;
  }

  isLatch(node: number): boolean {
    return this.fanins[2 * node] === LATCH;
  }

  left(node: number): Edge {
    return this.fanins[2 * node] as Edge;
  }

  right(node: number): Edge {
    return this.fanins[2 * node + 1] as Edge;
  }

  /** The position of an input or latch node among the inputs or latches. */
  indexOf(node: number): number {
    return this.fanins[2 * node + 1];
  }

  latchAt(node: number): Latch {
    return this.latches[this.indexOf(node)];
  }

  addInput(): Edge {
    const node = this.addNode(INPUT, this.inputs.length);
    this.inputs.push(node);
    return edgeOf(node);
  }

  /** A latch whose `next` is false until `setNext` is called. */
  addLatch(init: Ternary): Edge {
    const node = this.addNode(LATCH, this.latches.length);
    this.latches.push({ node, init, next: FALSE });
    return edgeOf(node);
  }

  /** Precondition: `latch` is what `addLatch` returned. */
  setNext(latch: Edge, next: Edge): void {
    this.latchAt(nodeOf(latch)).next = next;
  }

  and(a: Edge, b: Edge): Edge {
    const low = a < b ? a : b;
    const high = a < b ? b : a;
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    const slot = this.slotOf(low, high);
    if (this.table[slot] !== 0) return edgeOf(this.table[slot]);
    const node = this.addNode(low, high);
    this.table[slot] = node;
    if (2 * this.size > this.table.length) this.rehash();
    return edgeOf(node);
  }

  or(a: Edge, b: Edge): Edge {
    return not(this.and(not(a), not(b)));
  }

  mux(select: Edge, high: Edge, low: Edge): Edge {
    return high === low ? high : this.or(this.and(select, high), this.and(not(select), low));
  }

  /** Inversions are moved to the result, so that all forms of one XOR share their nodes. */
  xor(a: Edge, b: Edge): Edge {
    const plainB = notIf(b, b & 1);
    return notIf(this.mux(notIf(a, a & 1), not(plainB), plainB), (a ^ b) & 1);
  }

  andAll(edges: readonly Edge[]): Edge {
    return balanced(edges, TRUE, (a, b) => this.and(a, b));
  }

  orAll(edges: readonly Edge[]): Edge {
    return not(this.andAll(edges.map(not)));
  }

  xorAll(edges: readonly Edge[]): Edge {
    return balanced(edges, FALSE, (a, b) => this.xor(a, b));
  }

  private addNode(left: number, right: number): number {
    this.fanins = withRoom(this.fanins, 2 * this.size + 2);
    this.fanins[2 * this.size] = left;
    this.fanins[2 * this.size + 1] = right;
    return this.size++;
  }

  /** The slot that holds the gate, or the empty one where it belongs. */
  private slotOf(low: Edge, high: Edge): number {
    const { table, fanins } = this;
    const mask = table.length - 1;
    const hash = Math.imul(Math.imul(low, 0x9e3779b1) + high, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (let node = table[slot]; node !== 0; node = table[slot]) {
      if (fanins[2 * node] === low && fanins[2 * node + 1] === high) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private rehash(): void {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(3 * this.size)));
    for (let node = 1; node < this.size; node++) {
      if (this.isAnd(node)) this.table[this.slotOf(this.left(node), this.right(node))] = node;
    }
  }
}

function balanced(edges: readonly Edge[], empty: Edge, join: (a: Edge, b: Edge) => Edge): Edge {
  if (edges.length === 0) return empty;
  const queue = edges.slice();
  for (let head = 0; head + 1 < queue.length; head += 2) queue.push(join(queue[head], queue[head + 1]));
  return queue[queue.length - 1];
}

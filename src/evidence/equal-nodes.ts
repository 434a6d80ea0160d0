/** A plain SAT sweep of combinational logic, for the checker, which may not use the engines' own. */
import { Encoder } from '../cnf/encoder.js';
import { range } from '../core/arrays.js';
import type { Budget } from '../core/budget.js';
import { Random } from '../core/random.js';
import type { Edge } from '../netlist/aig.js';
import { Aig, edgeOf, mapEdge, nodeOf, not, notIf } from '../netlist/aig.js';
import { coneOf } from '../netlist/extract.js';
import type { Equality } from '../problem/problem.js';
import { KernelSolver } from '../sat/kernel-solver.js';
import type { Answer } from '../sat/solver.js';

const CONFLICTS = 500;
const RANDOM_WORDS = 8;

/** Nodes in the cones of `roots`, each with an earlier one that has its value for all inputs. */
export function equalNodes(logic: Aig, roots: readonly Edge[], budget: Budget): Equality[] {
  const inside = coneOf(logic, roots);
  const nodes = range(logic.size).filter((node) => node > 0 && inside[node] === 1);
  const patterns = new Patterns(logic, nodes, budget);
  const swept = new Aig();
  const images = new Int32Array(logic.size);
  const solver = new KernelSolver(budget);
  const encoder = new Encoder(swept, solver);
  const differ = (a: Edge, b: Edge): Answer => {
    const ask = (high: Edge, low: Edge): Answer =>
      solver.solve([encoder.lit(high), encoder.lit(not(low))], { conflicts: CONFLICTS });
    if (a === b) return 'unsat';
    const first = ask(a, b);
    return first === 'unsat' ? ask(b, a) : first;
  };
  const valueOf = (input: number): boolean =>
    encoder.isEncoded(nodeOf(images[input] as Edge)) && solver.value(encoder.lit(images[input] as Edge));
  const leaders = new Map([[patterns.keyOf(0), [0]]]);
  const leaderOf = (node: number): Edge | undefined => {
    const key = patterns.keyOf(node);
    const candidates = leaders.get(key) ?? [];
    for (const candidate of candidates) {
      const edge = patterns.match(node, candidate);
      if (edge === undefined) continue;
      const answer = differ(images[node] as Edge, mapEdge(images, edge));
      if (answer === 'unsat') return edge;
      if (answer === 'unknown') break;
      patterns.add(valueOf);
    }
    candidates.push(node);
    leaders.set(key, candidates);
    return undefined;
  };

  const equalities: Equality[] = [];
  try {
    for (const node of nodes) {
      images[node] = logic.isAnd(node)
        ? swept.and(mapEdge(images, logic.left(node)), mapEdge(images, logic.right(node)))
        : swept.addInput();
      const replacement = leaderOf(node);
      if (replacement === undefined) continue;
      images[node] = mapEdge(images, replacement);
      equalities.push({ signal: edgeOf(node), replacement, kept: false });
    }
  } finally {
    solver.dispose();
  }
  return equalities;
}

/** The values of some nodes under random inputs, and under those that told two nodes apart. */
class Patterns {
  /** Each has 32 patterns, by node. */
  private readonly words: Int32Array[] = [];
  private added = 0;

  constructor(
    private readonly logic: Aig,
    private readonly nodes: readonly number[],
    private readonly budget: Budget,
  ) {
    const random = new Random(1);
    while (this.words.length < RANDOM_WORDS) {
      this.words.push(new Int32Array(logic.size));
      this.simulateLast(() => random.bits());
    }
  }

  /** Equal and opposite nodes have the same key. */
  keyOf(node: number): number {
    const phase = -(this.words[0][node] & 1);
    let key = 0;
    for (let word = 0; word < RANDOM_WORDS; word++)
      key = (Math.imul(key, 0x9e3779b1) + (this.words[word][node] ^ phase)) | 0;
    return key;
  }

  /** The edge of `candidate` that has the values of `node`, if one has. */
  match(node: number, candidate: number): Edge | undefined {
    const phase = (this.words[0][node] ^ this.words[0][candidate]) & 1;
    this.budget.spend(1);
    return this.words.every((word) => (word[node] ^ word[candidate]) === -phase)
      ? notIf(edgeOf(candidate), phase)
      : undefined;
  }

  add(valueOf: (input: number) => boolean): void {
    const bit = this.added++ % 32;
    if (bit === 0) this.words.push(new Int32Array(this.logic.size));
    this.simulateLast((input, old) => old | (Number(valueOf(input)) << bit));
  }

  private simulateLast(bitsOf: (input: number, old: number) => number): void {
    const { logic } = this;
    const word = this.words[this.words.length - 1];
    const bits = (edge: Edge): number => word[nodeOf(edge)] ^ -(edge & 1);
    for (const node of this.nodes)
      word[node] = logic.isAnd(node)
        ? bits(logic.left(node)) & bits(logic.right(node))
        : bitsOf(node, word[node]);
    this.budget.spend(this.nodes.length);
  }
}

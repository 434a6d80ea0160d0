/** The graph of the two-literal clauses: its cycles, and the edges that its paths make redundant. */
import type { PackedClauses } from './packed.js';

/** Clauses that reach further in time stay out of the graph. */
const MAX_SPAN = 8;

export class ImplicationGraph {
  /** The edges from a literal of frame 0 are `first[code]` up to `end[code]`. Later frames share them. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** By edge: the code of the implied literal, which is negative if it lies in an earlier frame. */
  readonly targets: Int32Array;
  private readonly owners: Int32Array;
  private longestSpan = 0;

  /** Leaves out the clauses that are marked in `dropped`. */
  constructor(
    private readonly clauses: PackedClauses,
    private readonly dropped: Uint8Array,
    maxSpan = MAX_SPAN,
  ) {
    const { stride, codes, starts } = clauses;
    const forEachEdge = (visit: (source: number, target: number, clause: number) => void): void => {
      for (let clause = 0; clause < clauses.count; clause++) {
        if (clauses.size(clause) !== 2 || dropped[clause] === 1) continue;
        const early = codes[starts[clause]];
        const late = codes[starts[clause] + 1];
        const span = clauses.span(clause);
        if (early >= stride || span > maxSpan) continue;
        if (span > this.longestSpan) this.longestSpan = span;
        visit(early ^ 1, late, clause);
        visit((late - span * stride) ^ 1, early - span * stride, clause);
      }
    };
    this.first = new Int32Array(stride + 1);
    forEachEdge((source) => this.first[source + 1]++);
    for (let code = 0; code < stride; code++) this.first[code + 1] += this.first[code];
    this.end = this.first.slice();
    this.targets = new Int32Array(this.first[stride]);
    this.owners = new Int32Array(this.first[stride]);
    forEachEdge((source, target, clause) => {
      this.targets[this.end[source]] = target;
      this.owners[this.end[source]++] = clause;
    });
  }

  /**
   * Tarjan's strongly connected components, within one frame. By literal: the number of its component,
   * which is no lower than that of any literal it implies.
   */
  components(): Int32Array {
    const { first, end, targets } = this;
    const { stride } = this.clauses;
    const component = new Int32Array(stride).fill(-1);
    const entered = new Int32Array(stride);
    const low = new Int32Array(stride);
    const cursor = first.slice();
    const open: number[] = [];
    const path: number[] = [];
    let time = 0;
    let count = 0;
    const enter = (code: number): void => {
      entered[code] = low[code] = ++time;
      open.push(code);
      path.push(code);
    };
    for (let root = 0; root < stride; root++) {
      if (entered[root] !== 0) continue;
      if (first[root] === end[root]) {
        entered[root] = ++time;
        component[root] = count++;
        continue;
      }
      enter(root);
      while (path.length > 0) {
        const code = path[path.length - 1];
        if (cursor[code] < end[code]) {
          const target = targets[cursor[code]];
          const inFrame = target >= 0 && target < stride;
          if (inFrame && entered[target] === 0) {
            enter(target);
            continue;
          }
          if (inFrame && component[target] < 0 && low[target] < low[code]) low[code] = low[target];
          cursor[code]++;
          continue;
        }
        path.pop();
        if (low[code] < entered[code]) continue;
        while (component[code] < 0) component[open.pop() ?? code] = count;
        count++;
      }
    }
    return component;
  }

  /**
   * Marks as dropped the clauses from `firstOwn` on that follow from a path of others, until `work` edges
   * are visited. The path stays in the frames of the clause, so no window of frames loses anything.
   */
  reduce(firstOwn: number, work: number): void {
    const { stride } = this.clauses;
    const rank = this.components();
    const sinksFirst: number[] = [];
    for (let code = 0; code < stride; code++)
      if (this.end[code] - this.first[code] > 1) sinksFirst.push(code);
    sinksFirst.sort((a, b) => rank[a] - rank[b]);
    let left = work;
    for (let span = 0; span <= this.longestSpan; span++) {
      const seen = new Int32Array((span + 1) * stride);
      for (const source of sinksFirst) {
        if (left <= 0) return;
        if (this.end[source] - this.first[source] > 1)
          left -= this.reduceAt(source, firstOwn, rank, seen, left);
      }
    }
  }

  /** Reduces the edges from `source` into the last frame of `seen`, and returns the work done. */
  private reduceAt(
    source: number,
    firstOwn: number,
    rank: Int32Array,
    seen: Int32Array,
    work: number,
  ): number {
    const { targets, owners, dropped } = this;
    const lastFrame = seen.length - this.clauses.stride;
    const given: number[] = [];
    const candidates: number[] = [];
    for (let edge = this.first[source]; edge < this.end[source]; edge++) {
      const target = targets[edge];
      if (dropped[owners[edge]] === 1 || target < 0 || target >= seen.length) continue;
      if (target >= lastFrame && owners[edge] >= firstOwn) candidates.push(edge);
      else given.push(target);
    }
    if (candidates.length === 0) return 0;
    let spent = this.mark(given, source, seen, work);
    candidates.sort((a, b) => rank[targets[b] - lastFrame] - rank[targets[a] - lastFrame]);
    for (const edge of candidates) {
      if (seen[targets[edge]] === source) dropped[owners[edge]] = 1;
      else spent += this.mark([targets[edge]], source, seen, work - spent);
    }
    return spent;
  }

  /**
   * Stamps with `source` what the literals on `stack` imply, and returns the work done. Paths end at the
   * source's own net, so that a clause never follows from its contrapositive or its copy in a later frame.
   */
  private mark(stack: number[], source: number, seen: Int32Array, work: number): number {
    const { first, end, targets, owners, dropped } = this;
    let spent = 0;
    for (const code of stack) seen[code] = source;
    for (let code = stack.pop(); code !== undefined && spent < work; code = stack.pop()) {
      const from = code % this.clauses.stride;
      if (from >> 1 === source >> 1) continue;
      spent += 1 + end[from] - first[from];
      for (let edge = end[from] - 1; edge >= first[from]; edge--) {
        if (dropped[owners[edge]] === 1) {
          targets[edge] = targets[--end[from]];
          owners[edge] = owners[end[from]];
          continue;
        }
        const target = targets[edge] + code - from;
        if (target < 0 || target >= seen.length || seen[target] === source) continue;
        seen[target] = source;
        stack.push(target);
      }
    }
    return spent;
  }
}
